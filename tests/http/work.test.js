// The queue, the deadline and the bound on memory.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { spirals } from '../load/client.js';
import { daemonFor, endless, head, metrics, problemOf, rawClient, small } from './support.js';
import { post, startEndless, startFaulty, until, untilJobs, untilLongJobs } from './support.js';

const oneCore = ['--threads', '1'];
const memoryHeld = async (daemon) => (await metrics(daemon)).tweend_memory_held_bytes;

test('a full queue refuses long jobs, and holds up nothing else', async (t) => {
  const daemon = await daemonFor(t, [...oneCore, '--max-queue', '1', '--max-seconds', '1000']);
  const running = await startEndless(daemon);
  await untilLongJobs(daemon, 1, 0);
  const waiting = await startEndless(daemon);
  await untilLongJobs(daemon, 1, 1);
  await problemOf(await daemon.post(endless.route, endless.document), 503, '--max-queue');

  assert.equal((await daemon.json('/v1/motion', small)).duration, 3);
  assert.ok((await daemon.bytes('/v1/motion.png', { ...small, width: 2000, height: 2000 })).length);
  const points = Array.from({ length: 100_001 }, (_, i) => [i, i % 2]);
  await problemOf(await daemon.post('/v1/path', { path: points }), 422, '--max-points');
  const tooLong = { ...endless.document, duration: 1e4, width: 10, height: 10 };
  await problemOf(await daemon.post(endless.route, tooLong), 422, '--max-frames');

  // Work stops when its client leaves, whether or not it has started.
  waiting.socket.destroy();
  await untilLongJobs(daemon, 1, 0);
  running.socket.destroy();
  await untilLongJobs(daemon, 0, 0);
  await until(() => daemon.log.match(/morph.webp status=499/g)?.length === 2);
  assert.equal(await memoryHeld(daemon), 0);
});

test('one deadline covers waiting and work together', async (t) => {
  const patient = ['--max-seconds', '1000', '--client-seconds', '9999'];
  const daemon = await startFaulty(t, [...oneCore, ...patient]);
  const skip = (seconds) => daemon.post(`/v1/motion?skip=${seconds}`, small);
  const refusal = async (client) =>
    (await problemOf(await client.response(), 503, '--max-seconds')).detail;
  const first = await startEndless(daemon, '?estimate=1');
  await untilLongJobs(daemon, 1, 0);
  const second = await startEndless(daemon, '?estimate=1');
  const hopeless = await startEndless(daemon, '?estimate=400');
  await untilLongJobs(daemon, 1, 2);
  await skip(600);
  assert.match(await refusal(hopeless), /could not start in time/);

  first.socket.destroy();
  await untilLongJobs(daemon, 1, 0);
  await skip(400);
  assert.match(await refusal(second), /ran out of time/);
  await until(async () => (await memoryHeld(daemon)) === 0);
});

test('a job that overruns its estimate gives way to short ones, and is still answered', async (t) => {
  const daemon = await startFaulty(t, [...oneCore, '--max-seconds', '1000']);
  // The first is demoted where it is. There is then no place for the others, which start again.
  const demoted = await startEndless(daemon, '?estimate=0.01');
  await untilJobs(daemon, 'short', { demoted: 1, running: 0 });
  const restarted = await startEndless(daemon, '?estimate=0.001');
  await untilLongJobs(daemon, 1, 0);
  const film = { ...endless.document, duration: 0.5, width: 600, height: 600 };
  const queued = daemon.bytes(`${endless.route}?estimate=0.01`, film);
  await untilLongJobs(daemon, 1, 1);
  assert.equal((await daemon.json('/v1/motion?estimate=0.02', small)).duration, 3);
  assert.equal(demoted.unread().length + restarted.unread().length, 0);
  assert.equal((await metrics(daemon))['tweend_overruns_total{lane="short"}'], 3);

  [demoted, restarted].forEach((client) => client.socket.destroy());
  const expected = await daemon.bytes(endless.route, film);
  assert.ok((await queued).equals(expected));
  await untilJobs(daemon, 'short', { demoted: 0 });
  assert.ok((await daemon.bytes(`${endless.route}?estimate=0.01`, film)).equals(expected));
  await until(async () => (await memoryHeld(daemon)) === 0);
});

test('a short job overtakes morphs that are small but slow', async (t) => {
  const daemon = await startFaulty(t, [...oneCore, '--max-seconds', '1000']);
  const request = post('/v1/morph?estimate=0.01', spirals);
  const slow = await Promise.all([1, 2, 3].map(() => rawClient(daemon, request)));
  await daemon.json('/v1/motion?estimate=0.02', small);
  assert.ok(slow.some((client) => client.unread().length === 0));
  for (const client of slow) assert.equal((await client.response()).status, 200);
});

test('a document that is slow to read gives way to others', async (t) => {
  const daemon = await startFaulty(t, [...oneCore, '--max-seconds', '1000']);
  const slow = () => rawClient(daemon, post('/v1/motion?stall', small));
  const clients = [await slow(), await slow()];
  await untilJobs(daemon, 'check', { demoted: 1, running: 0 });
  await untilLongJobs(daemon, 1, 0);
  assert.equal((await daemon.json('/v1/motion', JSON.stringify(small).padEnd(1e5))).duration, 3);
  clients.forEach((client) => client.socket.destroy());
  await until(async () => (await memoryHeld(daemon)) === 0);
});

test('a job that can never fit --max-memory is refused for good', async (t) => {
  const daemon = await daemonFor(t, ['--max-memory', '16M']);
  const response = await daemon.post('/v1/motion', { ...small, steps: 900_000 });
  assert.equal((await problemOf(response, 422, '--max-memory')).limit, 16 << 20);
});

test('the timing of motions counts toward --max-memory as it grows, layer upon layer', async (t) => {
  const daemon = await daemonFor(t, ['--max-memory', '16M']);
  const limits = { speed: 1e4, acceleration: 500, lateral: 8, grip: 'ellipse' };
  const layer = (loops) => ({ path: `M0 0${'c90 50-80 50.5 10 0'.repeat(loops)}`, limits });
  await daemon.bytes('/v1/motion', { ...layer(100), steps: 1 });
  // A fault further on shows that the work stopped before it got there.
  for (const layers of [[layer(1000)], Array(20).fill(layer(100))]) {
    const response = await daemon.post('/v1/scene', { layers: [...layers, {}], steps: 1 });
    await problemOf(response, 422, '--max-memory');
  }
  await until(async () => (await memoryHeld(daemon)) === 0);
});

test('bodies on their way in count toward --max-memory, but leave room for small requests', async (t) => {
  const daemon = await daemonFor(t, ['--max-memory', '16M']);
  const upload = head('POST', '/v1/motion', { 'Content-Length': 4e6 }) + ' '.repeat(3.75e6);
  const uploads = await Promise.all([1, 2, 3, 4].map(() => rawClient(daemon, upload)));
  await until(async () => (await memoryHeld(daemon)) === 4 * 3.75e6);

  const large = JSON.stringify(small).padEnd(1e6);
  await problemOf(await daemon.post('/v1/motion', large), 503, '--max-memory');
  assert.equal((await daemon.json('/v1/motion', small)).duration, 3);
  uploads.forEach((client) => client.socket.destroy());
  await until(async () => (await memoryHeld(daemon)) === 0);
});

test('concurrent requests of every size each get their own answer', async (t) => {
  const daemon = await daemonFor(t, ['--threads', '3']);
  const client = async (_, id) => {
    for (const steps of [1, 30_000, 100, 3000]) {
      const length = 100 + id;
      const text = JSON.stringify({ path: `M0 0H${length}`, steps }).padEnd((id % 3) * 300_000);
      const { poses } = await daemon.json('/v1/motion', text);
      assert.deepEqual([poses.length, poses.at(-1).x], [steps + 1, length]);
    }
  };
  await Promise.all(Array.from({ length: 12 }, client));
  await until(async () => (await memoryHeld(daemon)) === 0);
});
