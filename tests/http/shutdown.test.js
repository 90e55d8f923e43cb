import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { startDaemon } from '../support/daemon.js';
import { daemonFor, head, post, problemOf, rawClient, small, startEndless } from './support.js';
import { until, untilLongJobs } from './support.js';

const untilDeaf = (daemon) =>
  until(() =>
    rawClient(daemon).then(
      (client) => void client.socket.destroy(),
      (error) => error.code === 'ECONNREFUSED',
    ),
  );

test('SIGTERM stops accepting, finishes what is in flight, and exits 0', async (t) => {
  const patient = ['--client-seconds', '1000', '--max-seconds', '1000'];
  const daemon = await daemonFor(t, ['--threads', '1', ...patient]);
  const idle = await rawClient(daemon, head('GET', '/healthz'));
  await idle.response();
  const request = post('/v1/motion', small);
  const arriving = await rawClient(daemon, request.slice(0, -5));
  const running = await startEndless(daemon);
  await untilLongJobs(daemon, 1, 0);
  const waiting = await rawClient(daemon, post('/v1/motion.csv', { ...small, steps: 999_999 }));
  await untilLongJobs(daemon, 1, 1);

  daemon.child.kill('SIGTERM');
  await untilDeaf(daemon);
  await idle.untilClosed();
  await arriving.send(request.slice(-5));
  const response = await arriving.response();
  assert.equal(JSON.parse(response.body).duration, 3);
  assert.equal(response.headers.get('connection'), 'close');

  daemon.child.kill('SIGTERM');
  running.socket.destroy();
  await waiting.untilClosed();
  const rows = `${(await waiting.response()).body}`.trim().split('\n');
  assert.equal(rows.length, 1 + 1_000_000);
  assert.deepEqual(await daemon.exited, [0, null]);
});

test('a stalled client cannot hold up the exit', async (t) => {
  const daemon = await daemonFor(t, ['--client-seconds', '1']);
  const stalled = await rawClient(daemon, post('/v1/motion', small).slice(0, -5));
  await rawClient(daemon, head('GET', '/healthz')).then((client) => client.response());
  await daemon.stop();
  await problemOf(await stalled.response(), 408);
});

test('Ctrl-C drains too, and a second one ends it at once', async () => {
  const daemon = await startDaemon(['--max-seconds', '1000']);
  await startEndless(daemon);
  await untilLongJobs(daemon, 1, 0);
  daemon.child.kill('SIGINT');
  await untilDeaf(daemon);
  assert.equal(daemon.child.signalCode, null);
  daemon.child.kill('SIGINT');
  assert.deepEqual(await daemon.exited, [null, 'SIGINT']);
});

const container = ['--user', '--map-root-user', '--pid', '--fork', '--kill-child'];
const skip = spawnSync('unshare', [...container, 'true']).status !== 0 && 'no PID namespaces here';

test('so it does as process 1, which default actions do not end', { skip }, async (t) => {
  const daemon = await startDaemon(['--max-seconds', '1000'], {
    launcher: ['unshare', ...container],
  });
  t.after(() => daemon.child.kill('SIGKILL'));
  const { pid } = daemon.child;
  const inner = Number(readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8'));
  await startEndless(daemon);
  await untilLongJobs(daemon, 1, 0);
  process.kill(inner, 'SIGINT');
  await untilDeaf(daemon);
  process.kill(inner, 'SIGINT');
  assert.deepEqual(await daemon.exited, [130, null]);
});
