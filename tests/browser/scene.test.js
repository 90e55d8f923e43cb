// Scenes, which play as the service's own picture.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { PNG } from 'pngjs';
import { between, points, shifted } from './support/plane.js';
import { assertNear, useSession } from './support/session.js';

const { daemon, edit } = await useSession();

const SCENE = {
  view: [0, 0, 800, 600],
  style: { car: 'ball', car_color: '#00ff00', car_size: 40 },
  layers: [{ path: 'M100 300H700', duration: 2, start: 1, alternate: true }],
};

// The middle of the green pixels, in the scene's coordinates.
async function ball(editor) {
  const clip = await editor.page.locator('#stage .picture').boundingBox();
  const { data, width } = PNG.sync.read(await editor.page.screenshot({ clip }));
  const columns = [];
  for (let i = 0; i < data.length; i += 4) {
    if (data[i + 1] - Math.max(data[i], data[i + 2]) > 100) columns.push((i / 4) % width);
  }
  assert.ok(columns.length > 200, 'the ball is drawn');
  return ((columns.reduce((sum, x) => sum + x) / columns.length + 0.5) * 800) / width;
}

test('a scene opens and plays each layer on its own schedule', async (t) => {
  const editor = await edit(t, SCENE);
  for (const [time, x] of [
    [1.5, 250],
    [3, 700],
    [4, 400],
    [5, 100],
  ]) {
    await editor.scrub(time / 5);
    assertNear(await ball(editor), x, 4, `the ball at ${time} s`);
  }
  assert.deepEqual(await editor.document(), SCENE);
});

test('layers are timed by controls, and added from the other views', async (t) => {
  const editor = await edit(t, SCENE);
  await editor.setSwitch('Back and forth', false);
  await editor.setNumber('Starts at', 0);
  await editor.scrub(0.75);
  assertNear(await ball(editor), 550, 4);
  await editor.press('Add my morph');
  await editor.press('Add my road');
  assert.equal(await editor.notices(), '');
  assert.equal(await editor.readout('Layers'), 3);
  await editor.press('Remove');
  assert.ok((await editor.document()).layers.at(-1).keyframes);
});

const TWO = {
  duration: 6,
  layers: [
    { path: 'M0 0H400', duration: 6 },
    {
      path: { type: 'polyline', radius: 20, points: points('100,100 300,100 300,200') },
      speed: 100,
    },
  ],
};

const barOf = async (editor, number) => {
  const { x, y, width, height } = await editor
    .control('button', new RegExp(`^Layer ${number}`))
    .boundingBox();
  return { at: [x + width / 2, y + height / 2], width };
};

test('bars time and reorder the layers, which keep their colours', async (t) => {
  const editor = await edit(t, TWO);
  const pens = () =>
    editor.page.$$eval('.picture [stroke]', (all) =>
      all.map((one) => one.getAttribute('stroke')).sort(),
    );
  const before = await pens();
  const { at, width } = await barOf(editor, 1);
  assert.ok(before.includes(await editor.page.getByLabel('Pen: any colour').inputValue()));
  await editor.drag(at, shifted(at, width / 3, 0));
  assert.equal((await editor.document()).layers[0].start, 2);
  assert.equal((await editor.readouts()).Time, '0.00 / 8.00 s');
  const [low, high] = [await barOf(editor, 1), await barOf(editor, 2)];
  await editor.drag(low.at, [low.at[0], high.at[1]]);
  assert.deepEqual(
    (await editor.document()).layers.map(({ start }) => start),
    [undefined, 2],
  );
  assert.deepEqual(await pens(), before);
  await editor.control('button', /^Layer 2/).focus();
  for (const key of ['ArrowDown', 'ArrowRight']) await editor.key(key);
  assert.equal((await editor.document()).layers[0].start, 2.1);
});

test('an added layer keeps its colours, and the scene lasts until it ends', async (t) => {
  const editor = await edit(t, { path: 'M0 50H400', duration: 6, style: { car: 'bus' } });
  const paint = await editor.page.getAttribute('#stage .car', 'color');
  const pen = await editor.page.getByLabel('Pen: any colour').inputValue();
  await editor.openFile(JSON.stringify(TWO));
  await editor.press('Add my road');
  await editor.setNumber('Starts at', 4);
  assert.equal((await editor.readouts()).Time, '0.00 / 10.00 s');
  assert.deepEqual((await editor.document()).layers[2].style, {
    car: 'bus',
    car_color: paint,
    stroke: pen,
  });
});

test('a layer is moved and scaled on the stage, and takes as long as before', async (t) => {
  const editor = await edit(t, TWO);
  const { x, width } = await editor.page.locator('#stage .picture').boundingBox();
  const [road] = await editor.paths('.picture path[stroke]');
  const pixels = road.box[2] / 400;
  const inside = [road.box[0] + 200 * pixels, road.box[1] + 150 * pixels];
  await editor.drag(inside, shifted(inside, -50 * pixels, 0));
  assertNear((await editor.document()).layers[1].path.points, points('50,100 250,100 250,200'), 2);
  const after = await editor.page.locator('#stage .picture').boundingBox();
  assertNear([after.x, after.width], [x, width], 0.1, 'the canvas');

  const [[corner], [tool]] = [await editor.handles('Move'), await editor.handles('Scale')];
  await editor.drag(tool, between(corner, tool, 0.75));
  const { path, speed } = (await editor.document()).layers[1];
  assertNear(
    [path.points[1][0] - path.points[0][0], 10 * path.radius, 2 * speed],
    [100, 100, 100],
    2,
  );
});

test('a layer is edited in its own view, whose own work is left alone', async (t) => {
  const mine = { path: 'M0 0H9', speed: 3 };
  const editor = await edit(t, mine);
  await editor.openFile(JSON.stringify(SCENE));
  await editor.press('Edit in Road');
  await editor.setNumber('Duration', 3);
  await editor.press('Back to the scene');
  assert.deepEqual((await editor.document()).layers, [{ ...SCENE.layers[0], duration: 3 }]);
  await editor.press('Road');
  assert.deepEqual(await editor.document(), mine);
});

test('the stage is framed as the download is, before and after a layer is moved', async (t) => {
  const doc = { layers: [{ path: 'M0 0H400V100', duration: 1, style: { car_size: 150 } }] };
  const editor = await edit(t, doc);
  const road = () => editor.page.getAttribute('.picture path[stroke]', 'd');
  const before = await road();
  assert.ok(String(await daemon.bytes('/v1/scene.svg', doc)).includes(`"${before}"`));
  const [{ box }] = await editor.paths('.picture path[stroke]');
  const [[corner], [tool]] = [await editor.handles('Move'), await editor.handles('Scale')];
  assertNear(between(corner, tool, 0.5), [box[0] + box[2] / 2, box[1] + box[3] / 2], 0.5);
  await editor.drag(corner, shifted(corner, 40, 0));
  assertNear((await editor.paths('.picture path[stroke]'))[0].box[0], box[0] + 40, 1.5);
});

test('a road brings its map and stays on it, whichever way y grows', async (t) => {
  const image = `data:image/png;base64,${PNG.sync.write(new PNG({ width: 2, height: 1 })).toString('base64')}`;
  const road = {
    path: points('0,10 200,10'),
    underlay: { image, box: [0, 0, 200, 100] },
    y_up: true,
  };
  const editor = await edit(t, road);
  await editor.openFile(JSON.stringify(SCENE));
  await editor.press('Add my road');
  const { underlay, layers } = await editor.document();
  assertNear([underlay.box, layers[1].path], [[0, 100, 800, 400], points('0,460 800,460')], 1e-6);
  await editor.press('Edit in Road');
  assert.equal(await editor.count('.underlay'), 1);
  await editor.press('Back to the scene');

  await editor.press('Start an empty scene');
  await editor.press('Add my road');
  const fresh = await editor.document();
  assert.deepEqual(
    [fresh.underlay, fresh.y_up, fresh.layers[0].path],
    [road.underlay, true, road.path],
  );
});

test('a road or a morph that is still being drawn is not added', async (t) => {
  const editor = await edit(t, { path: [[0, 0]] });
  await editor.openFile(JSON.stringify({ keyframes: [points('0,0 9,0 0,9'), []] }));
  await editor.openFile(JSON.stringify(SCENE));
  for (const view of ['road', 'morph']) await editor.press(`Add my ${view}`);
  assert.deepEqual(await editor.document(), SCENE);
});

test('an icon that is added is made large enough to see', async (t) => {
  const icon = {
    shape: { parts: [{ d: 'M0 0H24V24Z' }] },
    style: { stroke: 'red', stroke_width: 3 },
  };
  const editor = await edit(t, { keyframes: [points('0,0 24,0 0,24'), icon] });
  await editor.openFile(JSON.stringify(SCENE));
  await editor.press('Add my morph');
  const [first, last] = (await editor.document()).layers[1].keyframes;
  assertNear([first, last.style.stroke_width], [points('200,100 600,100 200,500'), 50], 1e-6);
});

// Along the equator and then north: 11.1 km each way, in 1,000 s.
const RIDE = {
  path: { type: 'polyline', points: points('0,0 0.1,0 0.1,0.1'), lonlat: true },
  times: [0, 500, 1000],
  play_for: 5,
};

test('a ride that is added, or opened in a layer, plays in its time beside the rest', async (t) => {
  const line = { path: 'M0 0H100V50', duration: 1, style: { stroke: '#ff0000' } };
  const other = { path: 'M0 9H9', duration: 1, style: { stroke: '#0000ff' } };
  const editor = await edit(t, RIDE);
  for (const bring of [
    () => editor.press('Add my road'),
    async () => {
      await editor.page.locator('#bars button', { hasText: /^2 · / }).click();
      await editor.settle();
      await editor.press('Edit in Road');
      await editor.openFile(JSON.stringify(RIDE));
      await editor.press('Back to the scene');
      assert.equal((await editor.document()).layers[1].style.stroke, '#0000ff');
    },
  ]) {
    await editor.openFile(JSON.stringify({ layers: [line, other] }));
    await bring();
    assert.equal((await editor.readouts()).Time, '0.00 / 5.00 s');
    assert.deepEqual((await editor.document()).layers.at(-1).times, RIDE.times);
    const paths = await editor.paths('.picture path[stroke]', [0, 1]);
    const red = paths.find(({ color }) => color === 'rgb(255, 0, 0)');
    const ride = paths.reduce((a, b) => (a.length > b.length ? a : b));
    assertNear(red.box[2] / ride.box[2], 0.45, 0.07);
    assertNear(red.box[0] + red.box[2] / 2, ride.box[0] + ride.box[2] / 2, 3);
    assert.ok(red.points[1][1] > red.points[0][1], 'it is the same way up');
  }
});

test('a layer with a playing time keeps its real speeds, and its bar is as long as it plays', async (t) => {
  const road = { path: 'M100 100H700', speed: 2, play_for: 2.5 };
  const editor = await edit(t, road);
  await editor.openFile(JSON.stringify(SCENE));
  await editor.press('Add my road');
  const share = async () => (await barOf(editor, 2)).width / (await barOf(editor, 1)).width;
  assertNear(await share(), 2.5 / 4, 0.01);
  await editor.press('Edit in Road');
  await editor.scrub(1);
  assert.equal((await editor.readouts())['Real time'], '0:05:00');
  await editor.setNumber('Plays in', 8);
  await editor.press('Back to the scene');
  assertNear(await share(), 8 / 4, 0.01);
  await editor.setNumber('Plays in', 6);
  assert.equal((await editor.readouts()).Time, '0.00 / 6.00 s');
  const { speed, play_for } = (await editor.document()).layers[1];
  assert.deepEqual([speed, play_for], [2, 6]);
});
