// A smoke test in Firefox.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { useDaemon } from '../support/daemon.js';
import { PATIENCE_MS, untilIdle } from './support/editor.js';
import { firefoxPath, launchFirefox } from './support/firefox.js';
import { shifted } from './support/plane.js';
import { assertNear } from './support/session.js';

const daemon = await useDaemon();

// Ubuntu has Firefox only as a snap, which does not run in containers.
const skip = !firefoxPath && 'Firefox is not installed';

// These run in the page.
const middleOf = (selector, text = '') => {
  const element = [...document.querySelectorAll(selector)].findLast((one) =>
    one.textContent.includes(text),
  );
  const { x, y, width, height } = element.getBoundingClientRect();
  return width > 0 ? [x + width / 2, y + height / 2].map(Math.round) : null;
};
const endOfCurve = () => {
  const curve = document.querySelector('.curve');
  const { x, y } = curve
    .getPointAtLength(curve.getTotalLength())
    .matrixTransform(curve.getScreenCTM());
  return [x, y];
};
const textOf = (id) => document.getElementById(id).textContent;

test('in Firefox every view draws, and a drag is autosaved and previewed', { skip }, async (t) => {
  const command = await launchFirefox(t);
  const run = (code, ...args) =>
    command('ExecuteScript', { script: `return (${code})(...arguments)`, args });
  async function settled(name, parameters) {
    await command(name, parameters);
    await run(untilIdle, PATIENCE_MS);
  }
  function drag(from, to) {
    const move = ([x, y]) => ({ type: 'pointerMove', x, y });
    const actions = [
      move(from),
      { type: 'pointerDown', button: 0 },
      move(to),
      { type: 'pointerUp', button: 0 },
    ];
    return settled('PerformActions', { actions: [{ type: 'pointer', id: 'mouse', actions }] });
  }
  const press = (text) => run(middleOf, 'header button', text).then((at) => drag(at, at));

  await command('NewSession', { timeouts: { script: PATIENCE_MS } });
  await settled('Navigate', { url: daemon.url });
  for (const [view, drawn] of Object.entries({
    Easing: '.ball',
    Morph: '.figure',
    Scene: '.picture use',
    Road: '.car',
  })) {
    await press(view);
    assert.ok(await run(middleOf, `#stage ${drawn}`), view);
    assert.equal(await run(textOf, 'notices'), '');
  }
  const end = await run(middleOf, '.knob');
  await drag(end, shifted(end, -30, 90));
  assertNear(await run(endOfCurve), shifted(end, -30, 90), 2);
  const readouts = await run(textOf, 'readouts');
  await settled('Refresh');
  assert.equal(await run(textOf, 'readouts'), readouts);
  await press('Download');
  const previewWidth = async () => {
    const image = document.querySelector('.preview img');
    await image.decode();
    return image.naturalWidth;
  };
  assert.equal(await run(previewWidth), 800);
  const card = await run(middleOf, 'dialog label', 'CSS');
  await drag(card, card);
  const positionOfMoved = () =>
    getComputedStyle(document.querySelector('.player').shadowRoot.querySelector('[data-for]'))
      .position;
  assert.equal(await run(positionOfMoved), 'absolute', 'the stylesheet applies in the preview');
  const lottie = await run(middleOf, 'dialog label', 'Lottie');
  await drag(lottie, lottie);
  const untilItMoves = async () => {
    const player = document.querySelector('.lottie > div');
    for (const first = player.innerHTML; player.innerHTML === first;) {
      await new Promise(requestAnimationFrame);
    }
  };
  await run(untilItMoves);
  assert.ok(await run(middleOf, '.lottie path'), 'the Lottie is drawn in the preview');
});
