// How time and memory grow with ten times the keypoints or the samples, up to the limits. Each size
// gets a fresh daemon. Time is the daemon's own, from its log; memory is its peak, less its idle.
import { startDaemon } from '../support/daemon.js';
import { median, megabytes, road } from './support/figures.js';

const REPEATS = 7;
const limits = { speed: 300, acceleration: 100, lateral: 200 };
const keypoints = [1e3, 1e4, 1e5];
const samples = [1e4, 1e5, 1e6];

/** @type {[string, string, number[], (size: number) => object][]} */
const cases = [
  ['keypoints, cardinal', '/v1/path', keypoints, (n) => ({ path: road(n), steps: 100 })],
  [
    'keypoints, SVG data',
    '/v1/path',
    keypoints,
    (n) => ({
      path: `M0 0T${road(n - 1)
        .map(([x, y]) => [x, y % 9])
        .join(' ')}`,
      steps: 100,
    }),
  ],
  [
    'keypoints, times',
    '/v1/motion',
    keypoints,
    (n) => ({ path: road(n), times: [...Array(n).keys()], steps: 100 }),
  ],
  ['keypoints, limits', '/v1/motion', keypoints, (n) => ({ path: road(n), limits, steps: 100 })],
  ['samples, path', '/v1/path', samples, (n) => ({ path: road(20), steps: n - 1 })],
  ['samples, limits', '/v1/motion', samples, (n) => ({ path: road(20), limits, steps: n - 1 })],
];

/** @param {string} route @param {object} document */
async function measure(route, document) {
  const daemon = await startDaemon();
  const idle = megabytes(daemon.child.pid, 'VmRSS');
  const send = () => daemon.post(route, document, { headers: { 'accept-encoding': 'identity' } });
  let memory = 0;
  for (let i = 0; i < REPEATS; i++) {
    const response = await send();
    if (!response.ok) throw new Error(await response.text());
    await response.body.pipeTo(new WritableStream());
    memory ||= megabytes(daemon.child.pid, 'VmHWM') - idle;
  }
  await daemon.stop();
  return { time: median([...daemon.log.matchAll(/ ms=([\d.]+)/g)].map(([, ms]) => +ms)), memory };
}

const table = {};
for (const [name, route, sizes, documentOf] of cases) {
  const results = [];
  for (const size of sizes) results.push(await measure(route, documentOf(size)));
  /** @param {'time' | 'memory'} key */
  const growth = (key) =>
    results
      .slice(1)
      .map((result, i) => `${(result[key] / results[i][key]).toFixed(1)}×`)
      .join(', ');
  const { time, memory } = results.at(-1);
  table[name] = {
    'time grows': growth('time'),
    'memory grows': growth('memory'),
    'ms at the limit': Math.round(time),
    'MB at the limit': Math.round(memory),
  };
}
console.table(table);
