// The CPU time that the service takes to match two shapes and answer with the frame halfway, beside
// flubber's for the same. Flubber takes one ring, and its time is quadratic, so it sits some out.
import flubber from 'flubber';
import { HARD, lobed, outline, PLAIN, pairs } from '../morph/outlines.js';
import { startDaemon } from '../support/daemon.js';
import { seeded } from '../support/random.js';
import { cpuTime, median } from './support/figures.js';

/** @typedef {import('../morph/measure.js').Ring} Ring */

const random = seeded(21);

/** Divides the edges to make about `count` vertices. @param {Ring} ring @param {number} count */
function divide(ring, count) {
  const pieces = Math.max(1, Math.round(count / ring.length));
  return ring.flatMap(([x, y], i) => {
    const [nextX, nextY] = ring[(i + 1) % ring.length];
    return Array.from({ length: pieces }, (_, k) => [
      x + ((nextX - x) * k) / pieces,
      y + ((nextY - y) * k) / pieces,
    ]);
  });
}

/** @param {string[]} kinds @param {number} vertices @param {number} count */
const divided = (kinds, vertices, count) =>
  pairs(random, kinds, count).map(({ from, to }) => [divide(from, vertices), divide(to, vertices)]);

/** @param {number} vertices @param {number} count */
const smooth = (vertices, count) =>
  Array.from({ length: count }, () =>
    [0, 1].map(() =>
      lobed(random, vertices).map((point) => point.map((value) => Math.fround(150 * value))),
    ),
  );

/** A grid of small shapes, as path data. @param {number} side */
const scattered = (side) =>
  Array.from({ length: side * side }, (_, i) => {
    const ring = outline(random, 'blocks').map(
      ([x, y]) =>
        `${(x + 500 * (i % side)).toFixed(2)} ${(y + 500 * Math.floor(i / side)).toFixed(2)}`,
    );
    return `M${ring.join('L')}Z`;
  }).join('');

const WORK = [
  { name: '200 vertices, plain', shapes: divided(PLAIN, 200, 21), peer: true },
  { name: '200 vertices, hard', shapes: divided(HARD, 200, 21), peer: true },
  { name: '10,000 vertices, lobed', shapes: smooth(10000, 3), peer: true },
  { name: '10,000 vertices, hard', shapes: divided(HARD, 10000, 5), peer: true },
  { name: '50,000 vertices, lobed', shapes: smooth(50000, 1), peer: false },
  { name: '900 rings', shapes: [[scattered(30), scattered(30)]], peer: false },
];

const ownTime = () => process.cpuUsage().user / 1000;

/** @template T @param {() => number} clock @param {T[]} items @param {(item: T) => unknown} work */
async function timeEach(clock, items, work) {
  const times = [];
  for (const item of items) {
    const start = clock();
    await work(item);
    times.push(clock() - start);
  }
  return times;
}

/** @param {string[]} cells */
const row = ([name, ...rest]) =>
  console.log(name.padEnd(24) + rest.map((cell) => cell.padStart(12)).join(''));

// Ours all go first: flubber would hold this process up until its idle connection was dropped.
const daemon = await startDaemon();
const ours = new Map();
try {
  for (const { name, shapes } of WORK) {
    const ask = (keyframes) => daemon.bytes('/v1/morph', { keyframes, match: 'auto', at: [0.5] });
    ours.set(name, await timeEach(() => cpuTime(daemon.child.pid), shapes, ask));
  }
} finally {
  await daemon.stop();
}

row(['two shapes of', 'median ms', 'worst ms', 'flubber ms', 'ratio']);
for (const { name, shapes, peer } of WORK) {
  const halfway = ([from, to]) => flubber.interpolate(from, to, { string: false })(0.5);
  const times = ours.get(name);
  const theirs = peer && median(await timeEach(ownTime, shapes, halfway));
  const compared = theirs ? [theirs.toFixed(1), `${(theirs / median(times)).toFixed(2)}×`] : [];
  row([name, median(times).toFixed(1), Math.max(...times).toFixed(1), ...compared]);
}
