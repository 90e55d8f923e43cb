// The log and the metrics.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { daemonFor, head, metrics, parseMetrics, query, rawClient, small } from './support.js';
import { rawRequest, until } from './support.js';

const linesOf = (daemon) => daemon.log.split('\n').filter((line) => line.startsWith('time='));
const fieldsOf = (line) => Object.fromEntries(line.split(' ').map((field) => field.split('=')));

test('each request has one line, without its document', async (t) => {
  const daemon = await daemonFor(t, ['--threads', '1']);
  const before = Date.now();
  const picture = await daemon.bytes('/v1/motion.png', small);
  await (await fetch(`${daemon.url}/v1/motion${query(small)}`, { method: 'HEAD' })).text();
  await rawRequest(daemon, head('POST', '/v1/path', { 'Content-Length': 1e9 }));
  await daemon.stop();

  const [first, second, third, ...more] = linesOf(daemon).map(fieldsOf);
  const { time, ms, ...rest } = first;
  assert.deepEqual(rest, {
    client: '127.0.0.1',
    method: 'POST',
    path: '/v1/motion.png',
    status: '200',
    in: `${JSON.stringify(small).length}`,
    out: `${picture.length}`,
  });
  assert.ok(Date.parse(time) >= before && Date.parse(time) <= Date.now(), time);
  assert.ok(Number(ms) > 0 && Number(ms) <= Date.now() - before, ms);
  assert.deepEqual([second.method, second.path, second.out], ['HEAD', '/v1/motion', '0']);
  assert.deepEqual([third.status, more], ['413', []]);
});

test("a client's text cannot forge a field or a line, or reach a terminal", async (t) => {
  const daemon = await daemonFor(t);
  const path = '/a%0Atime%3D1%20status%3D200%00%1B[2J%22%25%FF';
  await rawRequest(daemon, head('GET', path));
  await rawRequest(daemon, head('GET', `/${'%01'.repeat(1000)}`));
  await daemon.stop();
  assert.match(daemon.log, /^[ -~\n]*$/);
  const lines = linesOf(daemon).map(fieldsOf);
  assert.deepEqual(
    lines.map((line) => line.status),
    ['404', '404'],
  );
  assert.ok(lines.some((line) => line.path === path));
});

test('--quiet logs nothing', async (t) => {
  const daemon = await daemonFor(t, ['--quiet']);
  await daemon.json('/v1/motion', small);
  await daemon.stop();
  assert.deepEqual(linesOf(daemon), []);
});

test('a log that nobody reads costs lines, not service', async (t) => {
  const daemon = await daemonFor(t);
  daemon.child.stderr.pause();
  const client = await rawClient(daemon);
  await until(async () => {
    await client.send(head('HEAD', `/${'='.repeat(120)}`).repeat(500));
    return (await metrics(daemon)).tweend_log_dropped_total > 0;
  }).finally(() => daemon.child.stderr.resume());
  assert.equal((await daemon.json('/v1/motion', small)).duration, 3);
});

test('/metrics counts requests in the Prometheus text format', async (t) => {
  const daemon = await daemonFor(t, ['--threads', '1']);
  for (let i = 0; i < 3; i++) {
    await daemon.bytes('/v1/motion.png', small);
    await fetch(`${daemon.url}/secret-${i}`);
  }
  const response = await fetch(`${daemon.url}/metrics`);
  assert.match(response.headers.get('content-type'), /^text\/plain; version=0\.0\.4/);
  const text = await response.text();
  let family;
  for (const line of text.trimEnd().split('\n')) {
    family = /^# TYPE (\w+) (counter|gauge|histogram)$/.exec(line)?.[1] ?? family;
    if (line.startsWith('#')) continue;
    const labels = '(\\{\\w+="[^"]*"(,\\w+="[^"]*")*\\})?';
    assert.match(line, new RegExp(`^${family}(_bucket|_sum|_count)?${labels} [\\d.e+]+$`));
  }
  assert.doesNotMatch(text, /secret/);

  const values = parseMetrics(text);
  const series = 'route="motion",format="png",status="200"';
  assert.equal(values[`tweend_requests_total{${series}}`], 3);
  assert.equal(values['tweend_requests_total{route="none",format="",status="404"}'], 3);
  assert.equal(values.tweend_request_bytes_total, 3 * JSON.stringify(small).length);
  const buckets = Object.keys(values)
    .filter((name) => name.includes(`_bucket{${series}`))
    .map((name) => values[name]);
  assert.deepEqual(
    buckets,
    buckets.toSorted((a, b) => a - b),
  );
  assert.equal(values[`tweend_request_duration_seconds_bucket{${series},le="+Inf"}`], 3);
  assert.ok(values.process_resident_memory_bytes > 1e6);
});
