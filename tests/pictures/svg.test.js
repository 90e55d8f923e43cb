import assert from 'node:assert/strict';
import { test } from 'node:test';
import { PNG } from 'pngjs';
import { useDaemon } from '../support/daemon.js';
import { BLUE, RED, ROAD, differing, drawer, near, plain, pngUri, usePage } from './support.js';

const daemon = await useDaemon();
const page = await usePage(daemon);
const draw = drawer(daemon);
const size = { width: 400, height: 300 };
await page.setViewportSize(size);

const svgOf = async (resource, document) =>
  String(await daemon.bytes(`/v1/${resource}.svg`, document));

// It is parsed as XML, which fails on anything that is not well formed.
const show = (svg) =>
  page.evaluate((svg) => {
    const root = new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement;
    document.body.replaceChildren(root);
    root.pauseAnimations();
  }, svg);

const seek = (t) => page.evaluate((t) => document.querySelector('svg').setCurrentTime(t), t);
const screenshot = async () => PNG.sync.read(await page.screenshot());

async function carAt(t) {
  await seek(t);
  return page.evaluate(() => {
    const { a, b, e, f } = document.querySelector('use').getCTM();
    return { x: e, y: f, heading: (Math.atan2(b, a) * 180) / Math.PI };
  });
}

function assertPose(car, pose, what) {
  near(Math.hypot(car.x - pose.x, car.y - pose.y), 0, 0.5, `the distance ${what}`);
  near(Math.abs(((car.heading - pose.heading + 900) % 360) - 180), 0, 1.5, `the turn ${what}`);
}

test('the car is where the timeline puts it, also between frames', async () => {
  const motions = [
    { path: ROAD, speed: 40, acceleration: 60 },
    { path: { points: ROAD, closed: true }, duration: 2, easing: 'ease-in-out-back' },
    { path: ROAD, duration: 2, easing: 'steps(4)' },
    { path: 'M20 20H200V100M300 200L100 250', duration: 2, fps: 2 },
    { path: ROAD, duration: 3000 },
  ];
  for (const motion of motions) {
    await show(await svgOf('motion', { ...motion, ...plain(400, 300), loop: false }));
    const { poses } = await daemon.json('/v1/motion', { ...motion, fps: null, steps: 23 });
    for (const pose of poses) {
      assertPose(await carAt(pose.t), pose, `at ${pose.t} of ${JSON.stringify(motion)}`);
    }
  }
});

test('it loops as asked, and a range starts its clock at from', async () => {
  const document = { path: 'M0 100H400', duration: 4, ...plain(400, 300) };
  const xAt = async (fields, t) => {
    await show(await svgOf('motion', { ...document, ...fields }));
    return (await carAt(t)).x;
  };
  near(await xAt({}, 41), 100, 0.1);
  near(await xAt({ loop: 2 }, 5), 100, 0.1);
  near(await xAt({ loop: 2 }, 9), 400, 0.1);
  near(await xAt({ from: 1, to: 3 }, 2.5), 150, 0.1);
});

const bezier = { type: 'bezier', points: ROAD };
const shapes = ['M0 0H90V90H0ZM30 30H60V60H30Z', 'M100 0L200 50L100 100Z', 'M50 50h60v30h-60z'];
const sprite = pngUri(32, 16, (x) => (x < 16 ? BLUE : RED));
const subjects = [
  ['motion', { path: ROAD, duration: 1, y_up: true, style: { color_by: 'speed', car: 'racer' } }],
  ['motion', { path: bezier, duration: 1, style: { marks: ['construction', 'ghosts', 'grid'] } }],
  [
    'motion',
    { path: 'M0 0H90M0 30Q50 90 90 30M0 90H90', duration: 1, style: { marks: ['trail'] } },
  ],
  ['motion', { path: ROAD, duration: 1, view: [89.99, 39.99, 0.02, 0.02] }],
  ['morph', { keyframes: shapes, style: { marks: ['vertices', 'keyframes'] } }],
  [
    'scene',
    {
      duration: 1,
      background: '#123',
      layers: [
        { path: ROAD, duration: 0.3, repeat: true, style: { car: sprite, car_anchor: [1, 0.5] } },
        { keyframes: shapes.slice(1), path: ROAD, duration: 0.4, start: 0.15, alternate: true },
      ],
    },
  ],
];

// Two rasterisers shade edges differently, so only what is plainly another colour counts.
const assertAlike = (seen, expected, what) =>
  near(differing(seen, expected, 96), 0, 3, `the count of wrong pixels in ${what}`);

test('the animation and its stills look like the PNGs of their times', async () => {
  for (const [index, [resource, subject]] of subjects.entries()) {
    const document = { ...subject, ...size };
    await show(await svgOf(resource, document));
    let expected;
    for (const time of [0, 0.41, 0.77]) {
      await seek(time);
      expected = await draw(resource, { ...document, time });
      assertAlike(await screenshot(), expected, `subject ${index} at ${time}`);
    }
    const still = await svgOf(resource, { ...document, time: 0.77 });
    assert.doesNotMatch(still, /<animate/);
    await show(still);
    assertAlike(await screenshot(), expected, `the still of subject ${index}`);
  }
});

test('a path and an easing look like their PNGs', async () => {
  for (const [resource, subject] of [
    ['path', { path: 'M0 0h50a30 20 20 1 1 0 60q-40 0-50-20z', style: { fill: '#0f08' } }],
    ['easing', { easing: 'ease-out-bounce', steps: 10 }],
  ]) {
    await show(await svgOf(resource, { ...subject, ...size }));
    assertAlike(await screenshot(), await draw(resource, { ...subject, ...size }), resource);
  }
});

test('it is compact, has no script, and plays by itself inside an img', async () => {
  const motion = { path: ROAD, duration: 0.5, ...size, loop: false };
  const svg = await svgOf('motion', motion);
  assert.ok(svg.length < 8000, `${svg.length} bytes`);
  assert.doesNotMatch(svg, /<script|<style|style=/);
  await page.evaluate(async (svg) => {
    const image = new Image();
    image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
    await image.decode();
    document.body.replaceChildren(image);
  }, svg);
  const end = await draw('motion', { ...motion, time: 0.5 });
  const deadline = Date.now() + 30000;
  while (differing(await screenshot(), end, 96) > 3) {
    assert.ok(Date.now() < deadline, 'the car never reached the end');
  }
});
