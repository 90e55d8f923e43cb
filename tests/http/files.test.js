// Files as bodies: their own limit, and notes in headers.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { useDaemon } from '../support/daemon.js';
import { daemonFor, head, metrics, problemOf, rawClient, rawRequest, small } from './support.js';

const daemon = await useDaemon(['--max-body', '100K']);
const svg = (inside) =>
  `<svg xmlns="http://www.w3.org/2000/svg"><path d="M0 0H30"/>${inside}</svg>`;
const fileOf = (size) => svg('').padEnd(size, '\n');
const chunk = (text) => `${text.length.toString(16)}\r\n${text}\r\n`;

test('a file may be 16 times as large as a document', async () => {
  const limit = 1600 << 10;
  assert.equal((await daemon.json('/v1/path', fileOf(limit))).length, 30);
  const client = await rawClient(
    daemon,
    head('POST', '/v1/path', { 'Transfer-Encoding': 'chunked' }),
  );
  await client.send(chunk(fileOf(limit + 1)));
  assert.equal((await problemOf(await client.response(), 413, '--max-file')).limit, limit);
  const declared = await rawRequest(
    daemon,
    head('POST', '/v1/path', { 'Content-Length': limit + 1 }),
  );
  assert.match((await problemOf(declared, 413, '--max-body')).detail, /1638400 .*--max-file/);
});

test('a document that is declared too large is refused on its first 64 KiB', async () => {
  const start = JSON.stringify(small).padEnd(64 << 10);
  const response = await rawRequest(
    daemon,
    head('POST', '/v1/motion', { 'Content-Length': 1e6 }) + start,
  );
  assert.match((await problemOf(response, 413, '--max-body')).detail, /has 1000000 bytes;/);
});

test('--max-file may be the smaller limit, and holds for forms', async (t) => {
  const strict = await daemonFor(t, ['--max-file', '1K']);
  for (const size of [2000, 200_000]) {
    const body = new FormData();
    body.append('path', new Blob([fileOf(size)]));
    await problemOf(
      await fetch(`${strict.url}/v1/path`, { method: 'POST', body }),
      413,
      '--max-file',
    );
    assert.equal((await strict.json('/v1/motion', JSON.stringify(small).padEnd(size))).duration, 3);
  }
});

async function notesOf(file, query = '') {
  const { notes } = await daemon.json(`/v1/path${query}`, file);
  const response = await daemon.post(`/v1/path.png${query}`, file);
  assert.equal(response.status, 200);
  assert.match(response.headers.get('access-control-expose-headers'), /\bTweend-Note\b/);
  const header = response.headers.get('tweend-note');
  assert.match(header, /^[ -~]+$/);
  return { notes, header, response };
}

test("a picture's notes are those of the JSON, in headers that stay text", async () => {
  const { notes, header, response } = await notesOf(
    '"é%41\r\nX-Forged: 1",b\n0,1\n3,4\n5,9\nbad,\n',
    '?path.type=polyline',
  );
  assert.match(notes.join(), /é%41/);
  assert.equal(decodeURIComponent(header), notes.join(', '));
  assert.equal(response.headers.get('x-forged'), null);
  assert.equal((await daemon.post('/v1/path', fileOf(0))).headers.get('tweend-note'), null);
});

test('many notes are cut short, so that a proxy passes the headers', async () => {
  const rules = [...'abcdefghijkl'].map((letter) => `@${letter.repeat(300)} {}`);
  const { notes, header } = await notesOf(svg(`<style>${rules.join('')}</style>`));
  assert.ok(notes.join().length > 3072 && header.length < 3200, header);
  assert.match(header, /more notes than these/);
});

test('/v1/document is counted under its own name', async () => {
  await daemon.json('/v1/document', fileOf(0));
  const series = 'tweend_requests_total{route="document",format="json",status="200"}';
  assert.equal((await metrics(daemon))[series], 1);
});
