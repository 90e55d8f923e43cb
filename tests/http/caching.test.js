// ETag, 304 and gzip.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { gunzipSync } from 'node:zlib';
import { useDaemon } from '../support/daemon.js';
import { daemonFor, head, post, query, rawClient, rawRequest, small } from './support.js';

const daemon = await useDaemon();
const get = (target, headers) => rawRequest(daemon, head('GET', target, headers));
const picture = `/v1/motion.png${query(small)}`;

test('a GET that lists its ETag gets 304, and the connection stays usable', async () => {
  for (const target of [picture, '/openapi.json', '/v1/cars']) {
    const etag = (await get(target)).headers.get('etag');
    assert.match(etag, /^W\/"[^"]+"$/);
    const packed = await get(target, { 'Accept-Encoding': 'gzip' });
    const client = await rawClient(daemon);
    for (const held of [
      etag,
      etag.slice(2),
      `"a", ${etag}, "b"`,
      '*',
      '* ',
      `"a"\r\nIf-None-Match: ${etag}`,
    ]) {
      await client.send(head('GET', target, { 'If-None-Match': held, 'Accept-Encoding': 'gzip' }));
      const response = await client.response();
      assert.equal(response.status, 304, held);
      assert.equal(response.headers.get('etag'), etag);
      assert.equal(response.headers.get('content-length'), `${packed.body.length}`);
    }
    await client.send(head('GET', target, { 'If-None-Match': '"other"' }));
    assert.equal((await client.response()).status, 200);
  }
});

test('a replica that never made the answer gives 304 too, with no length and no body', async (t) => {
  const etag = (await get(picture)).headers.get('etag');
  const client = await rawClient(
    await daemonFor(t),
    head('GET', picture, { 'If-None-Match': etag }),
  );
  await client.untilClosed();
  const { status, headers } = await client.response();
  assert.deepEqual(
    [
      status,
      headers.get('content-length'),
      headers.get('transfer-encoding'),
      client.unread().length,
    ],
    [304, null, null, 0],
  );
});

test('If-Match holds only for *, since the tags are weak, and comes before If-None-Match', async () => {
  const etag = (await get(picture)).headers.get('etag');
  for (const [target, headers, status] of [
    [picture, { 'If-Match': '*' }, 200],
    [picture, { 'If-Match': '*', 'If-None-Match': etag }, 304],
    [picture, { 'If-Match': etag }, 412],
    [picture, { 'If-Match': '"a"', 'If-None-Match': etag }, 412],
    ['/openapi.json', { 'If-Match': '"a"' }, 412],
    [`/v1/motion${query({ path: 7 })}`, { 'If-Match': '"a"' }, 422],
  ]) {
    assert.equal((await get(target, headers)).status, status, JSON.stringify(headers));
  }
});

test('the ETag follows the request, and is the same on a replica', async (t) => {
  const etagOf = async (url) => (await fetch(url, { method: 'HEAD' })).headers.get('etag');
  const targets = [picture, `${picture}&width=400`, picture.replace('png', 'svg'), '/v1/cars'];
  const etags = await Promise.all(targets.map((target) => etagOf(daemon.url + target)));
  assert.equal(new Set(etags).size, targets.length);
  assert.equal(await etagOf((await daemonFor(t)).url + picture), etags[0]);
});

test('refusals and POSTs have no ETag, and are never 304', async () => {
  const anything = { 'If-None-Match': '*' };
  const refused = await get(`/v1/motion${query({ path: 7 })}`, anything);
  const posted = await rawRequest(daemon, post('/v1/motion', small, anything));
  assert.deepEqual([refused.status, refused.headers.get('etag')], [422, null]);
  assert.deepEqual([posted.status, posted.headers.get('etag')], [200, null]);
});

test('text is compressed for those who accept it, to the same content', async () => {
  for (const request of [
    (headers) => post('/v1/motion', small, headers),
    (headers) => post('/v1/motion.svg', small, headers),
    (headers) => post('/v1/motion.csv', { ...small, steps: 100_000 }, headers),
    (headers) => head('GET', '/openapi.json', headers),
  ]) {
    const plain = await rawRequest(daemon, request({}));
    const packed = await rawRequest(daemon, request({ 'Accept-Encoding': 'gzip' }));
    assert.equal(plain.headers.get('content-encoding'), null);
    assert.equal(packed.headers.get('content-encoding'), 'gzip');
    assert.ok(packed.body.length < plain.body.length);
    assert.ok(gunzipSync(packed.body).equals(plain.body));
    for (const each of [plain, packed]) assert.equal(each.headers.get('vary'), 'Accept-Encoding');
  }
});

test('Accept-Encoding is read with its weights', async () => {
  for (const [accepted, expected] of [
    ['br, GZIP ;q=0.5', 'gzip'],
    ['x-gzip', 'gzip'],
    ['*', 'gzip'],
    ['*;q=0, gzip;q=0.001', 'gzip'],
    ['gzip;q=0', null],
    ['*, gzip; q=0.000', null],
    ['gzipped, br', null],
    ['identity', null],
    ['br\r\nAccept-Encoding: gzip', 'gzip'],
    ['*\r\nAccept-Encoding: gzip;q=0', null],
  ]) {
    const response = await get('/openapi.json', { 'Accept-Encoding': accepted });
    assert.equal(response.headers.get('content-encoding'), expected, accepted);
  }
});

test('pictures are not compressed twice', async () => {
  const response = await get(picture, { 'Accept-Encoding': 'gzip' });
  assert.equal(response.headers.get('content-encoding'), null);
  assert.equal(response.body.toString('latin1', 1, 4), 'PNG');
});
