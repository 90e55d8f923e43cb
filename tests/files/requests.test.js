// The ways in which a file gets into a request, and what comes back.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { startDaemon, useDaemon } from '../support/daemon.js';
import { fileClient, formOf, gpxFile, gpxTrack, sample } from './support.js';

const daemon = await useDaemon();
const { ask, read, refusal, refuse, submit } = fileClient(daemon);

const ride = sample('ride.gpx');
const svg = (d) =>
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><path id="a" d="${d}"/><path id="b" d="M1 1H2V2Z"/></svg>`;
const files = {
  GPX: ride,
  CSV: sample('track.csv'),
  GeoJSON: '{"type": "LineString", "coordinates": [[8.1, 47], [8.2, 47.1], [8.3, 47.1]]}',
  SVG: svg('M0 0C0 9 9 9 9 0'),
  'a list of points': '[[0, 0], [0.1, 0.30000000000000004], {"x": 1e-7, "y": 5}]',
};

for (const [name, file] of Object.entries(files)) {
  test(`${name} gives one answer as a body, a part, a field, and as its plain document`, async () => {
    for (const route of ['/v1/path?steps=3&precision=17', '/v1/motion?steps=3&precision=17']) {
      const answer = await ask(route, file);
      assert.deepEqual(await submit(route, { path: Buffer.from(file) }), answer);
      assert.deepEqual(await submit(route, { 'path.file': file }), answer);
      assert.deepEqual(await ask(route, { path: { file } }), answer);
      assert.deepEqual(await ask(route, (await ask('/v1/document', file)).document), answer);
    }
  });
}

test('a bare list is a Cardinal spline, and its numbers come back exactly', async () => {
  const list = [
    [0.1, 1 / 3],
    [5e-324, 1.7976931348623157e308],
    [2 ** 53 + 2, -1e21],
  ];
  assert.deepEqual((await ask('/v1/document', list)).document, { path: list });
  assert.deepEqual((await read(list, 'path.tension=0')).path, { points: list, tension: 0 });
});

test('a form’s parts add to its doc, and the query to both', async () => {
  const { document } = await submit('/v1/document?limits.speed=30&steps=2', {
    'path.smooth': '2',
    path: Buffer.from('x,y\n1,2\n3,4\n'),
    'limits.speed': '9',
    'limits.acceleration': '4\n',
    'style.car': 'bus',
    doc: Buffer.from('\ufeff{"fps": 5, "style": {"color": "red"}}', 'utf16le'),
  });
  assert.deepEqual(document, {
    path: {
      type: 'track',
      points: [
        [1, 2],
        [3, 4],
      ],
      smooth: 2,
    },
    limits: { speed: 30, acceleration: 4 },
    style: { color: 'red', car: 'bus' },
    steps: 2,
  });
});

test('repeated keyframes make the list, of files and values alike', async () => {
  const triangle = [
    [0, 0],
    [4, 0],
    [0, 4],
  ];
  const { document } = await submit('/v1/document', {
    keyframes: ['M0 0H1V1Z', JSON.stringify(triangle), Buffer.from(svg('M0 0H5V5Z'))],
    'keyframes.2.select': 'a',
    'keyframes.2.time': '4',
  });
  const same = [{ shape: 'M0 0H1V1Z' }, triangle, { shape: svg('M0 0H5V5Z'), select: 0, time: 4 }];
  assert.deepEqual(document, (await ask('/v1/document', { keyframes: same })).document);
  assert.equal(document.keyframes[2].shape.parts.length, 1);
  const table = await submit('/v1/document', { keyframes: Buffer.from('0,0\n4,0\n0,4\n0,0') });
  assert.deepEqual(table.document.keyframes, [{ shape: triangle }]);
  const listed = await submit('/v1/document', { keyframes: JSON.stringify([triangle, 'M0 0H1']) });
  assert.deepEqual(listed.document.keyframes, [triangle, 'M0 0H1']);
});

test('a picture in a form is a car', async () => {
  const png = await daemon.bytes('/v1/path.png', { path: 'M0 0H9', width: 8, height: 4 });
  const { document } = await submit('/v1/document', { 'style.car': png });
  assert.equal(document.style.car, `data:image/png;base64,${png.toString('base64')}`);
});

test('a form is split as RFC 7578 has it', async () => {
  const part = (header, value) => `--b\r\n${header}\r\n\r\n${value}\r\n`;
  const named =
    'Content-Type: text/csv\r\ncontent-disposition: form-data; filename="a;name=b"; name=path';
  const body = `preamble\r\n${part(named, 'x,y\r\n1,2\r\n# --b\r\n3,4')}--b--\r\nepilogue`;
  for (const text of [body, body.replaceAll('\r', '')]) {
    assert.deepEqual((await read(text)).points, [
      [1, 2],
      [3, 4],
    ]);
  }
  assert.match(await refuse(part(named, '1,2'), '', 400), /Part 1 .* cut short/);
  assert.match(
    await refuse(`${part('Content-Disposition: form-data', 1)}--b--`, '', 400),
    /no name/,
  );
});

test('a form that cannot be meant is refused', async () => {
  const cases = [
    [{ file: Buffer.from(ride) }, 422, /"file" is a GPX file.*path/],
    [{ path: [ride, ride] }, 422, /"path" twice/],
    [{ doc: ['{}', '{}'] }, 422, /"doc" twice/],
    [{ path: '[[0, 0], [1, 1]' }, 400, /part "path" is not JSON/],
    [{ keyframes: [ride, ride] }, 422, /keyframes\[0\].shape is a GPX file.*SVG/],
    [{ keyframes: Array(257).fill('M0 0H1') }, 422, /256 parts/],
  ];
  for (const [parts, status, detail] of cases) {
    const problem = await submit('/v1/document', parts);
    assert.equal(problem.status, status);
    assert.match(problem.detail, detail);
  }
});

test('fields that do not go with a file are refused', async () => {
  assert.match(await refuse({ path: { file: ride, points: [] } }), /both file and points/);
  assert.match(await refuse({ path: { file: 7 } }), /path\.file is 7/);
  assert.match(await refuse(ride, 'path.columns.x=1'), /path\.columns does not apply to a GPX/);
  assert.match(await refuse(files.SVG, 'path.smooth=1'), /path\.smooth does not apply to an SVG/);
  assert.match(await refuse({ path: { file: 'ride.gpx' } }, '', 400), /text/);
});

test('a format that is not read is named, with what to send', async () => {
  const bytes = (text) => Buffer.from(text, 'latin1');
  const picture = (suffix) =>
    daemon.bytes(`/v1/motion.${suffix}?steps=1&width=8&height=8`, { path: 'M0 0H1' });
  const cases = [
    ['<?xml version="1.0"?>\n<kml xmlns="http://www.opengis.net/kml/2.2"/>', /KML.*GPX/],
    [Buffer.from('\ufeff<tcx:TrainingCenterDatabase/>', 'utf16le'), /TCX.*GPX/],
    [bytes('\x0e\x10\x43\x08\0\0\0\0.FIT\0\0'), /FIT.*GPX/],
    [bytes('PK\x03\x04\x14\0xl/workbook.xml'), /xlsx.*CSV/],
    [bytes('PK\x03\x04\x14\0[Content_Types].xml'), /xlsx.*CSV/],
    [bytes('PK\x03\x04\x14\0doc.kml'), /KMZ.*GPX/],
    [gzipSync(ride), /gzip.*Unpack/],
    ['<!DOCTYPE html>\n<html><svg/></html>', /HTML/],
    ['<osm/>', /neither GPX nor SVG/],
    [bytes('\xff\xd8\xff\xe0\0\x10JFIF'), /JPEG.*SVG/],
    [bytes('\0\0\0\x20ftypavif'), /AVIF.*SVG/],
    [await picture('png'), /PNG.*SVG/],
    [await picture('gif'), /GIF.*SVG/],
    [await picture('webp'), /WebP.*SVG/],
  ];
  for (const [file, detail] of cases) {
    assert.match((await refusal('/v1/motion', file)).detail, detail);
    assert.match((await submit('/v1/motion', { path: Buffer.from(file) })).detail, detail);
  }
});

test('a table whose line ends curl -d has stripped gets a message that says so', async () => {
  for (const file of [files.CSV, '0,0\n10,5\n20,0\n', 'x\ty\n1\t2\n3\t4\n', '% t;x;y\n0;1;2\n']) {
    assert.match(await refuse(file.replaceAll('\n', ''), '', 400), /--data-binary/);
  }
});

test('broken JSON still gets JSON’s error', async () => {
  for (const text of [
    '{"path": [[0, 0],\n[1, 2]]',
    '[[0, 0],\n[1, 2],]',
    '// a road\n{"view": [0, 0, 80, 60],\n"path": 1}',
    '```json\n{"path": [[0, 0],\n[1, 2]]}\n```',
    '"path": [\n[0, 0],\n[1, 2]]}',
    'path: [[0, 0],\n[1, 2]]',
  ]) {
    const detail = await refuse(text, '', 400);
    assert.match(detail, /not JSON.*line \d/);
    assert.doesNotMatch(detail, /data-binary/);
  }
});

test('a recording that has too many frames is pointed to play_for', async () => {
  assert.match((await refusal('/v1/motion.gif', ride)).detail, /--max-frames.*play_for/);
  assert.doesNotMatch((await refusal('/v1/motion.gif?steps=9000', ride)).detail, /play_for/);
});

test('a note is text in JSON and in a header, whatever the file holds', async () => {
  const file = '"<b>é%\r\nX-Evil: \x1b1",b\n1,2\n3,5\n';
  const { notes } = await ask('/v1/path', file);
  assert.match(notes[0], /"<b>é% +X-Evil: {2}1"/);
  const { headers } = await daemon.post('/v1/path.csv', file);
  assert.deepEqual(
    [decodeURIComponent(headers.get('tweend-note')), headers.get('x-evil')],
    [notes[0], null],
  );
});

test('notes are bounded, and are not repeated', async () => {
  const layer = (name) => ({ path: { file: `${name},b\n1,2\n3,5\n` } });
  assert.equal((await read({ layers: [layer('a'), layer('a')] })).notes.length, 1);
  const { notes } = await read({ layers: Array.from({ length: 20 }, (_, i) => layer(`a${i}`)) });
  assert.deepEqual([notes.length, notes[11]], [12, 'There are more notes than these.']);
});

test('files have a size limit of their own, and share the one on points', async (t) => {
  const small = await startDaemon([
    '--max-body',
    '400',
    '--max-file',
    '6000',
    '--max-points',
    '60',
  ]);
  t.after(() => small.stop());
  const outcome = async (body) => {
    const response = await small.post('/v1/document', '', { body });
    return (await response.json()).flag ?? response.status;
  };
  const geojson = (count) =>
    JSON.stringify({
      type: 'LineString',
      coordinates: [
        [0, 0],
        [1, 1],
      ],
      junk: Array(count).fill(0),
    });
  const far = gpxFile(
    gpxTrack(
      '',
      Array.from({ length: 61 }, (_, i) => [i, 0]),
    ),
  );
  assert.equal(await outcome(ride.padEnd(6000)), 200);
  assert.equal(await outcome(formOf({ path: Buffer.from(ride) })), 200);
  assert.equal(await outcome(geojson(300)), 200);
  assert.equal(await outcome(JSON.stringify({ path: { file: ride } })), 200);
  assert.match(await outcome(ride.padEnd(6001)), /--max-(file|body)/);
  assert.equal(await outcome('{"path": "M0 0H1"}'.padEnd(401)), '--max-body');
  assert.equal(await outcome(formOf({ at: '1,'.repeat(201) })), '--max-body');
  assert.equal(await outcome(geojson(400)), '--max-body');
  assert.equal(await outcome(far), '--max-points');
  const layer = { path: { file: files.CSV } };
  assert.equal(await outcome(JSON.stringify({ layers: [layer, layer] })), '--max-points');
});
