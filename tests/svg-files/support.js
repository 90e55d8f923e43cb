// librsvg is the reference for what a file looks like.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { PNG } from 'pngjs';
import { differing } from '../pictures/support.js';

export const SIDE = 200;

export const svg = (content, root = 'viewBox="0 0 100 100"') =>
  `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" ${root}>` +
  `${content}</svg>`;

export function librsvg(input, side = SIDE) {
  const result = spawnSync('rsvg-convert', ['-b', 'white', '-w', side, '-h', side], { input });
  assert.equal(result.status, 0, String(result.stderr ?? result.error));
  return PNG.sync.read(result.stdout);
}

// Edges may be antialiased differently, but a tenth of a square unit may not be missing.
export function assertAlike(actual, expected, what = 'the picture') {
  const count = differing(actual, expected, 64);
  assert.ok(count <= 4, `${what} differs from librsvg's in ${count} pixels`);
  const faint = differing(actual, expected, 6);
  assert.ok(faint <= expected.width * 8, `${what} is off colour in ${faint} pixels`);
}
