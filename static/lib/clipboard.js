// Copying text. Browsers keep the clipboard from pages on plain HTTP, other than localhost.
import { openDialog } from './dialog.js';
import { h } from './dom.js';

/**
 * Safari lets a page write only during the click itself, so text that is still being made is handed
 * over at once, as a promise.
 * @param {string | Promise<string>} text
 */
function write(text) {
  if (typeof text === 'string') return navigator.clipboard.writeText(text);
  const blob = text.then((words) => new Blob([words], { type: 'text/plain' }));
  return navigator.clipboard.write([new ClipboardItem({ 'text/plain': blob })]);
}

/**
 * If the clipboard is refused, shows the text ready to copy, and answers false.
 * @param {string | Promise<string>} text
 */
export async function copyText(text) {
  try {
    await write(text);
    return true;
  } catch {
    const field = h(
      'textarea',
      { readonly: true, rows: 6, 'aria-label': 'Text to copy' },
      await text,
    );
    openDialog('Copy this', field);
    field.focus();
    field.select();
    return false;
  }
}
