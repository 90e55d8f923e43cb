import assert from 'node:assert/strict';
import { test } from 'node:test';
import { useDaemon } from '../support/daemon.js';
import { assertNear } from '../support/near.js';
import { client } from './contract.js';

const daemon = await useDaemon();
const { ask, refusal } = client(daemon);

const line = (xs, type = 'polyline') => ({ type, points: xs.map((x) => [x, 0]) });

test('a null time is passed in between', async () => {
  const { times, poses } = await ask('/v1/motion', {
    path: line([0, 10, 30, 100]),
    times: [0, null, null, 10],
    at: [5],
  });
  assert.deepEqual(times, [0, 1, 3, 10]);
  assert.equal(poses[0].x, 50);
  const path = line([0, 10, 30]);
  assert.equal((await refusal('/v1/motion', { path, times: [0, 1, null] })).pointer, '/times/2');
  assert.match(
    (await refusal('/v1/motion', { path, times: [2, null, 1] })).detail,
    /later than times\[0\]/,
  );
});

test('dates count from the first', async () => {
  const path = line([0, 10, 30]);
  const dates = [
    '1999-12-31T23:59:59Z',
    '2000-01-01 01:00:00.25+01:00',
    '1999-12-31T19:00:02-05:00',
  ];
  assert.deepEqual((await ask('/v1/motion', { path, times: dates })).times, [0, 1.25, 3]);
  for (const times of [
    [dates[0], 5, dates[2]],
    [0, dates[1], 9],
    [dates[1], dates[0], dates[2]],
  ]) {
    assert.equal((await refusal('/v1/motion', { path, times })).pointer, '/times/1');
  }
});

test('Unix timestamps are named as such', async () => {
  const path = line([0, 10]);
  const times = [1700000000, 1700000002];
  const { detail, pointer } = await refusal('/v1/motion', { path, times });
  assert.match(detail, /^times\[0\] .*Unix.*Subtract/);
  assert.equal(pointer, '/times/0');
  assert.match(
    (await refusal('/v1/motion.png', { path, times: times.map((t) => 1000 * t) })).detail,
    /1000/,
  );
  const { poses, notes } = await ask('/v1/motion', { path, times, at: [1700000002] });
  assert.equal(poses[0].x, 10);
  assert.match(notes[0], /Unix/);
});

test('a car waits at a repeated point', async () => {
  const { length, poses } = await ask('/v1/motion', {
    path: line([0, 100, 100, 200]).points,
    times: [0, 2, 5, 7],
    at: [2, 3.5, 5],
  });
  assertNear(length, 200, 1e-9);
  for (const { x, y, speed } of poses) assert.deepEqual([x, y, speed], [100, 0, 0]);
});

test('max_pause cuts each long wait, and nothing else', async () => {
  const document = {
    path: line([0, 10, 10, 10, 11, 11, 20]),
    times: [50, 51, 61, 81, 181, 182, 183],
    steps: 1,
  };
  const times = async (max_pause) => (await ask('/v1/motion', { ...document, max_pause })).times;
  assert.deepEqual(await times(3), [3, 4, 5, 7, 107, 108, 109]);
  assert.deepEqual(await times(0), [0, 1, 1, 1, 101, 101, 102]);
  const other = await ask('/v1/motion', { path: document.path, speed: 5, max_pause: 1 });
  assert.match(other.notes[0], /max_pause/);
});

test('on a track, creeping is a wait too', async () => {
  const path = line([0, 10, 20, 22, 32, 42], 'track');
  const { duration } = await ask('/v1/motion', {
    path,
    times: [0, 1, 2, 1002, 1003, 1004],
    max_pause: 2,
    steps: 1,
  });
  assertNear(duration, 6, 1e-9);
});

test('play_for counts frames in played seconds, and leaves times real', async () => {
  const motion = { path: 'M0 0H600', speed: 10 };
  const played = { play_for: 2, fps: 2 };
  const { duration, poses } = await ask('/v1/motion', { ...motion, ...played });
  assert.equal(duration, 60);
  assert.deepEqual(
    poses.map(({ t, speed }) => [t, speed]),
    [0, 15, 30, 45, 60].map((t) => [t, 10]),
  );
  const part = await ask('/v1/motion', { ...motion, ...played, from: 20, to: 50 });
  assert.deepEqual(
    part.poses.map(({ t }) => t),
    [30, 45],
  );
  const morph = await ask('/v1/morph', { keyframes: ['M0 0H9V9Z', 'M0 0H5V9Z'], ...played });
  assert.deepEqual(
    morph.frames.map(({ t }) => t),
    [0, 0.25, 0.5, 0.75, 1],
  );
  const { layers } = await ask('/v1/scene', {
    layers: [motion, { ...motion, speed: 20, fps: 1 }],
    ...played,
  });
  assert.deepEqual(
    layers.map((layer) => layer.poses.length),
    [5, 2],
  );
  assert.match(String(await daemon.bytes('/v1/motion.svg', { ...motion, ...played })), /dur="2s"/);
});

/** The delay of each frame of an APNG, in seconds. */
async function delays(route, document) {
  const file = await daemon.bytes(`/v1/${route}.apng`, {
    width: 120,
    height: 90,
    fps: 10,
    ...document,
  });
  return [...file.toString('latin1').matchAll(/fcTL/g)].map(
    ({ index }) => file.readUInt16BE(index + 24) / file.readUInt16BE(index + 26),
  );
}

test('a film plays for play_for, and a loop that ends as it starts shows that frame once', async () => {
  const lap = { path: 'M0 0A9 9 0 0 1 0 18A9 9 0 0 1 0 0Z', duration: 3600, play_for: 1 };
  const even = Array(10).fill(0.1);
  assert.deepEqual(await delays('motion', lap), even);
  const square = 'M0 0H9V9H0Z';
  assert.deepEqual(
    await delays('morph', { keyframes: [square, 'M0 0L20 3L4 15Z', 'M9 9H0V0H9Z'] }),
    even,
  );
  const face = (mouth) => `M0 0H99V99H0ZM45 70H55L50 ${mouth}Z`;
  assert.equal((await delays('morph', { keyframes: [face(72), face(68)] })).length, 11);
  for (const change of [{ loop: false }, { path: 'M0 0H9' }, { style: { marks: ['trail'] } }]) {
    assert.deepEqual(await delays('motion', { ...lap, ...change }), [...even, 0.05]);
  }
});

test("a layer's play_for sets the scene's time that it takes, and leaves its own real", async () => {
  const ride = { path: 'M0 0H600', speed: 10, play_for: 2, start: 1 };
  const timesIn = async (scene) => {
    const { layers } = await ask('/v1/scene', { layers: [ride], ...scene });
    assert.equal(layers[0].duration, 60);
    assert.ok(layers[0].poses.every(({ t, x, speed }) => x === 10 * t && speed === 10));
    return layers[0].poses.map(({ t }) => t);
  };
  assert.equal((await ask('/v1/scene', { layers: [{ ...ride, repeat: 3 }] })).duration, 7);
  assert.deepEqual(await timesIn({ fps: 2 }), [0, 15, 30, 45, 60]);
  assert.deepEqual(await timesIn({ fps: 2, from: 1.5, to: 2.5 }), [15, 30]);
  assert.deepEqual(await timesIn({ fps: 2, play_for: 1.5 }), [0, 30, 60]);
  assert.deepEqual(await timesIn({ at: [0.5, 1.5, 3] }), [0, 15, 60]);
});

test('a layer that plays for 2 s is drawn as one that lasts 2 s', async () => {
  const layer = { path: 'M0 0Q50 80 100 0', easing: 'ease', start: 0.5, alternate: true };
  for (const moment of [{}, { time: 1 }, { time: 3.25 }, { duration: 1.5 }, { from: 1, to: 4 }]) {
    const canvas = { width: 90, height: 60, ...moment };
    const draw = (timing) =>
      daemon.bytes('/v1/scene.png', { layers: [{ ...layer, ...timing }], ...canvas });
    assert.deepEqual(await draw({ duration: 512, play_for: 2 }), await draw({ duration: 2 }));
  }
});

test('with duration "auto", a spring moves as the real one does until it has settled', async () => {
  const offset = (t) =>
    -Math.exp(-5 * t) * (Math.cos(Math.sqrt(75) * t) + Math.sin(Math.sqrt(75) * t) / Math.sqrt(3));
  let settled = 3;
  while (Math.abs(offset(settled)) < 0.001) settled -= 1e-5;
  const easing = 'spring(1, 100, 10, 0)';
  assertNear((await ask('/v1/easing', { easing })).duration, settled, 2e-5);
  const { duration, poses } = await ask('/v1/motion?duration=auto', { path: 'M0 0H1', easing });
  assertNear(duration, settled, 2e-5);
  for (const { t, x } of poses) assertNear(x, 1 + offset(t), 0.00101);
  const keyframes = ['M0 0H9V9Z', 'M0 0H5V9Z', 'M0 0H9V9Z'];
  assertNear(
    (await ask('/v1/morph?duration=auto', { keyframes, easing, steps: 1 })).duration,
    2 * settled,
    4e-5,
  );
  assert.match((await refusal('/v1/motion?duration=auto', { path: 'M0 0H1' })).detail, /spring/);
});

test("other libraries' names for easings get ours as the hint", async () => {
  const hints = {
    'back.out': 'ease-out-back',
    'power2.inOut': 'ease-in-out-cubic',
    'Power4.easeIn': 'ease-in-quint',
    'elastic.out(1, 0.3)': 'ease-out-elastic',
    easeInOutSine: 'ease-in-out-sine',
    easeSinOut: 'ease-out-sine',
    easeOutQuint: 'ease-out-quint',
    none: '"linear"',
  };
  for (const [easing, hint] of Object.entries(hints)) {
    const { detail } = await refusal('/v1/easing', { easing });
    assert.ok(detail.includes(hint), detail);
  }
});
