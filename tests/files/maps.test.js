// GPX and GeoJSON. What is read from GPX is held to @tmcw/togeojson.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { gpx as toGeoJson } from '@tmcw/togeojson';
import { DOMParser } from '@xmldom/xmldom';
import { useDaemon } from '../support/daemon.js';
import { fileClient, gpxFile, gpxPoints, gpxTrack, sample } from './support.js';

const daemon = await useDaemon();
const { ask, read, refuse, refusal } = fileClient(daemon);

const line = (start, count = 2) =>
  Array.from({ length: count }, (_, i) => [8 + (start + i) / 1024, 47, 10 * (start + i)]);
const places = (...lines) => lines.flat().map(([lon, lat]) => [lon, lat]);
const route = (name, fixes) => `<rte><name>${name}</name>${gpxPoints(fixes, 'rtept')}</rte>`;

const watch = `\n<?xml version="1.0" encoding="ISO-8859-1"?><!-- <kml> -->
<gpx version="1.0" xmlns="http://www.topografix.com/GPX/1/0" xmlns:w="urn:watch">
  <time>2001-01-01T00:00:00Z</time>
  <trk><trkseg/><trkseg>
    <trkpt lon="-179.99950000000001" lat=" -16.5"><ele>3</ele><time>
      1901-12-13T20:45:52.25Z </time><extensions><w:time>2030-01-01T00:00:00Z</w:time></extensions></trkpt>
    <trkpt lat="-16.5001" lon="179.9999"><time><![CDATA[1901-12-14T08:46:52+12:00]]></time></trkpt>
  </trkseg></trk>
</gpx>`;

const files = {
  'a ride': sample('ride.gpx'),
  'tracks and segments': gpxFile(gpxTrack('a', line(0, 3), line(5)), gpxTrack('b', line(9, 4))),
  'GPX 1.0 with extensions, across the 180th meridian': watch,
};
for (const [name, file] of Object.entries(files)) {
  test(`${name}: as togeojson reads it, and the same from its GeoJSON`, async () => {
    const theirs = toGeoJson(new DOMParser().parseFromString(file.trim(), 'text/xml'));
    const lines = theirs.features.flatMap(({ geometry: { type, coordinates } }) =>
      type === 'LineString' ? [coordinates] : coordinates,
    );
    const instants = theirs.features
      .flatMap(({ properties }) => properties.coordinateProperties.times.flat())
      .map((text) => Date.parse(text.trim()));
    const ours = await read(file);
    assert.deepEqual(ours.points, places(...lines));
    assert.deepEqual(
      ours.breaks ?? [],
      lines.slice(1).map((_, i) => lines.slice(0, i + 1).flat().length),
    );
    assert.deepEqual(
      ours.times,
      instants.map((instant) => (instant - instants[0]) / 1000),
    );
    assert.deepEqual([ours.type, ours.lonlat, ours.notes], ['track', true, []]);
    assert.deepEqual(await read(theirs), ours);
  });
}

test('routes are taken when there is no track, and the rest gets a note', async () => {
  const waypoint = gpxPoints(line(0, 1), 'wpt');
  assert.deepEqual(
    (await read(gpxFile(route('r', line(3)), gpxTrack('empty', [])))).points,
    places(line(3)),
  );
  const both = await read(
    gpxFile(waypoint, route('r', line(3)), gpxTrack('t', line(0, 1), line(7))),
  );
  assert.deepEqual(both.points, places(line(7)));
  assert.match(both.notes.join(), /1 route.*1 waypoint.*1 segment/);
  assert.match(await refuse(gpxFile(waypoint, waypoint)), /only waypoints/);
});

test('select picks a track by its index or its name', async () => {
  const file = gpxFile(
    route('Plan', line(20)),
    gpxTrack('1', line(0)),
    gpxTrack('Café', line(3)),
    gpxTrack('2024', line(6)),
  );
  for (const [select, start] of [
    [0, 0],
    [1, 3],
    ['"1"', 0],
    ['café', 3],
    [2024, 6],
    ['Plan', 20],
  ]) {
    assert.deepEqual(
      (await read(file, `path.select=${select}`)).points,
      places(line(start)),
      `${select}`,
    );
  }
  assert.deepEqual(
    (await read(Buffer.from(file, 'latin1'), 'path.select=Café')).points,
    places(line(3)),
  );
  assert.match(await refuse(file, 'path.select=3'), /3: 0 "1", 1 "Café", 2 "2024"\./);
  assert.match(await refuse(file, 'path.select=0.5'), /an index from 0/);
  assert.match(await refuse(file, 'select=1'), /path\.select/);
});

test('/v1/document names the tracks that select can pick', async () => {
  const file = gpxFile(gpxTrack('a', line(0)), gpxTrack('empty'), gpxTrack('', line(3)));
  assert.deepEqual((await ask('/v1/document?path.select=2', file)).tracks, ['a', null, '']);
  assert.equal((await ask('/v1/document', sample('ride.gpx'))).tracks, undefined);
});

test('a receiver’s 0, 0 is left out, but not a track’s', async () => {
  const lost = await read(gpxFile(gpxTrack('', [[0, 0], ...line(0, 3)])));
  assert.deepEqual(lost.points, places(line(0, 3)));
  assert.match(lost.notes[0], /no fix/);
  const there = [
    [0, 0],
    [2, 0],
    [2, 2],
    [4, 3],
  ];
  assert.deepEqual((await read(gpxFile(gpxTrack('', there)))).points, there);
});

test('broken GPX is refused at its line', async () => {
  const cases = [
    [
      gpxFile(
        gpxTrack('', [
          [8, 47],
          [8, 91],
        ]),
      ),
      422,
      4,
      /lat="91"/,
    ],
    [
      gpxFile(
        gpxTrack('', [
          [8, 47],
          ['8,5', 47],
        ]),
      ),
      422,
      4,
      /lon="8,5"/,
    ],
    [gpxFile('<rte><rtept lon="8"/></rte>'), 422, 3, /no lat/],
    [gpxFile(gpxTrack('', line(0))).slice(0, -20), 400, 4, /ends too soon/],
  ];
  for (const [file, status, at, detail] of cases) {
    const problem = await refusal('/v1/path', file, status);
    assert.deepEqual([problem.line, problem.pointer], [at, '/path']);
    assert.match(problem.detail, detail);
  }
});

const feature = (type, coordinates, properties = null, id = undefined) => ({
  type: 'Feature',
  id,
  properties,
  geometry: { type, coordinates },
});
const collection = (...features) => ({ type: 'FeatureCollection', features });
const [a, b] = [places(line(0)), places(line(4))];
const ring = [
  [0, 1],
  [2, 1],
  [2, 3],
  [0, 1],
];

test('each line and ring of GeoJSON is a subpath', async () => {
  const found = await read(
    collection(
      feature('MultiLineString', [a, b.map((position) => [...position, 400])]),
      feature('Point', [1, 2]),
      { type: 'Feature', geometry: null },
      feature('MultiPolygon', [[ring, ring.slice(0, 3)]]),
      {
        type: 'Feature',
        geometry: {
          type: 'GeometryCollection',
          geometries: [{ type: 'LineString', coordinates: a }],
        },
      },
    ),
  );
  assert.deepEqual([found.points, found.breaks], [[a, b, ring, ring, a].flat(), [2, 4, 8, 12]]);
  assert.match(found.notes.join(), /Left out 2 /);
});

test('GeoJSON may be a bare geometry, and stand in a document', async () => {
  const geometry = { type: 'LineString', coordinates: a };
  for (const body of [
    geometry,
    { path: geometry },
    { path: { file: geometry } },
    { path: { file: JSON.stringify(geometry) } },
  ]) {
    const { path } = await read(body, 'path.type=polyline');
    assert.deepEqual(path, { type: 'polyline', lonlat: true, points: a });
  }
});

test('select picks a feature by index, id, name, or another property', async () => {
  const file = collection(
    feature('LineString', a, { Name: 'Süd', town: 'Nord' }, 77),
    feature('LineString', b, { name: 'Nord', id: 'n-1', town: 'Aach' }, 0),
  );
  for (const [select, points] of [
    [0, a],
    [77, a],
    ['Nord', b],
    ['n-1', b],
    ['aach', b],
  ]) {
    assert.deepEqual((await read(file, `path.select=${select}`)).points, points, `${select}`);
  }
  assert.deepEqual(
    (await read(Buffer.from(JSON.stringify(file), 'latin1'), 'path.select=Süd')).points,
    a,
  );
  assert.match(await refuse(file, 'path.select=West'), /"West".*0 "Süd", 1 "Nord"/);
});

test('positions that are not on the Earth need a projection, or lonlat: false', async () => {
  const projected = feature('LineString', [
    [4e5, 5e6],
    [5e5, 5e6],
  ]);
  const crs = { type: 'name', properties: { name: 'urn:ogc:def:crs:EPSG::32632' } };
  const found = await read({ ...collection(projected), crs });
  assert.deepEqual([found.lonlat, found.y_up, found.notes.length], [undefined, true, 1]);
  assert.match(await refuse(projected), /path\.lonlat=false/);
  assert.deepEqual(
    (await read(projected, 'path.lonlat=false')).points,
    projected.geometry.coordinates,
  );
  assert.match(
    await refuse(
      feature('LineString', [
        [37, -122],
        [38, -122],
      ]),
    ),
    /longitude comes first/,
  );
});

test('broken GeoJSON is refused', async () => {
  const cases = [
    [collection(feature('Point', [1, 2])), /no line or polygon/],
    [collection(), /no line or polygon/],
    [
      collection(
        feature('LineString', a),
        feature('LineString', [
          [1, 2],
          [1, '2'],
        ]),
      ),
      /Feature 1.*position 1/,
    ],
    [feature('Polygon', ring), /position 0/],
    [feature('LineString', undefined), /coordinates/],
    [feature('Circle', a), /no GeoJSON type/],
    [{ type: 'Topology', objects: {} }, /TopoJSON/],
  ];
  for (const [file, detail] of cases) assert.match(await refuse(file), detail);
});
