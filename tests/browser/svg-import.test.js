// Path data and SVG files, which the service reads.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { PNG } from 'pngjs';
import { between, distance, points } from './support/plane.js';
import { assertNear, useSession } from './support/session.js';

const { daemon, edit, open } = await useSession();

const svg = (body, side = 24) =>
  `<?xml version="1.0"?><svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${side} ${side}">${body}</svg>`;

const ICONS = {
  'red.svg': svg('<rect x="4" y="4" width="16" height="16" fill="#f00"/>'),
  'blue.svg': svg('<rect x="8" y="8" width="32" height="32" fill="#00f"/>', 48),
};

async function colorAt(editor, [x, y]) {
  const clip = { x, y, width: 1, height: 1 };
  return [...PNG.sync.read(await editor.page.screenshot({ clip })).data.subarray(0, 3)];
}

test('a drawing becomes the road, and what is left out is named', async (t) => {
  const editor = await edit(t, { path: 'M0 0H1', duration: 1 });
  await editor.dropFile(
    svg('<path d="M0 5H10" stroke="red" transform="scale(2)"/><text>label</text>'),
  );
  assert.equal((await editor.document()).path, 'M0 10L20 10');
  assert.match(await editor.notices(), /text/);
});

test('a drawing as the car keeps its colours', async (t) => {
  const editor = await edit(t, { path: 'M0 0H100', duration: 1, style: { car_size: 80 } });
  await editor.scrub(0.5);
  await editor.unfold('Your own car');
  const car = svg('<path d="M0 0H10V10H0Z" fill="#f00"/><path d="M10 0H20V10H10Z" fill="#0f0"/>');
  await editor.openFile(car, { name: 'car.svg', button: 'PNG or SVG file' });
  const [x, y] = (await editor.car()).at;
  assertNear(
    [await colorAt(editor, [x - 35, y + 15]), await colorAt(editor, [x + 35, y - 15])],
    [255, 0, 0, 0, 255, 0],
    0,
  );
});

test('two icons morph in place in their own colours, which can be changed', async (t) => {
  const editor = await edit(t, { path: 'M0 0H1' });
  await editor.dropFiles(ICONS);
  const [middle] = await editor.centres('.canvas');
  const [first] = await editor.paths('.frame path');
  assertNear(await colorAt(editor, middle), [255, 0, 0], 0);
  await editor.scrub(1);
  assertNear(await colorAt(editor, middle), [0, 0, 255], 0);
  assertNear((await editor.paths('.frame path'))[0].box, first.box, 0.1);

  await editor.choose(/^Last/);
  await editor.page.getByLabel('Fill: any colour').fill('#00ff00');
  await editor.control('radiogroup', 'Stroke').getByLabel('Red').check();
  await editor.setNumber('Stroke width', 2);
  const [x, , side] = first.box;
  assertNear(await colorAt(editor, middle), [0, 255, 0], 0);
  assertNear(await colorAt(editor, [x - side / 20, middle[1]]), [0xe5, 0x48, 0x4d], 0);

  await editor.setSwitch('Edit nodes', true);
  await editor.click((await editor.handles('Last, node 1'))[0]);
  await editor.setNumber('x', 6);
  assert.equal((await editor.document()).keyframes[1].shape.parts[0].d, 'M6 4L20 4L20 20L4 20Z');
});

test('an anchor is dragged to steer the match, and follows its shape', async (t) => {
  const keyframes = [points('0,0 100,0 100,100 0,100'), points('200,0 300,0 300,100 200,100')];
  const editor = await edit(t, { keyframes, match: 'auto', method: 'linear' });
  const [first, last] = [await editor.handles('First'), await editor.handles('Last')];
  await editor.press('Add an anchor, to steer the match');
  await editor.drag((await editor.handles('Anchor 1 on Last'))[0], last[1]);
  assert.deepEqual((await editor.document()).keyframes[0].anchors, [points('0,0 300,0')]);
  await editor.setSwitch('Which vertex goes where', true);
  const track = (await editor.vertices('.track')).find(([from]) => distance(from, first[0]) < 1);
  assertNear(track.at(-1), last[1], 0.1);

  const inside = between(last[0], last[2], 0.5);
  await editor.drag(inside, between(last[0], last[2], 0.6));
  const [{ anchors }, moved] = (await editor.document()).keyframes;
  assert.deepEqual(anchors[0][1], moved[1]);
});

test('new anchors leave the morph as it is', async (t) => {
  const keyframes = ['M8 5V19L19 12Z', 'M14 19H18V5H14ZM6 19H10V5H6Z'];
  const editor = await open(t, { doc: { keyframes }, failures: true });
  for (let i = 0; i < 2; i++) await editor.press('Add an anchor, to steer the match');
  const doc = await editor.document();
  assert.equal(doc.keyframes[0].anchors.length, 2);
  assert.deepEqual(
    await daemon.json('/v1/morph', doc),
    await daemon.json('/v1/morph', { ...doc, keyframes }),
  );
});

test('a file with nothing to take says why', async (t) => {
  const editor = await open(t, { failures: true });
  await editor.dropFile(svg('<text>words</text>'), 'words.svg');
  assert.match(await editor.notices(), /words\.svg could not be opened.*shape/);
});

test('pasted path data becomes the road, and an error in it gives its place', async (t) => {
  const editor = await open(t, { view: 'Easing', failures: true });
  await editor.paste('M0 0A5 5 0 0110 0');
  assertNear(await editor.readout('Length'), 5 * Math.PI, 0.005);
  await editor.scrub(1);
  assertNear((await editor.car()).at, (await editor.curve(1)).points, 0.2);
  await editor.paste('M0 0L10 oops');
  assert.match(await editor.complaintAt('textbox', 'Path data'), /\b[89]\b/);
});

test('in the dark, files are compared on their own background', async (t) => {
  const editor = await open(t, { colorScheme: 'dark' });
  await editor.dropFiles(ICONS);
  await editor.setSwitch('All methods side by side', true);
  const { x, y, height } = await editor.page.locator('#stage .pane rect').first().boundingBox();
  assert.deepEqual(await colorAt(editor, [x + 4, y + height / 2]), [255, 255, 255]);
});
