import assert from 'node:assert/strict';
import { test } from 'node:test';
import { useDaemon } from '../support/daemon.js';
import { seeded } from '../support/random.js';
import { RED, ROAD, drawer, near, pngUri, usePage } from './support.js';

const daemon = await useDaemon();
const page = await usePage(daemon);
const draw = drawer(daemon);

async function refusal(fields, route = '/v1/motion.png') {
  const response = await daemon.post(route, { path: ROAD, ...fields });
  assert.equal(response.status, 422, JSON.stringify(fields).slice(0, 200));
  return response.json();
}

function editedPng(edit) {
  const [head, base64] = pngUri(8, 8, () => RED).split(',');
  const bytes = Buffer.from(base64, 'base64');
  return `${head},${edit(bytes).toString('base64')}`;
}

test('a wrong field is named, in JSON as in a picture', async () => {
  const car = (value, detail) => [{ style: { car: value } }, '/style/car', detail];
  const cases = [
    [{ width: 0 }, '/width', /from 1/],
    [{ height: 1.5 }, '/height', /whole/],
    [{ width: 4097 }, '/width', /max-side/],
    [{ background: 'tomatoe' }, '/background', /"tomato"/],
    [{ background: 7 }, '/background', /CSS colour/],
    [{ view: [0, 0, 1] }, '/view', /"fit"/],
    [{ view: [0, 0, 0, 1] }, '/view/2', /is 0/],
    [{ view: [0, null, 1, 1] }, '/view/1', /number/],
    [{ time: -1 }, '/time', /-1/],
    [{ loop: 0 }, '/loop', /plays/],
    [{ style: 'red' }, '/style', /object/],
    [{ style: { strok: 'red' } }, '/style/strok', /stroke/],
    [{ style: { stroke: 'red"/><script>' } }, '/style/stroke', /CSS colour/],
    [{ style: { stroke_width: -1 } }, '/style/stroke_width', /-1/],
    [{ style: { marks: ['curve', 'dots'] } }, '/style/marks/1', /samples/],
    [{ style: { car_anchor: [2, 0] } }, '/style/car_anchor', /\[1, 1\]/],
    car(6, /1 to 5/),
    car('minivan', /sedan/),
    car('car.png', /never opened/),
    car(`${daemon.url}/car.png`, /never opened/),
    car('M0 0L5', /offset/),
    car('M0 0H5', /width and height/),
    car('data:image/png;base64,AA*A', /offset 2/),
    car('data:image/png;base64,AAAA', /not a PNG/),
    car(
      editedPng((bytes) => bytes.subarray(0, -20)),
      /cut short/,
    ),
    car(
      editedPng((bytes) => bytes.fill(0, 45, 50)),
      /damaged/,
    ),
    car(
      editedPng((bytes) => bytes.fill(0x7f, 16, 20)),
      /2139062143 by 8/,
    ),
  ];
  for (const [fields, pointer, detail] of cases) {
    for (const route of ['/v1/motion', '/v1/motion.png']) {
      const problem = await refusal(fields, route);
      assert.equal(problem.pointer, pointer);
      assert.match(problem.detail, detail);
    }
  }
});

test('a film past a limit is refused, though its still is not', async () => {
  const long = { duration: 121 };
  assert.equal((await refusal(long, '/v1/motion.gif')).flag, '--max-frames');
  const large = { width: 4096, height: 4096, duration: 5 };
  assert.equal((await refusal(large, '/v1/motion.apng')).flag, '--max-pixels');
  await daemon.bytes('/v1/motion.png', { path: ROAD, ...long });
  await daemon.bytes('/v1/motion.svg', { path: ROAD, ...long });
});

function sampleColors() {
  const random = seeded(4);
  const n = (low, high) => random(low, high).toFixed(3);
  const spaces = ['srgb', 'srgb-linear', 'display-p3', 'prophoto-rgb', 'xyz', 'xyz-d50'];
  const makers = [
    () => `rgb(${n(-20, 300)}, ${n(0, 255)}, ${n(0, 255)})`,
    () => `rgba(${n(0, 100)}% ${n(0, 255)} none)`,
    () => `hsl(${n(-400, 400)}, ${n(0, 100)}%, ${n(0, 100)}%)`,
    () => `hsl(${n(0, 2)}${random.pick(['turn', 'rad', 'grad'])} ${n(0, 100)} ${n(0, 100)}%)`,
    () => `hwb(${n(0, 360)}deg ${n(0, 80)}% ${n(0, 80)}%)`,
    () => `lab(${n(0, 100)} ${n(-60, 60)}% ${n(-60, 60)})`,
    () => `lch(${n(0, 100)}% ${n(0, 60)} ${n(0, 360)})`,
    () => `oklab(${n(0, 1)} ${n(-0.2, 0.2)} ${n(-50, 50)}%)`,
    () => `OKLCH(${n(0, 100)}% ${n(0, 0.2)} ${n(0, 360)})`,
    ...spaces.map((space) => () => `color(${space} ${n(0.2, 0.7)} ${n(20, 70)}% ${n(0.2, 0.7)})`),
  ];
  return [
    ...makers.flatMap((make) => Array.from({ length: 8 }, make)),
    ...['RebeccaPurple', 'lightgoldenrodyellow', ' navy ', '#1aF', '#12345678', '#f008'],
    ...['transparent', 'rgb(255 0 0 / 25%)', 'hsla(120, 100%, 50%, .5)', 'rgb(1e2 +5 .5e1)'],
    ...['color(a98-rgb .5 .6 .4)', 'color(rec2020 1 1 1)', 'rgb(1 /* green */ 2 3)'],
    ...['', '#12', '#12345', '#ggg', 'rgb(1 2)', 'rgb(1, 2 3)', 'rgb(1 2 3 4)', 'rgb (1 2 3)'],
    ...['rgb(1px 2 3)', 'hsl(10% 2% 3%)', 'lab(1, 2, 3)', 'color(rgb 1 1 1)', 'red blue'],
  ];
}

test('colours are read as Chromium reads them', async () => {
  const colors = sampleColors();
  const expected = await page.evaluate((colors) => {
    const context = new OffscreenCanvas(1, 1).getContext('2d');
    return colors.map((color) => {
      context.reset();
      context.fillStyle = color;
      context.fillRect(0, 0, 1, 1);
      return CSS.supports('color', color) ? [...context.getImageData(0, 0, 1, 1).data] : null;
    });
  }, colors);
  for (const [i, background] of colors.entries()) {
    if (!expected[i]) {
      await refusal({ background });
      continue;
    }
    const document = { path: ROAD, width: 1, height: 1, background, style: { marks: [] } };
    const { data } = await draw('path', document);
    expected[i].forEach((value, channel) => near(data[channel], value, 2, background));
  }
});
