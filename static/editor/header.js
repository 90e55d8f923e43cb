// The bar across the top: the views, and what applies to any document.
import { button, iconButton } from '../lib/buttons.js';
import { copyText } from '../lib/clipboard.js';
import { byId, h, isTyping } from '../lib/dom.js';
import { saveFile } from '../lib/files.js';
import { formatJson } from '../lib/json.js';
import { shareLink } from '../store/sharing.js';
import { openDownloads } from './downloads.js';
import { openFile } from './intake.js';
import { toast } from './notices.js';

/** @import { Part, Studio } from './studio.js' */

/** @param {Studio} studio */
function save({ desk }) {
  const [{ resource, doc }] = desk.view.products(desk.work);
  saveFile(`${resource}.json`, new Blob([`${formatJson(doc)}\n`], { type: 'application/json' }));
}

/** @param {Studio} studio */
async function share({ desk }) {
  if (await copyText(await shareLink(desk))) toast('Link copied. It holds the whole document.');
}

/**
 * With Ctrl or ⌘.
 * @type {Partial<Record<string, (studio: Studio, event: KeyboardEvent) => void>>}
 */
const SHORTCUTS = {
  z: ({ desk }, { shiftKey }) => (shiftKey ? desk.redo() : desk.undo()),
  y: ({ desk }) => desk.redo(),
  s: save,
  o: openFile,
};

/** @param {Studio} studio @param {KeyboardEvent} event */
function runShortcut(studio, event) {
  const key = event.key?.toLowerCase();
  const shortcut = (event.ctrlKey || event.metaKey) && !event.altKey && SHORTCUTS[key];
  // A text field has an undo of its own.
  if (!shortcut || (isTyping(event) && 'zy'.includes(key))) return;
  event.preventDefault();
  shortcut(studio, event);
}

/** @param {Studio} studio @returns {Part} */
export function createHeader(studio) {
  const tabs = studio.desks.map(({ view }) =>
    h('button', { type: 'button', onclick: () => studio.show(view.id) }, view.title),
  );
  const undo = iconButton('undo', 'Undo', () => studio.desk.undo());
  const redo = iconButton('redo', 'Redo', () => studio.desk.redo());
  byId('views').append(...tabs);
  byId('actions').append(
    undo,
    redo,
    button('Open', () => openFile(studio), { icon: 'open', look: 'quiet' }),
    button('Save', () => save(studio), { icon: 'save', look: 'quiet' }),
    button('Share', () => share(studio), { icon: 'link', look: 'quiet' }),
    button('Download', () => openDownloads(studio), { icon: 'download', look: 'primary' }),
  );
  addEventListener('keydown', (event) => runShortcut(studio, event));
  return {
    refresh() {
      tabs.forEach((tab, i) => (tab.ariaCurrent = studio.desks[i] === studio.desk ? 'page' : null));
      undo.disabled = !studio.desk.history.canUndo;
      redo.disabled = !studio.desk.history.canRedo;
    },
  };
}
