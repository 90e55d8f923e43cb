// The request line and the header fields, as RFC 9110 and 9112 define them.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { useDaemon } from '../support/daemon.js';
import { head, post, problemOf, rawClient, rawRequest, small } from './support.js';

const daemon = await useDaemon();
const hidden = head('GET', '/healthz');
const withLines = (...lines) => ['POST /v1/motion HTTP/1.1', ...lines, '', ''].join('\r\n');

// Sends another request behind this one, which must get no response.
async function assertLast(request, ...statuses) {
  const client = await rawClient(daemon, request + hidden);
  await client.untilClosed();
  const name = JSON.stringify(request);
  assert.ok(
    statuses.includes(Number(`${client.unread()}`.split(' ')[1])),
    `${name}: ${client.unread()}`,
  );
  assert.doesNotMatch(`${client.unread()}`, /200 OK/, name);
}

test('a malformed header is 400, and what follows it is not taken for a request', async () => {
  for (const line of [
    `Content-Length : ${hidden.length}`,
    `Content-Length\t: ${hidden.length}`,
    'Transfer-Encoding : chunked',
    'Content Length: 1',
    'Bad(name): 1',
    'N\xe4me: 1',
    ': 1',
    `X: a\rContent-Length: ${hidden.length}`,
    'Content-Length: 0\x0030',
    '\x00X: 1',
  ]) {
    await assertLast(withLines('Host: a', line), 400);
    await assertLast(withLines(line, 'Host: a'), 400);
  }
  await assertLast(withLines(` Content-Length: ${hidden.length}`, 'Host: a'), 400);
});

test('a folded line cannot hide the length of the body', async () => {
  await assertLast(withLines('Host: a', 'Content-Length: 3', ' 9'), 400);
  // Unfolding it is allowed too. The hidden request is then the body, which is not a document.
  const folded = withLines('Connection: close', 'Host: a', 'Content-Length:', ` ${hidden.length}`);
  await assertLast(folded, 400, 422);
});

test('HTTP/1.1 needs one valid Host, and HTTP/1.0 at most one', async () => {
  for (const lines of [
    [],
    ['Host: a', 'host: a'],
    ['Host: a b'],
    ['Host: a/b'],
    ['Host: a:x'],
    ['Host: u@a'],
    ['Host: [::1'],
  ]) {
    await assertLast(withLines(...lines), 400);
  }
  await assertLast('GET /healthz HTTP/1.0\r\nHost: a\r\nHost: b\r\n\r\n', 400);
  assert.equal((await rawRequest(daemon, 'GET /healthz HTTP/1.0\n\n')).status, 200);
  for (const Host of ['', 'my_host.example:8080', '[::1]:80', '127.0.0.1 \t']) {
    assert.equal((await rawRequest(daemon, head('GET', '/healthz', { Host }))).status, 200, Host);
  }
});

test('HTTP/1.0 cannot be chunked', async () => {
  const request = withLines('Connection: keep-alive', 'Transfer-Encoding: chunked');
  await assertLast(`${request.replace('1.1', '1.0')}0\r\n\r\n`, 400);
});

test('a target is a path, an http URL, or * for OPTIONS', async () => {
  for (const target of [
    '*://x/metrics',
    'ftp://x/metrics',
    'x/metrics',
    'metrics',
    '*',
    '?a',
    'http:///metrics',
    'http://u@x/metrics',
    'http://x#/metrics',
    '/metrics\x7f',
  ]) {
    await assertLast(head('GET', target), 400);
  }
  // libmicrohttpd 1.0 redirects to the escaped form, which is allowed too.
  await assertLast(head('GET', '/healthz?a b'), 400, 301);
  for (const target of ['HTTPS://x/healthz', 'http://[::1]:80', 'http://x?a']) {
    assert.equal((await rawRequest(daemon, head('GET', target))).status, 200, target);
  }
  const { status, headers } = await rawRequest(daemon, head('OPTIONS', '*'));
  assert.deepEqual([status, headers.get('allow')], [204, 'GET, HEAD, POST, OPTIONS']);
});

test('an unknown method is 501, and a malformed one 400', async () => {
  for (const method of ['BREW', 'get']) {
    const problem = await problemOf(await rawRequest(daemon, head(method, '/healthz')), 501);
    assert.ok(problem.detail.includes(method));
  }
  await assertLast(head('G(T', '/healthz'), 400);
});

test('a % that starts no escape stands for itself', async () => {
  for (const [sent, meant] of [
    ['linear(0,.5+20%,1)', 'linear(0,.5 20%,1)'],
    ['linear(0,.5%2020%%2C1)', 'linear(0,.5 20%,1)'],
    ['linear(0,.5+20%,%201)', 'linear(0,.5 20%, 1)'],
  ]) {
    const { body } = await rawRequest(daemon, post(`/v1/easing?easing=${sent}`, {}));
    assert.deepEqual(JSON.parse(body), await daemon.json('/v1/easing', { easing: meant }));
  }
});

test('a refusal of HEAD has a date and a length, and no body', async () => {
  for (const [request, status] of [
    [head('HEAD', `/${'a'.repeat(66_000)}`), 414],
    [head('HEAD', `/v1/path?${'a&'.repeat(200)}`), 414],
    [head('HEAD', '/healthz', { 'Content-Length': 1e9 }), 413],
    [head('HEAD', '/healthz', { Host: 'a b' }), 400],
  ]) {
    const client = await rawClient(daemon, request);
    await client.untilClosed();
    const response = await client.response({ bodiless: true });
    assert.deepEqual([response.status, client.unread().length], [status, 0]);
    assert.ok(Number(response.headers.get('content-length')) > 0);
    const date = response.headers.get('date');
    assert.equal(new Date(date).toUTCString(), date);
  }
  assert.equal((await daemon.json('/v1/motion', small)).duration, 3);
});
