// Editing SVG path data by its nodes and handles, and turning it into other curves.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as nodes from '../../static/geometry/nodes.js';
import { endOf, parseSegments, pointOn, writeSegments } from '../../static/geometry/segments.js';
import { distance, shifted } from './support/plane.js';
import { assertNear, useSession } from './support/session.js';

const { daemon, edit } = await useSession();

const AWKWARD =
  'm10,10 20,0.50 5-5h10v20\n  c0 10 10 10 10 0s10-10 10 0 5 9 9 0q5 5 10 0t10 0a9 5 30 1 0 9 9A7 7 0 0 1 70 70zl-9 4M1 1L2 9 9 9';
const ALONG = Array.from({ length: 201 }, (_, i) => i / 200);

const geometry = (segments) =>
  segments.map(({ letter, points, arc }) => (letter === 'Z' ? [] : [points, arc ?? []]));
const samples = async (path) =>
  (await daemon.json('/v1/path', { path, steps: 40 })).samples.map(({ x, y }) => [x, y]);

async function moveTo(editor, label, x, y) {
  await editor.click((await editor.handles(label))[0]);
  await editor.setNumber('x', x);
  await editor.setNumber('y', y);
}

test('whatever is edited, the text that is written means the edited segments', () => {
  const segments = parseSegments(AWKWARD);
  assert.equal(writeSegments(segments), AWKWARD);
  segments.forEach(({ points }, index) => {
    const edits = points
      .slice(1)
      .map((_, which) => nodes.moveControl(segments, index, which, [3, 4], true));
    if (nodes.isNode(segments, index)) {
      edits.push(nodes.moveNode(segments, index, [-7, 2.5]), nodes.removeNode(segments, index));
    }
    for (const edited of edits) {
      const text = writeSegments(edited);
      assertNear(geometry(parseSegments(text)), geometry(edited), 1e-9, text);
    }
  });
});

test('adding a node to any kind of segment leaves the curve as the service measures it', async () => {
  const segments = parseSegments(AWKWARD);
  const before = await samples(AWKWARD);
  for (const [index, { letter }] of segments.entries()) {
    if (letter === 'M') continue;
    const text = writeSegments(nodes.insertNode(segments, index, 0.3));
    assert.equal(parseSegments(text).length, segments.length + 1);
    assertNear(await samples(text), before, 1e-4, text);
  }
});

test('a bent arc passes through the point, on either side and either way round', () => {
  for (const via of [
    [5, 2],
    [5, -2],
    [5, 30],
    [5, -30],
  ]) {
    const [, arc] = nodes.bendArc(parseSegments('M0 0A5 5 0 0 1 10 0'), 1, via);
    assertNear([pointOn(arc, 0.5), endOf(arc)], [via, [10, 0]], 1e-9);
  }
});

test('a road is edited by nodes and handles, and the rest of its text stays', async (t) => {
  const editor = await edit(t, {
    path: 'm0,0 h100.0 c50,0 50,100 100,100 l50,0 l0,-100.00',
    duration: 2,
  });
  await moveTo(editor, 'Handle 2a', 150, -20);
  assert.equal(
    (await editor.document()).path,
    'm0,0 h100.0 C150 -20 150 100 200 100 l50,0 l0,-100.00',
  );
  await moveTo(editor, 'Node 3', 210, 90);
  assert.equal(
    (await editor.document()).path,
    'm0,0 h100.0 C150 -20 160 90 210 90 L250 100 l0,-100.00',
  );

  const {
    points: [on],
    length,
  } = await editor.curve(0.4);
  await editor.click(on);
  assertNear((await editor.handles('Node 3'))[0], on, 1);
  assertNear((await editor.curve()).length, length, 0.05);
  await editor.drag(on, shifted(on, -40, 30));
  assertNear((await editor.handles('Node 3'))[0], shifted(on, -40, 30), 2);
  await editor.doubleClick((await editor.handles('Node 6'))[0]);
  assert.match((await editor.document()).path, /^m0,0 h100\.0 ?C.* L250 100$/);
});

test('a keyframe is edited likewise, and a closed outline has one node where it meets', async (t) => {
  const keyframes = ['M0 0C20-20 80-20 100 0v60H20C10 60 0 30 0 0z', 'm200 0h90v60z'];
  const editor = await edit(t, { keyframes });
  assert.equal((await editor.handles('First, node')).length, 4);
  await moveTo(editor, 'First, node 1', -10, 5);
  assert.deepEqual((await editor.document()).keyframes, [
    'M-10 5C10 -15 80 -20 100 0v60H20C10 60 -10 35 -10 5z',
    keyframes[1],
  ]);
});

test('a drawing keeps its shape as any other curve, and comes back as it was', async (t) => {
  const path = 'M0 0C60-80 140 80 200 0A60 60 0 0 1 200 120H40';
  const editor = await edit(t, { path, duration: 2 });
  const drawn = (await editor.curve(...ALONG)).points;
  const assertLike = async (pixels, type) => {
    await editor.select('Curve', type);
    const now = (await editor.curve(...ALONG)).points;
    assertNear(Math.max(...now.map((point, i) => distance(point, drawn[i]))), 0, pixels, type);
  };
  for (const type of ['Cardinal spline', 'Catmull-Rom', 'Polyline']) await assertLike(5, type);
  await assertLike(0.01, 'SVG path data');
  assert.equal((await editor.document()).path, path);
  await assertLike(0.5, 'Bézier');
  assert.equal((await editor.handles('Handle')).length, 8);
  await editor.setText('Path data', 'M0 0C1 2 3 4 5 0');
  await editor.select('Curve', 'Bézier');
  assert.deepEqual((await editor.document()).path.points.flat(), [0, 0, 1, 2, 3, 4, 5, 0]);
});

test('a timed road gets one more time for one more node, however its subpaths end', async (t) => {
  for (const path of ['M0 0H9V9L0 0Z', 'M1 1M0 0H9V9ZL5 9M3 7ZM5 5']) {
    const { keypoints } = await daemon.json('/v1/path', { path });
    const editor = await edit(t, { path, times: [...keypoints.keys()] });
    await editor.click((await editor.curve(0.1)).points[0]);
    assert.equal((await editor.document()).times.length, keypoints.length + 1, path);
  }
});

test('a drawing with many curves shows its nodes, and the handles of the one picked', async (t) => {
  const wave = Array.from({ length: 60 }, (_, i) => `c5 ${i % 2 ? 20 : -20} 15 9 20 0`);
  const editor = await edit(t, { path: `M0 0${wave.join('')}` });
  const knobs = await editor.handles('Node');
  assert.equal(knobs.length, 61);
  assert.equal((await editor.handles('Handle')).length, 0);
  await editor.click(knobs[30]);
  const [[before], [after]] = [
    await editor.handles('Handle 30b'),
    await editor.handles('Handle 31a'),
  ];
  assert.ok(before[0] < knobs[30][0] && knobs[30][0] < after[0]);
  await editor.drag(after, shifted(after, 0, -40));
  assert.equal((await editor.handles('Handle')).length, 2);
  assertNear((await editor.handles('Handle 31a'))[0], shifted(after, 0, -40), 2);
});
