import assert from 'node:assert/strict';
import { test } from 'node:test';
import { startDaemon, useDaemon } from '../support/daemon.js';
import { seeded } from '../support/random.js';
import { pngUri, ROAD } from './support.js';

const daemon = await useDaemon();

test('a picture has the same bytes without AVX2', async (t) => {
  const env = { ...process.env, GLIBC_TUNABLES: 'glibc.cpu.hwcaps=-AVX2,-FMA' };
  const portable = await startDaemon([], { env });
  t.after(portable.stop);
  const random = seeded(1);
  const image = pngUri(200, 100, (x, y) => [x + random(0, 9), 2 * y + random(0, 9), y, 255]);
  const base = { path: ROAD, width: 331, height: 203, steps: 2 };
  for (const document of [
    { style: { ghosts: 9, marks: ['curve', 'keypoints', 'ghosts', 'grid'] } },
    { background: 'transparent', style: { stroke: '#f008', stroke_width: 0.7, car: image } },
    { underlay: { image, box: [0, 0, 200, 200] }, style: { color_by: 'speed' }, easing: 'ease' },
  ]) {
    for (const route of ['/v1/motion.png', '/v1/motion.apng']) {
      const [one, other] = await Promise.all(
        [daemon, portable].map((service) => service.bytes(route, { ...base, ...document })),
      );
      assert.ok(one.equals(other), `${route} with ${Object.keys(document)}`);
    }
  }
});
