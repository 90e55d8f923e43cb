// Tracing a route on a map.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { PNG } from 'pngjs';
import { between, points, shifted } from './support/plane.js';
import { assertNear, useSession } from './support/session.js';

const { daemon, edit, open } = await useSession();

// 200 × 100 pixels, green above and blue below.
function field() {
  const image = new PNG({ width: 200, height: 100 });
  image.data.fill(Buffer.from([0, 200, 0, 255]), 0, image.data.length / 2);
  image.data.fill(Buffer.from([0, 0, 200, 255]), image.data.length / 2);
  return PNG.sync.write(image);
}

test('a route is traced on a picture, which is given a scale, a unit and y up', async (t) => {
  const editor = await open(t);
  await editor.dropFile(field(), 'field.png');
  const place = async (across, down) => {
    const { x, y, width, height } = await editor.page.locator('.underlay').boundingBox();
    return [x + across * width, y + down * height];
  };
  for (const across of [0.1, 0.9]) await editor.click(await place(across, 0.25));
  await editor.setSwitch('Set the scale with a ruler', true);
  const ends = await editor.handles('Ruler');
  for (const end of [0, 1]) await editor.drag(ends[end], await place(0.5, end));
  await editor.setNumber('Ruler’s length', 25);
  await editor.select('Unit', 'Feet');
  await editor.setSwitch('Set the scale with a ruler', false);
  await editor.setSwitch('y grows upward', true);

  const doc = await editor.document();
  assertNear(doc.underlay.box, [0, 0, 50, 25], 0.2);
  assertNear(doc.path.points, points('5,18.75 45,18.75'), 0.2);
  assertNear(await editor.handles(), [await place(0.1, 0.25), await place(0.9, 0.25)], 1.5);
  assert.match((await editor.readouts()).Speed, /^6\.[67]\d+ ft\/s$/);
  assert.match(await editor.page.innerText('#plot-label'), /ft\/s$/);

  const { data } = PNG.sync.read(
    await daemon.bytes('/v1/motion.png', { ...doc, width: 200, height: 100 }),
  );
  const [top, bottom] = [3, 96].map((row) => data.subarray(800 * row + 20));
  assert.ok(top[1] > top[2] && bottom[2] > bottom[1], 'the download has the whole map, upright');
});

test('a heading is dragged at a keypoint, and unset again', async (t) => {
  const path = { type: 'natural', points: points('0,0 300,0') };
  const editor = await edit(t, { path, duration: 2 });
  await editor.setSwitch('Set headings at keypoints', true);
  const [[start], [arm]] = [
    await editor.handles('Keypoint 1'),
    await editor.handles('Heading at keypoint 1'),
  ];
  await editor.drag(arm, shifted(start, 60, 60));
  assertNear((await editor.car()).heading, 45, 0.01);
  await editor.press('Delete this point');
  assert.deepEqual((await editor.document()).path, path);
});

test('a slow zone and a stop are placed on the road', async (t) => {
  const editor = await edit(t, {
    path: points('0,0 150,0'),
    limits: { speed: 10, acceleration: 5 },
  });
  const [start, end] = await editor.handles();
  const slide = async (label, s) =>
    editor.drag((await editor.handles(label))[0], shifted(between(start, end, s / 150), 0, 40));
  const duration = async () => parseFloat((await editor.readouts()).Time.split('/')[1]);
  await editor.press('Add a slow zone');
  await slide('Zone 1, end', 100);
  await slide('Zone 1, start', 50);
  await editor.setNumber('Speed in zone', 2);
  // Twice 2 s to speed up, 3.04 s at top speed and 1.6 s to brake, and 25 s in the zone.
  assertNear(await duration(), 38.28, 0.2);
  await editor.press('Delete this point');
  await editor.press('Add a stop');
  await slide('Stop 1', 120);
  await editor.setNumber('Wait at stop', 3);
  assertNear((await editor.document()).limits.stops[0].at, 120, 0.3);
  assertNear(await duration(), 15 + 2 * 2 + 3, 0.01);
});
