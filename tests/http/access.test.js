// Who may call: CORS and the bearer token.
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { test } from 'node:test';
import { daemonFor, problemOf, small } from './support.js';

const preflight = (url, Origin) =>
  fetch(url, {
    method: 'OPTIONS',
    headers: {
      Origin,
      'Access-Control-Request-Method': 'POST',
      'Access-Control-Request-Headers': 'authorization,content-type',
    },
  });
const grantOf = (response) => response.headers.get('access-control-allow-origin');
const bearer = (token) => ({ headers: { Authorization: `Bearer ${token}` } });

test('by default any page may call, and read refusals', async (t) => {
  const daemon = await daemonFor(t);
  for (const route of ['/v1/motion.gif', '/v1/misspelt']) {
    const response = await preflight(daemon.url + route, 'https://a.example');
    assert.deepEqual([response.status, grantOf(response)], [204, '*']);
    assert.match(response.headers.get('access-control-allow-methods'), /POST/);
    assert.match(response.headers.get('access-control-allow-headers'), /Authorization, Content-T/);
  }
  assert.equal(grantOf(await daemon.post('/v1/motion', small)), '*');
  const refused = await daemon.post('/v1/motion', '{');
  assert.equal(grantOf(refused), '*');
  assert.match(refused.headers.get('access-control-expose-headers'), /Retry-After/);
});

test('--cors-origin grants the origins that it lists, and no others', async (t) => {
  const list = 'https://A.example:443/, http://localhost:5173';
  const daemon = await daemonFor(t, ['--cors-origin', list, '--cors-origin=https://b.example']);
  const allowed = ['https://a.example', 'http://localhost:5173', 'https://b.example'];
  const others = ['https://a.example.org', 'http://a.example', 'http://localhost', 'null', '*'];
  for (const Origin of [...allowed, ...others]) {
    const expected = allowed.includes(Origin) ? Origin : null;
    const response = await daemon.post('/v1/motion.png', small, { headers: { Origin } });
    assert.equal(grantOf(response), expected);
    assert.equal(response.headers.get('vary'), 'Origin');
    assert.equal(grantOf(await preflight(`${daemon.url}/v1/path`, Origin)), expected);
  }
});

test('--cors-origin none grants nothing', async (t) => {
  const daemon = await daemonFor(t, ['--cors-origin', 'none']);
  assert.equal(grantOf(await preflight(`${daemon.url}/v1/path`, 'none')), null);
});

test('a token guards the API and the metrics, but not the page', async (t) => {
  const token = 'open-sesame';
  const daemon = await daemonFor(t, [], { TWEEND_TOKEN: token });
  const wrong = ['', 'open', `${token}e`, 'Open-sesame', token.repeat(200)].map(bearer);
  for (const init of [{}, { headers: { Authorization: `Basic ${token}` } }, ...wrong]) {
    const response = await daemon.post('/v1/motion', small, init);
    assert.equal(response.headers.get('www-authenticate'), 'Bearer');
    assert.equal(grantOf(response), '*');
    await problemOf(response, 401);
  }
  const lowerCase = { headers: { authorization: `bearer  ${token}` } };
  for (const init of [bearer(token), lowerCase]) {
    assert.equal((await daemon.post('/v1/motion', small, init)).status, 200);
  }
  const statusOf = async (target, init) => (await fetch(daemon.url + target, init)).status;
  for (const target of ['/metrics', '/%6detrics', '/v1/easing', '/v1/nowhere']) {
    assert.equal(await statusOf(target, { headers: { 'If-None-Match': '*' } }), 401, target);
  }
  for (const target of ['/healthz', '/openapi.json', '/v1/cars']) {
    assert.equal(await statusOf(target), 200, target);
  }
  assert.equal(await statusOf('/metrics', bearer(token)), 200);
  assert.equal((await preflight(`${daemon.url}/v1/path`, 'https://a.example')).status, 204);
  await daemon.stop();
  assert.ok(!daemon.log.includes(token));
});

test('--token-file wins over the variable, and may end in a newline', async (t) => {
  const folder = mkdtempSync(`${tmpdir()}/tweend-`);
  t.after(() => rmSync(folder, { recursive: true }));
  writeFileSync(`${folder}/token`, 'from-file\r\n');
  const daemon = await daemonFor(t, ['--token-file', `${folder}/token`], { TWEEND_TOKEN: 'other' });
  assert.equal((await daemon.post('/v1/motion', small, bearer('from-file'))).status, 200);
  assert.equal((await daemon.post('/v1/motion', small, bearer('other'))).status, 401);
});
