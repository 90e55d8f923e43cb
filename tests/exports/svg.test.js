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
const paste = ([html, style]) => {
  document.body.innerHTML = `<div id="box" style="display: inline-flex; ${style}">${html}</div>`;
  for (const svg of document.querySelectorAll('svg')) svg.pauseAnimations();
};
const seek = (t) => document.querySelectorAll('svg').forEach((svg) => svg.setCurrentTime(t));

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
      // A stroke of twice the tolerance holds just the points that are near enough.
      const missed = await run(
        (points) => {
          const paths = [...document.querySelectorAll('path')];
          for (const path of paths) path.style.strokeWidth = 2 / 3;
          const toPath = (path) => path.getCTM().inverse();
          return points.filter(([x, y]) =>
            paths.every(
              (path) =>
                !path.isPointInStroke(new DOMPoint(4 * x, 4 * y).matrixTransform(toPath(path))),
            ),
          );
        },
        rings
          .filter((ring) => ring.some(([x, y]) => Math.hypot(x - ring[0][0], y - ring[0][1]) > 0.2))
          .flat(),
      );
      assert.deepEqual(missed, [], `${morph.easing} at ${t}`);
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
  for (const value of values.split(';')) assert.ok(value.match(/[\d.]+/g).length <= 2 * 13, value);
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
