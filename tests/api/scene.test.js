// Scenes, and how a morph's keyframes are timed and carried.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { useDaemon } from '../support/daemon.js';
import { client } from './contract.js';

const { ask } = client(await useDaemon());

const box = (x, size = 10) => [
  [x, 0],
  [x + size, 0],
  [x + size, size],
  [x, size],
];
const path = { path: 'M0 0Q50 80 100 0', spacing: 30 };
const motion = { path: 'M0 0H100', speed: 50 };
const morph = { keyframes: [box(0), box(40)], method: 'linear' };
const xs = ({ frames }) => frames.map(({ rings }) => rings[0][0][0]);

test("a scene's answer is each layer's own", async () => {
  const layers = [
    path,
    { ...motion, start: 1 },
    { ...morph, alternate: true },
    { ...motion, steps: 1 },
  ];
  assert.deepEqual(await ask('/v1/scene', { layers, fps: 4 }), {
    duration: 3,
    layers: [
      await ask('/v1/path', path),
      await ask('/v1/motion', { ...motion, fps: 4 }),
      await ask('/v1/morph', { ...morph, fps: 4 }),
      await ask('/v1/motion', { ...motion, steps: 1 }),
    ],
  });
});

test('a scene lasts until its last layer ends', async () => {
  const duration = async (layer, scene) =>
    (await ask('/v1/scene', { layers: [layer], ...scene })).duration;
  assert.equal(await duration(path), 0);
  assert.equal(await duration({ ...motion, start: 0.5, repeat: 3 }), 6.5);
  assert.equal(await duration({ ...motion, repeat: true, alternate: true }), 4);
  assert.equal(await duration({ ...motion, repeat: true }, { duration: 9 }), 9);
});

test("a scene's moments reach each layer through its schedule", async () => {
  const layers = [{ ...morph, start: 1, alternate: true }];
  const answer = await ask('/v1/scene', { layers, at: [0.5, 1.25, 2, 2.25, 9] });
  assert.deepEqual(xs(answer.layers[0]), [0, 10, 40, 30, 0]);
  const part = await ask('/v1/scene', { layers, fps: 4, from: 0.5, to: 1.6 });
  assert.deepEqual(xs(part.layers[0]), [0, 10, 20]);
});

test('untimed keyframes spread between their neighbours, each with its own easing', async () => {
  const keyframes = [box(0), { shape: box(40), easing: 'step-end' }, { shape: box(0), time: 4 }];
  const answer = await ask('/v1/morph', {
    ...morph,
    keyframes,
    easing: 'ease-in-quad',
    duration: 5,
    fps: 1,
  });
  assert.deepEqual(xs(answer), [0, 10, 40, 40, 0, 0]);
});

test('a shape rides a path, turning with it, for as long as the drive takes', async () => {
  const ride = {
    keyframes: [box(0, 2), box(0, 6)],
    method: 'linear',
    path: 'M0 0V100',
    speed: 50,
    steps: 2,
  };
  const { duration, frames } = await ask('/v1/morph', ride);
  assert.equal(duration, 2);
  assert.deepEqual(frames[1].rings, [
    [
      [2, 48],
      [2, 52],
      [-2, 52],
      [-2, 48],
    ],
  ]);
  const upright = await ask('/v1/morph', { ...ride, orient: false });
  assert.deepEqual(upright.frames[1].rings[0][0], [-2, 48]);
});

test('a scene that ends early cuts its layers short', async () => {
  const layers = [{ ...morph, duration: 1e6 }];
  assert.equal(
    (await ask('/v1/scene', { layers, duration: 1, fps: 4 })).layers[0].frames.length,
    4,
  );
});

test('closed closes the subpaths that an icon leaves to its fill', async () => {
  const bars = 'M0 0H4V9H0M6 0H10V9H6Z';
  const document = { keyframes: [bars, bars], at: [0.5] };
  const [open] = (await ask('/v1/morph', document)).frames;
  assert.deepEqual(
    open.rings.map(([[x]], i) => [x, open.closed[i]]),
    [
      [6, true],
      [0, false],
    ],
  );
  const [{ closed, rings }] = (await ask('/v1/morph', { ...document, closed: true })).frames;
  assert.deepEqual(
    [closed, rings.map(({ length }) => length)],
    [
      [true, true],
      [4, 4],
    ],
  );
});
