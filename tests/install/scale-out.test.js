// The shipped HAProxy configuration in front of daemons on loopback. A small name server stands
// in for Docker's.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { test } from 'node:test';
import { faulty, head, post, problemOf, rawClient, rawRequest, small } from '../http/support.js';
import { startEndless, until, untilLongJobs } from '../http/support.js';
import { executable, root, startDaemon } from '../support/daemon.js';

const CLIENTS = 12;
const REQUESTS_EACH_SIDE = 250;

async function startNameServer(hosts) {
  const socket = createSocket('udp4').bind(0, '127.0.0.1');
  socket.on('message', (query, client) => {
    const question = query.subarray(12, query.indexOf(0, 12) + 5);
    const wantsIpv4 = question.at(-3) === 1;
    // Each names the question, and is of class IN and type A, for 60 s, with 4 bytes of address.
    const record = [0xc0, 12, 0, 1, 0, 1, 0, 0, 0, 60, 0, 4];
    const records = (wantsIpv4 ? hosts : []).map((host) => [...record, ...host.split('.')]);
    const header = [query[0], query[1], 0x81, 0x80, 0, 1, 0, records.length, 0, 0, 0, 0];
    socket.send(
      Buffer.from([...header, ...question, ...records.flat()]),
      client.port,
      client.address,
    );
  });
  await once(socket, 'listening');
  return socket;
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

const served = (daemon) => daemon.log.split('method=POST').length - 1;

async function startCluster(context, count, options) {
  const hosts = Array.from({ length: count }, (_, i) => `127.0.0.${2 + i}`);
  const names = await startNameServer(hosts);
  context.after(() => names.close());
  const daemons = [];
  context.after(() => daemons.forEach(({ child }) => child.kill('SIGKILL')));
  let port = '0';
  for (const host of hosts) {
    daemons.push(await startDaemon(['--host', host, '--port', port], options));
    ({ port } = new URL(daemons[0].url));
  }

  const address = `127.0.0.1:${await freePort()}`;
  const proxy = spawn('haproxy', ['-db', '-f', `${root}docker/haproxy.cfg`], {
    stdio: 'ignore',
    env: {
      PATH: `${process.env.PATH}:/usr/sbin`,
      LISTEN: address,
      REPLICAS: `tweend:${port}`,
      REPLICA_DNS: `127.0.0.1:${names.address().port}`,
    },
  });
  context.after(() => proxy.kill('SIGKILL'));
  const url = `http://${address}`;
  await until(async () => {
    await fetch(`${url}/v1/easing`, { method: 'POST', body: '{"easing": "ease"}' }).then(
      (r) => r.text(),
      () => {},
    );
    return daemons.every(served);
  }, 'every replica to be used');
  return { daemons, url };
}

// A daemon that is killed halfway through sending an answer cannot be covered for, so these all fit
// in one write.
const work = [
  ['/v1/motion', { path: 'M0 0Q90 0 90 90', speed: 40 }],
  ['/v1/path.png', { path: 'M0 0Q90 0 90 90', width: 200, height: 150 }],
  ['/v1/motion.gif', { path: 'M0 0Q90 0 90 90', duration: 1, width: 120, height: 90 }],
];

// Sends requests from several clients at once, calls `halfway` among them, and lists what failed.
async function failuresUnderLoad({ daemons, url }, halfway) {
  const expected = await Promise.all(work.map(([route, body]) => daemons[1].bytes(route, body)));
  const failures = [];
  let sent = 0;
  const keepAsking = async () => {
    while (sent < 2 * REQUESTS_EACH_SIDE) {
      const turn = sent++;
      if (turn === REQUESTS_EACH_SIDE) await halfway();
      const [route, body] = work[turn % work.length];
      try {
        const response = await fetch(url + route, { method: 'POST', body: JSON.stringify(body) });
        const bytes = Buffer.from(await response.arrayBuffer());
        assert.ok(bytes.equals(expected[turn % work.length]), `status ${response.status}`);
      } catch (error) {
        failures.push(`request ${turn}: ${error.message}`);
      }
    }
  };
  await Promise.all(Array.from({ length: CLIENTS }, keepAsking));
  return failures;
}

for (const [signal, ending] of [
  ['SIGTERM', [0, null]],
  ['SIGKILL', [null, 'SIGKILL']],
]) {
  test(`no request fails when a replica gets ${signal} under load`, async (context) => {
    const cluster = await startCluster(context, 2);
    const [lost, left] = cluster.daemons;
    assert.deepEqual(await failuresUnderLoad(cluster, () => lost.child.kill(signal)), []);
    assert.deepEqual(await lost.exited, ending);
    assert.ok(served(lost) > REQUESTS_EACH_SIDE / 20, 'the lost replica was in use');
    await left.stop();
  });
}

async function survivors({ daemons }) {
  const health = ({ url }) =>
    fetch(`${url}/healthz`).then(
      ({ ok }) => ok,
      () => false,
    );
  return (await Promise.all(daemons.map(health))).filter(Boolean).length;
}

test('a request that crashes a replica gets 500, and no other request fails', async (context) => {
  const cluster = await startCluster(context, 2, faulty);
  const crash = async () =>
    problemOf(await rawRequest(cluster, post('/v1/motion?crash=abort', small)), 500);
  assert.deepEqual(await failuresUnderLoad(cluster, crash), []);
  await Promise.race(cluster.daemons.map(({ exited }) => exited));
  assert.equal(await survivors(cluster), 1);
});

test('a request that has replicas killed outright is tried on two, and no more', async (context) => {
  const cluster = await startCluster(context, 3, faulty);
  const client = await rawClient(cluster, post('/v1/motion?crash=kill', small));
  await until(() => client.closed || client.unread().includes(' 502 '), 'HAProxy to give up');
  client.socket.destroy();
  assert.equal(await survivors(cluster), 1);
});

test('work stops when its client leaves, and the metrics stay private', async (context) => {
  const cluster = await startCluster(context, 1);
  const [daemon] = cluster.daemons;
  const client = await startEndless(cluster);
  await untilLongJobs(daemon, 1, 0);
  client.socket.destroy();
  await untilLongJobs(daemon, 0, 0);
  assert.equal(await until(() => /morph.webp status=(\d+)/.exec(daemon.log)?.[1]), '499');

  for (const target of [
    '/metrics',
    '/%6detrics?%',
    'http://tweend/metrics',
    '*://tweend/metrics',
    'metrics',
  ]) {
    const { status } = await rawRequest(cluster, head('GET', target));
    assert.ok([400, 404].includes(status), target);
  }
  await daemon.stop();
});

test("the proxy's and the supervisors' timeouts follow from the daemon's defaults", () => {
  const number = (text, pattern) => Number(pattern.exec(text)[1]);
  const shipped = (file, pattern) => number(readFileSync(`${root}docker/${file}`, 'utf8'), pattern);
  const help = execFileSync(executable, ['--help'], { encoding: 'utf8' });
  const deadline = number(help, /--max-seconds .*\((\d+)\)/);
  const drain = deadline + 2 * number(help, /--client-seconds .*\((\d+)\)/);
  const pod = 'kubernetes/deployment.yaml';
  assert.deepEqual(
    [
      shipped('haproxy.cfg', /SERVER_TIMEOUT-(\d+)s/) - deadline,
      shipped('tweend.service', /TimeoutStopSec=(\d+)/) - drain,
      shipped('compose.yaml', /stop_grace_period: (\d+)s/) - drain,
      shipped(pod, /GracePeriodSeconds: (\d+)/) - shipped(pod, /sleep, '(\d+)'/) - drain,
    ],
    [5, 5, 5, 5],
  );
});
