// Driving the car, and playback.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { PNG } from 'pngjs';
import { is, survey } from '../pictures/support.js';
import { Editor } from './support/editor.js';
import { points } from './support/plane.js';
import { assertNear, useSession } from './support/session.js';

const { daemon, edit, open, profile } = await useSession();

const STRAIGHT = { path: points('0,0 400,0'), speed: 100 };

// How far along a straight road the car is, as a fraction of it.
async function progress(editor) {
  const [start, end] = (await editor.curve(0, 1)).points;
  return ((await editor.car()).at[0] - start[0]) / (end[0] - start[0]);
}

test('speed and acceleration place the car, the readouts and the plot', async (t) => {
  const editor = await edit(t, STRAIGHT);
  await editor.setNumber('Speed', 60);
  await editor.setNumber('Acceleration', 20); // 60·4 + 20·4²/2 = 400
  await editor.scrub(0.5);
  assertNear(await progress(editor), 160 / 400, 1e-3);
  assert.deepEqual(await editor.readouts(), {
    Time: '2.00 / 4.00 s',
    Keypoints: '2',
    Length: '400.0',
    Distance: '160.0',
    Speed: '100.0',
    Heading: '0.0°',
  });
  const heights = await editor.page.$eval('.plot-line', (line) =>
    [0, 0.5, 1].map((u) => 1000 - line.getPointAtLength(u * line.getTotalLength()).y),
  );
  assertNear(
    heights.map((height) => (140 * height) / heights[2]),
    [60, 100, 140],
    0.1,
  );
});

test('the car faces along the road in every direction, also with y up', async (t) => {
  for (const [y_up, expected] of [
    [false, [0, 90, 180, 270]],
    [true, [0, 270, 180, 90]],
  ]) {
    const editor = await edit(t, { path: 'M0 0H100V100H0Z', duration: 4, y_up });
    for (const [leg, heading] of expected.entries()) {
      const fraction = (leg + 0.5) / 4;
      await editor.scrub(fraction);
      const car = await editor.car();
      assertNear(car.at, (await editor.curve(fraction)).points, 0.1);
      assertNear((Math.round(car.heading) + 360) % 360, heading, 0);
    }
  }
});

test('duration and easing, with overshoot past the end', async (t) => {
  const editor = await edit(t, STRAIGHT);
  await editor.select('Timing', 'Duration and easing');
  await editor.setNumber('Duration', 2);
  await editor.select('Easing', 'ease-in-quad');
  await editor.scrub(0.5);
  assertNear(await progress(editor), 0.25, 1e-3);
  await editor.setText('Easing as text', 'linear(0, 1.2, 1)');
  assertNear(await progress(editor), 1.2, 1e-3);
  await editor.select('Timing', 'Speed and acceleration');
  assert.deepEqual(await editor.document(), STRAIGHT);
});

test('the car is never drawn in the gap between subpaths', async (t) => {
  const editor = await edit(t, { path: 'M0 0H100.11M0 100H99.89', duration: 1 });
  const [start, end] = (await editor.curve(0, 1)).points;
  await editor.scrub(0.5);
  assertNear((await editor.car()).at[1], start[1], 0.1);
  await editor.scrub(0.501);
  const y = (await editor.car()).at[1];
  assertNear(Math.min(Math.abs(y - start[1]), Math.abs(y - end[1])), 0, 0.1);
});

test('keypoint times are met and shown, and follow keypoints that come and go', async (t) => {
  const editor = await edit(t, { path: points('0,0 100,80 400,0'), speed: 100 });
  await editor.select('Timing', 'A time for each keypoint');
  await editor.setText('Times', '0, 3 4');
  await editor.scrub(0.75);
  assertNear((await editor.car()).at, (await editor.handles())[1], 0.1);
  assert.deepEqual(await editor.page.locator('.passing').allTextContents(), [
    '0.00 s',
    '3.00 s',
    '4.00 s',
  ]);
  await editor.click((await editor.curve(0.7)).points[0]);
  await editor.click(await editor.spot(0.9, 0.15));
  assert.deepEqual((await editor.document()).times, [0, 3, 3.5, 4, 5]);
  await editor.click((await editor.handles())[1], { button: 'right' });
  await editor.setSwitch('Closed', true);
  assert.deepEqual((await editor.document()).times, [0, 3.5, 4, 5, 6]);
});

test('a keypoint’s time is beside the road where that runs up or down', async (t) => {
  const editor = await edit(t, { path: points('0,0 0,50 0,100'), times: [0, 1, 2] });
  const [time, knob] = [(await editor.centres('.passing'))[1], (await editor.handles())[1]];
  assert.ok(Math.abs(time[0] - knob[0]) > 36);
  assertNear(time[1], knob[1], 4);
});

test('on a dense road, no keypoint’s time is under a handle', async (t) => {
  const path = Array.from({ length: 100 }, (_, i) => [(i % 5) * 70, 10 * Math.floor(i / 5)]);
  const editor = await edit(t, { path, times: path.map((_, i) => i) });
  const [times, knobs] = [await editor.centres('.passing'), await editor.handles()];
  assert.ok(times.length > 10);
  for (const [x, y] of times) {
    assert.ok(knobs.every((knob) => Math.abs(knob[0] - x) > 24 || Math.abs(knob[1] - y) > 11));
  }
});

test('limits give the fastest drive, with the road coloured by speed', async (t) => {
  const editor = await edit(t, { path: points('0,0 40,0'), speed: 1 });
  await editor.select('Timing', 'Fastest within limits');
  await editor.setNumber('Top speed', 2);
  await editor.setNumber('Acceleration', 1);
  await editor.setSwitch('Colour the road by speed', true);
  await editor.scrub(0.5);
  assert.equal((await editor.readouts()).Time, '11.00 / 22.00 s');
  assertNear(await progress(editor), 0.5, 1e-3);
  const shades = await editor.paths('.speed');
  assertNear(
    shades.at(-1).box[2] / (await editor.curve()).length,
    36 / 40,
    0.02,
    'the fastest part',
  );
  assert.notEqual(shades[0].color, shades.at(-1).color);
});

test('jerk, grip, a flying lap and the gear are offered where they apply', async (t) => {
  const limits = { speed: 10, acceleration: 2 };
  const editor = await edit(t, { path: 'M0 0H200', limits });
  const duration = async () => parseFloat((await editor.readouts()).Time.split('/')[1]);
  for (const [role, name] of [
    ['combobox', 'Grip'],
    ['switch', 'Flying lap'],
    ['combobox', 'Gear'],
  ]) {
    assert.ok(await editor.control(role, name).isHidden(), name);
  }
  await editor.setNumber('Jerk', 1);
  assert.equal(await duration(), 200 / 10 + 10 / 2 + 2 / 1);

  await editor.openFile(JSON.stringify({ path: 'M0 0A25 25 0 0 1 50 0A25 25 0 0 1 0 0Z', limits }));
  await editor.setNumber('Lateral', 1);
  const separate = await duration();
  await editor.select('Grip', 'Shared with turning');
  assert.ok((await duration()) > separate);
  await editor.setNumber('Start speed', 1);
  await editor.setSwitch('Flying lap', true);
  assertNear(await duration(), (50 * Math.PI) / Math.sqrt(25 * 1), 0.02);

  await editor.openFile(JSON.stringify({ path: 'M0 0H100H0', speed: 10 }));
  await editor.select('Gear', 'Forward, then reverse');
  await editor.scrub(0.75);
  assert.deepEqual([await editor.readout('Speed'), await editor.readout('Heading')], [-10, 0]);
});

test('a wheelbase gives the steering angle', async (t) => {
  const editor = await edit(t, { path: 'M0 0A50 50 0 0 1 100 0', speed: 50 });
  await editor.setNumber('Wheelbase', 50);
  await editor.scrub(0.5);
  assert.equal((await editor.readouts()).Steering, '45.0°');
  const [[tail, tip]] = (await editor.paths('.steering', [0, 0.3])).map((path) => path.points);
  assertNear(tip[1] - tail[1], tip[0] - tail[0], 0.1);
});

test('the car, its paint and the pen can be changed', async (t) => {
  const editor = await edit(t, STRAIGHT);
  const looks = new Set();
  for (const name of ['Sedan', 'Sports', 'Racer', 'Pickup', 'Bus', 'Arrow', 'Ball']) {
    await editor.choose(name);
    looks.add(await editor.page.locator('#stage .car').innerHTML());
  }
  assert.equal(looks.size, 7);
  await editor.page.getByRole('radiogroup', { name: 'Pen' }).getByLabel('Teal').check();
  await editor.page.getByLabel('Paint: any colour').fill('#00ff00');
  await editor.setNumber('Size', 100);
  assert.equal((await editor.curve()).color, 'rgb(15, 157, 138)');
  const [x, y] = (await editor.car()).at;
  const clip = { x: x - 50, y: y - 50, width: 100, height: 100 };
  const { data } = PNG.sync.read(await editor.page.screenshot({ clip }));
  const green = data.filter((red, i) => i % 4 === 0 && data[i + 1] - red > 120).length;
  assert.ok(green > 5000, `only ${green} pixels of the ball are green`);
});

test("the user's own car takes its size, anchor and angle", async (t) => {
  const style = { car_size: 80, car_anchor: [1, 0.5] };
  const editor = await edit(t, { ...STRAIGHT, style });
  const [[x, y]] = await editor.handles();
  const box = async () => Object.values(await editor.page.locator('#stage .car').boundingBox());
  await editor.unfold('Your own car');
  await editor.setText('Outline', 'M10 10h4v1h-4z');
  assertNear(await box(), [x - 80, y - 10, 80, 20], 0.1);
  const image = PNG.sync.write(new PNG({ width: 6, height: 3 }));
  await editor.openFile(image, { name: 'car.png', button: 'PNG or SVG file' });
  await editor.setNumber('Angle', 90);
  assertNear(await box(), [x - 20, y - 80, 40, 80], 0.1);
  assert.equal(
    (await editor.document()).style.car,
    `data:image/png;base64,${image.toString('base64')}`,
  );
});

test("the user's own car has the size and colour that the service gives it", async (t) => {
  const doc = { ...STRAIGHT, style: { car: 'M0 0h4v1h-4z', stroke: 'none' } };
  const editor = await edit(t, doc);
  const car = editor.page.locator('#stage .car');
  const paint = Buffer.from((await car.getAttribute('color')).slice(1), 'hex');
  const image = PNG.sync.read(await daemon.bytes('/v1/motion.png', { ...doc, time: 1 }));
  const { left, right } = survey(image, is([...paint, 255]));
  assertNear((await car.boundingBox()).width, right - left, 2);
});

test('playback goes by the clock, however many frames are shown', async (t) => {
  const context = await profile(t);
  // The page's clock stands still, except when the test moves it.
  await context.addInitScript(() => (performance.now = () => window.testTime ?? 0));
  const editor = new Editor(await context.newPage());
  const pass = async (seconds, frames = 1) => {
    for (let i = 0; i < frames; i++) {
      await editor.page.evaluate(
        (ms) => (window.testTime = performance.now() + ms),
        (1000 * seconds) / frames,
      );
      await editor.settle();
    }
    return progress(editor);
  };
  await editor.visit('/');
  await editor.openFile(JSON.stringify(STRAIGHT));
  await editor.press('Play');
  assertNear(await pass(1), 0.25, 1e-3);
  assertNear(await pass(1, 8), 0.5, 1e-3);
  await editor.press('Pause');
  assertNear(await pass(5), 0.5, 1e-3);
  await editor.select('Playback rate', '0.5×');
  await editor.press('Play');
  assertNear(await pass(2), 0.75, 1e-3);
  assert.ok((await pass(3)) < 0.25, 'it has looped');
  await editor.press('Loop');
  assertNear(await pass(60), 1, 1e-3);
  await editor.press('Play');
  assertNear(await pass(2), 0.25, 1e-3);
  await editor.press('Back to the start');
  assertNear((await editor.car()).at, (await editor.handles())[0], 0.1);
});

test('it plays by itself unless motion is to be reduced', async (t) => {
  const calm = await open(t);
  assert.ok(await calm.control('button', 'Play').isVisible());
  const lively = await open(t, { reducedMotion: 'no-preference' });
  const transform = await lively.page.getAttribute('.car', 'transform');
  await lively.page.waitForSelector(`.car:not([transform="${transform}"])`);
  assertNear((await calm.car()).at, (await calm.handles())[0], 0.1);
  await lively.press('Download');
  assert.equal(await lively.page.getByLabel('Pause').count(), 0);
  await lively.press('Close');
  await lively.control('button', 'Pause').waitFor();
});
