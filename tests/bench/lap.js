// The fastest lap of a closed track, under the limits of a racing car. Usage: lap.js [FILE], where
// the file is CSV with x and y in metres in its first two columns. Without one, a track is made up.
import { readFileSync } from 'node:fs';
import { startDaemon } from '../support/daemon.js';
import { median } from './support/figures.js';

const limits = { speed: 80, acceleration: 6, braking: 11, lateral: 14 };

/** @param {string} file */
const readTrack = (file) =>
  readFileSync(file, 'utf8')
    .split('\n')
    .map((line) => line.split(',', 2).map(parseFloat))
    .filter(([x, y]) => Number.isFinite(x + y));

const madeUpTrack = () =>
  Array.from({ length: 1200 }, (_, i) => {
    const angle = (2 * Math.PI * i) / 1200;
    const radius = 700 + 180 * Math.sin(3 * angle) + 60 * Math.sin(11 * angle);
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  });

const points = process.argv[2] ? readTrack(process.argv[2]) : madeUpTrack();
const daemon = await startDaemon();
const times = [];
let answer;
for (let i = 0; i < 21; i++) {
  const start = performance.now();
  const options = { headers: { 'accept-encoding': 'identity' } };
  answer = await (
    await daemon.post('/v1/motion', { path: { points, closed: true }, limits }, options)
  ).text();
  times.push(performance.now() - start);
}
await daemon.stop();
const { length, duration, poses } = JSON.parse(answer);
console.log(
  `${points.length} points, ${length.toFixed(0)} m, a lap of ${duration.toFixed(2)} s in ${poses.length} poses`,
);
console.log(`answered in ${median(times).toFixed(1)} ms`);
