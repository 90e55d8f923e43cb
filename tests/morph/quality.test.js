import assert from 'node:assert/strict';
import { test } from 'node:test';
import { useDaemon } from '../support/daemon.js';
import { assertNear } from '../support/near.js';
import { seeded } from '../support/random.js';
import { crosses, FRACTIONS, quality } from './measure.js';
import { HARD, PLAIN, pairs } from './outlines.js';

const daemon = await useDaemon();

const morph = async (keyframes, fields) =>
  (await daemon.json('/v1/morph', { keyframes, match: 'auto', ...fields })).frames;

async function measure(chosen) {
  const morphs = [];
  for (const { from, to } of chosen) {
    const frames = await morph([from, to], { at: FRACTIONS });
    assert.ok(frames.every((frame) => !frame.crossing));
    morphs.push({ from, to, frames: frames.map((frame) => frame.rings[0]) });
  }
  return quality(morphs);
}

test('different shapes neither cross, collapse nor swell', async () => {
  const found = await measure(pairs(seeded(1), [...PLAIN, ...HARD], 24));
  assert.equal(found.crossing, 0);
  assertNear(found.area, 0, 0.005, 'the area error');
  assertNear(found.perimeter, 0, 0.15, 'the perimeter error');
});

test('a turned and scaled copy moves rigidly', async () => {
  const found = await measure(pairs(seeded(2), [...PLAIN, ...HARD], 16, true));
  assert.equal(found.crossing, 0);
  assertNear(found.area + found.perimeter, 0, 1e-6, 'the error');
});

test('crossing is truthful for methods that do tangle', async () => {
  const seen = new Set();
  for (const [i, { from, to }] of pairs(seeded(3), HARD, 12).entries()) {
    const method = ['linear', 'vector', 'intrinsic'][i % 3];
    for (const frame of await morph([from, to], { method, at: FRACTIONS, precision: 17 })) {
      assert.equal(frame.crossing, crosses(frame.rings), `${method} at ${frame.t}`);
      seen.add(frame.crossing);
    }
  }
  assert.equal(seen.size, 2);
});

test('a frame does not depend on which others are asked for', async () => {
  const [{ from, to }] = pairs(seeded(4), ['comb', 'clasp'], 1);
  const [alone] = await morph([from, to], { at: [0.375], precision: 17 });
  assert.deepEqual((await morph([from, to], { steps: 8, precision: 17 }))[3], alone);
});
