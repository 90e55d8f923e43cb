// The faults that a viewer sees in morphs between icons, ours beside flubber's, and our CPU time.
// Usage: morph-icons.js [FILE] [--sheet OUT.png]. The file is JSON, {"pairs": [{"name", "from", "to",
// "stroke_width", "fill_rule", "box"}]}, with path data and a width of 0 for fills. Without one,
// the project's own toggles are used.
import { readFileSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { createCanvas } from '@napi-rs/canvas';
import flubber from 'flubber';
import { FAULTS, faults, paint, pathData, TIMES } from '../morph/faults.js';
import { perimeter } from '../morph/measure.js';
import { TOGGLES } from '../morph/toggles.js';
import { startDaemon } from '../support/daemon.js';
import { cpuTime, median } from './support/figures.js';

const CELL = 56;
const SHOWN = [0, 3, 4, 5, 6, 7, 8, 9, 12];

const { values, positionals } = parseArgs({
  options: { sheet: { type: 'string' } },
  allowPositionals: true,
});
const pairs = positionals[0] ? JSON.parse(readFileSync(positionals[0], 'utf8')).pairs : TOGGLES;
const daemon = await startDaemon();

async function ours(pair, keyframes, at, fields) {
  const style = pair.stroke_width ? { fill: 'none', stroke_width: 1 } : {};
  const { frames } = await daemon.json('/v1/morph', {
    keyframes,
    at,
    style,
    closed: !pair.stroke_width,
    ...fields,
  });
  const width = (parts, ring) => parts?.find((part) => part.rings.includes(ring)).stroke_width ?? 1;
  return frames.map((frame) => ({
    ...frame,
    widths: frame.rings.map((_, i) => width(frame.parts, i)),
  }));
}

/** Flubber pairs rings as they are listed, longest first here. Spare ones go to their first point. */
function theirs(from, to, at, size) {
  const [a, b] = [from, to].map((rings) => rings.toSorted((p, q) => perimeter(q) - perimeter(p)));
  const blends = Array.from({ length: Math.max(a.length, b.length) }, (_, i) => {
    const ends = [a[i] ?? [b[i][0]], b[i] ?? [a[i][0]]].map((ring) =>
      structuredClone(ring.length > 2 ? ring : [...ring, ring[0], ring[0]]),
    );
    return flubber.interpolate(...ends, { string: false, maxSegmentLength: size / 24 });
  });
  return at.map((u) => ({
    rings: blends.map((blend) => blend(u)),
    closed: blends.map(() => true),
    widths: blends.map(() => 1),
  }));
}

const results = [];
try {
  for (const pair of pairs) {
    const written = async (data) =>
      (await ours(pair, [data, data], [0], { match: 'index', method: 'linear' }))[0];
    const [from, to] = [await written(pair.from), await written(pair.to)];
    const backward = to.rings.map((ring) => ring.toReversed()).reverse();
    const targets = [
      to.rings.map((ring, i) => pathData(ring, to.closed[i])),
      backward.map((ring, i) => pathData(ring, to.closed.at(-1 - i))),
    ];
    const start = cpuTime(daemon.child.pid);
    const frames = await ours(pair, [pair.from, pair.to], TIMES);
    const time = cpuTime(daemon.child.pid) - start;
    const middles = await Promise.all(
      targets.map((paths) => ours(pair, [pair.from, paths.join('')], [0.5])),
    );
    const peer = (rings, at) => theirs(from.rings, rings, at, pair.box[2]);
    results.push({
      pair,
      frames,
      time,
      tweend: faults(pair, frames, middles.flat()),
      flubber: faults(
        pair,
        peer(to.rings, TIMES),
        [to.rings, backward].flatMap((rings) => peer(rings, [0.5])),
      ),
    });
  }
} finally {
  await daemon.stop();
}

const row = (cells) => console.log(cells.map((cell) => String(cell).padStart(9)).join(''));
row([`${pairs.length} pairs`, 'clean', ...FAULTS]);
for (const tool of ['tweend', 'flubber']) {
  const count = (has) => results.filter((result) => has(result[tool])).length;
  row([
    tool,
    count((found) => found.length === 0),
    ...FAULTS.map((name) => count((found) => found.includes(name))),
  ]);
}
const times = results.map(({ time }) => time);
console.log(
  `CPU time: median ${median(times).toFixed(1)} ms, worst ${Math.max(...times).toFixed(1)} ms`,
);

if (values.sheet) {
  const width = CELL * (SHOWN.length + 1);
  const canvas = createCanvas(2 * width - CELL, CELL * Math.ceil(results.length / 2));
  const context = canvas.getContext('2d');
  context.fillStyle = 'white';
  context.fillRect(0, 0, canvas.width, canvas.height);
  results.forEach(({ pair, frames }, i) =>
    SHOWN.forEach((index, column) => {
      context.setTransform(1, 0, 0, 1, (i % 2) * width + CELL * column + 6, CELL * (i >> 1) + 6);
      context.fillStyle = context.strokeStyle = index % 12 === 0 ? '#e8833a' : '#3b74b8';
      paint(context, pair, frames[index], CELL - 12);
    }),
  );
  writeFileSync(values.sheet, canvas.toBuffer('image/png'));
}
