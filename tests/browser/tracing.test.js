// Tracing a route on a map.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { PNG } from 'pngjs';
import { points } from './support/plane.js';
import { assertNear, useSession } from './support/session.js';

const { daemon, open } = await useSession();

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
