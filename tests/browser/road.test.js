// Drawing a road.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { between, distance, gaps, points, shifted } from './support/plane.js';
import { assertNear, useSession } from './support/session.js';

const { edit, open } = await useSession();

const CORNER = { path: { points: points('0,0 300,0 300,100'), tension: 0 }, duration: 4 };
const EVERYWHERE = Array.from({ length: 1001 }, (_, i) => i / 1000);

async function assertCurvePasses(editor, places) {
  const curve = await editor.curve(...EVERYWHERE);
  for (const place of places) {
    const gap = Math.min(...curve.points.map((point) => distance(point, place)));
    assertNear(gap, 0, 2, `the gap from the curve to ${place}`);
  }
}

test('it opens on a road through its keypoints, with the car at the start', async (t) => {
  const editor = await open(t);
  const handles = await editor.handles();
  assert.equal(await editor.readout('Keypoints'), handles.length);
  await assertCurvePasses(editor, handles);
  assertNear((await editor.car()).at, handles[0], 0.1);
});

test('clear, then clicks add keypoints where they land', async (t) => {
  const editor = await open(t);
  await editor.press('Clear');
  assert.equal((await editor.curve()).length, 0);
  assert.equal(await editor.count('.car'), 0);
  const places = [
    await editor.spot(0.2, 0.7),
    await editor.spot(0.5, 0.2),
    await editor.spot(0.8, 0.6),
  ];
  for (const place of places) await editor.click(place);
  assertNear(await editor.handles(), places, 1);
  await assertCurvePasses(editor, places);
  assert.equal(await editor.readout('Keypoints'), 3);
});

test('the curve follows a drag, which is one step to undo and to redo', async (t) => {
  const editor = await open(t);
  const before = await editor.handles();
  const target = shifted(before[2], 60, 70);
  await editor.drag(before[2], target, () => assertCurvePasses(editor, [target]));
  await editor.key('Control+z');
  assertNear(await editor.handles(), before, 0.01);
  await assertCurvePasses(editor, [before[2]]);
  assert.ok(await editor.control('button', 'Undo').isDisabled());
  await editor.press('Redo');
  await assertCurvePasses(editor, [target]);
});

test('keypoints are inserted in order, and deleted in three ways', async (t) => {
  const editor = await edit(t, CORNER);
  const [a, b, c] = await editor.handles();
  const [clicked, pulled] = [between(a, b, 0.5), shifted(between(b, c, 0.5), 40, 0)];
  await editor.click(clicked);
  await editor.drag(between(b, c, 0.5), pulled);
  assertNear(await editor.handles(), [a, clicked, b, pulled, c], 1.5);
  await editor.press('Delete this point');
  await editor.click(b, { button: 'right' });
  await editor.doubleClick(clicked);
  assertNear(await editor.handles(), [a, c], 0.01);
  assertNear((await editor.curve()).length, distance(a, c), 0.1);
});

test('a keypoint takes typed coordinates', async (t) => {
  const editor = await edit(t, CORNER);
  await editor.click((await editor.handles())[2]);
  await editor.setNumber('y', 50.25);
  assert.deepEqual((await editor.document()).path.points[2], [300, 50.25]);
});

test('tension and closing change the curve and its length', async (t) => {
  const editor = await edit(t, { path: points('0,0 400,0 400,300'), speed: 100 });
  assert.ok((await editor.readout('Length')) > 700);
  await editor.control('slider', 'Tension').fill('0');
  await editor.settle();
  assert.equal(await editor.readout('Length'), 700);
  await editor.setSwitch('Closed', true);
  assert.equal(await editor.readout('Length'), 1200);
  const [a, b] = await editor.handles();
  assertNear((await editor.curve()).length, 3 * distance(a, b), 0.5);
});

test('each curve type draws its own curve, and settings come back with their type', async (t) => {
  const editor = await edit(t, CORNER);
  const [a, b, c] = await editor.handles();
  const middle = between(between(a, b, 0.5), between(b, c, 0.5), 0.5);
  await editor.select('Curve', 'Bézier');
  await assertCurvePasses(editor, [a, middle, c]);
  await editor.select('Curve', 'B-spline');
  await assertCurvePasses(editor, [a, middle, c]);
  await editor.select('Curve', 'Catmull-Rom');
  await assertCurvePasses(editor, await editor.handles());
  await editor.select('Curve', 'Polyline');
  await editor.setNumber('Corner radius', 50);
  assertNear(await editor.readout('Length'), 300 + 25 * Math.PI, 0.05);
  await editor.select('Curve', 'Cardinal spline');
  assert.equal(await editor.readout('Length'), 400);
  await editor.select('Curve', 'SVG path data');
  await editor.setText('Path data', 'M0 0h30v40z');
  assert.equal(await editor.readout('Length'), 120);
  await editor.select('Curve', 'Polyline');
  assert.deepEqual((await editor.document()).path.points, points('0,0 30,0 30,40'));
  assert.equal(await editor.count('.handle'), 3);
});

test('sample dots come at equal parameter steps or equal distances, or not at all', async (t) => {
  const editor = await edit(t, CORNER);
  const dots = async () => (await editor.vertices('.samples'))[0];
  const [a, b, c] = await editor.handles();
  assert.deepEqual(await dots(), []);
  await editor.select('Sample dots', 'Equal parameter steps');
  await editor.setNumber('Grain', 2);
  assertNear(await dots(), [a, between(a, b, 0.5), b, between(b, c, 0.5), c], 0.1);
  await editor.select('Sample dots', 'Equal distances');
  await editor.setNumber('Steps', 4);
  assertNear(gaps(await dots()), Array(4).fill(distance(b, c)), 0.1);
  assert.deepEqual(await editor.document(), CORNER);
  await editor.select('Timing', 'Parked: just the path');
  assert.deepEqual(await editor.document(), { path: CORNER.path, steps: 4 });
  await editor.select('Sample dots', 'Hidden');
  assert.deepEqual(await dots(), []);
});

test('the sampled polyline is measured beside the true curve', async (t) => {
  const editor = await edit(t, { path: 'M0 0A50 50 0 0 1 100 0', steps: 1 });
  for (const steps of [2, 6]) {
    await editor.setNumber('Steps', steps);
    assert.equal(await editor.readout('Samples'), steps + 1);
    assertNear(await editor.readout('Polyline'), steps * 100 * Math.sin(Math.PI / 2 / steps), 0.05);
    assertNear(await editor.readout('Length'), 50 * Math.PI, 0.05);
  }
});

test('a small drawing takes as long to drive as the road that it replaces', async (t) => {
  for (const timing of [{ speed: 240 }, { times: [0, 5] }]) {
    const editor = await edit(t, { path: 'M0 0H1200', ...timing });
    await editor.paste('M0 0H12V12');
    assert.equal((await editor.readouts()).Time, '0.00 / 5.00 s');
  }
});

test('a file, or another view, opens at the top of its controls', async (t) => {
  const editor = await edit(t, CORNER);
  for (const go of [
    () => editor.dropFile('x,y\n0,0\n3,4\n9,9\n', 'a.csv'),
    () => editor.press('Morph'),
  ]) {
    assert.ok(
      await editor.page.$eval('#panel', (panel) => (panel.scrollBy(0, 200), panel.scrollTop)),
    );
    await go();
    assert.equal(await editor.page.$eval('#panel', (panel) => panel.scrollTop), 0);
  }
});

test('pinned curves stay as they were, each in its own colour', async (t) => {
  const editor = await edit(t, CORNER);
  // In first legs, since the camera steps back when the curve leaves the stage.
  const lengthsOf = async (selector) => {
    const [leg] = gaps(await editor.handles());
    return (await editor.paths(selector)).map(({ length }) => length / leg);
  };
  const lengths = [];
  for (const tension of [0.5, 1]) {
    lengths.push(...(await lengthsOf('.curve')));
    await editor.press('Pin curve');
    await editor.setNumber('Tension', tension);
  }
  const pins = await editor.paths('.pinned');
  assertNear(await lengthsOf('.pinned'), lengths, 1e-3);
  assert.equal(new Set([...pins, await editor.curve()].map(({ color }) => color)).size, 3);
  await editor.press(/tension 0\b(?!\.)/);
  assertNear(await lengthsOf('.pinned'), [lengths[1]], 1e-3);
});

test('a Bézier shows its control polygon and the construction at the playhead', async (t) => {
  const path = { type: 'bezier', points: points('0,200 100,0 300,0 400,200') };
  const editor = await edit(t, { path, duration: 2 });
  await editor.scrub(0.5); // by symmetry, half the length is at parameter ½
  const halve = (level) => level.slice(1).map((point, i) => between(level[i], point, 0.5));
  const corners = await editor.handles();
  assertNear(await editor.vertices('.polygon'), corners, 0.1);
  assertNear(await editor.vertices('.strut'), [halve(corners), halve(halve(corners))], 0.1);
  assertNear((await editor.car()).at, halve(halve(halve(corners))), 0.1);
  await editor.setSwitch('De Casteljau’s construction', false);
  assert.equal(await editor.count('.strut'), 0);
});

test('panning and zooming move the picture and leave the document alone', async (t) => {
  const editor = await edit(t, CORNER);
  const start = await editor.handles();
  const empty = await editor.spot(0.3, 0.85);
  await editor.drag(empty, shifted(empty, 30, -20));
  const [a, b] = await editor.handles();
  assertNear(a, shifted(start[0], 30, -20), 0.1);
  await editor.page.mouse.move(...a);
  await editor.page.mouse.wheel(0, 400);
  await editor.page.waitForFunction(
    (right) => document.querySelector('.curve').getBoundingClientRect().right < right,
    b[0] - 50,
  );
  await editor.settle();
  assertNear((await editor.handles()).slice(0, 2), [a, between(a, b, 0.5)], 1);
  assertNear((await editor.car()).at, a, 1);
  await editor.press('Fit to view');
  assertNear(await editor.handles(), start, 0.1);
  assert.deepEqual(await editor.document(), CORNER);
});
