// Messages above the stage, which stay for as long as they hold, and passing ones over it.
import { button, iconButton } from '../lib/buttons.js';
import { byId, h } from '../lib/dom.js';

/** By label. @typedef {Record<string, () => unknown>} Actions */

const TOAST_MS = 4000;

/** @type {Map<string, {text: string, element: HTMLElement}>} */
const notices = new Map();
/** By where they come from. @type {Map<string, string[]>} */
const notes = new Map();
let toastTimer = 0;

/** @param {Actions} [actions] */
const buttonsFor = (actions = {}) =>
  Object.entries(actions).map(([label, run]) => button(label, run, { look: 'small' }));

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
  const buttons = buttonsFor(actions);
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

/**
 * The service's notes share one notice, which is cut short until more is asked for, so that it
 * hides little of the drawing. Once dismissed, they stay away until they change.
 * @param {'file' | 'answer'} source @param {string[]} sentences
 */
export function note(source, sentences) {
  if (String(notes.get(source) ?? []) === String(sentences)) return;
  notes.set(source, sentences);
  const all = new Set([...(notes.get('file') ?? []), ...(notes.get('answer') ?? [])]);
  dismiss('notes');
  inform('notes', [...all].join(' '));
  const text = notices.get('notes')?.element.firstElementChild;
  text?.classList.add('clipped');
  if (!text || text.scrollHeight <= text.clientHeight) return;
  const expand = () => {
    text.classList.remove('clipped');
    more.remove();
  };
  const more = button('More', expand, { look: 'small quiet' });
  text.after(more);
}

/**
 * One with actions waits for a click on it, or for the next toast.
 * @param {string} text @param {Actions} [actions]
 */
export function toast(text, actions) {
  const place = byId('toast');
  const clear = () => place.replaceChildren();
  place.replaceChildren(text && h('p', { onclick: clear }, text, ...buttonsFor(actions)));
  clearTimeout(toastTimer);
  if (!actions) toastTimer = setTimeout(clear, TOAST_MS);
}
