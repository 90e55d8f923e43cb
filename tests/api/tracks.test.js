import assert from 'node:assert/strict';
import { test } from 'node:test';
import geodesic from 'geographiclib-geodesic';
import { useDaemon } from '../support/daemon.js';
import { assertNear } from '../support/near.js';
import { seeded } from '../support/random.js';
import { client } from './contract.js';

const daemon = await useDaemon();
const { ask, refusal } = client(daemon);
const earth = geodesic.Geodesic.WGS84;

/** The place that is `metres` from [lon, lat] on this bearing. */
const travel = ([lon, lat], bearing, metres) => {
  const { lon2, lat2 } = earth.Direct(lat, lon, bearing, metres);
  return [lon2, lat2];
};
const between = ([lon1, lat1], [lon2, lat2]) => earth.Inverse(lat1, lon1, lat2, lon2);
const polyline = (points, more) => ({ type: 'polyline', lonlat: true, points, ...more });
const turn = (a, b) => a - b - 360 * Math.round((a - b) / 360);

const places = [
  [9.28, 45.62],
  [0, 0],
  [179.9, -17],
  [-180, 65],
  [30, 90],
  [-120, -89.5],
  [100, 88],
];

test('lengths, places and bearings agree with WGS 84 over 500 km, anywhere', async () => {
  const random = seeded(1);
  for (const centre of places) {
    const points = Array.from({ length: 40 }, (_, i) =>
      travel(centre, 9 * i, i % 8 ? 245e3 : random(0, 245e3)),
    );
    const answer = await ask('/v1/path', { path: polyline(points), grain: 1, precision: 15 });
    assert.equal(answer.notes, undefined);
    assertNear(Math.hypot(answer.samples[0].x, answer.samples[0].y), 0, 1e-6);
    answer.samples.forEach(({ lon, lat, s, bearing }, i) => {
      assertNear(between([lon, lat], points[i]).s12, 0, 1e-5, 'the place');
      if (i + 1 === points.length) return;
      const { s12, azi1 } = between(points[i], points[i + 1]);
      assertNear((answer.samples[i + 1].s - s) / s12, 1, 0.001, `leg ${i} from ${centre}`);
      assertNear(turn(bearing, azi1), 0, 0.05, 'the bearing');
      assert.ok(bearing >= 0 && bearing < 360 && Math.abs(lon) <= 180);
    });
  }
});

test('x is east and y is north, and a wider track gets a note', async () => {
  const start = [-71, -33];
  const east = travel(start, 90, 100);
  const { poses } = await ask('/v1/motion', {
    path: polyline([start, east, travel(east, 0, 100)]),
    steps: 2,
  });
  assertNear(poses[1].x, 100, 0.01);
  assertNear(poses[2].y, 100, 0.01);
  assertNear(poses[0].bearing, 90, 0.01);
  const wide = await ask('/v1/path', { path: polyline([start, travel(start, 40, 520e3)]) });
  assert.match(wide.notes[0], /500 km/);
  await ask('/v1/path', {
    path: polyline([
      [0, 0],
      [180, 0],
      [0, 90],
      [0, -90],
    ]),
  });
  const swapped = await refusal('/v1/path', {
    path: polyline([
      [35, 139],
      [36, 140],
    ]),
  });
  assert.equal(swapped.pointer, '/path/points/0');
});

test('a fix at longitude and latitude 0 spoils neither the track nor its map', async () => {
  const points = Array.from({ length: 301 }, (_, i) => travel(places[0], 70, 10 * i));
  for (const at of [0, 150, 301]) {
    const path = { type: 'track', lonlat: true, points: points.toSpliced(at, 0, [0, 0]) };
    assertNear((await ask('/v1/path', { path, steps: 1 })).length, 3000, 0.1);
  }
});

test('the layers of a scene share one map', async () => {
  const [a, b, c] = [0, 1000, 2000].map((metres) => travel(places[0], 0, metres));
  const { layers } = await ask('/v1/scene', {
    layers: [{ path: polyline([a, b]) }, { path: 'M0 0H1' }, { path: polyline([b, c]) }],
  });
  assertNear(layers[2].samples[0].y, 1000, 0.01);
  assert.equal(layers[1].samples[0].lon, undefined);
});

test('a picture of the Earth has north up and a scale bar', async () => {
  const path = polyline([places[0], travel(places[0], 0, 1000)]);
  const lines = async (more) =>
    [
      ...String(
        await daemon.bytes('/v1/path.svg', { path, style: { marks: ['curve'] }, ...more }),
      ).matchAll(/ d="([^"]*)"/g),
    ].map(([, d]) => d.match(/-?[\d.]+/g).map(Number));
  const [bar, road] = await lines();
  assert.ok(road[3] < road[1]);
  // 150 pixels are about 300 m here, so the bar is 200 m.
  assertNear((bar[4] - bar[0]) / (road[1] - road[3]), 0.2, 0.001);
  const [, flipped] = await lines({ y_up: false });
  assert.ok(flipped[3] > flipped[1]);
});

test('GeoJSON has the line and its times, and is cut at gaps and the 180th meridian', async () => {
  const path = polyline([
    [10, 50],
    [10, 50.01],
  ]);
  const { geometry, properties } = await ask('/v1/motion.geojson', { path, duration: 4, steps: 2 });
  assert.deepEqual(geometry, {
    type: 'LineString',
    coordinates: [
      [10, 50],
      [10, 50.005],
      [10, 50.01],
    ],
  });
  assert.deepEqual(properties.times, [0, 2, 4]);

  const across = await ask('/v1/motion.geojson', {
    path: polyline([
      [179, 1],
      [-177, 1],
    ]),
    duration: 4,
    steps: 1,
  });
  assert.deepEqual(across.geometry.coordinates, [
    [
      [179, 1],
      [180, 1],
    ],
    [
      [-180, 1],
      [-177, 1],
    ],
  ]);
  assert.deepEqual(across.properties.times, [
    [0, 1],
    [1, 4],
  ]);

  const parts = [
    [
      [1, 1],
      [2, 1],
    ],
    [
      [1, 2],
      [2, 2],
    ],
  ];
  const gaps = await ask('/v1/path.geojson', {
    path: polyline(parts.flat(), { breaks: [2] }),
    grain: 1,
  });
  assert.deepEqual(gaps.geometry, { type: 'MultiLineString', coordinates: parts });
  assert.match((await refusal('/v1/path.geojson', { path: 'M0 0H1' })).detail, /lonlat/);
});

test('breaks start subpaths, between which time passes and no distance', async () => {
  const points = [
    [0, 0],
    [3, 4],
    [50, 0],
    [50, 10],
  ];
  for (const type of ['cardinal', 'catmull-rom', 'bspline', 'polyline', 'track']) {
    const { length, poses } = await ask('/v1/motion', {
      path: { type, points, breaks: [2] },
      times: [0, 1, 5, 6],
      at: [3],
    });
    assertNear(length, 15, 1e-9);
    assert.deepEqual([poses[0].s, poses[0].speed], [5, 0]);
  }
  for (const breaks of [[1], [3], [2, 2], [null], [2.5], 2]) {
    assert.match(
      (await refusal('/v1/path', { path: { points, breaks } })).pointer,
      /^\/path\/breaks/,
    );
  }
  await refusal('/v1/path', { path: { type: 'bezier', points, breaks: [2] } });
});

test('a track says how far it smoothed and what it left out, and closes itself', async () => {
  const random = seeded(2);
  const points = Array.from({ length: 400 }, (_, i) => {
    const radius = (i === 100 ? 380 : 300) + random(-0.3, 0.3) * Math.sqrt(3);
    return [radius * Math.cos((i * Math.PI) / 200), radius * Math.sin((i * Math.PI) / 200)];
  });
  const path = { type: 'track', points: [...points, points[0]] };
  const answer = await ask('/v1/path', { path, steps: 1 });
  assert.equal(answer.closed, true);
  assert.equal(answer.keypoints.length, 401);
  assertNear(answer.smooth, 0.3, 0.05);
  assertNear(answer.length, 600 * Math.PI, 1);
  assert.match(answer.notes[0], /ignores 1 point/);
  const exact = await ask('/v1/path?path.smooth=0', { path: { ...path, closed: false }, steps: 1 });
  assert.deepEqual([exact.smooth, exact.closed, exact.notes], [0, false, undefined]);
  await refusal('/v1/path', { path: { ...path, smooth: 'lots' } });
  await refusal('/v1/path', { path: { points, smooth: 1 } });
});
