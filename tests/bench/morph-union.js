// Why core/morph/region unites outlines itself. It gives the time for all of a request that resolves
// a keyframe of overlapping rings, beside Skia's union alone; and the memory that the daemon would
// start with if it linked GEOS or Clipper, where those are installed (libgeos-c1v5, libpolyclipping22).
import { Path2D } from '@napi-rs/canvas';
import { pathData } from '../morph/faults.js';
import { lobed } from '../morph/outlines.js';
import { startDaemon } from '../support/daemon.js';
import { seeded } from '../support/random.js';
import { cpuTime, median, megabytes } from './support/figures.js';

const random = seeded(22);
const shapes = Array.from({ length: 21 }, () =>
  Array.from({ length: 4 }, (_, i) =>
    pathData(
      lobed(random, 100).map(([x, y]) => [x + 0.4 * i, y + 0.3 * (i % 2)]),
      true,
    ),
  ).join(''),
);

const daemon = await startDaemon();
const ours = [];
try {
  for (const shape of shapes) {
    const start = cpuTime(daemon.child.pid);
    await daemon.bytes('/v1/morph', { keyframes: [shape, 'M0 0Z'], method: 'linear', at: [0] });
    ours.push(cpuTime(daemon.child.pid) - start);
  }
} finally {
  await daemon.stop();
}
const skia = shapes.map((shape) => {
  const path = new Path2D(shape);
  const start = process.cpuUsage();
  path.simplify();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
});
console.log(
  `400 vertices: request ${median(ours).toFixed(2)} ms, Skia ${median(skia).toFixed(2)} ms`,
);

for (const library of ['', 'libgeos_c.so.1', 'libpolyclipping.so.22']) {
  const loaded = await startDaemon([], { env: { ...process.env, LD_PRELOAD: library } });
  const memory = `${megabytes(loaded.child.pid, 'VmRSS').toFixed(1)} MB`;
  console.log(
    `${library || 'as built'}: ${loaded.log.includes('preloaded') ? 'not installed' : memory}`,
  );
  await loaded.stop();
}
