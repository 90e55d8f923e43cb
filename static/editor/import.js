// Imports what is opened, dropped or pasted. The page reads a document and path data itself, makes
// a picture the road's underlay, and has the service read any other file.
import { parsePath } from '../geometry/path-data.js';
import { byId, isTyping, messageOf } from '../lib/dom.js';
import { chooseFiles, readText } from '../lib/files.js';
import { parseDocument, setIn } from '../lib/json.js';
import { pictureType } from '../lib/pictures.js';
import { readOnService } from '../service/files.js';
import { newMorph, replaceShape } from '../views/morph/import.js';
import { adoptDrawing, adoptPath } from '../views/road/convert.js';
import { openTrack } from '../views/road/track-file.js';
import { openUnderlay } from '../views/road/underlay.js';
import { note, warn } from './notices.js';
import { scrollToTop } from './panel.js';

/** @import { App } from './app.js' */
/** @import { DropPlace } from './types.js' */

/**
 * A scene has layers, a morph may have a path, and a drive may have an easing; hence this order.
 */
const CLAIM_ORDER = ['scene', 'morph', 'road', 'easing'];

const SVG_FILE = /^(?=<)[^]*?<(\w+:)?svg[\s>]/;
/** A file's text, inside a document. */
const EMBEDDED_FILE = /"file"\s*:|"\s*<[?!\w]/;

/**
 * @param {App} app @param {string} text @param {string} title
 * @returns {Promise<boolean>} false if it is GeoJSON
 */
async function openDocument(app, text, title) {
  const parsed = parseDocument(text);
  const view = CLAIM_ORDER.find((id) => app.workspaceOf(id).view.accepts(parsed));
  if (!view && parsed.type) return false;
  if (!view) throw new Error('It has no path, keyframes, layers or easing.');
  const doc = EMBEDDED_FILE.test(text)
    ? (await readOnService([['doc', new Blob([text])]])).document
    : parsed;
  app.show(view);
  app.workspace.open({ doc, page: { title } });
  return true;
}

/** @param {App} app @param {string} data @param {string} title */
function openPathData(app, data, title, adopt = adoptPath) {
  app.show('road');
  app.workspace.open(setIn(adopt(app.context, data), '/page/title', title));
}

/** @param {App} app @param {unknown} shape @param {DropPlace} place */
function openShape({ workspace }, shape, place) {
  workspace.edit(replaceShape(workspace.state, shape, place));
  workspace.camera.refit();
}

/** Several make a new morph. @param {App} app @param {File[]} files @param {DropPlace} place */
async function openDrawings(app, files, place) {
  const title = files.map(({ name }) => name).join(' to ');
  if (files.length === 1 && app.workspace.view.id !== 'morph') {
    const { path } = (await readOnService([['path', files[0]]])).document;
    return openPathData(app, path, title, adoptDrawing);
  }
  const { keyframes } = (await readOnService(files.map((file) => ['keyframes', file]))).document;
  app.show('morph');
  if (files.length === 1) return openShape(app, keyframes[0].shape, place);
  app.workspace.open(newMorph(app.workspace.state, keyframes, title));
}

/** @param {App} app @param {File} file @param {string} text its own @param {DropPlace} place */
async function openOther(app, file, text, place) {
  if (!text) throw new Error('It is empty.');
  if (await pictureType(file)) return openUnderlay(app, file);
  if (text.startsWith('{') && (await openDocument(app, text, file.name))) return;
  if (parsePath(text).commands.length === 0) return openTrack(app, file);
  if (app.workspace.view.id === 'morph') openShape(app, text, place);
  else openPathData(app, text, file.name);
}

/** @param {App} app @param {File[]} files @param {DropPlace} [place] */
async function importAll(app, files, place = {}) {
  /** @type {string[]} */
  const failures = [];
  /** @param {File[]} culprits @returns {(error: unknown) => void} */
  const fail = (culprits) => (error) =>
    failures.push(
      `${culprits.map(({ name }) => name).join(' or ')} could not be opened. ${messageOf(error)}`,
    );
  /** @type {File[]} */
  const drawings = [];
  note('file', []);
  for (const file of files) {
    const text = await readText(file).then((words) => words.trim(), fail([file]));
    if (typeof text !== 'string') continue;
    if (SVG_FILE.test(text)) drawings.push(file);
    else await openOther(app, file, text, place).catch(fail([file]));
  }
  if (drawings.length > 0) await openDrawings(app, drawings, place).catch(fail(drawings));
  warn('import', failures.join(' '));
  // The controls for what has come in are the first ones.
  if (failures.length === 0) scrollToTop();
}

/** @param {App} app */
export async function openFile(app) {
  const files = await chooseFiles('', true);
  if (files.length > 0) await app.track(importAll(app, files));
}

/** @param {App} app @param {DragEvent} event @returns {DropPlace} */
function dropPlace({ workspace }, { target, clientX, clientY }) {
  const card = target instanceof Element && target.closest('.cards label');
  if (card) return { card: [...(card.parentElement?.children ?? [])].indexOf(card) };
  const { left, top, right, bottom } = byId('stage').getBoundingClientRect();
  const within = clientX > left && clientX < right && clientY > top && clientY < bottom;
  return within ? { at: workspace.camera.toWorld([clientX - left, clientY - top]) } : {};
}

/** @param {App} app */
export function listenForImports(app) {
  /** @param {Event} event @param {DataTransfer | null} data @param {DropPlace} [place] */
  function receive(event, data, place) {
    const files = [...(data?.files ?? [])];
    const text = data?.getData('text/plain') ?? '';
    if (files.length === 0 && (isTyping(event) || !text)) return;
    event.preventDefault();
    app.track(importAll(app, files.length > 0 ? files : [new File([text], 'Pasted text')], place));
  }
  /** @param {boolean} over */
  const highlight = (over) => document.body.classList.toggle('dropping', over);

  addEventListener('paste', (event) => receive(event, event.clipboardData));
  addEventListener('dragleave', () => highlight(false));
  addEventListener('dragover', (event) => {
    event.preventDefault();
    highlight(true);
  });
  addEventListener('drop', (event) => {
    highlight(false);
    receive(event, event.dataTransfer, dropPlace(app, event));
  });
}
