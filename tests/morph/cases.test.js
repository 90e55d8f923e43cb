// Small morphs of the kinds that other tools get wrong.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { useDaemon } from '../support/daemon.js';
import { assertNear } from '../support/near.js';
import { area, box, crosses, distance } from './measure.js';

const daemon = await useDaemon();
const SQUARE = 'M0 0H100V100H0Z';

// Whatever else a test asks, no frame may cross and all must have the same vertex counts.
async function morph(keyframes, fields = {}) {
  const { frames } = await daemon.json('/v1/morph', { keyframes, steps: 40, ...fields });
  const counts = (frame) => frame.rings.map((ring) => ring.length);
  for (const frame of frames) {
    assert.ok(!frame.crossing && !crosses(frame.rings, frame.closed), `it crosses at ${frame.t}`);
    assert.deepEqual(counts(frame), counts(frames[0]));
  }
  return frames;
}

function assertAllNear(actual, expected, tolerance = 1e-6) {
  const wanted = expected.flat(2);
  assert.equal(actual.flat(2).length, wanted.length);
  actual.flat(2).forEach((value, i) => assertNear(value, wanted[i], tolerance));
}

const nearest = (ring, point) => Math.min(...ring.map((vertex) => distance(vertex, point)));

test('another winding or start is the same square in every frame', async () => {
  for (const method of ['auto', 'linear', 'vector', 'intrinsic']) {
    for (const other of ['M0 0V100H100V0Z', 'M100 100H0V0H100Z']) {
      for (const { rings } of await morph([SQUARE, other], { method })) {
        assertAllNear(rings, [0, 0, 100, 0, 100, 100, 0, 100]);
      }
    }
  }
});

test('a hole goes to a hole, however it winds and wherever it is listed', async () => {
  const targets = [
    `${SQUARE}M20 20V80H80V20Z`,
    `${SQUARE}M20 20H80V80H20Z`,
    `M20 20H80V80H20Z${SQUARE}`,
  ];
  for (const target of targets) {
    const frames = await morph([`${SQUARE}M30 30V70H70V30Z`, target]);
    assertAllNear(frames[20].rings.map(box), [0, 0, 100, 100, 25, 25, 75, 75]);
  }
});

test('a spare hole travels with its shape and shrinks inside it', async () => {
  for (const { t, rings } of await morph([`${SQUARE}M60 60V80H80V60Z`, 'M200 0H300V100H200Z'])) {
    const [x, half] = [70 + 200 * t, 10 * (1 - t)];
    assertAllNear(box(rings[1]), [x - half, 70 - half, x + half, 70 + half], 0.01);
  }
});

test('no part appears or vanishes abruptly', async () => {
  const shapes = ['M0 0H40V100H0ZM60 0H100V100H60Z', 'M0 0L100 50L0 100Z'];
  for (const keyframes of [shapes, shapes.toReversed()]) {
    const areas = (await morph(keyframes)).map((frame) => frame.rings.map(area));
    areas.slice(1).forEach((now, i) => assertAllNear(now, areas[i], 250));
  }
});

test('a stroke stays open, and ends go to ends', async () => {
  const frames = await morph(['M0 0L50 50L100 0', 'M0 100L50 50L100 100']);
  frames.forEach((frame) => assert.deepEqual(frame.closed, [false]));
  assertAllNear(frames[0].rings, [0, 0, 50, 50, 100, 0]);
  assertAllNear(frames[40].rings, [0, 100, 50, 50, 100, 100]);
});

test('a ring that becomes a stroke is closed only at its keyframe', async () => {
  const frames = await morph([SQUARE, 'M0 0L50 100L100 0']);
  assert.deepEqual(
    frames.map((frame) => frame.closed[0]),
    frames.map((frame) => frame.t === 0),
  );
  assertNear(area(frames[0].rings[0]), 10000, 1e-6);
});

test('a ring that loses a side keeps the rest still', async () => {
  for (const keyframes of [
    [SQUARE, 'M0 0H100V100H0'],
    ['M0 100H100V0H0', SQUARE],
  ]) {
    for (const { rings } of await morph(keyframes)) {
      assertAllNear(box(rings[0]), [0, 0, 100, 100], 0.01);
    }
  }
});

test('a last point that repeats the first in both keyframes is left out', async () => {
  const triangle = (size) => [
    [0, 0],
    [size, 0],
    [0, size],
    [0, 0],
  ];
  const frames = await morph([triangle(10), triangle(30)]);
  assertAllNear(frames[20].rings, [0, 0, 20, 0, 0, 20]);
});

test('shared corners keep still', async () => {
  for (const target of ['M0 0H100V100L50 150L0 100Z', 'M0 0H100V100H60V300H40V100H0Z']) {
    for (const { rings } of await morph([SQUARE, target])) {
      for (const corner of [
        [0, 0],
        [100, 0],
        [100, 100],
        [0, 100],
      ]) {
        assertNear(nearest(rings[0], corner), 0, 0.5, `the distance to ${corner}`);
      }
    }
  }
});

test('a half turn is rigid, and goes the way that is asked', async () => {
  const keyframes = ['M0 0H100V20H20V60H0Z', 'M100 60H0V40H80V0H100Z'];
  for (const [turn, sign] of [
    ['shortest', 1],
    ['cw', 1],
    ['ccw', -1],
  ]) {
    for (const { t, rings } of await morph(keyframes, { turn })) {
      const [[a, b]] = rings;
      assertNear(area(rings[0]), 2800, 1e-4);
      assertAllNear(
        [b[0] - a[0], b[1] - a[1]],
        [100 * Math.cos(Math.PI * t), sign * 100 * Math.sin(Math.PI * t)],
      );
    }
  }
});

test('a mirror image is reached without crossing or collapse', async () => {
  const mirrors = [
    ['M0 0H100V20H20V80H100V100H0Z', 'M100 0H0V20H80V80H0V100H100Z'],
    ['M0 0H80V20H20V40H60V60H20V100H0Z', 'M80 0H0V20H60V40H20V60H60V100H80Z'],
  ];
  for (const keyframes of mirrors) {
    const areas = (await morph(keyframes)).map((frame) => area(frame.rings[0]));
    areas.forEach((value) => assertNear(value / areas[0], 1, 0.02));
  }
});

test('a curved shape becomes itself without moving, and keeps its corners', async () => {
  const shape = 'M0 0H103V47Q50 90 0 47Z';
  const frames = await morph([shape, shape], { easing: 'ease-in-out-back' });
  frames.forEach((frame) => assertAllNear(frame.rings, frames[0].rings));
  for (const corner of [
    [0, 0],
    [103, 0],
    [103, 47],
    [0, 47],
  ]) {
    assert.equal(nearest(frames[0].rings[0], corner), 0);
  }
});

test('three keyframes are each met exactly, at their times', async () => {
  const shapes = [
    [
      [0.1, 0],
      [90, 7],
      [33.3, 70],
    ],
    [
      [200, 0],
      [300, 0],
      [300, 100],
      [250, 40.7],
      [200, 100],
    ],
    [
      [0, 200],
      [10, 290],
      [110, 280],
      [99.9, 190],
    ],
  ];
  const at = [0, 0.3, 2];
  const keyframes = shapes.map((shape, i) => ({ shape, time: at[i] }));
  const request = { keyframes, at, easing: 'ease-out-elastic', precision: 17 };
  const { frames } = await daemon.json('/v1/morph', request);
  shapes.forEach((shape, i) => {
    shape.forEach((vertex) => assert.equal(nearest(frames[i].rings[0], vertex), 0));
    assertNear(area(frames[i].rings[0]), area(shape), 1e-8);
  });
});

test('crossing is reported between rings', async () => {
  const keyframes = [`${SQUARE}M-50 40h20v20h-20Z`, `${SQUARE}M130 40h20v20h-20Z`];
  const request = { keyframes, method: 'linear', match: 'index', at: [0, 0.25, 0.5, 0.75, 1] };
  const { frames } = await daemon.json('/v1/morph', request);
  assert.deepEqual(
    frames.map((frame) => frame.crossing),
    [false, true, false, true, false],
  );
});
