// Keyframes and cars that have paint of their own.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { BLUE, RED, drawer, is, near, pixel, plain, survey } from '../pictures/support.js';
import { useDaemon } from '../support/daemon.js';
import { SAMPLES } from './samples.js';
import { SIDE, assertAlike, librsvg, svg } from './support.js';

const daemon = await useDaemon();
const draw = drawer(daemon);
const canvas = { width: SIDE, height: SIDE };
const SQUARE = 'M20 20H80V80H20Z';

const partsAt = async (t, keyframes, more) =>
  (await daemon.json('/v1/morph', { keyframes, at: [t], ...more })).frames[0].parts;

const samples = Object.entries(SAMPLES).filter(([, file]) => !file.includes('viewBox="-'));
for (const [i, [name, file]] of samples.entries()) {
  test(`a keyframe looks like its file, first or last: ${name}`, async () => {
    const expected = librsvg(file);
    const other = samples.at(i - 1)[1];
    assertAlike(await draw('morph', { keyframes: [file, other], time: 0, ...canvas }), expected);
    const last = { keyframes: [other, file], time: 1, ...canvas };
    assertAlike(await draw('morph', last), expected, 'the last frame');
    assertAlike(librsvg(await daemon.bytes('/v1/morph.svg', last)), expected, 'the SVG');
  });
}

test("a part's opacity is that of its fill and stroke as a group", async () => {
  const at = (x) =>
    svg(
      `<rect x="${x}" y="20" width="40" height="50" fill="lime" stroke="red" stroke-width="16" opacity=".5"/>`,
    );
  assertAlike(
    await draw('morph', { keyframes: [at(10), at(50)], time: 0.5, ...canvas }),
    librsvg(at(30)),
  );
});

test("a later file is fitted into the first one's view box", async () => {
  const wide = svg('<path d="M-10 0H10" stroke="red" stroke-width="2"/>', 'viewBox="-10 -2 20 4"');
  const keyframes = [svg('<path d="M0 0H9" stroke="red"/>'), wide];
  const { left, right, top, bottom } = survey(
    await draw('morph', { keyframes, time: 1, ...canvas }),
  );
  assert.deepEqual([left, right, top, bottom], [0, 200, 90, 110]);
});

test('colours blend in OKLab, and widths and opacity linearly', async () => {
  const keyframes = [
    { shape: SQUARE, style: { fill: 'red', stroke: 'black', stroke_width: 2 } },
    { shape: SQUARE, style: { fill: 'blue', stroke: 'white', stroke_width: 10, opacity: 0.5 } },
  ];
  // Chromium's color-mix(in oklab, …) of each pair
  const [{ fill, stroke, stroke_width, opacity, rings }] = await partsAt(0.5, keyframes);
  assert.deepEqual(
    [fill, stroke, stroke_width, opacity, rings],
    ['#8c53a2', '#636363', 6, 0.75, [0]],
  );
  keyframes[1].style.opacity = 1;
  const picture = await draw('morph', { keyframes, time: 0.5, ...plain(100, 100) });
  assert.deepEqual(pixel(picture, 50, 50), [0x8c, 0x53, 0xa2, 255]);
  assert.equal(survey(picture).left, 17);
});

test('a stroke that only one keyframe has thins away, and a fill fades', async () => {
  const filled = { parts: [{ d: SQUARE, fill: 'red' }] };
  const stroked = { parts: [{ d: SQUARE, fill: 'none', stroke: 'blue', stroke_width: 8 }] };
  const [{ fill, stroke, stroke_width }] = await partsAt(0.25, [filled, stroked]);
  assert.deepEqual([fill, stroke, stroke_width], ['#ff0000bf', '#0000ff', 2]);
});

test('frames have no parts where paint does not vary', async () => {
  assert.equal(await partsAt(0.5, [SQUARE, 'M0 0H9V9Z']), undefined);
});

test("style.color is currentColor, and a keyframe's style recolours a file", async () => {
  const icon = svg(`<path d="${SQUARE}" fill="none" stroke="currentColor" stroke-width="4"/>`);
  const keyframes = [
    icon,
    { shape: icon, style: { stroke: 'blue', stroke_width: 6, fill: 'lime' } },
  ];
  const paintAt = async (t, style) =>
    (await partsAt(t, keyframes, { style })).map((p) => [p.fill, p.stroke, p.stroke_width]);
  assert.deepEqual(await paintAt(0), [['none', '#000000', 4]]);
  assert.deepEqual(await paintAt(0, { color: 'red' }), [['none', '#ff0000', 4]]);
  assert.deepEqual(await paintAt(1), [['#00ff00', '#0000ff', 6]]);
  const { notes } = await daemon.json('/v1/morph', { keyframes, style: { stroke: 'red' } });
  assert.match(notes.join(), /style\.color/);
});

test('a fill rule decides what overlapping subpaths leave empty', async () => {
  const plus = 'M40 10h20v80H40ZM10 40h80v20H10Z';
  const nested = `${SQUARE}M40 40H60V60H40Z`;
  for (const [shape, fill_rule, solid] of [
    [plus, undefined, true],
    [plus, 'evenodd', false],
    [nested, undefined, false],
    [nested, 'nonzero', true],
  ]) {
    const style = { fill: 'red', stroke: 'none' };
    for (const document of [
      { keyframes: [{ shape, fill_rule }, SQUARE] },
      { keyframes: [shape, SQUARE], fill_rule },
    ]) {
      const picture = await draw('morph', { ...document, style, time: 0, ...plain(100, 100) });
      assert.equal(is(RED)(pixel(picture, 50, 50)), solid, JSON.stringify(document));
    }
  }
});

test('on the canvas of an icon a shape fills most of it, and a dot shows', async () => {
  const box = 'M4 4H20V20H4Z';
  const mark = 'M12 4V14M12 19h.01';
  for (const side of [24, 96]) {
    const size = { width: side, height: side, time: 0 };
    const { left, right } = survey(await draw('morph', { keyframes: [box, box], ...size }));
    assert.ok(left > 0 && right < side && right - left >= 0.8 * side, `${left} to ${right}`);
    const style = { stroke: 'red', stroke_width: side / 6, fill: 'none' };
    const dotted = { keyframes: [mark, box], style, view: [0, 0, 24, 24], ...size };
    assert.deepEqual(pixel(await draw('morph', dotted), side / 2, (19 * side) / 24), RED);
  }
});

test('an SVG file as a car keeps its colours, and turns with the road', async () => {
  const car = svg(
    `<rect width="30" height="20" fill="red"/><rect x="-50" width="20" height="20"/>
     <path d="M30 10H40" stroke="currentColor" stroke-width="20"/>`,
    'viewBox="0 0 40 20"',
  );
  const style = { car, car_size: 60, car_color: 'blue', marks: [] };
  const document = { path: 'M50 0V100', time: 0.5, duration: 1, style, ...plain(100, 100) };
  const svgPicture = librsvg(await daemon.bytes('/v1/motion.svg', document), 100);
  for (const picture of [await draw('motion', document), svgPicture]) {
    const [body, nose] = [survey(picture, is(RED)), survey(picture, is(BLUE))];
    near(body.count / nose.count, 3, 0.01, 'the ratio of their areas');
    near(body.x, 50, 0.1);
    assert.ok(nose.y > body.y);
    assert.ok(survey(picture).count < 1.2 * (body.count + nose.count), 'the view box clips it');
  }
});

test('bad paint is refused at its field', async () => {
  for (const [keyframe, pointer] of [
    [{ parts: [] }, '/parts'],
    [{ parts: [{ d: 'M0 0L' }] }, '/parts/0/d'],
    [{ shape: { parts: [{ d: SQUARE, linecap: 'flat' }] } }, '/shape/parts/0/linecap'],
    [{ parts: [{ d: SQUARE }], view_box: [0, 0, 0, 1] }, '/view_box/2'],
    [{ shape: SQUARE, style: { fill: 'bleu' } }, '/style/fill'],
    [{ shape: SQUARE, anchors: [[0, 0]] }, '/anchors/0'],
    [
      {
        shape: SQUARE,
        anchors: [
          [
            [0, 0],
            [1, 1],
          ],
        ],
      },
      '/anchors',
    ],
  ]) {
    const response = await daemon.post('/v1/morph', { keyframes: [SQUARE, keyframe] });
    assert.equal(response.status, 422);
    assert.equal((await response.json()).pointer, `/keyframes/1${pointer}`);
  }
});
