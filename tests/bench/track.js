// How well a `track` survives noise. Usage: track.js [FILE…], where each file is a closed circuit in
// any format that the service reads. Without one, a circuit is made up. Each cell is the range, over
// several draws, of the fastest lap's error against the lap from the points as they are.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { startDaemon } from '../support/daemon.js';
import { seeded } from '../support/random.js';

const limits = { speed: 80, acceleration: 6, braking: 11, lateral: 14 };
const DRAWS = 10;
const surveys = {
  '5 cm': { noise: 0.05 },
  '30 cm': { noise: 0.3 },
  '1 m': { noise: 1 },
  'a third missing': { missing: 1 / 3 },
  '1 m, a third missing': { noise: 1, missing: 1 / 3 },
  '1 m, drifting': { noise: 1, correlation: 0.9 },
  '30 cm, 1% outliers': { noise: 0.3, outliers: 0.01 },
};

const daemon = await startDaemon();
const random = seeded(1);
const gaussian = () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(random(0, 2 * Math.PI));

function spoil(points, { noise = 0, missing = 0, correlation = 0, outliers = 0 }) {
  let error = [gaussian(), gaussian()];
  return points
    .map((point) => {
      error = error.map((e) => correlation * e + Math.sqrt(1 - correlation ** 2) * gaussian());
      const jump = random() < outliers ? 40 : 0;
      return point.map((value, axis) => value + noise * error[axis] + jump * gaussian());
    })
    .filter(() => random() >= missing);
}

const lap = async (points, type = 'track') =>
  (await daemon.json('/v1/motion', { path: { type, points, closed: true }, limits, steps: 1 }))
    .duration;

/** A file's points in metres, or the made-up circuit's. */
async function pointsOf(file) {
  const corners = [
    [0, 0],
    [900, 0],
    [950, 400],
    [600, 300],
    [500, 600],
    [100, 500],
    [200, 250],
    [-200, 200],
  ];
  const { keypoints, samples } = file
    ? await daemon.json('/v1/path?path.closed&steps=1', readFileSync(file))
    : await daemon.json('/v1/path', {
        path: { type: 'polyline', points: corners, radius: 40, closed: true },
        spacing: 5,
      });
  return (file ? keypoints : samples).slice(0, -1).map(({ x, y }) => [x, y]);
}

const files = process.argv.slice(2);
for (const file of files.length > 0 ? files : [undefined]) {
  const points = await pointsOf(file);
  const clean = await lap(points);
  console.log(
    `${file ? basename(file) : 'made up'}: ${points.length} points, a lap of ${clean.toFixed(1)} s`,
  );
  for (const [name, survey] of Object.entries(surveys)) {
    const errors = [];
    for (let draw = 0; draw < DRAWS; draw++)
      errors.push(100 * ((await lap(spoil(points, survey))) / clean - 1));
    const plain = 100 * ((await lap(spoil(points, survey), 'bspline')) / clean - 1);
    const range = [Math.min(...errors), Math.max(...errors)].map((error) => `${error.toFixed(1)}%`);
    console.log(
      `  ${name.padEnd(22)}${range.join(' to ').padEnd(18)}as a bspline ${plain.toFixed(0)}%`,
    );
  }
}
await daemon.stop();
