// make_vectors.py computes the expected values in vectors/, at 30 digits.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { useDaemon } from '../support/daemon.js';
import { assertNear } from '../support/near.js';
import { client } from './contract.js';

const { ask } = client(await useDaemon());
const folder = new URL('vectors/', import.meta.url);

const lookUp = (answer, pointer) =>
  pointer
    .split('/')
    .slice(1)
    .reduce((node, key) => (key === '#' ? node.length : node[key]), answer);

for (const file of readdirSync(folder)) {
  for (const vector of JSON.parse(readFileSync(new URL(file, folder), 'utf8'))) {
    test(`${vector.route}: ${vector.name}`, async () => {
      const answer = await ask(vector.route, vector.request);
      for (const [pointer, expected] of Object.entries(vector.expect)) {
        const actual = lookUp(answer, pointer);
        if (typeof expected !== 'number') {
          assert.equal(actual, expected, pointer);
        } else if (pointer.endsWith('/heading')) {
          assertNear(actual - 360 * Math.round((actual - expected) / 360), expected, 1e-3, pointer);
        } else {
          assertNear(actual, expected, vector.tolerance, pointer);
        }
      }
    });
  }
}
