// Expected durations are closed forms: sums of ramps and cruises, S-curves, and for the grip ellipse
// an elliptic integral.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { test } from 'node:test';
import { promisify } from 'node:util';
import { useDaemon } from '../support/daemon.js';
import { codeBlocks } from '../support/manual.js';
import { assertNear } from '../support/near.js';
import { python } from '../support/python.js';
import { client } from './contract.js';

const daemon = await useDaemon();
const { ask, refusal } = client(daemon);
const car = { speed: 10, acceleration: 2 };
const drive = (path, limits, more = { steps: 1 }) =>
  ask('/v1/motion', { path, limits: { ...car, ...limits }, ...more });

const circle = 'M50 0A50 50 0 0 1 50 100A50 50 0 0 1 50 0Z';
const racer = { speed: 40, acceleration: 4, lateral: 8 };
const turn = 'M0 0A10 10 0 0 1 10 10A10 10 0 0 1 20 0';
const zone = (from, to, speed) => ({ from, to, speed });
// A right angle at 3 units/s²: down to the speed of the arc that cuts it by 1, and up again.
const cornerSpeed = Math.sqrt(3 / (Math.SQRT2 - 1));
const polygon = Array.from({ length: 720 }, (_, i) => [
  50 * Math.cos((i * Math.PI) / 360),
  50 * Math.sin((i * Math.PI) / 360),
]);

const durations = [
  ['a path that turns back', 'M0 0H100H0', {}, 30],
  ['one that turns back in a new subpath', 'M0 0H100M100 0H0', {}, 30],
  ['a jump to another subpath', 'M0 0H100M100 9H0', {}, 25],
  ['a short reversal', 'M0 0H100H98H198', {}, 32],
  ['a sliver', 'M0 0H100l-.002.001H200', { lateral: 3 }, 25, 1e-3],
  ['a slight corner', 'M0 0L100 0L200 10', { lateral: 3, deviation: 0.1 }, 15 + Math.sqrt(101)],
  [
    'a right angle',
    'M0 0H100V100',
    { lateral: 3, deviation: 1 },
    25 + (10 - cornerSpeed) ** 2 / 20,
  ],
  ['a zone', 'M0 0H150', { acceleration: 5, zones: [zone(50, 100, 2)] }, 38.28],
  [
    'zones that overlap',
    'M0 0H150',
    { acceleration: 5, zones: [zone(60, 90, 5), zone(70, 100, 2), zone(50, 80, 2)] },
    38.28,
  ],
  ['a stop', 'M0 0H200', { stops: [{ at: 100, wait: 3 }] }, 33],
  [
    'stops at keypoints',
    'M0 0H100H200',
    { stops: [0, 1, 1, 2].map((keypoint) => ({ keypoint, wait: 1 })) },
    34,
  ],
  ['jerk, with a cruise', 'M0 0H100', { jerk: 1 }, 17],
  ['jerk, with full acceleration', 'M0 0H20', { jerk: 1 }, 2 + 2 * Math.sqrt(11)],
  ['jerk alone', 'M0 0H2', { jerk: 1 }, 4],
  ['jerk, at a low top speed', 'M0 0H10', { jerk: 1, speed: 1 }, 12],
  ['jerk, from a moving start', 'M0 0H100', { jerk: 1, start_speed: 10 }, 13.5],
  ['jerk, a cusp and a stop', 'M0 0H100H-100', { jerk: 1, stops: [{ at: 200, wait: 2 }] }, 53],
  ['a flying lap', circle, { ...racer, flying: true }, 5 * Math.PI],
  [
    'that with jerk and an ellipse',
    circle,
    { ...racer, flying: true, jerk: 1, grip: 'ellipse' },
    5 * Math.PI,
  ],
  [
    'a flying lap with a stop',
    circle,
    { ...racer, flying: true, stops: [{ at: 20 }] },
    5 * Math.PI + 5,
  ],
  [
    'a zone across the start',
    circle,
    { ...racer, flying: true, zones: [zone(100 * Math.PI - 9, 11, 10)] },
    5 * Math.PI + 2.25,
  ],
  ['a flying lap with a cusp at its start', 'M0 0H100Z', { flying: true }, 30],
  [
    'a circle of many lines',
    { type: 'polyline', points: polygon, closed: true },
    { ...racer, flying: true },
    5 * Math.PI,
    0.03,
  ],
  ['a grip ellipse', circle, { ...racer, grip: 'ellipse' }, 20.964269, 0.03],
];
for (const [name, path, limits, expected, tolerance = 1e-6] of durations) {
  test(`the duration of ${name}`, async () => {
    assertNear((await drive(path, limits)).duration, expected, tolerance);
  });
}

test('a kink that rounding left does not slow the car', async () => {
  const path = 'M0 0C30 0 60 10 80.1 30.2C90 40 110 60 160 60';
  const { length, duration } = await drive(path, { lateral: 3 });
  assertNear(duration, 5 + length / 10, 1e-6);
});

test('a cusp that rounding has opened is still a stop, and a change of gear', async () => {
  for (const path of ['M0 0C100 100 .01 100 100 0', 'M0 0C100 100 -.01 100 100 0']) {
    const { poses } = await drive(path, {}, { fps: 100, gear: ['forward', 'reverse'] });
    assert.ok(poses.slice(100, -100).some(({ speed }) => Math.abs(speed) < 0.02));
    poses.slice(1).forEach(({ heading }, i) => assertNear(heading, poses[i].heading, 3));
  }
});

test('in reverse the nose keeps its heading, and speed and steering change sign', async () => {
  const more = { gear: ['forward', 'reverse'], wheelbase: 10, steps: 40 };
  const { poses } = await drive(turn, {}, more);
  for (const { s, heading, speed, steering } of poses) {
    assertNear(heading, (s / 10) * (180 / Math.PI), 1e-6);
    if (Math.abs(speed) > 1e-6) {
      assert.equal(speed < 0, s > 5 * Math.PI);
      assertNear(steering, Math.sign(speed) * 45, 1e-6);
    }
  }
  assertNear(poses.at(-1).heading, 180, 1e-6);
});

test('gears repeat in turn, with any way to drive, and a surplus gets a note', async () => {
  const path = 'M0 0H10H0H10';
  const { poses } = await ask('/v1/motion?gear=reverse,forward', {
    path,
    speed: 10,
    at: [0.5, 1.5, 2.5],
  });
  assert.deepEqual(
    poses.map(({ heading, speed }) => [heading, speed]),
    [
      [180, -10],
      [180, 10],
      [180, -10],
    ],
  );
  const { notes } = await ask('/v1/motion', { path: 'M0 0H9V9', gear: ['forward', 'reverse'] });
  assert.match(notes[0], /gear\[1\] is never used/);
});

test('pictures draw a reversing car backing up, and can leave it unturned', async () => {
  const picture = (path, more, style) =>
    daemon.bytes('/v1/motion.png', {
      path,
      time: 1.5,
      width: 90,
      height: 90,
      ...more,
      style: { marks: [], ...style },
    });
  assert.deepEqual(await picture('M0 0H90', { gear: 'reverse' }), await picture('M90 0H0'));
  assert.deepEqual(await picture('M0 0V90', { orient: false }), await picture('M0 0H90'));
});

test('a riding shape backs up too', async () => {
  const keyframes = ['M0 0L9 3L0 6Z', 'M0 0L9 3L0 6Z'];
  const rings = async (path, more) =>
    (await ask('/v1/morph', { keyframes, path, at: [0.5], precision: 6, ...more })).frames[0].rings;
  assert.deepEqual(await rings('M0 20H90', { gear: 'reverse' }), await rings('M90 20H0'));
});

test('the profile mark is a chart whose curve has the shape of the speed', async () => {
  const limits = { ...car, stops: [{ at: 150 }] };
  const style = { marks: ['profile'], stroke: '#123456', car: 'none' };
  const svg = String(await daemon.bytes('/v1/motion.svg', { path: 'M0 0H200', limits, style }));
  const [, data] = /<path[^>]*? d="([^"]*)"/.exec(svg.match(/<path[^>]*#123456[^>]*>/)[0]);
  const points = [...data.matchAll(/([\d.]+)[ ,]([\d.]+)/g)].map(([, x, y]) => [+x, +y]);
  const [[left, bottom], [right]] = [points[0], points.at(-1)];
  const top = Math.min(...points.map(([, y]) => y));
  assert.ok(points.length > 20);
  for (const [x, y] of points) {
    const s = (200 * (x - left)) / (right - left);
    const square = Math.min(100, 4 * s, 4 * Math.abs(150 - s), 4 * (200 - s));
    assertNear(100 * ((bottom - y) / (bottom - top)) ** 2, square, 1);
  }
});

const repeated = {
  closed: true,
  points: [
    [0, 0],
    [100, 0],
    [100, 100],
    [0, 0],
  ],
};
const refusals = [
  [
    'M0 0H100',
    { start_speed: 9, stops: [{ at: 4 }] },
    'start_speed',
    /at most 4, .*distance 4, for stops\[0\]/,
  ],
  ['M0 0H4H-90', { start_speed: 9 }, 'start_speed', /at most 4, .*distance 4, for the cusp/],
  [
    'M0 0V90H4',
    { end_speed: 9, lateral: 1 },
    'end_speed',
    /at most 4, .*distance 90, for the corner/,
  ],
  [
    circle,
    { start_speed: 9, lateral: 0.5 },
    'start_speed',
    /at most 5, .*for the bend under lateral/,
  ],
  ['M0 0H30', { start_speed: 10, jerk: 1 }, 'start_speed', /at most 9\.[01]\d*, since a jerk of 1/],
  [repeated, { end_speed: 9, lateral: 3 }, 'end_speed', /points\[3\] repeats points\[0\]/],
  ['M0 0H100', { flying: true }, 'flying', /closed/],
  [circle, { flying: true, end_speed: 1 }, 'end_speed', /leave out end_speed or flying/],
  ['M0 0H100', { stops: [{ at: 101 }] }, 'stops/0/at', /at most 100/],
  ['M0 0H100', { stops: [{ keypoint: 2 }] }, 'stops/0/keypoint', /at most 1/],
  ['M0 0H100', { stops: [{ wait: 2 }] }, 'stops/0', /needs at/],
  ['M0 0H100', { zones: [zone(9, 5, 1)] }, 'zones/0/to', /beyond its start/],
  ['M0 0H100', { zones: [zone(120, 130, 1)] }, 'zones/0/from', /length is 100/],
  ['M0 0H100', { zones: [zone(5, 9, 0)] }, 'zones/0/speed', /use stops/],
];
for (const [path, limits, field, message] of refusals) {
  test(`a refusal of ${field} says ${message}`, async () => {
    const { pointer, detail } = await refusal('/v1/motion', {
      path,
      limits: { ...car, ...limits },
    });
    assert.equal(pointer, `/limits/${field}`);
    assert.match(detail, message);
  });
}

test('limits that can have no effect get notes', async () => {
  const { notes } = await drive('M0 0H9V9', { deviation: 1, zones: [zone(1, 2, 50)] });
  assert.match(notes.join(), /deviation has no effect without lateral.*zones\[0\] has no effect/);
});

test('a spline that overshoots gets a note, and only then', async () => {
  const notes = async (path) => (await ask('/v1/path', { path })).notes;
  const points = [
    [0, 0],
    [100, 0],
    [105, 0],
    [200, 0],
  ];
  assert.match((await notes(points))[0], /points\[1\] and points\[2\].*catmull-rom/);
  assert.match((await notes(repeated))[0], /loop between points\[3\] and points\[0\]/);
  assert.equal(await notes({ type: 'catmull-rom', points }), undefined);
  assert.equal(
    await notes([
      [0, 0],
      [100, 0],
      [0, 0],
    ]),
    undefined,
  );
});

test('points are passed at their headings, in every subpath', async () => {
  const points = [0, 90, 180, -45, 0, 30].map((heading, i) => ({ x: 3 * i, y: i % 2, heading }));
  for (const type of ['natural', 'cardinal', 'catmull-rom']) {
    const { samples } = await ask('/v1/path', { path: { type, points, breaks: [3] }, grain: 1 });
    assert.equal(samples.length, points.length);
    samples.forEach(({ heading }, i) =>
      assertNear(Math.sin(((heading - points[i].heading) * Math.PI) / 360), 0, 1e-8),
    );
  }
  const { pointer } = await refusal('/v1/path', { path: { type: 'bspline', points } });
  assert.equal(pointer, '/path/points/0/heading');
});

test("the manual's robot drives from pose to pose in metres and radians", async () => {
  const { code } = codeBlocks('docs/driving.md').find(({ language }) => language === 'python');
  const script = code.replace('localhost:8080', new URL(daemon.url).host);
  const { stdout } = await promisify(execFile)(python, ['-c', script]);
  const rows = stdout
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(',').map(Number));
  // Dead reckoning from the speeds alone must follow the poses.
  let [x, y, theta] = [0, 0, 0];
  rows.slice(1).forEach(([t, , , , speed, , omega], i) => {
    const [before, , , , speedBefore, , omegaBefore] = rows[i];
    const [step, swing] = [speed + speedBefore, omega + omegaBefore].map(
      (sum) => (sum * (t - before)) / 2,
    );
    x += step * Math.cos(theta + swing / 2);
    y += step * Math.sin(theta + swing / 2);
    theta += swing;
  });
  [1, 4, Math.PI].forEach((end, k) => {
    assertNear(rows.at(-1)[k + 1], end, 1e-6);
    assertNear([x, y, theta][k], end, 0.01);
  });
});
