// Taking in what is opened, dropped or pasted: a document, an SVG file, or path data.
import { parsePath } from '../geometry/path-data.js';
import { isTyping, messageOf } from '../lib/dom.js';
import { chooseFile, readText } from '../lib/files.js';
import { parseDocument } from '../lib/json.js';
import { artworkOfSvg } from '../views/common.js';
import { dismiss, warn } from './notices.js';

/** @import { Studio } from './studio.js' */
/** @import { Artwork } from './types.js' */

/**
 * A scene has layers, a morph may have a path, and a drive may have an easing; hence this order.
 */
const CLAIM_ORDER = ['scene', 'morph', 'road', 'easing'];

/** @param {Studio} studio @param {string} text */
function openDocument(studio, text) {
  const doc = parseDocument(text);
  const view = CLAIM_ORDER.find((id) => studio.deskOf(id).view.accepts(doc));
  if (!view) throw new Error('It has no path, keyframes, layers or easing.');
  studio.show(view);
  studio.desk.open({ doc });
}

/** @param {Studio} studio @param {Artwork} artwork */
function adopt(studio, artwork) {
  if (!studio.desk.view.adopt) studio.show('road');
  const { desk } = studio;
  desk.camera.refit();
  desk.edit(desk.view.adopt?.(desk.work, artwork) ?? desk.work);
}

/** @param {string} text @returns {Artwork} */
function artworkOfData(text) {
  const { commands } = parsePath(text);
  if (commands.length === 0) throw new Error('It is not JSON, SVG or path data.');
  return { strokes: commands, areas: commands, text };
}

/** @param {Studio} studio @param {string} name @param {Promise<string> | string} source */
async function takeIn(studio, name, source) {
  try {
    const text = (await source).trim();
    if (/^[{[]/.test(text)) openDocument(studio, text);
    else adopt(studio, text.startsWith('<') ? artworkOfSvg(text) : artworkOfData(text));
    dismiss('intake');
  } catch (error) {
    warn('intake', `${name} could not be opened. ${messageOf(error)}`);
  }
}

/** @param {Studio} studio */
export async function openFile(studio) {
  const file = await chooseFile('.json,.svg,application/json,image/svg+xml');
  if (file) await takeIn(studio, file.name, readText(file));
}

/** @param {Studio} studio */
export function listenForIntake(studio) {
  /** @param {DragEvent | ClipboardEvent} event @param {DataTransfer | null} data */
  function receive(event, data) {
    const file = data?.files[0];
    const text = data?.getData('text/plain');
    if (!file && (isTyping(event) || !text)) return;
    event.preventDefault();
    if (file) takeIn(studio, file.name, readText(file));
    else takeIn(studio, 'That text', text ?? '');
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
