// Usage: node tests/load/latency.js [--seconds N]
// Times small requests, and refusals of a large document, on a daemon of its own: first while it is
// idle, then while films fill every core and its queue, then among morphs that outrun their
// estimates. Requests go out on a fixed schedule and are timed from when they were due, so a stall
// counts against every request that it delays.
import assert from 'node:assert/strict';
import { availableParallelism } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { startDaemon } from '../support/daemon.js';
import { capped, clientOf, road, spirals } from './client.js';

const { values: options } = parseArgs({ options: { seconds: { type: 'string', default: '10' } } });
const seconds = Number(options.seconds);
const cores = availableParallelism();
const JOBS_PER_CORE = 8;

const motion = { path: road(20), duration: 5 };
const film = {
  keyframes: ['M0 0H100V20H20V60H0Z', 'M100 60H0V40H80V0H100Z'],
  duration: 10,
  width: 1920,
  height: 1080,
};
const probes = [
  { name: '100 poses', perSecond: 200, path: '/v1/motion', document: { ...motion, steps: 99 } },
  { name: '800 × 600 PNG', perSecond: 20, path: '/v1/motion.png', document: motion },
  {
    name: '1920 × 1080 PNG',
    perSecond: 5,
    path: '/v1/motion.png',
    document: { ...motion, width: 1920, height: 1080 },
  },
  {
    name: 'refusing 12,001 frames',
    perSecond: 10,
    path: '/v1/morph.gif',
    document: { ...film, duration: 400 },
    status: 422,
  },
  {
    name: 'refusing 100,001 points',
    perSecond: 1,
    path: '/v1/path',
    document: { path: road(100_001).map((point) => point.map(Math.round)) },
    status: 422,
  },
].map((probe) => ({ ...probe, body: JSON.stringify(probe.document) }));

/**
 * @param {string} url
 * @param {(typeof probes)[number]} probe
 * @param {number} [duration] seconds
 * @returns {Promise<number[]>} milliseconds, sorted
 */
async function measure(url, { perSecond, path, body, status = 200 }, duration = seconds) {
  const send = clientOf(url);
  const start = performance.now();
  const times = [];
  for (let i = 0; i < duration * perSecond; i++) {
    const due = start + (1000 * i) / perSecond;
    if (due > performance.now()) await sleep(due - performance.now());
    const from = Math.min(due, performance.now()); // a timer may fire early
    assert.equal(await send({ path, body }), status);
    times.push(performance.now() - from);
  }
  return times.sort((a, b) => a - b);
}

/**
 * @param {string} url
 * @param {string} load
 */
async function report(url, load) {
  for (const [i, times] of (await Promise.all(probes.map((p) => measure(url, p)))).entries()) {
    /** @param {number} fraction */
    const at = (fraction) => times[Math.ceil(fraction * times.length) - 1].toFixed(1);
    console.log(`| ${probes[i].name} | ${load} | ${at(0.5)} | ${at(0.99)} | ${at(1)} |`);
  }
}

/**
 * Repeats a request until the time is up.
 * @param {string} url
 * @param {string} path
 * @param {object} document
 * @param {number} end
 */
async function keepAsking(url, path, document, end) {
  const send = clientOf(url);
  for (let left; (left = Math.ceil(end - performance.now())) > 0;) {
    const status = await send({ path, body: JSON.stringify(document), leaveAfter: left });
    assert.ok(status === 200 || status === 0, `${path} got ${status}`);
  }
}

const daemon = await startDaemon(['--max-queue', `${JOBS_PER_CORE * cores}`], capped);
try {
  console.log('| request | load | median ms | p99 ms | most ms |\n| --- | --- | --- | --- | --- |');
  await Promise.all(probes.map((probe) => measure(daemon.url, probe, 1))); // warms up this client
  await report(daemon.url, 'none');
  for (const { name, document, formats } of [
    { name: 'films', document: film, formats: ['gif', 'apng', 'webp'] },
    { name: 'spirals', document: spirals, formats: ['csv'] },
  ]) {
    await sleep(1000); // lets the queue empty of the load before
    const end = performance.now() + 1000 * (seconds + 1);
    const jobs = Array.from({ length: JOBS_PER_CORE * cores }, (_, i) =>
      keepAsking(daemon.url, `/v1/morph.${formats[i % formats.length]}`, document, end),
    );
    await sleep(500);
    await Promise.all([report(daemon.url, `${jobs.length} ${name} on ${cores} cores`), ...jobs]);
  }
} finally {
  await daemon.stop();
}
