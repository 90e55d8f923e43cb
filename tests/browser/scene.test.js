// Scenes, which play as the service's own picture.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { PNG } from 'pngjs';
import { between, points, shifted } from './support/plane.js';
import { assertNear, useSession } from './support/session.js';

const { edit } = await useSession();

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
