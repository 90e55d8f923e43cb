// Modal dialogs, which leave the page once closed.
import { iconButton } from './buttons.js';
import { h, uniqueId } from './dom.js';

/** @param {string} title @param {import('./dom.js').Child[]} content */
export function openDialog(title, ...content) {
  const id = uniqueId();
  const dialog = h('dialog', { 'aria-labelledby': id, onclose: () => dialog.remove() });
  const close = iconButton('close', 'Close', () => dialog.close());
  dialog.append(
    h('div', { class: 'dialog-title' }, h('h2', { id }, title), close),
    h('div', { class: 'dialog-body' }, ...content),
  );
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}
