import assert from 'node:assert/strict';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { extname } from 'node:path';
import { test } from 'node:test';
import { root, useDaemon } from '../support/daemon.js';
import { head, problemOf, query, rawClient, rawRequest, small } from './support.js';

const daemon = await useDaemon();
const get = (target, init) => fetch(daemon.url + target, init);
const bytesOf = async (response) => Buffer.from(await response.arrayBuffer());

test('/healthz says ok, and is not to be cached', async () => {
  const response = await get('/healthz');
  assert.deepEqual(await response.json(), { status: 'ok' });
  assert.equal(response.headers.get('cache-control'), 'no-store');
  assert.equal(response.headers.get('etag'), null);
});

test('/v1/cars lists the cars', async () => {
  const { cars } = await (await get('/v1/cars')).json();
  assert.ok(cars.some((car) => car.name === 'sedan'));
});

test('every file under static is served as it is, with its type', async () => {
  const types = {
    '.html': 'text/html; charset=utf-8',
    '.js': 'text/javascript; charset=utf-8',
    '.css': 'text/css; charset=utf-8',
    '.json': 'application/json',
    '.svg': 'image/svg+xml',
    '.png': 'image/png',
  };
  const files = readdirSync(`${root}static`, { recursive: true }).filter(
    (name) => statSync(`${root}static/${name}`).isFile() && !/(^|\/)\./.test(name),
  );
  assert.ok(files.includes('openapi.json'));
  for (const name of files) {
    const response = await get(`/${name}`);
    assert.equal(response.headers.get('content-type'), types[extname(name)], name);
    assert.equal(response.headers.get('x-content-type-options'), 'nosniff');
    assert.ok((await bytesOf(response)).equals(readFileSync(`${root}static/${name}`)), name);
  }
});

test('pages need no suffix, and allow nothing inline or from elsewhere', async () => {
  for (const [target, name] of [
    ['/', 'index.html'],
    ['/reference?x=1', 'reference.html'],
  ]) {
    const response = await get(target);
    assert.equal(await response.text(), readFileSync(`${root}static/${name}`, 'utf8'));
    const policy = response.headers.get('content-security-policy');
    assert.match(policy, /^default-src 'none'; script-src 'self';/);
    assert.doesNotMatch(policy, /unsafe|\*|http/);
  }
});

test('an SVG answer may not run scripts', async () => {
  const policy = (await daemon.post('/v1/motion.svg', small)).headers.get(
    'content-security-policy',
  );
  assert.equal(policy, "default-src 'none'; style-src 'unsafe-inline'; img-src data:");
});

test('GET with ?doc= gives the bytes that POST gives', async () => {
  for (const route of ['/v1/motion', '/v1/motion.csv', '/v1/motion.png']) {
    const posted = await daemon.bytes(route, small);
    assert.ok(posted.equals(await bytesOf(await get(route + query(small)))), route);
  }
});

test('query parameters override fields, with + for a space', async () => {
  const form = new URLSearchParams({ doc: JSON.stringify(small), speed: 50 });
  assert.equal((await (await get(`/v1/motion?${form}`)).json()).duration, 6);
  assert.equal((await daemon.json('/v1/motion?&speed=150&', small)).duration, 2);
});

test('a URL of 64 KiB works, and a longer one is told what to do', async () => {
  const padded = (length) => `/v1/motion${query(small)}`.padEnd(length, '+');
  const longest = await rawRequest(daemon, head('GET', padded(65536)));
  assert.equal(JSON.parse(longest.body).duration, 3);
  const tooLong = await rawRequest(daemon, head('GET', padded(65537)));
  assert.match((await problemOf(tooLong, 414, '--max-url')).detail, /POST/);
  assert.equal((await rawRequest(daemon, head('GET', padded(1 << 20)))).status, 414);
});

test('HEAD has the headers of GET, no body, and keeps the connection', async () => {
  const client = await rawClient(daemon);
  for (const target of [`/v1/motion.png${query(small)}`, '/openapi.json', '/nowhere']) {
    await client.send(head('HEAD', target) + head('GET', target));
    const answers = [await client.response({ bodiless: true }), await client.response()];
    answers.forEach((answer) => answer.headers.delete('date'));
    assert.equal(answers[0].status, answers[1].status);
    assert.deepEqual([...answers[0].headers], [...answers[1].headers]);
  }
  assert.equal(client.unread().length, 0);
});

test('a path that leads nowhere is 404, however it is spelt', async () => {
  const paths = [
    '/v1/mation',
    '/v1/path.gif',
    '/healthz%00',
    '/v1/path%00.png',
    '/%ff%fe',
    '/index.',
  ];
  for (const path of [...paths, '/../meson.build', '/%2e%2e/meson.build', `/${'a'.repeat(5000)}`]) {
    await problemOf(await rawRequest(daemon, head('GET', path)), 404);
  }
});

test('escaped paths and absolute URLs are understood', async () => {
  for (const target of ['/%68ealthz', 'http://tweend:8080/healthz?a=://b']) {
    assert.equal((await rawRequest(daemon, head('GET', target))).status, 200, target);
  }
});

test('a wrong method is 405, with Allow', async () => {
  for (const [method, target, allow] of [
    ['PUT', '/v1/path', 'GET, HEAD, POST, OPTIONS'],
    ['DELETE', '/v1/motion.gif', 'GET, HEAD, POST, OPTIONS'],
    ['POST', '/healthz', 'GET, HEAD, OPTIONS'],
    ['POST', '/openapi.json', 'GET, HEAD, OPTIONS'],
  ]) {
    const response = await get(target, { method, body: '{}' });
    assert.equal(response.headers.get('allow'), allow);
    assert.ok((await problemOf(response, 405)).detail.includes(method));
    assert.equal((await get(target, { method: 'OPTIONS' })).headers.get('allow'), allow);
  }
});
