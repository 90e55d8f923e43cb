// The same bytes on every processor. glibc's tunables hide instructions from the daemon, from the
// vector code and from libm alike.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, test } from 'node:test';
import { root, startDaemon } from '../support/daemon.js';
import { seeded } from '../support/random.js';

const hidden = ['', '-AVX512F', '-AVX512F,-AVX2,-FMA,-FMA4'];
const daemons = await Promise.all(
  hidden.map((features) =>
    startDaemon([], { env: { ...process.env, GLIBC_TUNABLES: `glibc.cpu.hwcaps=${features}` } }),
  ),
);
after(() => Promise.all(daemons.map((daemon) => daemon.stop())));

const random = seeded(17);
const points = Array.from({ length: 30 }, (_, i) => [40 * i + random(-30, 30), random(0, 300)]);
const icon = (name) => readFileSync(`${root}tests/files/samples/${name}.svg`, 'utf8');
const limits = { speed: 90, acceleration: 20, lateral: 40 };
const steps = 3001;

const requests = {
  'a spline': ['/v1/motion', { path: points, speed: 300, wheelbase: 9, steps }],
  'a cusp': ['/v1/path.csv', { path: 'M0 0C100 100 0 100 100 0', steps }],
  'arcs and a spring': [
    '/v1/motion',
    { path: 'M0 0A90 7 25 1 1 60 9Q0 90 9 9a5 5 0 0 1 9 0z', easing: 'spring(1, 99, 3)', steps },
  ],
  limits: [
    '/v1/motion.csv',
    { path: { points, type: 'catmull-rom', alpha: 0.3 }, limits: { ...limits, jerk: 50 }, steps },
  ],
  'a track on the Earth': [
    '/v1/motion',
    {
      path: {
        points: points.map(([x, y]) => [9 + x / 1e5, 45 + y / 1e5]),
        lonlat: true,
        type: 'track',
      },
      limits,
      steps,
    },
  ],
  'a morph': ['/v1/morph', { keyframes: [points.slice(0, 9), 'M0 0A90 50 9 1 1 9 9z'], steps: 20 }],
  'icons as SVG': ['/v1/morph.svg', { keyframes: [icon('play'), icon('pause')] }],
  'a picture': ['/v1/motion.png', { path: points, limits, style: { color_by: 'speed' } }],
};

for (const [name, [route, document]] of Object.entries(requests)) {
  test(name, async () => {
    for (const precision of /\.(png|svg)/.test(route) ? [10] : [4, 10, 17]) {
      const [widest, ...others] = await Promise.all(
        daemons.map((daemon) => daemon.bytes(route, { ...document, precision })),
      );
      others.forEach((bytes, i) =>
        assert.ok(bytes.equals(widest), `${precision}, ${hidden[i + 1]}`),
      );
    }
  });
}

test('a pose does not depend on which others are asked for', async () => {
  const motion = { path: points, limits, precision: 17 };
  const { poses } = await daemons[0].json('/v1/motion', { ...motion, steps });
  const few = poses.filter((_, i) => i % 211 === 5).reverse();
  const at = few.map(({ t }) => t);
  assert.deepEqual((await daemons[0].json('/v1/motion', { ...motion, at })).poses, few);
});
