// How time and memory grow with ten times the keypoints or the samples, up to the limits. Each size
// gets a fresh daemon. Time is the median that it logs; memory is its peak, less its idle.
import { startDaemon } from '../support/daemon.js';
import { median, megabytes, road } from './support/figures.js';

const ROUNDS = 15;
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

/** The sizes take turns, so that a slow spell of the machine falls on them all.
 * @param {string} route @param {object[]} documents */
async function measure(route, documents) {
  const runs = [];
  for (const document of documents) {
    const daemon = await startDaemon();
    const idle = megabytes(daemon.child.pid, 'VmRSS');
    runs.push({ daemon, idle, body: JSON.stringify(document), memory: 0 });
  }
  const headers = { 'accept-encoding': 'identity' };
  for (let round = 0; round < ROUNDS; round++) {
    for (const run of runs) {
      const response = await run.daemon.post(route, run.body, { headers });
      if (!response.ok) throw new Error(await response.text());
      await response.body.pipeTo(new WritableStream());
      run.memory ||= megabytes(run.daemon.child.pid, 'VmHWM') - run.idle;
    }
  }
  await Promise.all(runs.map(({ daemon }) => daemon.stop()));
  return runs.map(({ daemon, memory }) => ({
    time: median([...daemon.log.matchAll(/ ms=([\d.]+)/g)].map(([, ms]) => Number(ms))),
    memory,
  }));
}

const table = {};
for (const [name, route, sizes, documentOf] of cases) {
  const results = await measure(route, sizes.map(documentOf));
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
