import assert from 'node:assert/strict';
import { test } from 'node:test';
import { startDaemon } from '../support/daemon.js';
import { faulty, problemOf, small } from './support.js';

// The padding takes a request from the network thread to a lane.
for (const [how, padding] of [
  ['abort', 0],
  ['segfault', 1e5],
  ['overflow', 1e5],
]) {
  test(`the request that ends the daemon by ${how} is answered 500, and logged`, async (t) => {
    const daemon = await startDaemon([], faulty);
    t.after(() => daemon.child.kill('SIGKILL'));
    const document = JSON.stringify(small).padEnd(padding);
    await problemOf(await daemon.post(`/v1/motion.gif?crash=${how}`, document), 500);
    assert.notEqual((await daemon.exited)[0], 0);
    assert.match(daemon.log, /crashed while working on \/v1\/motion\.gif\n/);
  });
}
