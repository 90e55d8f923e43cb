// Morphing a figure.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { area, between, distance, gaps, points, shifted } from './support/plane.js';
import { assertNear, useSession } from './support/session.js';

const { daemon, edit, open } = await useSession();

const BOXES = {
  keyframes: [points('0,0 100,0 100,60 0,60'), points('200,0 340,6 346,90 204,95')],
  method: 'linear',
  steps: 4,
};

const figure = async (editor) => (await editor.vertices('.figure'))[0];
const blend = (from, to, u) => from.map((point, i) => between(point, to[i], u));
const mean = (ring) => ring.reduce((sum, point, i) => between(sum, point, 1 / (i + 1)));

test('two shapes with unequal counts are clicked out, counted and morphed', async (t) => {
  const editor = await open(t, { view: 'Morph' });
  const spots = (text) => Promise.all(points(text).map((fraction) => editor.spot(...fraction)));
  const first = await spots('0.1,0.7 0.2,0.3 0.3,0.7');
  const last = await spots('0.6,0.3 0.8,0.3 0.8,0.7 0.6,0.7');
  await editor.press('Clear');
  for (const spot of first) await editor.click(spot);
  await editor.choose('Last 0 vertices');
  for (const spot of last) await editor.click(spot);
  assert.deepEqual(await editor.page.locator('#stage .name').allTextContents(), [
    'First · 3 vertices',
    'Last · 4 vertices',
  ]);
  for (const [fraction, ring] of [
    [0, first],
    [1, last],
  ]) {
    await editor.scrub(fraction);
    const drawn = await figure(editor);
    assertNear(area(drawn) / area(ring), 1, 0.02);
    for (const corner of ring)
      assertNear(Math.min(...drawn.map((p) => distance(p, corner))), 0, 1.5);
  }
});

test('shapes that are clicked out opposite ways round do not collapse', async (t) => {
  const editor = await edit(t, { ...BOXES, method: null });
  const first = await editor.handles('First');
  await editor.choose('Last 4 vertices');
  await editor.press('Redraw');
  for (const corner of first.toReversed()) await editor.click(shifted(corner, 350, 0));
  await editor.scrub(0.5);
  assertNear(area(await figure(editor)) / area(first), 1, 0.03);
  await editor.select('Match', 'By order');
  assert.match(await editor.page.innerText('#hint'), /opposite ways round/);
});

test('path data that lacks its Z can be closed', async (t) => {
  const editor = await edit(t, { keyframes: ['M0 0H9V9', 'M20 0H29V9'] });
  assert.deepEqual(await figure(editor), []);
  await editor.setSwitch('Close open strokes', true);
  assert.equal((await figure(editor)).length, 3);
});

test('the first shape is copied, and the copy moved, turned and scaled', async (t) => {
  const editor = await edit(t, BOXES);
  await editor.press('Copy first to last');
  const first = await editor.handles('First');
  let copy = await editor.handles('Last');
  assertNear(gaps(copy), gaps(first), 0.1);

  const pull = async (tool, target) => {
    const [handle] = await editor.handles(tool);
    await editor.drag(handle, target(handle));
  };
  const changes = {
    Move: (point) => shifted(point, -20, 30),
    Scale: (point) => between(mean(copy), point, 0.5),
    Turn: ([x, y]) => shifted(mean(copy), mean(copy)[1] - y, x - mean(copy)[0]),
  };
  for (const [tool, change] of Object.entries(changes)) {
    await pull(tool, change);
    assertNear(await editor.handles('Last'), copy.map(change), 1.5, `after ${tool}`);
    copy = await editor.handles('Last');
  }
  await editor.scrub(0.5);
  assertNear(await figure(editor), blend(first, copy, 0.5), 0.1);
});

test('a vertex of either shape can be dragged, inserted and deleted', async (t) => {
  const editor = await edit(t, BOXES);
  const [a, b, c, d] = await editor.handles('Last');
  await editor.click(between(a, c, 0.5));
  assert.ok(await editor.control('radio', 'Last 4 vertices').isChecked());
  await editor.choose('First 4 vertices');
  await editor.drag(c, shifted(c, -30, 20));
  await editor.click(between(a, b, 0.5));
  await editor.doubleClick(d);
  assertNear(await editor.handles('Last'), [a, between(a, b, 0.5), b, shifted(c, -30, 20)], 1.5);
  assert.deepEqual((await editor.document()).keyframes[0], BOXES.keyframes[0]);
});

test('the in-betweens are as many as were asked for, on the onion skin and in playback', async (t) => {
  const editor = await edit(t, { ...BOXES, steps: null, fps: 10 });
  const [first, last] = [await editor.handles('First'), await editor.handles('Last')];
  await editor.setNumber('In-betweens', 4);
  assertNear(
    await editor.vertices('.skin'),
    [0.2, 0.4, 0.6, 0.8].map((u) => blend(first, last, u)),
    0.1,
  );
  await editor.scrub(0.5);
  assertNear(await figure(editor), blend(first, last, 0.4), 0.1);
  assert.equal((await editor.readouts()).Frame, '3/6');
  await editor.setSwitch('Onion skin', false);
  assert.equal(await editor.count('.skin'), 0);
});

test('in-betweens and the playback rate are each set without changing the other', async (t) => {
  const editor = await edit(t, { ...BOXES, duration: 2 });
  const shown = async () => Object.values(await editor.readouts()).slice(0, 2);
  await editor.setNumber('In-betweens', 9);
  assert.deepEqual(await shown(), ['0.00 / 5.00 s', '1/11']);
  await editor.setNumber('Frames a second', 20);
  assert.deepEqual(await shown(), ['0.00 / 0.50 s', '1/11']);
});

test('an open stroke is not filled', async (t) => {
  const editor = await edit(t, { keyframes: ['M4 12l5 5L20 6', 'M4 4H20V20Z'] });
  const fills = await editor.page.$$eval('.keyframe', (paths) =>
    paths.map((path) => getComputedStyle(path).fill === 'none'),
  );
  assert.deepEqual(fills, [true, false]);
});

const DISC =
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24"><path d="M2 12a10 10 0 0 1 20 0a10 10 0 0 1-20 0z"/></svg>';

test('an icon of arcs is fitted to the keyframe that it is dropped on', async (t) => {
  const keyframes = [points('0,0 100,0 100,60 0,60'), points('200,0 300,0 300,100 200,100')];
  const editor = await edit(t, { keyframes });
  const [a, , c] = await editor.handles('Last');
  await editor.dropFile(DISC, 'disc.svg', between(a, c, 0.5));
  await editor.scrub(1);
  const { frames } = await daemon.json('/v1/morph', { ...(await editor.document()), at: [1] });
  const [xs, ys] = [0, 1].map((axis) => frames[0].rings.flat().map((point) => point[axis]));
  assertNear(
    [xs, ys].map((all) => [Math.min(...all), Math.max(...all)]),
    [200, 300, 0, 100],
    0.3,
  );
  assert.deepEqual((await editor.document()).keyframes[0], keyframes[0]);

  const { x, y } = await editor.control('radio', /^First/).boundingBox();
  await editor.dropFile(DISC, 'disc.svg', [x + 9, y + 9]);
  assert.ok(await editor.control('radio', /^First [23] nodes/).isChecked());
});

test('method and turn decide how a shape goes round', async (t) => {
  const keyframes = [points('0,0 100,0 100,20 0,20'), points('300,20 200,20 200,0 300,0')];
  const editor = await edit(t, { keyframes, steps: 4 });
  await editor.scrub(0.5);
  await editor.choose('Linear');
  assertNear(area(await figure(editor)), 0, 1);
  await editor.choose('Intrinsic');
  for (const [turn, sign] of [
    ['Clockwise', 1],
    ['Anticlockwise', -1],
  ]) {
    await editor.select('Turn', turn);
    const [length] = gaps(await editor.handles('First'));
    const [a, b] = await figure(editor);
    assertNear(b, shifted(a, 0, sign * length), 0.1);
  }
  assert.equal((await editor.readouts()).Method, 'intrinsic');
});

test('side by side, the examples show how the methods differ', async (t) => {
  const editor = await open(t, { view: 'Morph' });
  const halfway = async (example) => {
    await editor.press(example);
    const [start] = (await editor.vertices('.figure')).map(area);
    await editor.scrub(0.5);
    const titles = await editor.page.locator('#stage .title').allTextContents();
    const areas = (await editor.vertices('.figure')).map((ring) => area(ring) / start);
    return Object.fromEntries(titles.map((title, i) => [title, areas[i]]));
  };
  const arrow = await halfway('Arrow, half a turn');
  assertNear([arrow.Linear, arrow.Intrinsic, arrow.Auto], [0, 1, 1], 0.05);
  assert.ok(Math.abs(arrow['Vector, shortest'] - 1) > 0.15, 'edges that part ways tear the arrow');
  const box = await halfway('Box, barely turning');
  assertNear(box['Vector, shortest'], box.Linear, 0.05);
  assert.ok(Math.abs(box['Vector, cw'] - box.Linear) > 0.3, 'a forced turn tears the box');
  await editor.setSwitch('All methods side by side', false);
  assert.equal(await editor.count('.figure'), 1);
});

test('tracks show which vertex goes where', async (t) => {
  const last = points('300,100 300,0 200,0 200,100');
  const keyframes = [points('0,0 100,0 100,100 0,100'), last];
  const editor = await edit(t, { keyframes, match: 'auto' });
  await editor.setSwitch('Which vertex goes where', true);
  const [side] = gaps(await editor.handles('First'));
  const tracks = await editor.vertices('.track');
  assert.equal(tracks.length, 4);
  for (const track of tracks) assertNear(track.at(-1), shifted(track[0], 2 * side, 0), 0.1);
});

test('more keyframes have their own times and easings', async (t) => {
  const editor = await edit(t, { ...BOXES, steps: 8 });
  await editor.press('Add shape');
  await editor.setNumber('Reached at', 4);
  await editor.choose('Shape 2 4 vertices');
  await editor.setNumber('Reached at', 1);
  await editor.select('Leaves by', 'ease-in-quad');
  const [second, third] = [await editor.handles('Shape 2'), await editor.handles('Last')];
  await editor.scrub(0.25);
  assertNear(await figure(editor), second, 0.1);
  await editor.scrub(0.625);
  assertNear(await figure(editor), blend(second, third, 0.25), 0.1);
  await editor.press('Remove');
  assert.equal((await editor.document()).keyframes.length, 2);
});

test('an SVG file with a hole takes the place and size of the shape being edited', async (t) => {
  const editor = await edit(t, { ...BOXES, method: null });
  const [a, , c] = await editor.handles('First');
  await editor.dropFile(
    '<svg xmlns="http://www.w3.org/2000/svg"><path fill-rule="evenodd" d="M0 0h10v6h-10M2 2h6v2h-6"/></svg>',
  );
  const filled = (point) =>
    editor.page.$eval(
      '.frame path',
      (path, [x, y]) =>
        path.isPointInFill(new DOMPoint(x, y).matrixTransform(path.getScreenCTM().inverse())),
      point,
    );
  const [nowA, , nowC] = (await editor.vertices('.keyframe'))[0];
  assertNear([nowA, nowC], [a, c], 0.1);
  assert.deepEqual(
    [await filled(between(a, c, 0.5)), await filled(between(a, c, 0.1))],
    [false, true],
  );
});
