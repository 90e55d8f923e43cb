import assert from 'node:assert/strict';
import { test } from 'node:test';
import { client } from '../api/contract.js';
import { ROAD, drawer, near, plain } from '../pictures/support.js';
import { useDaemon } from '../support/daemon.js';
import { useBrowsers } from './browsers.js';
import { RING, TIMES, TRIANGLE, assertAlike } from './subjects.js';

const daemon = await useDaemon();
const draw = drawer(daemon);
const { refusal } = client(daemon);
const browsers = await useBrowsers(daemon);

const cssOf = async (resource, document) =>
  String(await daemon.bytes(`/v1/${resource}.css`, document));

// These run in the page.
const show = ([css, style]) => {
  const nose = '<i style="position: absolute; left: 100%; top: 50%"></i>';
  document.body.innerHTML = `<style>${css}</style><div id="box" style="position: relative; display: inline-block">
    <div class="tweend" style="background: black; ${style}">${nose}</div></div>`;
  for (const animation of document.getAnimations()) animation.pause();
};
const seek = (t) => document.getAnimations().forEach((one) => (one.currentTime = 1000 * t));
const posesAt = (times) =>
  times.map((t) => {
    for (const animation of document.getAnimations()) animation.currentTime = 1000 * t;
    const [box, element, nose] = ['#box', '.tweend', 'i'].map((selector) =>
      document.querySelector(selector).getBoundingClientRect(),
    );
    const [x, y] = [element.x + element.width / 2, element.y + element.height / 2];
    return {
      x: x - box.x,
      y: y - box.y,
      heading: (Math.atan2(nose.y - y, nose.x - x) * 180) / Math.PI,
    };
  });
const CAR = 'width: 60px; height: 20px';

test("the element's centre and heading are the pose's", async () => {
  const motions = [
    { path: ROAD, duration: 2, easing: 'ease-in-out-back' },
    { path: ROAD, duration: 1, easing: 'spring(1, 100, 6, 0)' },
    { path: ROAD, duration: 2, easing: 'steps(4)' },
    { path: { points: ROAD, closed: true }, limits: { speed: 200, acceleration: 90, lateral: 60 } },
    { path: 'M20 20H200V100M300 200L100 250', speed: 100, style: { car: 'none' } },
    { path: ROAD, duration: 3000, play_for: 3 },
  ];
  for (const motion of motions) {
    const document = { ...motion, ...plain(400, 300), loop: false };
    const css = await cssOf('motion', document);
    const { poses, duration } = await daemon.json('/v1/motion', { ...document, steps: 47 });
    for (const [browser, { run }] of Object.entries(browsers)) {
      await run(show, [css, CAR]);
      const seen = await run(
        posesAt,
        poses.map(({ t }) => (t * (motion.play_for ?? duration)) / duration),
      );
      poses.forEach((pose, i) => {
        const what = `in ${browser} at ${pose.t} of ${JSON.stringify(motion)}`;
        near(Math.hypot(seen[i].x - pose.x, seen[i].y - pose.y), 0, 0.4, `the distance ${what}`);
        near(((seen[i].heading - pose.heading + 900) % 360) - 180, 0, 0.5, `the turn ${what}`);
      });
    }
  }
});

test('a morph clips the element to its PNG, at any size', async () => {
  const filled = { fill: 'black', stroke: 'none' };
  const stroked = { fill: 'none', stroke: 'black', stroke_width: 8 };
  const icon = (content) => `<svg viewBox="0 0 24 24">${content}</svg>`;
  const morphs = [
    {
      keyframes: [RING, TRIANGLE, 'M2 2h6v6H2ZM12 2h6v6h-6ZM7 12h6v6H7Z'],
      easing: 'ease',
      style: filled,
    },
    { keyframes: ['M4 6H20M4 12H20M4 18H20', 'M18 6 6 18M6 6 18 18'], style: stroked },
    { keyframes: ['M4 12 9 18 20 5', 'M4 12a8 8 0 0 0 16 0a8 8 0 0 0-16 0Z'], style: stroked },
    {
      keyframes: [3, 9].map((x) =>
        icon(`<path d="${RING}" fill-rule="evenodd"/><path d="M${x} 1v9h9V1Z" fill="#000001"/>`),
      ),
    },
  ];
  for (const [index, morph] of morphs.entries()) {
    const document = { ...morph, width: 96, height: 96, view: [0, 0, 24, 24] };
    const css = await cssOf('morph', document);
    const style = morph.style === stroked ? { ...stroked, stroke_width: 12 } : morph.style;
    for (const time of TIMES.slice(1, -1)) {
      const expected = await draw('morph', { ...document, width: 144, height: 144, style, time });
      for (const [browser, { run, picture }] of Object.entries(browsers)) {
        await run(show, [css, 'width: 144px']);
        await run(seek, time);
        assertAlike(await picture(), expected, `morph ${index} in ${browser} at ${time}`);
      }
    }
  }
});

test("an easing times the page's own animation", async () => {
  for (const easing of ['ease-out-bounce', [0.6, -0.5, 0.3, 1.5], 'steps(3, jump-both)']) {
    const own = '@keyframes slide { to { left: 100px } } .tweend { position: absolute; left: 0 }';
    const css = own + (await cssOf('easing', { easing }));
    const { samples } = await daemon.json('/v1/easing', { easing, at: TIMES });
    for (const { run } of Object.values(browsers)) {
      await run(show, [css, `${CAR}; animation-name: slide; animation-duration: 1s`]);
      const seen = await run(posesAt, TIMES);
      samples.forEach(({ y }, i) => near(seen[i].x - 30, 100 * y, 0.25));
    }
  }
});

test('under prefers-reduced-motion it stands at its end', async (t) => {
  const { page, run } = browsers.Chromium;
  await page.emulateMedia({ reducedMotion: 'reduce' });
  t.after(() => page.emulateMedia({ reducedMotion: null }));
  await run(show, [await cssOf('motion', { path: 'M10 20H300V90', ...plain(400, 300) }), CAR]);
  const [{ x, y, heading }] = await run(posesAt, [1]);
  assert.deepEqual([x, y, heading].map(Math.round), [300, 90, 90]);
  assert.equal(await run(() => document.getAnimations().length), 0);
});

test('the class name is checked', async () => {
  assert.match(await cssOf('motion', { path: ROAD, name: 'my-car_2' }), /^\.my-car_2 \{/);
  for (const name of [
    'a{}body{color:red}',
    '</style>',
    '2x',
    '.a',
    'a b',
    '',
    'é',
    'a'.repeat(65),
    7,
  ]) {
    assert.equal((await refusal('/v1/motion.css', { path: ROAD, name })).pointer, '/name');
  }
});
