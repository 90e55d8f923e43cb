// Work that an example, a file or a link has replaced. Undo brings it back only until the page is
// closed, so it is also kept in local storage: under "tweend.earlier.<view>", as a JSON list of the
// texts of records, newest first.
import { listOf } from '../lib/json.js';
import { readRecord, writeRecord } from './record.js';

/** @import { EditorState } from '../editor/types.js' */

/** For each view. Local storage holds about 5 MB in all. */
const MAX_KEPT = 8;

/** @param {string} view */
const keyOf = (view) => `tweend.earlier.${view}`;

/** The records' texts. @param {string} view @returns {string[]} */
export function earlierRecords(view) {
  try {
    return listOf(JSON.parse(localStorage.getItem(keyOf(view)) ?? '[]'));
  } catch {
    return [];
  }
}

/** @param {string} view @param {string} record */
const others = (view, record) => earlierRecords(view).filter((kept) => kept !== record);

/** @param {string} view @param {EditorState} state @throws {Error} if storage is full */
export function keepEarlier(view, state) {
  const record = writeRecord(view, state);
  const records = [record, ...others(view, record)].slice(0, MAX_KEPT);
  localStorage.setItem(keyOf(view), JSON.stringify(records));
}

/** @param {string} view @param {string} record */
export const forgetEarlier = (view, record) =>
  localStorage.setItem(keyOf(view), JSON.stringify(others(view, record)));

/** @param {string} view @param {string} record @throws {Error} if it cannot be read */
export const readEarlier = (view, record) => readRecord(record, [view]).state;
