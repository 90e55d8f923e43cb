// The size of icon morphs in each export format, and the time that each takes beside an APNG of the
// same morph. The argument is a JSON file of {pairs: [{from, to, box, stroke_width}]}; without it the
// pairs are made up.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { PLAIN, pairs } from '../morph/outlines.js';
import { startDaemon } from '../support/daemon.js';
import { seeded } from '../support/random.js';
import { median } from './support/figures.js';

const SIDE = 96;

/** @param {number[]} values */
const percentile90 = (values) => values.toSorted((a, b) => a - b)[Math.floor(0.9 * values.length)];

/** @param {{from: unknown, to: unknown, box?: number[], stroke_width?: number}} pair */
function documentOf({ from, to, box, stroke_width: width }) {
  const style = width
    ? { fill: 'none', stroke: 'black', stroke_width: (width * SIDE) / (box?.[2] ?? SIDE) }
    : { fill: 'black', stroke: 'none' };
  const canvas = { width: SIDE, height: SIDE, view: box };
  return { keyframes: [from, to], closed: !width, duration: 0.3, easing: 'ease', style, ...canvas };
}

const documents = (
  process.argv[2]
    ? JSON.parse(readFileSync(process.argv[2], 'utf8')).pairs
    : pairs(seeded(15), PLAIN, 30)
).map(documentOf);

const daemon = await startDaemon(['--quiet']);
const rows = {};
let peerTime;
for (const format of ['apng', 'svg', 'lottie.json', 'css']) {
  const [sizes, zipped, times] = [[], [], []];
  for (const document of documents) {
    const start = performance.now();
    const bytes = await daemon.bytes(`/v1/morph.${format}`, document);
    times.push(performance.now() - start);
    sizes.push(bytes.length / 1000);
    zipped.push(gzipSync(bytes).length / 1000);
  }
  peerTime ??= median(times);
  rows[format] = {
    'median kB': median(sizes).toFixed(1),
    '90th percentile': percentile90(sizes).toFixed(1),
    'median, gzipped': median(zipped).toFixed(1),
    'median ms': median(times).toFixed(1),
    "of APNG's time": (median(times) / peerTime).toFixed(2),
  };
}
console.table(rows);
await daemon.stop();
