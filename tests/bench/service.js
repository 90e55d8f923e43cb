// Requests a second under wrk, over the same from a Node.js service. The two take turns, and each
// figure is the median of its rounds. Usage: service.js [SECONDS FOR EACH ROUND]
import { execFile, fork, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpus } from 'node:os';
import { promisify } from 'node:util';
import { executable, root } from '../support/daemon.js';
import { median, megabytes, road } from './support/figures.js';
import { program } from './support/programs.js';

const ROUNDS = 3;
const CONNECTIONS = 16;
const seconds = Number(process.argv[2] ?? 4);
const support = `${root}tests/bench/support`;

const motion = { path: road(20), speed: 300 };
const cases = [
  { name: '100 poses', route: '/v1/motion', body: { ...motion, steps: 99 } },
  { name: '10,000 poses', route: '/v1/motion', body: { ...motion, steps: 9999 } },
  { name: 'PNG, one frame', route: '/v1/motion.png', body: { ...motion, time: 2 } },
  { name: 'PNG, overview', route: '/v1/motion.png', body: motion },
];

/** @param {string} url @param {object} body @param {number} duration */
async function rate(url, body, duration) {
  const { stdout } = await promisify(execFile)(
    'wrk',
    [
      '-t1',
      `-c${CONNECTIONS}`,
      `-d${duration}s`,
      '--timeout',
      '20s',
      '-s',
      `${support}/post.lua`,
      url,
    ],
    { env: { ...process.env, BODY: JSON.stringify(body) } },
  );
  if (/Non-2xx|Socket errors/.test(stdout)) throw new Error(`${url} failed:\n${stdout}`);
  return Number(/Requests\/sec:\s*([\d.]+)/.exec(stdout)?.[1]);
}

/** Its size over the size from cairo's writer. @param {string} url @param {object} body */
async function sizeOverCairo(url, body) {
  const input = Buffer.from(
    await (await fetch(url, { method: 'POST', body: JSON.stringify(body) })).arrayBuffer(),
  );
  return input.length / program('cairo_size')([], { input })[0];
}

// It logs as usual, but to nowhere, so that reading the log takes no core from it.
const tweend = spawn(executable, ['--port', '0'], { stdio: ['ignore', 'pipe', 'ignore'] });
let peer;
try {
  const [greeting] = await once(tweend.stdout, 'data');
  const ours = /http:\/\/[\d.]+:\d+/.exec(String(greeting))?.[0];
  const { cars } = await (await fetch(`${ours}/v1/cars`)).json();
  console.log(
    `${cpus().length} × ${cpus()[0].model}; idle memory ${megabytes(tweend.pid, 'VmRSS').toFixed(1)} MB`,
  );
  peer = fork(`${support}/peer.js`, [JSON.stringify(cars[0])]);
  const theirs = `http://127.0.0.1:${(await once(peer, 'message'))[0]}`;

  const table = {};
  for (const { name, route, body } of cases) {
    const rates = [[], []];
    for (let round = 0; round <= ROUNDS; round++) {
      for (const [side, url] of [ours, theirs].entries()) {
        const measured = await rate(url + route, body, round === 0 ? 1 : seconds);
        if (round > 0) rates[side].push(measured); // the first only warms up
      }
    }
    const [a, b] = rates.map(median);
    table[name] = { tweend: Math.round(a), 'Node.js': Math.round(b), ratio: +(a / b).toFixed(1) };
    if (route.endsWith('.png'))
      table[name]['size over cairo'] = +(await sizeOverCairo(ours + route, body)).toFixed(2);
  }
  console.table(table);
} finally {
  tweend.kill();
  peer?.disconnect();
}
