// Our stroker against cairo's, on time and on accuracy. support/strokers.c has the method.
// Then a built-in car, filled from its parts and turned as a ghost's bitmap.
import { seeded } from '../support/random.js';
import { startDaemon } from '../support/daemon.js';
import { road } from './support/figures.js';
import { program } from './support/programs.js';

const random = seeded(5);
const somewhere = () => `${random(20, 780).toFixed(2)} ${random(20, 580).toFixed(2)}`;
const repeat = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join(' ');

const daemon = await startDaemon();
const { d: curve } = await daemon.json('/v1/path', { path: road(20) }).finally(daemon.stop);
const track = repeat(2000, (i) =>
  [20 + 0.38 * i, 300 + 200 * Math.sin(i / 150)].map((at) => (at + random(-1, 1)).toFixed(2)),
);

const cases = [
  ['a road', 3, curve],
  ['a hairline', 0.5, curve],
  ['a wide road', 40, curve],
  ['200 dots', 6.5, repeat(200, () => `M${somewhere()}h.01`)],
  ['a grid', 1, repeat(14, (i) => `M${20.3 + 57 * i} 20V580M20 ${20.3 + 42 * i}H780`)],
  ['a noisy track of 2,000 points', 3, `M${track}`],
  ['a scribble of 300 lines', 3, `M${repeat(301, somewhere)}`],
];

const strokers = program('strokers');
const table = {};
for (const [name, width, data] of cases) {
  const [ours, ...peers] = strokers([String(width), data]);
  const errors = ({ mean, worst }) => `${mean.toFixed(1)}, ${worst.toFixed(0)}`;
  table[name] = { width, µs: Math.round(1e6 * ours.seconds), 'mean, worst error': errors(ours) };
  for (const peer of peers) {
    table[name][peer.stroker] = `${(peer.seconds / ours.seconds).toFixed(1)}×; ${errors(peer)}`;
  }
}
console.log(
  "For cairo: its time over ours; and its mean and worst error, in 255ths of a pixel's ink.",
);
console.table(table);

const spritePainters = program('sprite_painters');
const cars = {};
for (const length of [54, 108, 216]) {
  const [times] = spritePainters([String(length)]);
  for (const [what, [ours, cairo]] of Object.entries(times)) {
    const row = {
      µs: +(1e6 * ours).toFixed(1),
      'cairo, times as long': +(cairo / ours).toFixed(1),
    };
    cars[`a ${what} of ${length} pixels`] = row;
  }
}
console.table(cars);
