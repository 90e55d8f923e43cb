// Morphs that have one plain explanation, which an animator would use. Results are halfway.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { useDaemon } from '../support/daemon.js';
import { assertNear } from '../support/near.js';
import { area, box, crosses, distance } from './measure.js';

const daemon = await useDaemon();
const SQUARE = 'M4 4H20V20H4Z';
const CROSS = 'M18 6 6 18M6 6 18 18';

const frames = async (keyframes, fields) =>
  (await daemon.json('/v1/morph', { keyframes, steps: 20, ...fields })).frames;
const halfway = async (keyframes, fields) => (await frames(keyframes, fields))[10].rings;

function assertAllNear(actual, expected, tolerance = 1e-6) {
  const wanted = expected.flat(2);
  assert.equal(actual.flat(2).length, wanted.length, JSON.stringify(actual));
  actual.flat(2).forEach((value, i) => assertNear(value, wanted[i], tolerance));
}

/** Whether the rings fill the point, by the even-odd rule. */
const fills = (rings, [x, y]) =>
  rings.flatMap((ring) =>
    ring.filter(([ax, ay], i) => {
      const [bx, by] = ring[(i + 1) % ring.length];
      return ay > y !== by > y && x < ax + ((y - ay) * (bx - ax)) / (by - ay);
    }),
  ).length %
    2 ===
  1;

const GRID = Array.from({ length: 48 * 48 }, (_, i) => [
  (i % 48) / 2 + 0.2371,
  Math.floor(i / 48) / 2 + 0.25,
]);
const slope = ([a, b]) => ((Math.atan2(b[1] - a[1], b[0] - a[0]) * 180) / Math.PI + 180) % 180;
const sum = (values) => values.reduce((total, value) => total + value, 0);

test('a stretch is a stretch', async () => {
  for (const [target, corner] of [
    ['M0 0H30V100H0Z', [30, 55]],
    ['M0 0H10V30H0Z', [20, 20]],
  ]) {
    const rings = await halfway(['M0 0H30V10H0Z', target]);
    assertAllNear(rings.map(box), [0, 0, ...corner]);
    assertNear(area(rings[0]), corner[0] * corner[1], 1e-6);
  }
});

test('bars stay on their bases, also one that starts from nothing', async () => {
  const bars = (heights) => heights.map((h, i) => `M${30 * i} 100v${-h}h20v${h}Z`).join('');
  for (const [from, to] of [
    [
      [20, 90],
      [90, 20],
    ],
    [
      [50, 0, 80, 10],
      [10, 50, 20, 80],
    ],
  ]) {
    const boxes = (await halfway([bars(from), bars(to)])).map(box).sort((a, b) => a[0] - b[0]);
    assertAllNear(
      boxes,
      from.map((h, i) => [30 * i, 100 - (h + to[i]) / 2, 30 * i + 20, 100]),
    );
  }
});

test('an arc that grows stays on its circle', async () => {
  const [sector] = await halfway(['M0 0V-50A50 50 0 0 1 50 0Z', 'M0 0V-50A50 50 0 1 1 -50 0Z']);
  assertAllNear(box(sector), [0, -50, 50, 50], 0.1);
  assertNear(area(sector), (Math.PI * 2500) / 2, 10);
  const [arc] = await halfway(['M50 0A50 50 0 0 1 0 50', 'M-30 40A50 50 0 1 1 50 0']);
  arc.forEach((point) => assertNear(distance(point, [0, 0]), 50, 0.1));
});

test('like commands blend their control points', async () => {
  const keyframes = ['M0 50C30 0 70 0 100 50', 'M0 50C30 60 70 100 100 50'];
  for (const [fields, tolerance] of [
    [{ match: 'index', method: 'linear' }, 1e-6],
    [{}, 0.1],
  ]) {
    const [curve] = await halfway(keyframes, fields);
    const bezier = (t, [a, b, c, d]) =>
      (1 - t) ** 3 * a + 3 * (1 - t) * t * ((1 - t) * b + t * c) + t ** 3 * d;
    for (const [x, y] of curve) {
      let t = 0.5;
      for (let step = 0.25; step > 1e-12; step /= 2) {
        t += bezier(t, [0, 30, 70, 100]) < x ? step : -step;
      }
      assertNear(y, bezier(t, [50, 30, 50, 50]), tolerance);
    }
  }
});

test('a chart keeps its left end on the left, and its old points still', async () => {
  const [line] = await halfway(['M0 90L50 60L100 10', 'M0 10L30 25L60 55L100 90']);
  assertAllNear([line[0], line.at(-1)], [0, 50, 100, 50]);
  const old = 'M0 50L20 20L40 60L60 40L80 70';
  assertAllNear(
    await halfway([old, `${old}L100 10`]),
    [0, 50, 20, 20, 40, 60, 60, 40, 80, 70, 90, 40],
  );
});

test("a menu's outer bars cross, and its middle one shrinks in place and thins", async () => {
  const all = await frames(['M4 6H20M4 12H20M4 18H20', CROSS]);
  const { rings } = all[10];
  assertAllNear(
    rings
      .slice(0, 2)
      .map(slope)
      .sort((a, b) => a - b),
    [22.5, 157.5],
  );
  assertAllNear(rings[2], [8, 12, 16, 12]);
  assert.equal(all.at(-1).parts.at(-1).stroke_width, 0);
});

test('a plus turns 45° to a cross, and keeps its level bar as a minus', async () => {
  assertAllNear((await halfway(['M4 12H20M12 4V20', CROSS])).map(slope), [22.5, 112.5]);
  assertAllNear(await halfway(['M10 0V20M0 10H20', 'M0 10H20']), [0, 10, 20, 10, 10, 5, 10, 15]);
});

test('a triangle splits into bars', async () => {
  const all = await frames(['M7 4 20 12 7 20Z', 'M6 4h4v16H6ZM14 4h4v16h-4Z']);
  assertNear(sum(all[0].rings.map(area)), 104, 1e-6);
  for (const { rings, crossing } of all) {
    assert.ok(!crossing && rings.length === 2 && rings.every((ring) => area(ring) > 40));
  }
});

test('shared ink stays, and nothing leaves the box or crosses', async () => {
  for (const keyframes of [
    [SQUARE, 'M7 4H20V17ZM4 7 17 20H4Z'],
    ['M9 9h6v6H9ZM1 11h3v2H1ZM20 11h3v2h-3Z', 'M5 5H19V19H5Z'],
    [`${SQUARE}M7 7H17V17H7Z`, 'M4 4H20V11H17V7H7V17H17V13H23V16H20V20H4Z'],
  ]) {
    const all = await frames(keyframes);
    const [left, top, right, bottom] = box([...all[0].rings, ...all[20].rings].flat());
    const shared = GRID.filter(
      (point) => fills(all[0].rings, point) && fills(all[20].rings, point),
    );
    for (const { rings } of all) {
      assert.ok(!crosses(rings));
      assert.ok(shared.filter((point) => fills(rings, point)).length > 0.98 * shared.length);
      assert.ok(rings.flat().every(([x, y]) => x >= left && x <= right && y >= top && y <= bottom));
    }
  }
});

test('symmetry that both keyframes have is kept', async () => {
  for (const { rings } of await frames(['M7 4 20 12 7 20Z', 'M5 5H19V19H5Z'])) {
    for (const [x, y] of rings[0]) {
      assertNear(Math.min(...rings[0].map((other) => distance(other, [x, 24 - y]))), 0, 1e-6);
    }
  }
});

test('overlapping contours are united, unless the rule is even-odd', async () => {
  const keyframes = ['M10 2h4v20h-4ZM2 10h20v4H2Z', SQUARE];
  assert.ok(fills((await frames(keyframes))[0].rings, [12, 12]));
  assert.ok(!fills((await frames(keyframes, { fill_rule: 'evenodd' }))[0].rings, [12, 12]));
});

test('a keyframe that crosses itself keeps its ink', async () => {
  const all = await frames(['M0 0L100 60V0L0 60Z', 'M0 0H100V60H0Z']);
  assertNear(sum(all[10].rings.map(area)), 4500, 1500);
  assert.ok(all.every((frame) => !frame.crossing));
});

test('how a shape was written does not matter', async () => {
  const ink = async (keyframes) => {
    const rings = await halfway(keyframes);
    return GRID.map((point) => fills(rings, point));
  };
  const target = 'M3 9H11V21H3ZM14 2H21L19 12H15Z';
  const plain = await ink([`${SQUARE}M7 7V17H17V7Z`, target]);
  for (const written of [
    `${SQUARE}M7 7V17H17V7ZM12 12Z`,
    'M17 17V7H7V17ZM20 20V4H4V20Z',
    'M4 4H20V12H23H20V20H4ZM7 7V17H17V7ZM1 1H9L5 1.000001Z',
  ]) {
    const other = await ink([written, target]);
    assert.ok(plain.filter((filled, i) => filled !== other[i]).length < 12, written);
  }
});

test('a word goes letter by letter, in order', async () => {
  const tee = (x) => `M${x} 0h12v3h-4v13h-4v-13h-4Z`;
  const ell = (x) => `M${x} 0h4v13h8v3h-12Z`;
  const [first, second] = (await halfway([tee(0) + ell(16), ell(0) + tee(16)])).map(box);
  assert.ok(first[2] < 14 && second[0] > 14);
});

test('a stroke that only meets others at its ends and middle is not taken for shared', async () => {
  const others = 'M0 0H4M6 8h4M12 16h4';
  const { rings } = (await frames([`${others}M0 20H9`, `${others}M0 20H5M0 0 16 16`])).at(-1);
  const edges = rings.flatMap((ring) => ring.slice(1).map((point, i) => distance(point, ring[i])));
  assertNear(sum(edges), 17 + 16 * Math.SQRT2, 1e-6);
});
