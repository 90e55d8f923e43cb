// In-betweens of ours and of flubber's, at u = 0.1 … 0.9: how often they cross, and how far their
// area and perimeter are from an even change. Usage: morph-quality.js [FILE] [--sheet OUT.png].
// The file is JSON, {"pairs": [{"kind", "from", "to"}]}, where a shape is a list of [x, y]. Without
// one, seeded outlines are used. The sheet shows our first few morphs of each kind.
import { readFileSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { createCanvas } from '@napi-rs/canvas';
import flubber from 'flubber';
import { box, FRACTIONS, quality } from '../morph/measure.js';
import { HARD, PLAIN, pairs } from '../morph/outlines.js';
import { startDaemon } from '../support/daemon.js';
import { seeded } from '../support/random.js';

/** @typedef {import('../morph/measure.js').Ring} Ring */
/** @typedef {{from: Ring, to: Ring, frames: Ring[]}} Morph */

const ROWS_OF_A_KIND = 3;
const CELL = 100;

/** @param {string | undefined} file @returns {Record<string, {from: Ring, to: Ring}[]>} */
function pairsByKind(file) {
  if (!file) {
    return {
      plain: pairs(seeded(11), PLAIN, 100),
      hard: pairs(seeded(12), HARD, 100),
      copies: pairs(seeded(13), [...PLAIN, ...HARD], 40, true),
    };
  }
  const kinds = {};
  for (const pair of JSON.parse(readFileSync(file, 'utf8')).pairs) {
    (kinds[pair.kind ?? 'all'] ??= []).push(pair);
  }
  return kinds;
}

/** @param {Morph[]} morphs */
function contactSheet(morphs) {
  const canvas = createCanvas(CELL * (FRACTIONS.length + 2), CELL * morphs.length);
  const pen = canvas.getContext('2d');
  pen.fillStyle = 'white';
  pen.fillRect(0, 0, canvas.width, canvas.height);
  morphs.forEach(({ from, to, frames }, row) => {
    const rings = [from, ...frames, to];
    const [left, top, right, bottom] = box(
      rings.flatMap((ring) => [box(ring).slice(0, 2), box(ring).slice(2)]),
    );
    const scale = (0.9 * CELL) / Math.max(right - left, bottom - top);
    rings.forEach((ring, column) => {
      pen.beginPath();
      for (const [x, y] of ring) {
        pen.lineTo(
          CELL * (column + 0.5) + (x - (left + right) / 2) * scale,
          CELL * (row + 0.5) + (y - (top + bottom) / 2) * scale,
        );
      }
      pen.fillStyle = ring === from || ring === to ? '#e8833a' : '#3b74b8';
      pen.fill('evenodd');
    });
  });
  return canvas.toBuffer('image/png');
}

/** @param {string} kind @param {string} tool @param {Morph[]} morphs */
function report(kind, tool, morphs) {
  const figures = Object.values(quality(morphs)).map((share) =>
    `${(100 * share).toFixed(2)}%`.padStart(10),
  );
  console.log(`${morphs.length} ${kind}`.padEnd(16) + tool.padEnd(8) + figures.join(''));
}

const { values, positionals } = parseArgs({
  options: { sheet: { type: 'string' } },
  allowPositionals: true,
});
const kinds = pairsByKind(positionals[0]);
const daemon = await startDaemon();
const ours = new Map();
try {
  for (const pair of Object.values(kinds).flat()) {
    const request = { keyframes: [pair.from, pair.to], match: 'auto', at: FRACTIONS };
    const { frames } = await daemon.json('/v1/morph', request);
    ours.set(pair, { ...pair, frames: frames.map((frame) => frame.rings[0]) });
  }
} finally {
  await daemon.stop();
}

const headings = ['crossing', 'area', 'perimeter'].map((name) => name.padStart(10));
console.log('pairs'.padEnd(24) + headings.join(''));
for (const [kind, chosen] of Object.entries(kinds)) {
  const theirs = chosen.map(({ from, to }) => {
    const at = flubber.interpolate(structuredClone(from), structuredClone(to), { string: false });
    return { from, to, frames: FRACTIONS.map((u) => at(u)) };
  });
  report(
    kind,
    'tweend',
    chosen.map((pair) => ours.get(pair)),
  );
  report(kind, 'flubber', theirs);
}
if (values.sheet) {
  const shown = Object.values(kinds).flatMap((chosen) => chosen.slice(0, ROWS_OF_A_KIND));
  writeFileSync(values.sheet, contactSheet(shown.map((pair) => ours.get(pair))));
}
