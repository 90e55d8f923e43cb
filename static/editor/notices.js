// Messages above the stage, which stay for as long as they hold, and passing ones over it.
import { button, iconButton } from '../lib/buttons.js';
import { byId, h } from '../lib/dom.js';

/** By label. @typedef {Record<string, () => unknown>} Actions */

const TOAST_MS = 4000;

/** @type {Map<string, {text: string, element: HTMLElement}>} */
const notices = new Map();
let toastTimer = 0;

/** @param {string} key */
export function dismiss(key) {
  notices.get(key)?.element.remove();
  notices.delete(key);
}

/**
 * One with no actions can be closed. One with no text only removes the last.
 * @param {string} key @param {string} text @param {string} role @param {Actions} [actions]
 */
function post(key, text, role, actions) {
  if (notices.get(key)?.text === text) return;
  dismiss(key);
  if (!text) return;
  const buttons = Object.entries(actions ?? {}).map(([label, run]) =>
    button(label, run, { look: 'small' }),
  );
  if (!actions) buttons.push(iconButton('close', 'Dismiss', () => dismiss(key)));
  const element = h('div', { class: 'notice', role }, h('p', {}, text), ...buttons);
  notices.set(key, { text, element });
  byId('notices').append(element);
}

/**
 * Replaces any notice with the same key.
 * @param {string} key @param {string} text @param {Actions} [actions]
 */
export const warn = (key, text, actions) => post(key, text, 'alert', actions);

/** @param {string} key @param {string} text @param {Actions} [actions] */
export const inform = (key, text, actions) => post(key, text, 'status', actions);

/** @param {string} text */
export function toast(text) {
  const place = byId('toast');
  place.replaceChildren(text && h('p', {}, text));
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => place.replaceChildren(), TOAST_MS);
}
