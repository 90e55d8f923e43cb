// Usage: node tests/load/soak.js [--requests N] [--sanitized]
// Sends mixed good and bad requests to a daemon of its own, in rounds. Fails if any gets the wrong
// status, or if memory or open files, measured at rest after each round, do not stay flat.
import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { median } from '../bench/support/figures.js';
import { startDaemon } from '../support/daemon.js';
import { capped, clientOf, usageOf } from './client.js';
import { mix } from './mix.js';

const ROUNDS = 5;
const CLIENTS = 16;
// The daemon drops idle connections after this, and gives memory back a second later.
const CLIENT_SECONDS = 2;
const REST_MILLISECONDS = 1000 * (CLIENT_SECONDS + 2);
// In a round of 20,000 requests, a leak of 25 bytes each would pass this. A leak grows in every
// round, so the median is judged: on a busy machine, a heap may once keep a few megabytes.
const MOST_GROWTH_MEGABYTES = 0.5;
const MOST_IDLE_MEGABYTES = 20;

const { values: options } = parseArgs({
  options: {
    requests: { type: 'string', default: '100000' },
    sanitized: { type: 'boolean' }, // its memory is then neither capped nor judged
  },
});

/**
 * @param {string} url
 * @param {ReturnType<typeof mix>} next
 * @param {number} count
 */
async function sendRound(url, next, count) {
  const keepSending = async () => {
    const send = clientOf(url);
    while (count-- > 0) {
      const call = next();
      assert.equal(await send(call), call.status, `${call.path} ${call.body?.slice(0, 200)}`);
    }
  };
  await Promise.all(Array.from({ length: CLIENTS }, keepSending));
}

const flags = ['--threads', '2', '--client-seconds', `${CLIENT_SECONDS}`];
const daemon = await startDaemon(flags, options.sanitized ? {} : capped);
try {
  const usage = () => usageOf(Number(daemon.child.pid));
  const next = mix(1);
  const perRound = Math.ceil(Number(options.requests) / ROUNDS);
  const rests = [];
  for (let round = 0; round <= ROUNDS; round++) {
    if (round > 0) {
      await sendRound(daemon.url, next, perRound);
      await sleep(REST_MILLISECONDS);
    }
    const { megabytes, files } = (rests[round] = usage());
    console.log(`${round * perRound} requests: ${megabytes.toFixed(1)} MB, ${files} open files`);
  }

  const [fresh, last] = [rests[0], rests[ROUNDS]];
  const growths = rests.slice(2).map(({ megabytes }, i) => megabytes - rests[i + 1].megabytes);
  assert.equal(last.files, fresh.files, 'files were left open');
  const metrics = await (await fetch(`${daemon.url}/metrics`)).text();
  assert.match(metrics, /^tweend_memory_held_bytes 0$/m);
  if (!options.sanitized) {
    assert.ok(median(growths) < MOST_GROWTH_MEGABYTES, 'memory grew');
    assert.ok(last.megabytes < MOST_IDLE_MEGABYTES, 'it holds too much at rest');
  }
} finally {
  await daemon.stop();
}
