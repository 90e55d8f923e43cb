// Bodies of every size and coding, and requests that are not quite HTTP.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { useDaemon } from '../support/daemon.js';
import { head, post, problemOf, rawClient, rawRequest, small } from './support.js';

const limit = 4 << 20;
const daemon = await useDaemon();
const text = JSON.stringify(small);
const chunk = (bytes) => `${bytes.length.toString(16)}\r\n${bytes}\r\n`;
const chunked = head('POST', '/v1/motion', { 'Transfer-Encoding': 'chunked' });

test('a body may be exactly as large as the limit', async () => {
  assert.equal((await daemon.json('/v1/motion', text.padEnd(limit))).duration, 3);
  const response = await daemon.post('/v1/motion', text.padEnd(limit + 1));
  assert.equal((await problemOf(response, 413, '--max-body')).limit, limit);
});

test('a body that is declared too large is refused before it is sent', async () => {
  for (const extra of [{}, { Expect: '100-continue' }]) {
    const request = head('POST', '/v1/motion', { 'Content-Length': 1e15, ...extra });
    await problemOf(await rawRequest(daemon, request), 413, '--max-body');
  }
});

test('a client that sends all of a large body before it reads still gets the 413', async () => {
  const client = await rawClient(daemon);
  client.socket.pause();
  const request = head('POST', '/v1/motion', { 'Content-Length': 8 * limit });
  assert.ifError(await client.send(Buffer.from(request + ' '.repeat(8 * limit))));
  client.socket.resume();
  await problemOf(await client.response(), 413);
});

test('a chunked body is read, and refused as soon as it is too large', async () => {
  const client = await rawClient(daemon, chunked + [...text, ''].map(chunk).join(''));
  assert.equal(JSON.parse((await client.response()).body).duration, 3);
  await client.send(chunked + chunk(' '.repeat(limit)) + chunk('{'));
  await problemOf(await client.response(), 413, '--max-body');
  await client.untilClosed();
});

test('Expect: 100-continue is answered', async () => {
  const headers = { 'Content-Length': text.length, Expect: '100-continue' };
  const client = await rawClient(daemon, head('POST', '/v1/motion', headers));
  assert.equal((await client.response()).status, 100);
  await client.send(text);
  assert.equal((await client.response()).status, 200);
});

test('pipelined requests are answered in order, refusals and slow ones among them', async () => {
  const requests = [
    [post('/nowhere', small), 404],
    [post('/v1/motion.csv', { ...small, steps: 100_000 }), 200],
    [post('/v1/motion', { sped: 1 }), 422],
    [head('POST', '/v1/motion'), 400],
    [head('GET', '/healthz'), 200],
  ];
  const client = await rawClient(daemon, requests.map(([bytes]) => bytes).join(''));
  for (const [, status] of requests) assert.equal((await client.response()).status, status);
});

test('a body whose end is in doubt is refused, and the connection closed', async () => {
  for (const [headers, status] of [
    [{ 'Content-Length': 2, 'Transfer-Encoding': 'chunked' }, 400],
    [{ 'Content-Length': 2, 'content-length': 40 }, 400],
    [{ 'Transfer-Encoding': 'gzip, chunked' }, 501],
    [{ 'Transfer-Encoding': 'chunked, gzip' }, 400],
    [{ 'Transfer-Encoding': 'chunked', 'transfer-encoding': 'identity' }, 400],
    [{ 'Transfer-Encoding': '' }, 400],
  ]) {
    const client = await rawClient(daemon, `${head('POST', '/v1/motion', headers)}0\r\n\r\n`);
    // From version 1.0, libmicrohttpd refuses an unknown coding itself, with 400.
    assert.ok([status, 400].includes((await client.response()).status), JSON.stringify(headers));
    await client.untilClosed();
  }
});

test('a body that would be misread or ignored is refused by name', async () => {
  const packed = await rawRequest(daemon, post('/v1/motion', small, { 'Content-Encoding': 'br' }));
  assert.match((await problemOf(packed, 415)).detail, /Content-Encoding is "br"/);
  assert.equal(packed.headers.get('accept-encoding'), 'identity');
  const get = await rawRequest(daemon, post('/v1/motion', small).replace('POST', 'GET'));
  assert.match((await problemOf(get, 400)).detail, /GET has a body/);
});

test('broken HTTP is refused or hung up on, and the daemon carries on', async () => {
  const many = Object.fromEntries(Array.from({ length: 5000 }, (_, i) => [`h${i}`, 1]));
  for (const request of [
    '\x16\x03\x01\x02\x00\x01\x00\n\n',
    'GET \r\n\r\n',
    head('GET', '/healthz\0'),
    'GET / HTTP/9.9\r\n\r\n',
    'GET / HTTP/1.1\r\nno colon\r\n\r\n',
    head('POST', '/v1/path', { 'Content-Length': -1 }),
    head('POST', '/v1/path', { 'Content-Length': '9'.repeat(30) }),
    `${chunked}xyz\r\n`,
    head('GET', '/healthz', many),
    head('GET', '/healthz', { Cookie: 'a=b; '.repeat(15_000) }),
    head('GET', `/v1/path?${'a&'.repeat(20_000)}`),
  ]) {
    const client = await rawClient(daemon, request);
    await client.untilClosed();
    assert.match(`${client.unread()}`, /^$|^HTTP\/1\.1 [45]\d\d /, request.slice(0, 60));
  }
  assert.equal((await daemon.json('/v1/motion', small)).duration, 3);
});
