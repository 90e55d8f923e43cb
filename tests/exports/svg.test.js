import assert from 'node:assert/strict';
import { test } from 'node:test';
import { ROAD, drawer, is, near, pixel, plain } from '../pictures/support.js';
import { useDaemon } from '../support/daemon.js';
import { useBrowsers } from './browsers.js';
import { RING, SIZE, TIMES, TRIANGLE, assertAlike, subjects } from './subjects.js';

const daemon = await useDaemon();
const draw = drawer(daemon);
const browsers = await useBrowsers(daemon);

const svgOf = async (resource, document) =>
  String(await daemon.bytes(`/v1/${resource}.svg`, document));

// These run in the page.
const paste = async ([html, style]) => {
  document.body.innerHTML = `<div id="box" style="display: inline-flex; ${style}">${html}</div>`;
  for (const svg of document.querySelectorAll('svg')) svg.pauseAnimations();
  await Promise.all([...document.querySelectorAll('image')].map((image) => image.decode?.()));
};
const seek = (t) => document.querySelectorAll('svg').forEach((svg) => svg.setCurrentTime(t));

const drawnPaths = () =>
  [...document.querySelectorAll('path')].map((path) => {
    const { a, b, c, d, e, f } = path.getCTM();
    return { data: getComputedStyle(path).d, matrix: [a, b, c, d, e, f] };
  });

// Computed path data has only M, L, C and Z, in absolute coordinates.
function edgesOf({ data, matrix: [a, b, c, d, e, f] }) {
  const edges = [];
  let [start, last] = [];
  for (const [, command, text] of data.matchAll(/([MLCZ])([^MLCZ"]*)/g)) {
    const numbers = text.trim().split(' ').map(Number);
    const points = Array.from({ length: numbers.length >> 1 }, (_, i) =>
      numbers.slice(2 * i, 2 * i + 2),
    ).map(([x, y]) => [a * x + c * y + e, b * x + d * y + f]);
    if (command === 'M') start = last = points[0];
    const controls = [last, ...(command === 'Z' ? [start] : points)];
    for (let step = 1; step <= 32; step++)
      edges.push([last, (last = deCasteljau(controls, step / 32))]);
  }
  return edges;
}

const lerp = (from, to, u) => from.map((value, i) => value + (to[i] - value) * u);
const deCasteljau = (points, u) =>
  points.length === 1
    ? points[0]
    : deCasteljau(
        points.slice(1).map((point, i) => lerp(points[i], point, u)),
        u,
      );

function distanceTo([x, y], [from, to]) {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const u = ((x - from[0]) * dx + (y - from[1]) * dy) / (dx * dx + dy * dy || 1);
  const foot = lerp(from, to, Math.min(Math.max(u, 0), 1));
  return Math.hypot(x - foot[0], y - foot[1]);
}

for (const [name, [resource, subject]] of Object.entries(subjects)) {
  test(`${name} plays as its PNGs`, async () => {
    const document = { ...subject, ...SIZE };
    const svg = await svgOf(resource, document);
    const { duration } = await daemon.json(`/v1/${resource}`, { ...document, steps: 1 });
    for (const t of TIMES.slice(1, -1)) {
      const expected = await draw(resource, { ...document, time: t * duration });
      for (const [browser, { run, picture }] of Object.entries(browsers)) {
        await run(paste, [svg]);
        await run(seek, t);
        assertAlike(await picture(), expected, `${browser} at ${t}`);
      }
    }
  });
}

test('an outline is within a third of a pixel of its frames, at any time', async () => {
  const cases = [
    { keyframes: [RING, TRIANGLE], easing: 'ease' },
    {
      keyframes: ['M2 12a10 7 0 0 0 20 0a10 7 0 0 0-20 0Z', 'M4 4H20V9H9V20H4Z'],
      easing: 'ease-out-back',
    },
    {
      keyframes: ['M3 12C8 0 16 24 21 12', 'M12 3C24 8 0 16 12 21'],
      easing: 'spring(1, 100, 8, 0)',
    },
  ];
  const { run } = browsers.Chromium;
  for (const morph of cases) {
    const document = {
      ...morph,
      width: 96,
      height: 96,
      view: [0, 0, 24, 24],
      style: { stroke: 'red' },
    };
    await run(paste, [await svgOf('morph', { ...document, loop: false })]);
    for (const { t, rings } of (await daemon.json('/v1/morph', { ...document, steps: 37 }))
      .frames) {
      await run(seek, t);
      const edges = (await run(drawnPaths)).flatMap(edgesOf);
      for (const [x, y] of rings.flat()) {
        const distance = Math.min(...edges.map((edge) => distanceTo([4 * x, 4 * y], edge)));
        near(distance, 0, 1 / 3, `the distance for ${morph.easing} at ${t}`);
      }
    }
  }
});

test("a plain blend is two keyframes of cubics, under the document's own easing", async () => {
  const circle = (r) => `M${50 - r} 50a${r} ${r} 0 0 0 ${2 * r} 0a${r} ${r} 0 0 0 ${-2 * r} 0Z`;
  const svg = await svgOf('morph', {
    keyframes: [circle(10), circle(40)],
    easing: 'ease',
    ...plain(100, 100),
  });
  const [, values] =
    /attributeName="d" values="([^"]*)" keyTimes="0;1" calcMode="spline" keySplines="0.25 0.1 0.25 1"/.exec(
      svg,
    );
  // Four cubics are within 0.03% of a circle's radius, and have 13 points.
  for (const value of values.split(';'))
    assert.ok(value.match(/\d*\.?\d+/g).length <= 2 * 13, value);
});

test('a shape that only turns is one outline and a transform', async () => {
  const svg = await svgOf(...subjects['a shape that turns']);
  assert.doesNotMatch(svg, /attributeName="d"/);
  const angles = /type="rotate" values="([^"]*)"/.exec(svg)[1].split(';').map(Number);
  near(angles.at(-1) - angles[0], 90, 0.02);
});

test('files that are pasted into one page keep their own cars', async () => {
  const documents = ['bus', 'ball', 'bus'].map((car) => ({
    path: ROAD,
    width: 150,
    height: 100,
    style: { car },
  }));
  const svgs = await Promise.all(documents.map((document) => svgOf('motion', document)));
  for (const { run, picture } of Object.values(browsers)) {
    for (const [i, shown] of documents.entries()) {
      const others = svgs.map((svg, k) =>
        k === i ? svg : `<div style="position: absolute; top: 200px">${svg}</div>`,
      );
      await run(paste, [others.join('')]);
      await run(seek, 1);
      assertAlike(await picture(), await draw('motion', { ...shown, time: 1 }), shown.style.car);
    }
  }
});

test('it scales to its box, and follows currentColor unless style.color is given', async () => {
  const icon = (d) => `<svg viewBox="0 0 24 24" fill="currentColor"><path d="${d}"/></svg>`;
  const squares = ['M0 0H12V24H0Z', 'M0 0H12V20H0Z'];
  const cases = [
    ['morph', { keyframes: squares.map(icon) }, [255, 0, 0, 255]],
    ['morph', { keyframes: squares.map(icon), style: { color: 'lime' } }, [0, 255, 0, 255]],
    ['morph', { keyframes: squares, style: { fill: 'currentColor' } }, [255, 0, 0, 255]],
    ['path', { path: squares[0], style: { fill: 'currentColor', marks: [] } }, [255, 0, 0, 255]],
  ];
  for (const [resource, document, color] of cases) {
    const svg = await svgOf(resource, { ...document, ...plain(24, 24) });
    for (const { run, picture } of Object.values(browsers)) {
      await run(paste, [`${svg}<style>svg { width: 200px; height: 200px }</style>`, 'color: red']);
      const image = await picture();
      assert.deepEqual(pixel(image, 85, 100), color);
      assert.ok(is([255, 255, 255, 255])(pixel(image, 115, 100)));
    }
  }
});
