// The bar across the top: the views, and what applies to any document.
import { button, iconButton } from '../lib/buttons.js';
import { copyText } from '../lib/clipboard.js';
import { byId, h, isTyping } from '../lib/dom.js';
import { saveFile } from '../lib/files.js';
import { formatJson } from '../lib/json.js';
import { formatBytes } from '../lib/numbers.js';
import { shareLink } from '../store/sharing.js';
import { openDownloads } from './downloads.js';
import { openFile } from './import.js';
import { dismiss, note, toast, warn } from './notices.js';

/** @import { Part, App } from './app.js' */

/** RFC 9110 asks that addresses of this many characters be supported. */
const MAX_SAFE_LINK = 8000;

/** @param {App} app */
function save({ workspace }) {
  const [{ resource, doc }] = workspace.view.products(workspace.state);
  saveFile(`${resource}.json`, new Blob([`${formatJson(doc)}\n`], { type: 'application/json' }));
}

/** @param {App} app */
async function share(app) {
  const link = shareLink(app.workspace);
  if (!(await copyText(link))) return;
  const { length } = await link;
  if (length <= MAX_SAFE_LINK) toast('Link copied. It holds the whole document.');
  else {
    const risk =
      'Mail, chat and some browsers may cut it short, so Save and send the file instead.';
    warn('link', `Link copied, but it is ${formatBytes(length)} long. ${risk}`);
    app.onNextEdit(() => dismiss('link'));
  }
}

/**
 * With Ctrl or ⌘.
 * @type {Partial<Record<string, (app: App, event: KeyboardEvent) => void>>}
 */
const SHORTCUTS = {
  z: ({ workspace }, { shiftKey }) => (shiftKey ? workspace.redo() : workspace.undo()),
  y: ({ workspace }) => workspace.redo(),
  s: save,
  o: openFile,
};

/** @param {App} app @param {KeyboardEvent} event */
function runShortcut(app, event) {
  const key = event.key?.toLowerCase();
  const shortcut = (event.ctrlKey || event.metaKey) && !event.altKey && SHORTCUTS[key];
  // A text field has an undo of its own.
  if (!shortcut || (isTyping(event) && 'zy'.includes(key))) return;
  event.preventDefault();
  shortcut(app, event);
}

/** @param {App} app @returns {Part} */
export function createHeader(app) {
  const tabs = app.workspaces.map(({ view }) => {
    const onclick = () => {
      note('file', []);
      app.show(view.id);
    };
    return h('button', { type: 'button', onclick }, view.title);
  });
  const undo = iconButton('undo', 'Undo', () => app.workspace.undo());
  const redo = iconButton('redo', 'Redo', () => app.workspace.redo());
  byId('views').append(...tabs);
  byId('actions').append(
    undo,
    redo,
    button('Open', () => openFile(app), { icon: 'open', look: 'quiet' }),
    button('Save', () => save(app), { icon: 'save', look: 'quiet' }),
    button('Share', () => app.track(share(app)), { icon: 'link', look: 'quiet' }),
    button('Download', () => openDownloads(app), { icon: 'download', look: 'primary' }),
  );
  addEventListener('keydown', (event) => runShortcut(app, event));
  return {
    refresh() {
      tabs.forEach(
        (tab, i) => (tab.ariaCurrent = app.workspaces[i] === app.workspace ? 'page' : null),
      );
      undo.disabled = !app.workspace.history.canUndo;
      redo.disabled = !app.workspace.history.canRedo;
    },
  };
}
