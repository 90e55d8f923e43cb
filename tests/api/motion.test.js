import assert from 'node:assert/strict';
import { test } from 'node:test';
import { useDaemon } from '../support/daemon.js';
import { assertNear } from '../support/near.js';
import { client } from './contract.js';

const { ask } = client(await useDaemon());
const drive = (document) => ask('/v1/motion', document);
const hairpin = 'M0 0H200A50 50 0 0 1 200 100H0';

test('with no way to drive, it takes 3 seconds at 30 fps', async () => {
  const { duration, arrived, poses } = await drive({ path: 'M0 0H90' });
  assert.deepEqual([duration, arrived, poses.length], [3, true, 91]);
  poses.forEach((pose, k) => assert.deepEqual([pose.x, pose.speed], [k, 30]));
});

test('the heading holds at rest', async () => {
  const { poses } = await drive({ path: 'M0 0C0 0 0 100 0 100', easing: 'ease-in-out' });
  assert.deepEqual(new Set(poses.map(({ heading }) => heading)), new Set([90]));
});

test('overshoot leaves an open path and wraps on a closed one', async () => {
  const easing = [0.6, -0.5, 0.3, 1.5];
  const xs = (await drive({ path: 'M0 0H300', easing })).poses.map(({ x }) => x);
  assert.ok(Math.min(...xs) < 0 && Math.max(...xs) > 300);
  assert.equal(xs.at(-1), 300);
  const { poses } = await drive({ path: 'M0 0H100V100H0Z', easing });
  for (const { s, x, y, heading } of poses.filter((pose) => pose.s < 0 || pose.s > 400)) {
    assertNear(s < 0 ? y : x, s < 0 ? -s : s - 400, 1e-6);
    assert.equal(heading, s < 0 ? -90 : 360);
  }
});

test('the fastest timing on a straight', async () => {
  const short = await drive({
    path: [
      [0, 0],
      [-4, 0],
    ],
    limits: { speed: 10, acceleration: 1 },
  });
  const long = await drive({
    path: [
      [0, 0],
      [30, 0],
      [40, 0],
    ],
    limits: { speed: 2, acceleration: 1 },
  });
  assert.deepEqual([short.duration, long.times], [4, [0, 16, 22]]);
});

test('limits hold when measured from positions at 1,000 fps', async () => {
  const limits = { speed: 40, acceleration: 5, lateral: 8 };
  const { poses, times } = await drive({ path: hairpin, limits, fps: 1000, precision: 17 });
  for (let i = 1; i < poses.length - 2; i++) {
    const [a, b, c] = poses.slice(i - 1, i + 2);
    const [vx, vy] = [(c.x - a.x) * 500, (c.y - a.y) * 500];
    const [ax, ay] = [(c.x - 2 * b.x + a.x) * 1e6, (c.y - 2 * b.y + a.y) * 1e6];
    const speed = Math.hypot(vx, vy);
    assertNear((vx * ax + vy * ay) / speed, 0, 5.001);
    assertNear((vx * ay - vy * ax) / speed, 0, 8.001);
    assertNear(speed, 0, b.t > times[1] && b.t < times[2] ? 20.002 : 40);
  }
});

test('a corner under a lateral limit is a stop', async () => {
  const document = { path: 'M0 0H100V100', limits: { speed: 50, acceleration: 4, lateral: 8 } };
  assert.deepEqual((await drive(document)).times, [0, 10, 20]);
  const [pose] = (await drive({ ...document, at: [10] })).poses;
  assert.deepEqual([pose.x, pose.y, pose.speed, pose.heading], [100, 0, 0, 90]);
});

test('times says when each keypoint is passed, or that it is not', async () => {
  const braking = await drive({ path: 'M0 0H32H100', speed: 10, acceleration: -1 });
  assert.deepEqual([braking.arrived, braking.times], [false, [0, 4, null]]);
  const times = [1, 2, 4, 5];
  const timed = await drive({ path: 'M0 0H9V9Z', times, at: [0, ...times] });
  assert.deepEqual(timed.times, times);
  assert.deepEqual(
    timed.poses.map(({ x, y }) => [x, y].join()),
    ['0,0', '0,0', '9,0', '9,9', '0,0'],
  );
});

test('steering is the angle of a bicycle on that bend', async () => {
  const steering = async (path) =>
    (await drive({ path, wheelbase: 50, steps: 2 })).poses.map((pose) => pose.steering);
  assert.deepEqual(await steering(hairpin), [0, 45, 0]);
  assert.deepEqual(await steering('M0 0H9V-9'), [0, -90, 0]);
});

test('parts of a timeline add up to the whole', async () => {
  const document = { path: hairpin, speed: 130 };
  const whole = await drive(document);
  const first = await drive({ ...document, to: 1.1 });
  const rest = await drive({ ...document, from: 1.1, to: whole.duration });
  assert.equal(first.poses.length, 33);
  assert.deepEqual([...first.poses, ...rest.poses], whole.poses);
});
