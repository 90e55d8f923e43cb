// Files in and out of the browser.
import { h } from './dom.js';

/**
 * JSON and SVG begin with ASCII, so UTF-16 shows by its mark or a zero byte.
 * @param {Uint8Array} bytes
 */
function encodingOf([first, second]) {
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  return 'utf-8';
}

/** UTF-8 or UTF-16, with or without a byte-order mark. @param {Blob} file */
export async function readText(file) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  return new TextDecoder(encodingOf(bytes)).decode(bytes);
}

/** @param {Uint8Array} bytes */
export const toBase64 = (bytes) => btoa(Array.from(bytes, (b) => String.fromCharCode(b)).join(''));

/** @param {string} text */
export const fromBase64 = (text) => Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));

/**
 * The input stays in the page meanwhile: a detached one may be collected before it gets its files.
 * @param {string} accept @returns {Promise<File[]>}
 */
export const chooseFiles = (accept, multiple = false) =>
  new Promise((resolve) => {
    const done = () => {
      resolve([...(input.files ?? [])]);
      input.remove();
    };
    const input = h('input', { type: 'file', accept, multiple, onchange: done, oncancel: done });
    input.hidden = true;
    document.body.appendChild(input).click();
  });

/** Nothing tells a page when a download has read its blob; this is ample. */
const BLOB_LIFE_MS = 60_000;

/** @param {string} name @param {Blob} blob */
export function saveFile(name, blob) {
  const href = URL.createObjectURL(blob);
  h('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), BLOB_LIFE_MS);
}
