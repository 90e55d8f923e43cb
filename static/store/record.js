// What autosave and share links hold. These are stored formats: every later release must open them,
// so a change of meaning needs a new version and a step here that brings the old one forward.
import { isObject } from '../lib/json.js';

/** @import { EditorState } from '../editor/types.js' */

export const VERSION = 1;

/** Its message finishes a sentence that begins with what was being read. */
export class Unreadable extends Error {
  static damaged = () => new Unreadable('is damaged');
  static newer = () => new Unreadable('comes from a newer release of tweend');
}

/** @param {string} view @param {EditorState} state */
export const writeRecord = (view, { doc, page }) =>
  JSON.stringify({ version: VERSION, view, doc, page });

/**
 * @param {string} text @param {string[]} views the ones that this release has
 * @returns {{view: string, state: EditorState}}
 * @throws {Unreadable}
 */
export function readRecord(text, views) {
  let record;
  try {
    record = JSON.parse(text);
  } catch {
    throw Unreadable.damaged();
  }
  const { version, view, doc, page = {} } = isObject(record) ? record : /** @type {any} */ ({});
  if (version > VERSION) throw Unreadable.newer();
  if (version !== VERSION || typeof view !== 'string' || !isObject(doc) || !isObject(page)) {
    throw Unreadable.damaged();
  }
  if (!views.includes(view)) throw Unreadable.newer();
  return { view, state: { doc, page } };
}
