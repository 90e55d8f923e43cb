// Keeps each view's state in local storage, as a record under "tweend.work.<view>". A record that
// cannot be read is never written over: the view goes unsaved until its owner discards the record.
import { messageOf } from '../lib/dom.js';
import { saveFile } from '../lib/files.js';
import { dismiss, warn } from '../editor/notices.js';
import { keepEarlier } from './earlier.js';
import { readRecord, Unreadable, writeRecord } from './record.js';

/** @import { Workspace } from '../editor/workspace.js' */
/** @import { App } from '../editor/app.js' */
/** @import { EditorState, View } from '../editor/types.js' */

const VIEW_KEY = 'tweend.view';
/** A drag is saved a few times a second, not at every move. */
const DELAY_MS = 250;

/** @param {Workspace} workspace */
const keyOf = (workspace) => `tweend.work.${workspace.view.id}`;

/** @param {View} view @param {EditorState} state */
function isExample({ examples }, { doc, page }) {
  const text = JSON.stringify(doc);
  return !page.pins && examples.some((example) => JSON.stringify(example.doc) === text);
}

export class Autosave {
  /** What storage is known to hold, or an untouched example. @type {Map<Workspace, EditorState>} */
  #saved = new Map();
  /** Each one's own state at the last edit. @type {Map<Workspace, EditorState>} */
  #latest = new Map();
  /**
   * Work that an untouched example hides. It stays the autosaved state.
   * @type {Map<Workspace, EditorState>}
   */
  #hidden = new Map();
  /** Some work did not fit when it was last saved. */
  #full = false;
  #timer = 0;
  #app;

  /** Restores what was saved. @param {App} app */
  constructor(app) {
    this.#app = app;
    for (const workspace of app.workspaces) {
      this.#guard(workspace, () => workspace.begin(this.#read(workspace) ?? workspace.state));
      this.#saved.set(workspace, workspace.state);
      this.#latest.set(workspace, workspace.state);
    }
    this.#guard(app.workspace, () => app.show(localStorage.getItem(VIEW_KEY) ?? ''));
    app.onEdit(() => {
      for (const workspace of app.workspaces) this.#keepIfReplaced(workspace);
      if (!this.#timer) this.#timer = setTimeout(() => this.#flush(), DELAY_MS);
    });
    addEventListener('pagehide', () => this.#flush());
    addEventListener('beforeunload', (event) => {
      this.#flush();
      if (this.#full) event.preventDefault();
    });
    addEventListener('storage', ({ key }) => this.#followOtherTab(key));
  }

  /** @param {Workspace} workspace */
  #read(workspace) {
    const text = localStorage.getItem(keyOf(workspace));
    return text === null ? undefined : readRecord(text, [workspace.view.id]).state;
  }

  /** @param {Workspace} workspace */
  #keepIfReplaced(workspace) {
    const { ownState: state, view } = workspace;
    const last = this.#latest.get(workspace) ?? state;
    if (last === state) return;
    this.#latest.set(workspace, state);
    if (this.#hidden.has(workspace) && !isExample(view, state)) this.#hidden.delete(workspace);
    if (last.origin === state.origin || isExample(view, last)) return;
    if (isExample(view, state)) this.#hidden.set(workspace, last);
    try {
      keepEarlier(view.id, last);
    } catch {
      warn(
        'earlier',
        `Your earlier ${view.id} does not fit in storage. To keep it, Undo and Save.`,
      );
    }
  }

  #flush() {
    this.#timer = 0;
    this.#full = false;
    for (const workspace of this.#app.workspaces) {
      const state = this.#hidden.get(workspace) ?? workspace.ownState;
      if (state === this.#saved.get(workspace)) continue;
      this.#guard(workspace, () => {
        this.#read(workspace);
        localStorage.setItem(keyOf(workspace), writeRecord(workspace.view.id, state));
        this.#saved.set(workspace, state);
        dismiss('storage');
      });
    }
    const { workspace } = this.#app;
    this.#guard(workspace, () => localStorage.setItem(VIEW_KEY, workspace.view.id));
  }

  /**
   * Another tab's edit becomes a step here, so that neither tab saves over the other.
   * @param {string | null} key
   */
  #followOtherTab(key) {
    const workspace = this.#app.workspaces.find((candidate) => keyOf(candidate) === key);
    if (!workspace) return;
    this.#guard(workspace, () => {
      const state = this.#read(workspace);
      if (!state) return;
      // The other tab keeps whatever it replaces.
      this.#latest.delete(workspace);
      this.#hidden.delete(workspace);
      workspace.replaceOwnState(state);
      this.#latest.set(workspace, workspace.ownState);
      this.#saved.set(workspace, workspace.ownState);
    });
  }

  /** @param {Workspace} workspace @param {() => void} access */
  #guard(workspace, access) {
    try {
      access();
    } catch (error) {
      if (error instanceof Unreadable) this.#reportUnreadable(workspace, error);
      else {
        const full = error instanceof DOMException && error.name === 'QuotaExceededError';
        const cause = full
          ? `This ${workspace.view.id} does not fit in the browser’s storage.`
          : messageOf(error);
        this.#full ||= full;
        warn('storage', `Autosave is not working, so use Save. ${cause}`);
      }
    }
  }

  /** @param {Workspace} workspace @param {Unreadable} error */
  #reportUnreadable(workspace, error) {
    const key = keyOf(workspace);
    const { id } = workspace.view;
    const text =
      `Your autosaved ${id} ${error.message}. ` +
      `It is left as it is, and changes to the ${id} are not being autosaved.`;
    warn(key, text, {
      'Save a copy': () => saveFile(`${key}.json`, new Blob([localStorage.getItem(key) ?? ''])),
      'Discard it': () => {
        localStorage.removeItem(key);
        dismiss(key);
        this.#flush();
      },
    });
  }
}
