// Copying text. Browsers keep the clipboard from pages on plain HTTP, other than localhost.
import { openDialog } from './dialog.js';
import { h } from './dom.js';

/**
 * If the clipboard is refused, shows the text ready to copy, and responses false.
 * @param {string} text
 */
export async function copyText(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    const field = h('textarea', { readonly: true, rows: 6, 'aria-label': 'Text to copy' }, text);
    openDialog('Copy this', field);
    field.focus();
    field.select();
    return false;
  }
}
