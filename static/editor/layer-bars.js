// The timeline of a scene: a bar for each layer, with the front one on top. Dragging a bar along
// sets its start, and dragging it up or down reorders it. The arrow keys do the same.
import { byId, h, setText } from '../lib/dom.js';
import { clamp, formatSeconds, roundUp, significant } from '../lib/numbers.js';

/** @import { App, Part } from './app.js' */
/** @import { Bar } from './types.js' */

/** A start is set in round steps, of which the timeline has up to this many. */
const STEPS = 100;
/** Pixels that a press may slip and still be a click. */
const SLIP = 4;

/** In steps of time, and in layers. @type {Partial<Record<string, [number, number]>>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

/**
 * @param {HTMLElement} element @param {Bar} bar @param {number} index
 * @param {number} span of the timeline, in seconds
 */
function showBar(element, { label, color, active, start, period, plays }, index, span) {
  const [from, to] = period > 0 ? [start, Math.min(start + period * plays, span)] : [0, span];
  const when = period > 0 ? `, from ${formatSeconds(start)}` : '';
  setText(element, `${index + 1} · ${label}`);
  element.ariaLabel = `Layer ${index + 1}: ${label}${when}`;
  element.ariaPressed = String(active);
  element.style.left = `min(${(100 * from) / span}%, 100% - 24px)`;
  element.style.width = `${(100 * Math.max(to - from, 0)) / span}%`;
  element.style.setProperty('--pen', color ?? '');
  element.style.setProperty('--period', `${period > 0 ? (100 * period) / (to - from) : 100}%`);
}

/** @param {App} app @returns {Part} */
export function createLayerBars(app) {
  const list = byId('bars');
  /**
   * The timeline keeps its scale during a drag.
   * @type {{bar: Bar, index: number, x: number, y: number, span: number, moved: boolean} |
   *   undefined}
   */
  let press;
  const bars = () => app.workspace.view.bars?.(app.context) ?? [];
  const span = () => press?.span ?? (app.clock.duration || 1);
  /** @param {EventTarget | null} target */
  const indexOf = (target) =>
    [...list.querySelectorAll('button')].reverse().findIndex((bar) => bar === target);

  /**
   * @param {Bar} bar @param {number} steps of time @param {number} index @param {unknown} gesture
   */
  function move(bar, steps, index, gesture) {
    const step = roundUp(span() / STEPS);
    const still = steps === 0 || bar.period === 0;
    const start = still
      ? bar.start
      : significant(Math.max(Math.round(bar.start / step) + steps, 0) * step, 9);
    app.workspace.edit(bar.move(start, clamp(index, 0, list.children.length - 1)), gesture);
  }

  /** @param {number} index */
  function select(index) {
    const bar = bars()[index];
    if (bar && !bar.active) app.workspace.amend(bar.move(bar.start, index));
  }

  list.addEventListener('click', ({ target }) => select(indexOf(target)));
  list.addEventListener('pointerdown', (event) => {
    const index = indexOf(event.target);
    if (index < 0 || event.button !== 0) return;
    select(index);
    press = {
      bar: bars()[index],
      index,
      x: event.clientX,
      y: event.clientY,
      span: span(),
      moved: false,
    };
    list.setPointerCapture(event.pointerId);
  });
  list.addEventListener('pointermove', (event) => {
    if (!press) return;
    const [dx, dy] = [event.clientX - press.x, event.clientY - press.y];
    press.moved ||= Math.hypot(dx, dy) >= SLIP;
    if (!press.moved) return;
    const { width, height } = list.children[0].getBoundingClientRect();
    const seconds = Math.abs(dx) < 2 * SLIP ? 0 : (dx / width) * press.span;
    move(
      press.bar,
      Math.round(seconds / roundUp(press.span / STEPS)),
      press.index - Math.round(dy / height),
      press,
    );
  });
  list.addEventListener('lostpointercapture', () => {
    press = undefined;
    app.redraw();
  });
  list.addEventListener('keydown', (event) => {
    const [arrow, index] = [ARROWS[event.key], indexOf(event.target)];
    if (!arrow || index < 0) return;
    event.preventDefault();
    move(bars()[index], arrow[0], index + arrow[1], undefined);
  });

  return {
    refresh() {
      const shown = bars();
      const hadFocus = list.contains(document.activeElement);
      while (list.children.length > shown.length) list.lastChild?.remove();
      while (list.children.length < shown.length)
        list.append(h('div', {}, h('button', { type: 'button' })));
      [...list.querySelectorAll('button')].reverse().forEach((element, index) => {
        showBar(element, shown[index], index, span());
        if (hadFocus && shown[index].active) element.focus({ preventScroll: Boolean(press) });
      });
      list.hidden = shown.length === 0;
    },
    tick(_context, time) {
      if (!list.hidden) byId('timeline').style.setProperty('--playhead', String(time / span()));
    },
  };
}
