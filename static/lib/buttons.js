// Buttons, and their icons: strokes on a 20 × 20 grid.
import { h } from './dom.js';
import { render, svg } from './svg-vdom.js';

const ICONS = {
  back: 'M5 4v12M15.5 4.5v11L8 10z',
  check: 'M4 10.5l4 4 8-9',
  close: 'M5 5l10 10M15 5L5 15',
  copy: 'M7.5 7.5h9v9h-9zM12.5 4.5v-1h-9v9h1',
  download: 'M10 3v10M6 9l4 4 4-4M4 16.5h12',
  fit: 'M3.5 7.5v-4h4M12.5 3.5h4v4M16.5 12.5v4h-4M7.5 16.5h-4v-4',
  link: 'M8 12l4-4M9 5.5l1-1a3.9 3.9 0 0 1 5.5 5.5l-1 1M11 14.5l-1 1A3.9 3.9 0 0 1 4.5 10l1-1',
  loop: 'M3.5 10V9a3 3 0 0 1 3-3H16l-2.5-2.5M16.5 10v1a3 3 0 0 1-3 3H4l2.5 2.5',
  minus: 'M4.5 10h11',
  open: 'M3 15.5v-11h4.5l2 2H15v3M3 15.5l2.5-6h12l-2.5 6z',
  pause: 'M6 4.5h2v11H6zM12 4.5h2v11h-2z',
  pin: 'M7 3.5h6M8 3.5V8l-2.5 4h9L12 8V3.5M10 12v5',
  play: 'M7 4.5v11l9-5.5z',
  plus: 'M4.5 10h11M10 4.5v11',
  redo: 'M13 4l3.5 3.5L13 11M16.5 7.5H8a4.25 4.25 0 0 0 0 8.5h3',
  save: 'M4 4h9.5L16 6.5V16H4zM7 4v3.5h5M7 16v-5h6v5',
  trash: 'M4 6h12M8 6V3.5h4V6M5.5 6l.7 10.5h7.6L14.5 6',
  undo: 'M7 4L3.5 7.5 7 11M3.5 7.5H12a4.25 4.25 0 0 1 0 8.5H9',
};

/** @typedef {keyof typeof ICONS} IconName */

/** @param {IconName} name */
export const icon = (name) =>
  render(
    svg('svg', { class: 'icon', viewBox: '0 0 20 20', 'aria-hidden': 'true' }, [
      svg('path', { d: ICONS[name] }),
    ]),
  );

/**
 * @param {string} label @param {() => unknown} onclick
 * @param {{icon?: IconName, look?: string}} [options] `look` is a list of classes
 */
export const button = (label, onclick, options = {}) =>
  h(
    'button',
    { type: 'button', class: `button ${options.look ?? ''}`, onclick },
    options.icon && icon(options.icon),
    h('span', {}, label),
  );

/** @param {IconName} name @param {string} label @param {() => unknown} onclick */
export const iconButton = (name, label, onclick) =>
  h(
    'button',
    { type: 'button', class: 'button quiet square', title: label, 'aria-label': label, onclick },
    icon(name),
  );
