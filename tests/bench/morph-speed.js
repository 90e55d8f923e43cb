// The time to match two shapes and give the frame halfway, over HTTP, beside flubber doing the same
// in this process. Flubber takes one ring, and its time is quadratic, so it sits some rows out.
import flubber from 'flubber';
import { HARD, lobed, outline, PLAIN, pairs } from '../morph/outlines.js';
import { startDaemon } from '../support/daemon.js';
import { seeded } from '../support/random.js';
import { median } from './support/figures.js';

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

/** @template T @param {T[]} items @param {(item: T) => unknown} work */
async function timeEach(items, work) {
  const times = [];
  for (const item of items) {
    const start = performance.now();
    await work(item);
    times.push(performance.now() - start);
  }
  return times;
}

/** @param {string[]} cells */
const row = ([name, ...rest]) =>
  console.log(name.padEnd(24) + rest.map((cell) => cell.padStart(12)).join(''));

const daemon = await startDaemon();
try {
  row(['two shapes of', 'median ms', 'worst ms', 'flubber ms', 'ratio']);
  for (const { name, shapes, peer } of WORK) {
    const bodies = shapes.map((keyframes) =>
      JSON.stringify({ keyframes, match: 'auto', at: [0.5] }),
    );
    const ours = await timeEach(bodies, (body) => daemon.bytes('/v1/morph', body));
    const theirs =
      peer &&
      median(
        await timeEach(shapes, ([from, to]) =>
          flubber.interpolate(from, to, { string: false })(0.5),
        ),
      );
    const compared = theirs ? [theirs.toFixed(1), `${(theirs / median(ours)).toFixed(2)}×`] : [];
    row([name, median(ours).toFixed(1), Math.max(...ours).toFixed(1), ...compared]);
  }
} finally {
  await daemon.stop();
}
