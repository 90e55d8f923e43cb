import assert from 'node:assert/strict';
import { test } from 'node:test';
import { curveCardinalClosed, curveBasisClosed, curveCatmullRomClosed, line } from 'd3-shape';
import { CatmullRomCurve3, Vector3 } from 'three';
import { useDaemon } from '../support/daemon.js';
import { assertNear } from '../support/near.js';
import { seeded } from '../support/random.js';
import { client } from './contract.js';

const { ask } = client(await useDaemon());

const random = seeded(1);
const points = Array.from({ length: 7 }, () => [random(0, 500), random(0, 500)]);
const column = (rows, name) => rows.map((row) => row[name]);

test('path data that breaks other tools has the right length', async () => {
  const lengths = {
    'M10 5Q10 5 80 5': 70,
    'M7 7C7 7 7 7 7 7': 0,
    'M0 0A5 5 0 0110 0': 5 * Math.PI,
    'M0 0a30 0 0 0 0 90 0': 90,
    'M0 0S50 50 100 0 150-50 200 0': 239.605127,
    'M0 0H30M500 500v40': 70,
  };
  for (const [path, length] of Object.entries(lengths)) {
    assertNear((await ask('/v1/path', { path })).length, length, 1e-6, path);
  }
});

test('the whole answer, for a path with a corner and a gap', async () => {
  const sample = (x, y, s, heading, curvature, subpath) => ({
    x,
    y,
    s,
    heading,
    curvature,
    subpath,
  });
  assert.deepEqual(await ask('/v1/path', { path: 'm1 2h3v4m2 0h1', grain: 1 }), {
    length: 8,
    closed: false,
    bounds: [1, 2, 6, 4],
    d: 'M1 2L4 2L4 6M6 6L7 6',
    keypoints: [
      { x: 1, y: 2, s: 0 },
      { x: 4, y: 2, s: 3 },
      { x: 4, y: 6, s: 7 },
      { x: 6, y: 6, s: 7 },
      { x: 7, y: 6, s: 8 },
    ],
    samples: [
      sample(1, 2, 0, 0, 0, 0),
      sample(4, 2, 3, 90, null, 0),
      sample(4, 6, 7, 90, 0, 0),
      sample(6, 6, 7, 0, 0, 1),
      sample(7, 6, 8, 0, 0, 1),
    ],
  });
});

test('precision is significant digits, and a length as printed can be asked for', async () => {
  const path = 'M0 0L1 1';
  assert.equal((await ask('/v1/path', { path, precision: 3 })).length, 1.41);
  assert.equal((await ask('/v1/path', { path, precision: 17 })).length, Math.SQRT2);
  const { samples } = await ask('/v1/path', { path, at: [1.414214] });
  assert.deepEqual(column(samples, 'x'), [1]);
});

test('the construction has each level of de Casteljau', async () => {
  const path = {
    type: 'bezier',
    points: [
      [0, 0],
      [8, 0],
      [8, 8],
    ],
  };
  const { samples } = await ask('/v1/path', { path, steps: 2, construction: true });
  assert.equal(samples[1].parameter, 0.5);
  assert.deepEqual(samples[1].construction, [
    [
      [4, 0],
      [8, 4],
    ],
    [[6, 2]],
  ]);
});

test('closed splines are the curves that d3 draws', async () => {
  const curves = [
    [{ tension: 0.3 }, curveCardinalClosed.tension(1 - 2 * 0.3)],
    [{ type: 'catmull-rom', alpha: 0.7 }, curveCatmullRomClosed.alpha(0.7)],
    [{ type: 'bspline' }, curveBasisClosed],
  ];
  for (const [settings, curve] of curves) {
    const ours = await ask('/v1/path', { path: { ...settings, points, closed: true } });
    const theirs = await ask('/v1/path', { path: line().curve(curve).digits(12)(points) });
    assertNear(ours.length, theirs.length, 1e-6);
    ours.bounds.forEach((value, i) => assertNear(value, theirs.bounds[i], 1e-6));
  }
});

test('away from open ends, splines are the curves that three.js samples', async () => {
  const curves = [
    [{ tension: 0.8 }, 'catmullrom'],
    [{ type: 'catmull-rom' }, 'centripetal'],
    [{ type: 'catmull-rom', alpha: 1 }, 'chordal'],
  ];
  const vectors = points.map(([x, y]) => new Vector3(x, y, 0));
  for (const [settings, type] of curves) {
    const { samples } = await ask('/v1/path', { path: { ...settings, points }, grain: 4 });
    const theirs = new CatmullRomCurve3(vectors, false, type, 0.8).getPoints(24);
    for (let i = 4; i <= 20; i++) {
      assertNear(Math.hypot(samples[i].x - theirs[i].x, samples[i].y - theirs[i].y), 0, 1e-6);
    }
  }
});
