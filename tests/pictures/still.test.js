import assert from 'node:assert/strict';
import { test } from 'node:test';
import { useDaemon } from '../support/daemon.js';
import { seeded } from '../support/random.js';
import { BLUE, LIME, RED, ROAD, WHITE } from './support.js';
import { differing, drawer, is, near, pixel, plain, survey } from './support.js';

const daemon = await useDaemon();
const draw = drawer(daemon);
const line = { stroke: 'red', stroke_width: 4, marks: ['curve'] };
const small = { width: 320, height: 240 };

test('the default canvas is 800 by 600 and white', async () => {
  const image = await draw('motion', { path: ROAD });
  assert.deepEqual([image.width, image.height, pixel(image, 0, 0)], [800, 600, WHITE]);
});

test('the curve passes through the samples, and covers its length times its width', async () => {
  const { samples, length } = await daemon.json('/v1/path', { path: ROAD, steps: 50 });
  const image = await draw('path', { path: ROAD, ...plain(320, 200), style: line });
  for (const { x, y } of samples) assert.deepEqual(pixel(image, x, y), RED);
  const area = image.data.reduce((sum, value, i) => sum + (i % 4 === 1 ? 1 - value / 255 : 0), 0);
  near(area, 4 * length + Math.PI * 2 ** 2, 0.01 * area);
});

test('a coarse grain shows as straight legs', async () => {
  const document = { path: ROAD, ...plain(320, 200), style: line };
  assert.deepEqual(pixel(await draw('path', { ...document, grain: 1 }), 145, 55), RED);
  assert.deepEqual(pixel(await draw('path', document), 145, 55), WHITE);
});

test('a translucent stroke is no darker where it crosses itself', async () => {
  const style = { ...line, stroke: 'rgb(0 0 0 / 50%)', stroke_width: 10 };
  const image = await draw('path', { path: 'M10 50H90L50 10V90', ...plain(100, 100), style });
  assert.deepEqual(pixel(image, 50, 50), pixel(image, 25, 50));
  near(pixel(image, 50, 50)[0], 127.5, 1);
});

test('the gap between subpaths is never drawn', async () => {
  const path = 'M10 20H40M70 80H95';
  const ways = [
    ['path', {}],
    ['path', { grain: 3 }],
    ['path', { steps: 10 }],
    ['path', { spacing: 7 }],
    ['path', { tolerance: 1 }],
    ['motion', { style: { car: 'none', color_by: 'speed', stroke_width: 3 } }],
    ['motion', { style: { car: 'none', marks: ['trail'], stroke_width: 3 } }],
  ];
  for (const [resource, fields] of ways) {
    const image = await draw(resource, { path, ...plain(100, 100), style: line, ...fields });
    assert.deepEqual(pixel(image, 55, 50), WHITE, JSON.stringify(fields));
    assert.notDeepEqual(pixel(image, 25, 20), WHITE);
    assert.notDeepEqual(pixel(image, 85, 80), WHITE);
  }
});

test('y_up mirrors the picture', async () => {
  const document = { path: ROAD, ...small, style: line };
  const down = await draw('path', document);
  const up = await draw('path', { ...document, y_up: true });
  const rows = Array.from({ length: 240 }, (_, y) => up.data.subarray(y * 1280, (y + 1) * 1280));
  assert.equal(differing(down, { ...up, data: Buffer.concat(rows.reverse()) }, 1), 0);
});

test('a view is centred without distortion', async () => {
  const style = { fill: 'red', marks: [] };
  const document = { path: 'M5 5h10v10h-10z', width: 300, height: 100, view: [5, 5, 10, 10] };
  const { left, top, right, bottom } = survey(await draw('path', { ...document, style }));
  assert.deepEqual([left, top, right, bottom], [100, 0, 200, 100]);
});

test('a fitted picture is the same whatever the unit and the origin', async () => {
  const expected = await draw('motion', { path: ROAD, ...small });
  for (const [scale, shift] of [
    [1e-9, 0],
    [1e6, 0],
    [1e-2, 9e8],
  ]) {
    const path = ROAD.map(([x, y]) => [x * scale + shift, y * scale - shift]);
    assert.equal(differing(await draw('motion', { path, ...small }), expected, 24), 0);
  }
});

test('a drawing of no size is a dot in the middle', async () => {
  const found = survey(await draw('path', { path: 'M7 7C7 7 7 7 7 7', ...small, style: line }));
  near(found.x, 160, 0.5);
  near(found.y, 120, 0.5);
});

test('an extreme zoom shows the curve where it is, and fills its inside', async () => {
  // At this scale the circle's edge through (600000, 800000) is straight, with slope -3/4.
  const path = 'M1e6 0A1e6 1e6 0 0 1 -1e6 0A1e6 1e6 0 0 1 1e6 0Z';
  const view = [6e5 - 5e-4, 8e5 - 5e-4, 1e-3, 1e-3];
  const style = { ...line, fill: 'blue' };
  const image = await draw('path', { path, width: 200, height: 200, view, style });
  for (const x of [0, 60, 100, 196]) {
    const y = 100 - 0.75 * (x - 100);
    assert.deepEqual(
      [-8, 0, 8].map((off) => pixel(image, x, y + off)),
      [BLUE, RED, WHITE],
    );
  }
});

test('the smallest and the largest canvases work', async () => {
  for (const format of ['png', 'svg', 'gif', 'apng', 'webp']) {
    await daemon.bytes(`/v1/motion.${format}`, { path: ROAD, width: 1, height: 1, steps: 3 });
  }
  const dot = await draw('path', { path: ROAD, width: 1, height: 1, style: line });
  assert.deepEqual([...dot.data], RED);
  const wall = await draw('path', { path: 'M0 0L4096 4096', ...plain(4096, 4096), style: line });
  assert.deepEqual([pixel(wall, 4090, 4090), pixel(wall, 4090, 5)], [RED, WHITE]);
});

test('a scribble of 20,000 points is stroked and filled', async () => {
  const random = seeded(1);
  const points = Array.from({ length: 20000 }, () => [random(20, 80), random(20, 80)]);
  const document = { path: { type: 'polyline', points }, ...plain(100, 100) };
  const image = await draw('path', { ...document, style: { ...line, fill: 'blue' } });
  assert.deepEqual([pixel(image, 50, 50), pixel(image, 10, 50)], [RED, WHITE]);
});

test('a transparent background leaves edges their own colour', async () => {
  const style = { ...line, stroke: 'lime' };
  const image = await draw('path', { path: ROAD, ...small, background: 'transparent', style });
  assert.equal(pixel(image, 0, 0)[3], 0);
  assert.ok(survey(image, ([, , , alpha]) => alpha > 0 && alpha < 255).count > 100);
  assert.equal(survey(image, ([r, g, b, a]) => a > 0 && !is(LIME)([r, g, b, 255])).count, 0);
});

test('a road coloured by speed runs from the ramp’s dark end to its light end', async () => {
  const style = { color_by: 'speed', car: 'none', marks: ['curve'], stroke_width: 6 };
  const document = { path: 'M10 20H310', ...plain(320, 240), style };
  const shades = (image) => [15, 90, 170, 305].map((x) => pixel(image, x, 20));
  const luma = ([r, g, b]) => 0.2126 * r + 0.7152 * g + 0.0722 * b;
  const rising = shades(await draw('motion', { ...document, acceleration: 50 })).map(luma);
  assert.ok(rising.every((value, i) => i === 0 || value > rising[i - 1]));
  const steady = shades(await draw('motion', { ...document, speed: 50 }));
  assert.ok(steady.every(is(steady[0])));
});

test('an easing’s graph has time to the right and progress up', async () => {
  const easing = 'cubic-bezier(0.6, -0.5, 0.3, 1.5)';
  const image = await draw('easing', { easing, style: line });
  const { samples } = await daemon.json('/v1/easing', { easing, steps: 200 });
  const [low, high] = [Math.min, Math.max].map((pick) => pick(...samples.map(({ y }) => y)));
  const box = survey(image);
  for (const { x, y } of samples) {
    const across = box.left + 2 + x * (box.right - box.left - 4);
    const down = box.bottom - 2 - ((y - low) / (high - low)) * (box.bottom - box.top - 4);
    assert.ok(pixel(image, across, down)[1] < 128, `at ${x}`);
  }
});

test('a graph with a huge overshoot, seen from very close, is still drawn', async () => {
  const document = { easing: 'cubic-bezier(0, -1e6, 1, 1e6)', view: [-1, -1, 2, 2] };
  const image = await draw('easing', { ...document, ...small, style: line });
  assert.deepEqual([pixel(image, 160, 200), pixel(image, 160, 40)], [RED, WHITE]);
});

test('a morph’s hole is empty whichever way it winds, and a stroke is not filled', async () => {
  const style = { fill: 'blue', stroke: 'red', stroke_width: 2 };
  for (const hole of ['M40 40H60V60H40Z', 'M40 40V60H60V40Z']) {
    const shape = `M10 10H90V90H10Z${hole}M110 10L150 90L190 10`;
    const document = { keyframes: [shape, shape], time: 0.5, ...plain(200, 100), style };
    const image = await draw('morph', document);
    const seen = [pixel(image, 20, 50), pixel(image, 50, 50), pixel(image, 150, 30)];
    assert.deepEqual(seen, [BLUE, WHITE, WHITE]);
    assert.deepEqual([pixel(image, 130, 50), pixel(image, 150, 10)], [RED, WHITE]);
  }
});

test('an overview has the ghosts and the matches that it is asked for', async () => {
  const square = (x) => [[x, 10], [x + 10, 10], [x + 10, 20], [x, 20]]; // prettier-ignore
  const document = { keyframes: [square(10), square(170)], ...plain(200, 30) };
  const inkAt = async (style) => {
    const image = await draw('morph', { ...document, style });
    return [15, 55, 75, 95, 175].map((x) => !is(WHITE)(pixel(image, x, 10)));
  };
  assert.deepEqual(await inkAt({ ghosts: 1 }), [true, false, false, true, true]);
  assert.deepEqual(await inkAt({ ghosts: 3 }), [true, true, false, true, true]);
  assert.deepEqual(await inkAt({ marks: ['keyframes'] }), [true, false, false, false, true]);
  assert.deepEqual(await inkAt({ marks: ['matches'] }), [true, true, true, true, true]);
});

test('a riding morph is drawn where its rings are', async () => {
  const keyframes = ['M0 0H40V10H0Z', 'M0 0H20V30H0Z'];
  const document = { keyframes, path: ROAD, duration: 2, ...plain(320, 200) };
  const { frames } = await daemon.json('/v1/morph', { ...document, at: [0.7] });
  const style = { fill: 'blue', stroke: 'none', marks: [] };
  const drawn = await draw('morph', { ...document, time: 0.7, style });
  const path = `M${frames[0].rings[0].join(' ')}Z`;
  assert.equal(differing(drawn, await draw('path', { path, ...plain(320, 200), style }), 24), 0);
});

test('layers stack in order, but a car stays above the next motion’s road', async () => {
  const across = { path: 'M0 50H100', style: { ...line, stroke_width: 8, car: 'none' } };
  const ball = { car: 'ball', car_color: 'blue', car_size: 30, marks: [] };
  const car = { path: 'M50 0V100', duration: 2, style: ball };
  const middle = async (layers) =>
    pixel(await draw('scene', { layers, time: 1, ...plain(100, 100) }), 50, 50);
  assert.deepEqual(await middle([across, car]), BLUE);
  assert.deepEqual(await middle([car, across]), RED);
  assert.deepEqual(await middle([car, { ...across, duration: 2 }]), BLUE);
});

test('a scene of one layer is that layer’s own picture, byte for byte and every time', async () => {
  const layer = { path: ROAD, duration: 0.3 };
  for (const format of ['png', 'svg', 'gif', 'apng', 'webp']) {
    const alone = await daemon.bytes(`/v1/motion.${format}`, { ...layer, ...small });
    const scene = await daemon.bytes(`/v1/scene.${format}`, { layers: [layer], ...small });
    const picture = scene.toString('latin1').replace(/ data-view="[^"]+"/, '');
    assert.ok(alone.toString('latin1') === picture, format);
  }
});
