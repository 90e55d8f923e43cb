// The fastest lap of a closed track under the limits of a racing car: plain, with every limit on, and
// that again on a track of ten times the points and length. Usage: lap.js [FILE], where the file is CSV
// with x and y in metres in its first two columns. Without one, a track is made up.
import { readFileSync } from 'node:fs';
import { startDaemon } from '../support/daemon.js';
import { median } from './support/figures.js';

const plain = { speed: 80, acceleration: 6, braking: 11, lateral: 14 };
const everything = {
  ...plain,
  jerk: 10,
  grip: 'ellipse',
  flying: true,
  deviation: 0.1,
  zones: [{ from: 1000, to: 1400, speed: 22 }],
  stops: [{ at: 1200, wait: 2.5 }],
};

/** @param {string} file */
const readTrack = (file) =>
  readFileSync(file, 'utf8')
    .split('\n')
    .map((line) => line.split(',', 2).map(parseFloat))
    .filter(([x, y]) => Number.isFinite(x + y));

/** A ring with the same bends all round, `size` times as long as one of 1,200 points. */
const madeUpTrack = (size = 1) =>
  Array.from({ length: 1200 * size }, (_, i) => {
    const phase = (2 * Math.PI * i) / 1200;
    const radius = 700 * size + 180 * Math.sin(3 * phase) + 60 * Math.sin(11 * phase);
    return [radius * Math.cos(phase / size), radius * Math.sin(phase / size)];
  });

const daemon = await startDaemon();

/** The median time of the answer, in milliseconds. */
async function measure(name, points, limits) {
  const body = JSON.stringify({ path: { points, closed: true }, limits });
  const options = { headers: { 'accept-encoding': 'identity' } };
  const times = [];
  let answer;
  for (let i = 0; i < 11; i++) {
    const start = performance.now();
    answer = await (await daemon.post('/v1/motion', body, options)).text();
    times.push(performance.now() - start);
  }
  const { length, duration, poses } = JSON.parse(answer);
  console.log(
    `${name}: ${points.length} points, ${length.toFixed(0)} m, a lap of ${duration.toFixed(2)} s ` +
      `in ${poses.length} poses, answered in ${median(times).toFixed(1)} ms`,
  );
  return median(times);
}

const points = process.argv[2] ? readTrack(process.argv[2]) : madeUpTrack();
const base = await measure('plain', points, plain);
const full = await measure('everything', points, everything);
const short = process.argv[2] ? await measure('made up', madeUpTrack(), everything) : full;
const long = await measure('ten times', madeUpTrack(10), everything);
await daemon.stop();
console.log(`everything takes ${(full / base).toFixed(1)} times as long as the plain lap`);
console.log(`ten times the points take ${(long / short).toFixed(1)} times as long`);
