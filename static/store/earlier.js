// Work that an example, a file or a link has replaced. Undo brings it back only until the page is
// closed, so it is also shelved. A page that is closing does not wait for IndexedDB, so a record
// first goes to local storage: under "tweend.earlier.<view>", a JSON list of the texts of records,
// newest first. It stays there for as long as the shelf refuses it.
import { listOf } from '../lib/json.js';
import { readRecord, writeRecord } from './record.js';
import { Shelf } from './shelf.js';

/** @import { EditorState } from '../editor/types.js' */

/** @typedef {{key: string, view: string, time: number, title?: string, record: Blob}} Earlier */

/** For each view. */
export const MAX_EARLIER = 30;
/** Characters. A longer record would take the room that the autosave is about to need. */
const MAX_WAITING = 200_000;

/** @type {Shelf<Earlier>} */
const shelf = new Shelf('earlier', MAX_EARLIER);

/** The same for equal records: their length and 32-bit FNV-1a hash. @param {string} record */
function keyOf(record) {
  let hash = 0x811c9dc5;
  for (let i = 0; i < record.length; i++) hash = Math.imul(hash ^ record.charCodeAt(i), 0x01000193);
  return `${record.length}-${hash >>> 0}`;
}

/** @param {string} view @param {string} record */
function titleOf(view, record) {
  try {
    const { title } = readRecord(record, [view]).state.page;
    return typeof title === 'string' ? title : undefined;
  } catch {
    return undefined; // opening it will say what is wrong
  }
}

/** @param {string} view @param {string} record @returns {Earlier} */
const entryOf = (view, record, time = Date.now()) => ({
  key: keyOf(record),
  view,
  time,
  title: titleOf(view, record),
  record: new Blob([record]),
});

/** @param {string} view @returns {string[]} */
function waiting(view) {
  try {
    return listOf(JSON.parse(localStorage.getItem(`tweend.earlier.${view}`) ?? '[]')).map(String);
  } catch {
    return [];
  }
}

/** @param {string} view @param {string} key to take out @param {string[]} added at the front */
function editWaiting(view, key, ...added) {
  const records = [...added, ...waiting(view).filter((record) => keyOf(record) !== key)];
  const name = `tweend.earlier.${view}`;
  // Full storage would refuse even an empty list.
  if (records.length === 0) localStorage.removeItem(name);
  else localStorage.setItem(name, JSON.stringify(records.slice(0, MAX_EARLIER)));
}

/** Rejects if neither place can hold it. @param {string} view @param {EditorState} state */
export async function keepEarlier(view, state) {
  const record = writeRecord(view, state);
  const wait = async () => editWaiting(view, keyOf(record), record);
  const shelve = () => shelf.put(entryOf(view, record));
  await (record.length > MAX_WAITING ? shelve().catch(wait) : wait().catch(shelve));
}

/**
 * Newest first. Whatever is waiting is shelved on the way.
 * @param {string} view @param {EditorState} shown which is left out
 */
export async function listEarlier(view, shown) {
  const now = Date.now();
  const entries = waiting(view).map((record, index) => entryOf(view, record, now - index));
  try {
    for (const entry of entries) {
      await shelf.put(entry);
      editWaiting(view, entry.key);
    }
  } catch {
    // The rest go on waiting.
  }
  const all = [...entries, ...(await shelf.list(view).catch(() => []))];
  const taken = new Set(all.length > 0 ? [keyOf(writeRecord(view, shown))] : []);
  return all.filter(({ key }) => !taken.has(key) && taken.add(key));
}

/** @param {Earlier} entry */
export async function forgetEarlier({ view, key }) {
  if (waiting(view).length > 0) editWaiting(view, key);
  await shelf.remove(key).catch(() => {});
}

/** Rejects if it cannot be read. @param {Earlier} entry */
export const readEarlier = async ({ view, record }) =>
  readRecord(await record.text(), [view]).state;
