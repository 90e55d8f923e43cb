// What the tests of the daemon share: raw connections, work of known size, and the metrics.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { connect } from 'node:net';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { executable, startDaemon } from '../support/daemon.js';

export const small = { path: 'M0 0H300', speed: 100 };
export const query = (document) => `?doc=${encodeURIComponent(JSON.stringify(document))}`;

// A film that takes about a minute: every test that starts one also stops it.
export const endless = {
  route: '/v1/morph.webp',
  document: {
    keyframes: ['M0 0H100V20H20V60H0Z', 'M100 60H0V40H80V0H100Z'],
    duration: 30,
    width: 1400,
    height: 1400,
  },
};

// A daemon for one test.
export async function daemonFor(t, flags = [], env = {}) {
  const daemon = await startDaemon(flags, { env: { ...process.env, ...env } });
  t.after(() => daemon.stop());
  return daemon;
}

// The daemon with the faults of faults.c.
export const faulty = {
  program: join(dirname(executable), 'tests/http/tweend-faulty'),
  launcher: ['prlimit', '--core=0'],
};

export async function startFaulty(t, flags) {
  const daemon = await startDaemon(flags, faulty);
  t.after(() => daemon.stop());
  return daemon;
}

// The limit is only there to end a test that has failed.
export async function until(condition, what) {
  for (const end = Date.now() + 60_000; Date.now() < end; await sleep(20)) {
    const value = await condition();
    if (value) return value;
  }
  assert.fail(`gave up waiting for ${what ?? condition}`);
}

export function parseMetrics(text) {
  const samples = text.split('\n').filter((line) => line && !line.startsWith('#'));
  return Object.fromEntries(samples.map((line) => line.split(' ')).map(([k, v]) => [k, Number(v)]));
}

export const metrics = async (daemon) =>
  parseMetrics(await (await fetch(`${daemon.url}/metrics`)).text());

// Waits for these counts of jobs in a lane, such as { running: 1 }.
export const untilJobs = (daemon, lane, counts) =>
  until(
    async () => {
      const now = await metrics(daemon);
      return Object.entries(counts).every(
        ([state, count]) => now[`tweend_jobs{lane="${lane}",state="${state}"}`] === count,
      );
    },
    `${JSON.stringify(counts)} in the ${lane} lane`,
  );

export const untilLongJobs = (daemon, running, waiting) =>
  untilJobs(daemon, 'long', { running, waiting });

export const head = (method, target, headers = {}) =>
  [
    `${method} ${target} HTTP/1.1`,
    ...Object.entries({ Host: 'tweend', ...headers }).map(([name, value]) => `${name}: ${value}`),
    '\r\n',
  ].join('\r\n');

export function post(route, document, headers = {}) {
  const body = JSON.stringify(document);
  return head('POST', route, { 'Content-Length': body.length, ...headers }) + body;
}

function parseResponse(bytes, bodiless) {
  const end = bytes.indexOf('\r\n\r\n');
  if (end < 0) return null;
  const [first, ...lines] = bytes.toString('latin1', 0, end).split('\r\n');
  assert.match(first, /^HTTP\/1\.1 \d{3} /);
  const status = Number(first.split(' ')[1]);
  const headers = new Headers(lines.map((line) => line.split(/: (.*)/, 2)));
  const length = bodiless || status === 304 ? 0 : Number(headers.get('content-length'));
  const size = end + 4 + length;
  return bytes.length < size
    ? null
    : { status, headers, body: bytes.subarray(end + 4, size), size };
}

// A connection that sends exactly the bytes that it is given.
export async function rawClient(daemon, first = '') {
  const { hostname, port } = new URL(daemon.url);
  const socket = connect({ host: hostname, port, noDelay: true });
  await once(socket, 'connect');
  let chunks = [];
  const client = { socket, closed: false };
  socket.on('data', (chunk) => chunks.push(chunk));
  socket.on('error', (error) => (client.error = error));
  socket.on('close', () => (client.closed = true));

  client.send = (bytes) => new Promise((resolve) => socket.write(bytes, 'latin1', resolve));
  client.unread = () => Buffer.concat(chunks);
  client.response = ({ bodiless = false } = {}) =>
    until(() => {
      const bytes = client.unread();
      const response = parseResponse(bytes, bodiless);
      assert.ok(response || !client.closed, `closed after ${JSON.stringify(`${bytes}`)}`);
      if (response) chunks = [bytes.subarray(response.size)];
      return response;
    }, 'a response');
  client.untilClosed = () => until(() => client.closed, 'the daemon to close the connection');
  await client.send(first);
  return client;
}

export async function rawRequest(daemon, bytes) {
  const client = await rawClient(daemon, bytes);
  const response = await client.response();
  client.socket.destroy();
  return response;
}

export const startEndless = (daemon, parameters = '') =>
  rawClient(daemon, post(endless.route + parameters, endless.document));

// Checks a response from fetch or from a raw client, and gives its problem document.
export async function problemOf(response, status, flag) {
  const text = response instanceof Response ? await response.text() : `${response.body}`;
  assert.equal(response.status, status, text);
  assert.equal(response.headers.get('content-type'), 'application/problem+json');
  const problem = JSON.parse(text);
  assert.equal(problem.status, status);
  if (flag) {
    assert.equal(problem.flag, flag);
    assert.ok(problem.detail.includes(flag) && problem.detail.includes(problem.limit), text);
  }
  if (status === 503) assert.match(response.headers.get('retry-after'), /^[1-9]\d*$/);
  return problem;
}
