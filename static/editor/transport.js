// Under the stage: play, pause, scrub and loop, a plot over time, and live readouts.
import { icon, iconButton } from '../lib/buttons.js';
import { byId, h, setText } from '../lib/dom.js';
import { formatSeconds } from '../lib/numbers.js';
import { showPlot } from './plot.js';

/** @import { Part, App } from './app.js' */

const RATES = [0.1, 0.25, 0.5, 1, 2, 4];

/** @param {Record<string, string | false>} readouts */
function showReadouts(readouts) {
  const list = byId('readouts');
  const entries = Object.entries(readouts).filter(([, value]) => value !== false);
  while (list.children.length > entries.length) list.lastChild?.remove();
  entries.forEach(([name, value], index) => {
    const item = list.children[index] ?? list.appendChild(h('div', {}, h('dt'), h('dd')));
    setText(item.children[0], name);
    setText(item.children[1], String(value));
  });
}

/** @param {App} app @returns {Part} */
export function createTransport(app) {
  const { clock } = app;
  /** @param {() => unknown} change */
  const command = (change) => () => {
    change();
    app.redraw();
  };
  const toggle = command(() => clock.toggle());
  const play = h('button', { type: 'button', class: 'button primary play', onclick: toggle });
  const restart = iconButton(
    'back',
    'Back to the start',
    command(() => clock.seek(0)),
  );
  const loop = iconButton(
    'loop',
    'Loop',
    command(() => (clock.looping = !clock.looping)),
  );
  const rate = h(
    'select',
    { 'aria-label': 'Playback rate', onchange: () => (clock.rate = Number(rate.value)) },
    ...RATES.map((value) => h('option', { value, selected: value === 1 }, `${value}×`)),
  );
  const scrubber = /** @type {HTMLInputElement} */ (byId('scrubber'));
  scrubber.addEventListener('input', () => {
    clock.playing = false;
    clock.seek((scrubber.valueAsNumber / Number(scrubber.max)) * clock.duration);
    app.requestFrame();
  });
  byId('timeline').before(play, restart);
  byId('timeline').after(h('div', { class: 'modes' }, loop, rate));
  let size = [0, 0];
  new ResizeObserver(([{ contentRect }]) => {
    size = [contentRect.width, contentRect.height];
    app.redraw();
  }).observe(byId('timeline'));
  addEventListener('keydown', (event) => {
    const taken =
      event.target instanceof Element &&
      event.target.closest('input:not([type=range]), textarea, select, button, summary, dialog');
    if (event.key !== ' ' || taken) return;
    event.preventDefault();
    toggle();
  });

  return {
    refresh(context) {
      loop.ariaPressed = String(clock.looping);
      byId('timeline').classList.toggle('layered', Boolean(app.workspace.view.bars));
      showPlot(app.workspace.view.plot(context), clock.duration, size);
      scrubber.disabled = clock.duration === 0;
    },
    tick(context, time) {
      const action = clock.playing ? 'Pause' : 'Play';
      if (play.ariaLabel !== action) {
        play.ariaLabel = play.title = action;
        play.replaceChildren(icon(clock.playing ? 'pause' : 'play'));
      }
      scrubber.valueAsNumber = (time / clock.duration || 0) * Number(scrubber.max);
      scrubber.ariaValueText = formatSeconds(time);
      const Time = `${time.toFixed(2)} / ${formatSeconds(clock.duration)}`;
      showReadouts({ Time, ...app.workspace.view.readouts(context, time) });
    },
  };
}
