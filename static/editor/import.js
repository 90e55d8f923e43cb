// Imports what is opened, dropped or pasted: a document, an SVG file, or path data.
import { parsePath } from '../geometry/path-data.js';
import { byId, isTyping, messageOf } from '../lib/dom.js';
import { chooseFiles, readText } from '../lib/files.js';
import { parseDocument } from '../lib/json.js';
import { artworkOfSvg } from '../views/common.js';
import { dismiss, warn } from './notices.js';

/** @import { App } from './app.js' */
/** @import { Artwork, DropPlace } from './types.js' */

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

/**
 * Several drawings make a morph.
 * @param {App} app @param {Artwork[]} artworks @param {DropPlace} place
 */
function adopt(app, artworks, place) {
  if (artworks.length > 1) app.show('morph');
  else if (!app.workspace.view.adopt) app.show('road');
  const { workspace, context } = app;
  const state = workspace.view.adopt?.(context, artworks, place) ?? workspace.state;
  // What replaces a whole road or morph is a new document, so the old one is kept.
  if (workspace.view.id === 'road' || artworks.length > 1) workspace.open(state);
  else workspace.edit(state);
  workspace.camera.refit();
}

/** @param {string} text @returns {Artwork} */
function artworkOfData(text) {
  if (parsePath(text).commands.length === 0) throw new Error('It is not JSON, SVG or path data.');
  return { path: text, shape: text, verbatim: true };
}

/** @param {App} app @param {(File | string)[]} sources @param {DropPlace} [place] */
async function importAll(app, sources, place = {}) {
  /** @type {Artwork[]} */
  const artworks = [];
  const failures = [];
  for (const source of sources) {
    try {
      const text = (typeof source === 'string' ? source : await readText(source)).trim();
      if (/^[{[]/.test(text)) openDocument(app, text);
      else artworks.push(text.startsWith('<') ? artworkOfSvg(text) : artworkOfData(text));
    } catch (error) {
      const name = typeof source === 'string' ? 'That text' : source.name;
      failures.push(`${name} could not be opened. ${messageOf(error)}`);
    }
  }
  if (artworks.length > 0) adopt(app, artworks, place);
  if (failures.length > 0) warn('import', failures.join(' '));
  else dismiss('import');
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
    app.track(importAll(app, files.length > 0 ? files : [text], place));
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
