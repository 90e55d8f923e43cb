// The bearer token, for a service that wants one. It lives in this tab's session storage and in the
// Authorization header, and nowhere else.
import { openDialog } from '../lib/dialog.js';
import { h } from '../lib/dom.js';

const KEY = 'tweend.token';

let token = '';
try {
  token = sessionStorage.getItem(KEY) ?? '';
} catch {
  // Storage is switched off, so the token is asked for on each visit.
}

/** @type {Promise<boolean> | undefined} */
let asking;

export const currentToken = () => token;

/** @param {string} value */
function remember(value) {
  token = value;
  try {
    sessionStorage.setItem(KEY, value);
  } catch {
    // As above.
  }
}

/** @returns {Promise<boolean>} */
function showDialog() {
  const field = h('input', {
    type: 'password',
    required: true,
    autofocus: true,
    autocomplete: 'off',
    pattern: '[ -~]+', // what a header can carry
  });
  const form = h(
    'form',
    { method: 'dialog', class: 'stack', onsubmit: () => remember(field.value.trim()) },
    token
      ? h('p', { class: 'problem' }, 'The service refused that token.')
      : h('p', {}, 'It is kept in this tab only, never in links or saved documents.'),
    h('label', { class: 'stack' }, 'Access token', field),
    h('button', { class: 'button primary', value: 'given' }, 'Continue'),
  );
  const dialog = openDialog('This service needs a token', form);
  return new Promise((resolve) => {
    dialog.addEventListener('close', () => resolve(dialog.returnValue === 'given'));
  });
}

/** Answers whether one was given. Callers at the same time share one dialog. */
export const askForToken = () => (asking ??= showDialog().finally(() => (asking = undefined)));
