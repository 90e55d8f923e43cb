// How far a jerk-limited drive is from the least time that an independent optimiser finds. The first
// case has a closed form, and shows that optimiser's own error. It needs SciPy.
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { root, startDaemon } from '../support/daemon.js';
import { python } from '../support/python.js';

const car = { speed: 10, acceleration: 2, braking: 2, lateral: 3, jerk: 1 };
const racer = { speed: 30, acceleration: 5, braking: 9, lateral: 8, jerk: 10 };
const robot = { speed: 3, acceleration: 2, braking: 2, lateral: 1.5, jerk: 4 };
const hairpin = 'M0 0H40A8 8 0 0 1 40 16H0';
const bends = 'M0 0C30 0 40 10 40 30S50 60 80 60';
const points = [
  [0, 0],
  [80, 10],
  [120, 60],
  [60, 80],
  [20, 50],
  [-40, 70],
];
const waypoints = [
  { x: 0, y: 0, heading: 0 },
  { x: 3, y: 1, heading: 90 },
  { x: 1, y: 4, heading: 180 },
];

const cases = {
  line: ['M0 0H100', car],
  'line with a zone': ['M0 0H150', { ...car, zones: [{ from: 50, to: 100, speed: 4 }] }],
  hairpin: [hairpin, car],
  'hairpin, low jerk': [hairpin, { ...car, jerk: 0.1 }],
  'S-bend': [bends, car],
  'S-bend, ellipse': [bends, { ...car, grip: 'ellipse' }],
  cardinal: [points, racer],
  'natural, ellipse': [
    { type: 'natural', points },
    { ...racer, grip: 'ellipse' },
  ],
  robot: [{ type: 'natural', points: waypoints }, robot],
};

const daemon = await startDaemon();
const rows = {};
for (const [name, [path, limits]] of Object.entries(cases)) {
  const { length, samples } = await daemon.json('/v1/path', { path, steps: 4000 });
  const { duration } = await daemon.json('/v1/motion', { path, limits, steps: 1 });
  const run = promisify(execFile)(python, [`${root}tests/bench/support/jerk_optimum.py`]);
  run.child.stdin.end(
    JSON.stringify({ length, limits, curvature: samples.map((at) => at.curvature) }),
  );
  const peer = JSON.parse((await run).stdout);
  rows[name] = {
    'tweend, s': Number(duration.toFixed(3)),
    'optimiser, s': Number(peer.duration.toFixed(3)),
    'slower by, %': Number((100 * (duration / peer.duration - 1)).toFixed(2)),
    'optimiser over its limits by, %': Number((100 * peer.excess).toFixed(3)),
  };
}
await daemon.stop();
console.table(rows);
