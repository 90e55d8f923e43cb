// Opening GPX, GeoJSON and CSV files. One that can be read in another way, by another track or
// other columns, is shelved, and `page.file` holds its key and the options that it was read with.
import { note, warn } from '../../editor/notices.js';
import { boxAround, extentOf, lengthOf } from '../../geometry/plane.js';
import { isPointList, readPoints } from '../../geometry/point-list.js';
import { messageOf } from '../../lib/dom.js';
import { readText } from '../../lib/files.js';
import { isGiven, listOf, pick } from '../../lib/json.js';
import { readOnService } from '../../service/files.js';
import { Shelf } from '../../store/shelf.js';
import { askAboutTable, isAboutTable } from './table-dialog.js';

/** @import { App, Part } from '../../editor/app.js' */
/** @import { EditorState } from '../../editor/types.js' */
/** @import { JsonObject } from '../../lib/json.js' */

/**
 * As the service takes them.
 * @typedef {{select?: number, columns?: JsonObject, decimal?: string}} ReadOptions
 */
/**
 * @typedef {object} TrackFile
 * @property {string} key
 * @property {number} time
 * @property {File} file
 * @property {boolean} table
 * @property {(string | null)[]} [tracks]
 */

/** A longer recording is played in this many seconds, and a track with no times takes as long. */
const PLAY_SECONDS = 15;
const MAX_FILES = 10;

/** @type {Shelf<TrackFile>} */
const shelf = new Shelf('files', MAX_FILES);
/** By key, for those that have been looked for. @type {Map<unknown, TrackFile | undefined>} */
const known = new Map();

/** If this browser has it. @param {EditorState} state */
export const trackFileOf = ({ page }) => known.get(page.file?.key);

/** Fetches a stored road's file from the shelf. @param {App} app @returns {Part} */
export const createTrackFileLoader = (app) => ({
  refresh({ state }) {
    const key = state.page.file?.key;
    if (typeof key !== 'string' || known.has(key)) return;
    known.set(key, undefined);
    const found = shelf.get(key).catch(() => undefined);
    app.track(found.then((source) => known.set(key, source)));
  },
});

/** Whether its subpaths lie so far apart that they would be specks. @param {JsonObject} path */
function isScattered({ points, breaks }) {
  const all = readPoints(points);
  const starts = [0, ...listOf(breaks)];
  const drawn = starts.reduce((sum, from, i) => sum + lengthOf(all.slice(from, starts[i + 1])), 0);
  return drawn < extentOf(boxAround(all)) / 4;
}

/** @param {JsonObject} doc */
function paceOf({ times }) {
  if (!times) return { duration: PLAY_SECONDS };
  return Number(listOf(times).findLast(isGiven)) <= PLAY_SECONDS ? {} : { play_for: PLAY_SECONDS };
}

/** @param {File} file @param {ReadOptions} options */
async function readTrack(file, options) {
  const settings = Object.entries(pick(options, ['select', 'columns', 'decimal'])).map(
    ([name, value]) => /** @type {[string, string]} */ ([`path.${name}`, JSON.stringify(value)]),
  );
  const answer = await readOnService([['path', file], ...settings]);
  const { path } = answer.document;
  // The service passes on what it does not know, as path data or as a list.
  if (!isPointList(path?.points ?? path)) {
    throw new Error('It is not a document, a drawing, a track or a picture.');
  }
  return answer;
}

/** @param {App} app @param {File} file @param {ReadOptions} options @returns {Promise<void>} */
async function show(app, file, options) {
  const { document: read, tracks, notes } = await readTrack(file, options);
  const key = `${file.size}-${file.lastModified}-${file.name}`;
  const { state } = app.workspaceOf('road');
  const again = trackFileOf(state)?.file === file;
  const count = listOf(tracks).filter(isGiven).length;
  if (!again && count > 1 && !isGiven(options.select) && isScattered(read.path)) {
    return show(app, file, { ...options, select: listOf(tracks).findIndex(isGiven) });
  }
  if (!again && count > 1) {
    const shown = isGiven(options.select) ? 'far apart, so this is the first' : 'shown together';
    note('file', [`The file has ${count} tracks, ${shown}. “In the file” picks one.`, ...notes]);
  }
  const table = !/^\s*[<{[]/.test(await readText(file.slice(0, 100)));
  const source = table || tracks ? { key, time: Date.now(), file, table, tracks } : undefined;
  if (source && !again) {
    known.set(key, source);
    app.track(shelf.put(source).catch(() => {})); // without it, the choice lasts until a reload
  }
  const doc = { ...read, ...paceOf(read), ...(again && pick(state.doc, ['style'])) };
  const page = { ...(again && state.page), title: file.name, file: source && { ...options, key } };
  app.show('road');
  if (!again) return app.workspace.open({ doc, page });
  app.workspace.edit({ ...state, doc, page });
  app.workspace.camera.refit();
}

/**
 * Asks how to read a table that is unclear.
 * @param {App} app @param {File} file @param {ReadOptions} options
 */
export async function openTrack(app, file, options = {}) {
  try {
    await show(app, file, options);
  } catch (error) {
    if (!isAboutTable(messageOf(error))) throw error;
    await chooseColumns(app, file, options, messageOf(error));
  }
}

/** @param {App} app @param {File} file @param {ReadOptions} options */
export function reopenTrack(app, file, options) {
  warn('import', '');
  app.track(
    openTrack(app, file, options).catch((error) =>
      warn('import', `${file.name} could not be opened. ${messageOf(error)}`),
    ),
  );
}

/** @param {App} app @param {File} file @param {ReadOptions} options @param {string} [refusal] */
export const chooseColumns = (app, file, options, refusal) =>
  askAboutTable(file, options, refusal, (chosen) => reopenTrack(app, file, chosen));
