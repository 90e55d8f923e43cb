// Imports what is opened, dropped or pasted: a document, an SVG file, or path data.
import { parsePath } from '../geometry/path-data.js';
import { isTyping, messageOf } from '../lib/dom.js';
import { chooseFile, readText } from '../lib/files.js';
import { parseDocument } from '../lib/json.js';
import { artworkOfSvg } from '../views/common.js';
import { dismiss, warn } from './notices.js';

/** @import { App } from './app.js' */
/** @import { Artwork } from './types.js' */

/**
 * A scene has layers, a morph may have a path, and a drive may have an easing; hence this order.
 */
const CLAIM_ORDER = ['scene', 'morph', 'road', 'easing'];

/** @param {App} app @param {string} text */
function openDocument(app, text) {
  const doc = parseDocument(text);
  const view = CLAIM_ORDER.find((id) => app.workspaceOf(id).view.accepts(doc));
  if (!view) throw new Error('It has no path, keyframes, layers or easing.');
  app.show(view);
  app.workspace.open({ doc });
}

/** @param {App} app @param {Artwork} artwork */
function adopt(app, artwork) {
  if (!app.workspace.view.adopt) app.show('road');
  const { workspace } = app;
  workspace.camera.refit();
  workspace.edit(workspace.view.adopt?.(workspace.state, artwork) ?? workspace.state);
}

/** @param {string} text @returns {Artwork} */
function artworkOfData(text) {
  const { commands } = parsePath(text);
  if (commands.length === 0) throw new Error('It is not JSON, SVG or path data.');
  return { strokes: commands, areas: commands, text };
}

/** @param {App} app @param {string} name @param {Promise<string> | string} source */
async function importText(app, name, source) {
  try {
    const text = (await source).trim();
    if (/^[{[]/.test(text)) openDocument(app, text);
    else adopt(app, text.startsWith('<') ? artworkOfSvg(text) : artworkOfData(text));
    dismiss('import');
  } catch (error) {
    warn('import', `${name} could not be opened. ${messageOf(error)}`);
  }
}

/** @param {App} app */
export async function openFile(app) {
  const file = await chooseFile('.json,.svg,application/json,image/svg+xml');
  if (file) await app.track(importText(app, file.name, readText(file)));
}

/** @param {App} app */
export function listenForImports(app) {
  /** @param {DragEvent | ClipboardEvent} event @param {DataTransfer | null} data */
  function receive(event, data) {
    const file = data?.files[0];
    const text = data?.getData('text/plain');
    if (!file && (isTyping(event) || !text)) return;
    event.preventDefault();
    app.track(importText(app, file?.name ?? 'That text', file ? readText(file) : (text ?? '')));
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
    receive(event, event.dataTransfer);
  });
}
