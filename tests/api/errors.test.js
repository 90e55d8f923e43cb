import assert from 'node:assert/strict';
import { test } from 'node:test';
import { useDaemon } from '../support/daemon.js';
import { client } from './contract.js';

const daemon = await useDaemon();
const { refusal } = client(daemon);

const path = 'M0 0H100';
const square = 'M0 0H10V10H0Z';
const points = (count) => Array.from({ length: count }, (_, i) => [i, (i * i) % 7]);
const limits = { speed: 10, acceleration: 1 };

// A document, where the fault is, and something that the detail must say.
// prettier-ignore
const faults = {
  path: [
    [[], undefined, /is \[\]; it must be an object/],
    [{}, '/path', /missing/],
    [{ points: points(2) }, '/points', /goes inside "path"/],
    [{ path, stesp: 3 }, '/stesp', /nearest is "steps"/],
    [{ path, 'a/b~': 3 }, '/a~1b~0', /not a field/],
    [{ path, ['x'.repeat(999)]: 3 }, undefined, /not a field/],
    [{ path: [[0, 0]] }, '/path', /2 points or more/],
    [{ path: [[0, 0], null] }, '/path/1', /is null/],
    [{ path: [[0, 0], [1, '2']] }, '/path/1/1', /is "2"; it must be a number/],
    [{ path: [[0, 0], [1, 2, 3]] }, '/path/1/2', /third coordinate, z = 3/],
    [{ path: [[0, 0], { x: 1, y: 2, z: 0 }] }, '/path/1/z', /third coordinate/],
    [{ path: [[0, 0], { x: 1 }] }, '/path/1/y', /missing/],
    [{ path: [[0, 0], [1e308, 0]] }, '/path/1/0', /limit is 1000000000 .--max-coordinate/],
    [{ path: 'M0 0h6e8h6e8' }, '/path', /offset 9.*--max-coordinate/],
    [{ path: points(100001) }, '/path', /100001 .*100000 .*--max-points/],
    [{ path: 'M0 0L1 é' }, '/path', /offset 7/],
    [{ path: { points: points(2), type: 'spline' } }, '/path/type', /"spline".*"bspline"/],
    [{ path: { points: points(2), tension: 2 } }, '/path/tension', /is 2; .* from 0 to 1/],
    [{ path: { points: points(2), alpha: 1 } }, '/path/alpha', /catmull-rom/],
    [{ path: { points: points(65), type: 'bezier' } }, '/path/points', /at most 64/],
    [{ path: { points: points(3), type: 'bezier', closed: true } }, '/path/closed', /cannot/],
    [{ path, steps: 3, grain: 2 }, '/steps', /grain and steps/],
    [{ path, steps: 1.5 }, '/steps', /whole number/],
    [{ path, steps: 1e6 }, '/steps', /1000001 .*--max-samples/],
    [{ path, steps: 1e300 }, '/steps', /--max-samples/],
    [{ path, spacing: 5e-324 }, '/spacing', /--max-samples/],
    [{ path: points(4), tolerance: 1e-300 }, '/tolerance', /--max-samples/],
    [{ path, at: [5, 101] }, '/at/1', /101; .* from 0 to 100\./],
    [{ path, precision: 18 }, '/precision', /1 to 17/],
    [{ path, construction: true }, '/construction', /bezier/],
    [{ path, width: 4097 }, '/width', /4096/],
  ],
  motion: [
    [{ path, speed: 0 }, '/speed', /never move/],
    [{ path, acceleration: -1 }, '/acceleration', /never move/],
    [{ path, speed: 1, duration: 1 }, '/speed', /duration and speed/],
    [{ path, speed: 1e-300 }, '/speed', /so slow/],
    [{ path, speed: 1e-4 }, undefined, /--max-samples/],
    [{ path, fps: 0 }, '/fps', /above 0/],
    [{ path, fps: 1, at: [0] }, '/at', /fps and at/],
    [{ path, easing: 'ease-inn' }, '/easing', /nearest name is "ease-in"/],
    [{ path, easing: 'ease\0' }, '/easing', /u0000/],
    [{ path, easing: [0, 0, 2, 1] }, '/easing/2', /from 0 to 1/],
    [{ path, times: [0, 1, 2] }, '/times', /has 3 entries; it needs 2/],
    [{ path, times: [1, 1] }, '/times/1', /later than/],
    [{ path, limits: { speed: 1 } }, '/limits/acceleration', /missing/],
    [{ path, limits: { ...limits, start_speed: 11 } }, '/limits/start_speed', /at most 10,/],
    [{ path: 'M0 0H8', limits: { ...limits, end_speed: 5 } }, '/limits/end_speed', /at most 4,/],
    [{ path, from: 2, to: 1 }, '/to', /later than from/],
    [{ path, from: 4 }, '/from', /from 0 to 3/],
    [{ path, fps: 1, from: 0.2, to: 0.8 }, '/from', /No frame/],
  ],
  easing: [
    [{}, '/easing', /missing/],
    [{ easing: 'ease', fps: 3 }, '/fps', /not a field/],
  ],
  morph: [
    [{ keyframes: [square] }, '/keyframes', /2 shapes or more/],
    [{ keyframes: [square, 5] }, '/keyframes/1', /is 5/],
    [{ keyframes: [square, { shape: 'M0' }] }, '/keyframes/1/shape', /offset 2/],
    [{ keyframes: [points(3), points(4)], match: 'index' }, '/match', /3.*4/],
    [{ keyframes: [{ shape: square, time: 2 }, { shape: square, time: 2 }] }, '/keyframes/1/time', /later/],
    [{ keyframes: [square, { shape: square, time: 2 }], duration: 1 }, '/duration', /at least/],
    [{ keyframes: [square, square], speed: 1 }, '/speed', /no path/],
    [{ keyframes: [points(2000), points(2000)], steps: 1000 }, '/steps', /--max-samples/],
  ],
  scene: [
    [{ layers: [] }, '/layers', /1 to 1000/],
    [{ layers: [{ path }, 7] }, '/layers/1', /an object/],
    [{ layers: [{ path, width: 9 }] }, '/layers/0/width', /whole scene/],
    [{ layers: [{ path, speed: 1, repeat: 0 }] }, '/layers/0/repeat', /or true/],
    [{ layers: [{ path }, { keyframes: [points(3), points(4)], match: 'index' }] }, '/layers/1/match', /3.*4/],
    [{ layers: [{ path: points(60000) }, { path: points(60000) }] }, '/layers/1/path', /--max-points/],
  ],
};

for (const [resource, cases] of Object.entries(faults)) {
  for (const [document, pointer, detail] of cases) {
    test(`${resource}: ${JSON.stringify(document).slice(0, 90)}`, async () => {
      const problem = await refusal(`/v1/${resource}`, document);
      assert.match(problem.detail, detail);
      assert.equal(problem.pointer, pointer);
    });
  }
}

test('films are held to the limits on frames and pixels', async () => {
  const frames = await refusal('/v1/motion.gif', { path, duration: 200, width: 10, height: 10 });
  assert.deepEqual([frames.flag, frames.limit], ['--max-frames', 3600]);
  const pixels = await refusal('/v1/motion.apng', { path, duration: 9, width: 4096, height: 4096 });
  assert.deepEqual([pixels.flag, pixels.limit], ['--max-pixels', 2e9]);
});

test('a large document is refused as soon as its frames must be too many', async () => {
  // 6,000 units at a top speed of 0.125 take at least 48,000 s.
  const line = { type: 'polyline', points: Array.from({ length: 6001 }, (_, x) => [x, 0]) };
  const slow = { path: line, limits: { speed: 0.125, acceleration: 1e6 } };
  const detail = async (route, document) => (await refusal(route, document)).detail;
  assert.match(await detail('/v1/motion', slow), /at least 1440000 .*--max-samples/);
  assert.match(
    await detail('/v1/motion.gif', { ...slow, fps: 1 }),
    /^fps .*at least 48000 .*--max-frames/,
  );
  const layers = [{ path: line, speed: 0.125 }, 'never read'];
  assert.match(await detail('/v1/scene.webp', { layers }), /at least 1440000 .*--max-frames/);

  const small = { width: 40, height: 30 };
  for (const [route, document] of [
    ['motion', { ...slow, steps: 2 }],
    ['motion', { ...slow, fps: 0.001 }],
    ['motion', { ...slow, from: 5, to: 6 }],
    ['motion.png', slow],
    ['scene', { layers: [{ ...slow, steps: 2 }] }],
    ['scene', { layers: [slow], at: [1] }],
    ['scene.gif', { layers: [slow], duration: 0.1 }],
    ['scene.gif', { layers: [{ ...slow, fps: 99 }], steps: 2 }],
  ]) {
    assert.ok((await daemon.bytes(`/v1/${route}`, { ...document, ...small })).length > 0);
  }
});

test('a wrong route names the nearest, or the formats that there are', async () => {
  const detail = async (route) => {
    const response = await daemon.post(route, {});
    assert.equal(response.status, 404);
    return (await response.json()).detail;
  };
  assert.match(await detail('/v1/moton'), /nearest route is \/v1\/motion/);
  assert.match(await detail('/easing'), /nearest route is \/v1\/easing/);
  assert.match(await detail('/v1/path.gif'), /\.json, \.csv, \.geojson, \.png, \.svg\./);
});
