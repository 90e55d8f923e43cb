// Clients that are slow, idle or too many.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { daemonFor, head, metrics, post, problemOf, rawClient, small } from './support.js';
import { rawRequest, until } from './support.js';

const impatient = ['--client-seconds', '0.5'];

async function drip(daemon, start) {
  const client = await rawClient(daemon, start);
  const timer = setInterval(() => client.send('a'), 50);
  await client.untilClosed().finally(() => clearInterval(timer));
  return client;
}

test('a connection that asks for nothing is closed in silence', async (t) => {
  const daemon = await daemonFor(t, impatient);
  const used = await rawClient(daemon, head('GET', '/healthz'));
  await used.response();
  for (const client of [await rawClient(daemon), await drip(daemon, 'GET /'), used]) {
    await client.untilClosed();
    assert.equal(client.unread().length, 0);
  }
});

test('a request that drips is told 408', async (t) => {
  const daemon = await daemonFor(t, impatient);
  for (const start of [
    'GET /healthz HTTP/1.1\r\nX-Slow: ',
    head('POST', '/v1/path', { 'Content-Length': 100_000 }),
  ]) {
    await problemOf(await (await drip(daemon, start)).response(), 408, '--client-seconds');
  }
});

test('a client that does not read loses its answer, which held memory until then', async (t) => {
  const daemon = await daemonFor(t, ['--client-seconds', '2']);
  const client = await rawClient(daemon, post('/v1/motion', { ...small, steps: 200_000 }));
  client.socket.pause();
  await until(async () => (await metrics(daemon)).tweend_memory_held_bytes > 10e6);
  await until(() => /path=\/v1\/motion status=200 .* sent=false/.test(daemon.log));
  await until(async () => (await metrics(daemon)).tweend_memory_held_bytes === 0);
  client.socket.destroy();
});

test('a client that leaves in the middle of its body is let go at once', async (t) => {
  const daemon = await daemonFor(t, ['--client-seconds', '1000']);
  const client = await rawClient(daemon);
  client.socket.end(post('/v1/motion', small).slice(0, -1));
  await client.untilClosed();
  await until(() => daemon.log.includes('path=/v1/motion status=499'));
});

test('past --max-connections a newcomer gets 503, if the others are all active', async (t) => {
  const daemon = await daemonFor(t, ['--max-connections', '1', '--threads', '1']);
  // A megabyte on time earns half a minute.
  const upload = head('POST', '/v1/motion', { 'Content-Length': 2e6, Expect: '100-continue' });
  const active = await rawClient(daemon, upload + ' '.repeat(1e6));
  const refused = await rawRequest(daemon, post('/v1/motion', small));
  assert.equal((await problemOf(refused, 503, '--max-connections')).limit, 1);
  await active.send(JSON.stringify(small).padEnd(1e6));
  await until(() => active.unread().includes('200 OK'));
});

test('idle connections give way to newcomers', async (t) => {
  const flags = ['--max-connections', '2', '--threads', '1', '--client-seconds', '1000'];
  const daemon = await daemonFor(t, flags);
  const [oldest, other] = [await rawClient(daemon), await rawClient(daemon)];
  await until(async () => (await rawRequest(daemon, head('GET', '/healthz'))).status === 200);
  await oldest.untilClosed();
  await other.send(head('GET', '/healthz'));
  assert.equal((await other.response()).status, 200);
});
