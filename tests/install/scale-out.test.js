// The shipped HAProxy configuration in front of two daemons on loopback. A small name server stands
// in for Docker's.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { root, startDaemon } from '../support/daemon.js';

const HOSTS = ['127.0.0.2', '127.0.0.3'];
const CLIENTS = 12;
const REQUESTS_EACH_SIDE = 400;

async function startNameServer() {
  const socket = createSocket('udp4').bind(0, '127.0.0.1');
  socket.on('message', (query, client) => {
    const question = query.subarray(12, query.indexOf(0, 12) + 5);
    const wantsIpv4 = question.at(-3) === 1;
    const records = (wantsIpv4 ? HOSTS : []).map((host) => [
      0xc0,
      12,
      0,
      1,
      0,
      1,
      0,
      0,
      0,
      60,
      0,
      4,
      ...host.split('.'),
    ]);
    const head = [query[0], query[1], 0x81, 0x80, 0, 1, 0, records.length, 0, 0, 0, 0];
    socket.send(
      Buffer.from([...head, ...question, ...records.flat()]),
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

async function until(what, isTrue) {
  for (let waited = 0; !(await isTrue()); waited += 20) {
    assert.ok(waited < 60000, `gave up waiting for ${what}`);
    await sleep(20);
  }
}

const served = (daemon) => daemon.log.split('method=POST').length - 1;

async function startCluster(context) {
  const names = await startNameServer();
  context.after(() => names.close());
  const daemons = [];
  context.after(() => daemons.forEach(({ child }) => child.kill('SIGKILL')));
  daemons.push(await startDaemon(['--host', HOSTS[0]]));
  const { port } = new URL(daemons[0].url);
  daemons.push(await startDaemon(['--host', HOSTS[1], '--port', port]));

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
  await until('both replicas to be used', async () => {
    await fetch(`${url}/v1/easing`, { method: 'POST', body: '{"easing": "ease"}' }).then(
      (r) => r.text(),
      () => {},
    );
    return daemons.every(served);
  });
  return { daemons, url };
}

// A daemon that is killed halfway through sending an answer cannot be covered for, so these all fit
// in one write.
const work = [
  ['/v1/motion', { path: 'M0 0Q90 0 90 90', speed: 40 }],
  ['/v1/path.png', { path: 'M0 0Q90 0 90 90', width: 200, height: 150 }],
  ['/v1/motion.gif', { path: 'M0 0Q90 0 90 90', duration: 1, width: 120, height: 90 }],
];

for (const [signal, ending] of [
  ['SIGTERM', [0, null]],
  ['SIGKILL', [null, 'SIGKILL']],
]) {
  test(`no request fails when a replica gets ${signal} under load`, async (context) => {
    const { daemons, url } = await startCluster(context);
    const expected = await Promise.all(work.map(([route, body]) => daemons[1].bytes(route, body)));
    const failures = [];
    let sent = 0;
    const keepAsking = async () => {
      while (sent < 2 * REQUESTS_EACH_SIDE) {
        const turn = sent++;
        if (turn === REQUESTS_EACH_SIDE) daemons[0].child.kill(signal);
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
    assert.deepEqual(failures, []);
    assert.deepEqual(await daemons[0].exited, ending);
    assert.ok(served(daemons[0]) > REQUESTS_EACH_SIDE / 20, 'the lost replica was in use');
    assert.equal((await fetch(`${url}/metrics`)).status, 404);
    await daemons[1].stop();
  });
}
