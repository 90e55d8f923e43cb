import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createCanvas, Path2D } from '@napi-rs/canvas';
import { useDaemon } from '../support/daemon.js';
import { BLUE, LIME, RED, ROAD, WHITE } from './support.js';
import { differing, drawer, is, near, pixel, plain, pngUri, survey } from './support.js';

const daemon = await useDaemon();
const draw = drawer(daemon);
const { cars } = await (await fetch(`${daemon.url}/v1/cars`)).json();

// A car in the middle of a canvas of 120 by 120, halfway along a straight road.
const parked = (style, path = 'M0 60H120', fields = {}) =>
  draw('motion', {
    path,
    time: 1.5,
    ...plain(120, 120),
    style: { marks: [], ...style },
    ...fields,
  });

const boxOf = (image) => {
  const { left, top, right, bottom } = survey(image, ([r, g, b]) => Math.min(r, g, b) < 128);
  return [left, top, right, bottom];
};

// Blue at the back and red at the nose.
const twoTone = pngUri(16, 8, (x) => (x < 8 ? BLUE : RED));

test('each listed car is what Skia makes of its parts, and has the size that it states', async () => {
  for (const car of cars) {
    const context = createCanvas(120, 120).getContext('2d');
    context.fillStyle = 'white';
    context.fillRect(0, 0, 120, 120);
    context.translate(60, 60);
    for (const part of car.parts) {
      context.fillStyle = part.fill === 'paint' ? car.color : part.fill;
      context.globalAlpha = part.opacity;
      context.fill(new Path2D(part.d));
    }
    const image = await parked({ car: car.name, car_size: car.length });
    assert.ok(differing(image, context.getImageData(0, 0, 120, 120), 48) < 20, car.name);
    const { left, top, right, bottom } = survey(image);
    near(right - left, car.length, 1, `${car.name}’s length`);
    near(bottom - top, car.width, 1, `${car.name}’s width`);
  }
});

test('the five cars have numbers, and differ in shape as well as paint', async () => {
  const seen = [];
  for (const [i, name] of ['sedan', 'SPORTS', 'racer', 'pickup', 'bus'].entries()) {
    const style = { car_size: 100, car_color: 'red' };
    const image = await parked({ ...style, car: name });
    assert.equal(differing(image, await parked({ ...style, car: i + 1 })), 0);
    for (const other of seen) assert.ok(differing(image, other, 64) > 1000);
    seen.push(image);
  }
});

test('the nose points the way of travel, also with y_up', async () => {
  for (const y_up of [false, true]) {
    for (const degrees of [0, 37, 90, 180, 225, 270]) {
      const [dx, dy] = [Math.cos, Math.sin].map((f) => 20 * f((degrees * Math.PI) / 180));
      const path = `M${60 - dx} ${60 - dy}L${60 + dx} ${60 + dy}`;
      const image = await parked({ car: twoTone, car_size: 80 }, path, { y_up });
      const down = y_up ? -dy : dy;
      assert.deepEqual(pixel(image, 60 + dx, 60 + down), RED);
      assert.deepEqual(pixel(image, 60 - dx, 60 - down), BLUE);
    }
  }
});

test('size, anchor and angle place a car of path data and a PNG alike', async () => {
  for (const car of ['M500 500h2v1h-2z', pngUri(2, 1, () => LIME)]) {
    const style = { car, car_size: 40, car_color: 'lime' };
    assert.deepEqual(pixel(await parked(style), 42, 52), LIME);
    assert.deepEqual(boxOf(await parked(style)), [40, 50, 80, 70]);
    assert.deepEqual(boxOf(await parked({ ...style, car_anchor: [1, 0] })), [20, 60, 60, 80]);
    const turned = { ...style, car_anchor: [0, 0.5], car_angle: 90 };
    assert.deepEqual(boxOf(await parked(turned)), [50, 60, 70, 100]);
  }
});

test('a fitted view never clips the car, overshoot included', async () => {
  const easing = 'cubic-bezier(0.6, -0.9, 0.3, 1.9)';
  const styles = [{}, { car: 'bus', car_size: 120 }, { car: twoTone, car_anchor: [0, 0] }];
  for (const style of styles) {
    const document = { path: ROAD, easing, width: 300, height: 200 };
    const { left, top, right, bottom } = survey(
      await draw('motion', { ...document, style: { ...style, ghosts: 60 } }),
    );
    assert.ok(left > 0 && top > 0 && right < 300 && bottom < 200, JSON.stringify(style));
  }
});

test('ghosts stand at equal times, fainter than the car', async () => {
  const style = { car: 'M0 0h1v1h-1z', car_color: 'blue', car_size: 6, marks: ['ghosts'] };
  const document = { path: 'M10 10H170', acceleration: 20, ...plain(180, 20) };
  const image = await draw('motion', { ...document, style: { ...style, ghosts: 4 } });
  const reds = [10, 20, 50, 100, 170].map((x) => pixel(image, x, 10)[0]);
  assert.ok(reds.every((red, i) => red < (reds[i - 1] ?? 255)));
  assert.deepEqual([pixel(image, 170, 10), pixel(image, 75, 10)], [BLUE, WHITE]);
});

test('layers inherit the scene’s car unless they have their own', async () => {
  const layer = (y, style) => ({ path: `M0 ${y}H120`, duration: 2, style });
  const image = await draw('scene', {
    layers: [layer(20), layer(60, { car: 'none' }), layer(100, { car_size: 20 })],
    style: { car: pngUri(1, 1, () => LIME), car_size: 10, marks: [] },
    time: 1,
    ...plain(120, 120),
  });
  assert.equal(survey(image, is(LIME)).count, 10 ** 2 + 20 ** 2);
});
