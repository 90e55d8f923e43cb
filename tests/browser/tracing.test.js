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
  await editor.control('spinbutton', 'Ruler’s length').selectText();
  for (const key of '0.5') await editor.key(key);
  assert.equal(await editor.page.textContent('#still .passing'), '0.5000');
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

test('an underlay with no box is drawn, a unit to a pixel, and can be moved under the road', async (t) => {
  const underlay = `data:image/png;base64,${field().toString('base64')}`;
  const editor = await edit(t, { path: points('0,0 200,100'), underlay });
  const { x, y, width, height } = await editor.page.locator('.underlay').boundingBox();
  assertNear(await editor.handles(), [x, y, x + width, y + height], 0.1);
  await editor.setSwitch('Move the map under the road', true);
  const [[middle], [tool]] = [await editor.handles('Move'), await editor.handles('Scale')];
  await editor.drag(tool, between(middle, tool, 0.5));
  await editor.drag(middle, shifted(middle, width / 4, height / 4));
  const doc = await editor.document();
  assertNear([doc.underlay.box, doc.path], [[100, 50, 100, 50], points('0,0 200,100')], 1);
});

test('the plot’s ticks are where their speeds and times are', async (t) => {
  const editor = await edit(t, { path: 'M0 0H80', speed: 0, acceleration: 10 });
  const { line, ticks } = await editor.page.evaluate(() => ({
    line: document.querySelector('.plot-line').getBoundingClientRect().toJSON(),
    ticks: [...document.querySelectorAll('#value-axis span, #time-axis span')].map((tick) => {
      const { x, y, width, height } = tick.getBoundingClientRect();
      return [tick.textContent, [x + width / 2, y + height / 2]];
    }),
  }));
  // It takes 4 s, and ends at 40.
  const at = Object.fromEntries(ticks);
  assertNear([at['20'][1], at['40'][1]], [line.top + line.height / 2, line.top], 1);
  assertNear([at['1 s'][0], at['4 s'][0]], [line.left + line.width / 4, line.right], 1);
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

test('a dropped drawing is the right way up, and on the map if there is one', async (t) => {
  const image = `data:image/png;base64,${field().toString('base64')}`;
  const underlay = { image, box: [0, 0, 200, 100] };
  for (const [fields, d, expected] of [
    [{ underlay }, 'M20 20L120 70', '20,20 120,70'],
    [{ underlay, y_up: true }, 'M20 20L120 70', '20,80 120,30'],
    [{ underlay }, 'M0 0L900 900', '60,10 140,90'],
    [{ y_up: true, view: [0, 0, 1, 1] }, 'M0 0L900 900', '0,0 900,900'],
  ]) {
    const editor = await edit(t, { path: 'M0 0H1', ...fields });
    await editor.dropFile(`<svg xmlns="http://www.w3.org/2000/svg"><path d="${d}"/></svg>`);
    const { path, view } = await editor.document();
    assertNear(path.match(/[\d.]+/g).map(Number), points(expected), 1e-6);
    const [start, end] = (await editor.curve(0, 1)).points;
    assert.deepEqual([end[1] > start[1], view], [true, undefined]);
  }
});
