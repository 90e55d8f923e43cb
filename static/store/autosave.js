// Keeps each view's state in local storage, as a record under "tweend.work.<view>". A record that
// cannot be read is never written over: the view goes unsaved until its owner discards the record.
import { messageOf, uniqueId } from '../lib/dom.js';
import { saveFile } from '../lib/files.js';
import { dismiss, warn } from '../editor/notices.js';
import { isExample } from '../editor/workspace.js';
import { keepEarlier } from './earlier.js';
import { readRecord, Unreadable, writeRecord } from './record.js';

/** @import { Workspace } from '../editor/workspace.js' */
/** @import { App } from '../editor/app.js' */
/** @import { EditorState } from '../editor/types.js' */

const VIEW_KEY = 'tweend.view';
/** A drag is saved a few times a second, not at every move. */
const DELAY_MS = 250;

/** @param {Workspace} workspace */
const keyOf = (workspace) => `tweend.work.${workspace.view.id}`;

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
  /** The text that storage held when this tab last looked. @type {Map<Workspace, string>} */
  #texts = new Map();
  /** How many pieces of replaced work are still being written. */
  #shelving = 0;
  #timer = 0;
  #app;

  /** Restores what was saved. @param {App} app */
  constructor(app) {
    this.#app = app;
    for (const workspace of app.workspaces) {
      this.#guard(workspace, () => workspace.begin(this.#readNew(workspace) ?? workspace.state));
      this.#saved.set(workspace, workspace.state);
      this.#latest.set(workspace, workspace.state);
    }
    this.#guard(app.workspace, () => app.show(localStorage.getItem(VIEW_KEY) ?? ''));
    app.onEdit(() => {
      for (const workspace of app.workspaces) this.#keepIfReplaced(workspace);
      this.#flushSoon();
    });
    addEventListener('pagehide', () => this.#flush());
    addEventListener('beforeunload', (event) => {
      this.#flush();
      if (this.#shelving > 0 || this.#unsaved.length > 0) event.preventDefault();
    });
    addEventListener('storage', ({ key }) => {
      const workspace = app.workspaces.find((candidate) => keyOf(candidate) === key);
      if (workspace) this.#followOtherTab(workspace);
    });
    // A page that Back brings out of the browser's cache has missed those events.
    addEventListener('pageshow', ({ persisted }) => {
      if (persisted) for (const workspace of app.workspaces) this.#followOtherTab(workspace);
    });
  }

  /** @param {Workspace} workspace */
  #toSave(workspace) {
    return this.#hidden.get(workspace) ?? workspace.ownState;
  }

  get #unsaved() {
    return this.#app.workspaces.filter((each) => this.#toSave(each) !== this.#saved.get(each));
  }

  /** What is stored, unless this tab wrote it or has read it already. @param {Workspace} workspace */
  #readNew(workspace) {
    const text = localStorage.getItem(keyOf(workspace));
    if (text === null || text === this.#texts.get(workspace)) return undefined;
    const { state } = readRecord(text, [workspace.view.id]);
    this.#texts.set(workspace, text);
    return state;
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
    this.keep(workspace, last);
  }

  /** As earlier work. @param {Workspace} workspace @param {EditorState} state */
  keep({ view }, state) {
    if (isExample(view, state)) return;
    const problem = `Your earlier ${view.id} does not fit in storage. Save it before you leave.`;
    const save = () => saveFile(`${view.id}.json`, new Blob([JSON.stringify(state.doc)]));
    const key = uniqueId();
    this.#shelving++;
    this.#app.track(
      keepEarlier(view.id, state)
        .catch(() => warn(key, problem, { 'Save it': save, 'Let it go': () => dismiss(key) }))
        .finally(() => this.#shelving--),
    );
  }

  /** Replaced work is not written over until it is on the shelf. */
  #flushSoon() {
    if (this.#timer) return;
    this.#timer = setTimeout(() => {
      this.#timer = 0;
      if (this.#shelving > 0) this.#flushSoon();
      else this.#flush();
    }, DELAY_MS);
  }

  #flush() {
    for (const workspace of this.#unsaved) {
      this.#guard(workspace, () => {
        const unseen = this.#readNew(workspace);
        if (unseen) this.keep(workspace, unseen);
        const state = this.#toSave(workspace);
        const text = writeRecord(workspace.view.id, state);
        localStorage.setItem(keyOf(workspace), text);
        this.#texts.set(workspace, text);
        this.#saved.set(workspace, state);
        if (this.#unsaved.length === 0) dismiss('storage');
      });
    }
    try {
      localStorage.setItem(VIEW_KEY, this.#app.workspace.view.id);
    } catch {
      // No work is lost with it.
    }
  }

  /**
   * Another tab's edit becomes a step here, so that neither tab saves over the other.
   * @param {Workspace} workspace
   */
  #followOtherTab(workspace) {
    this.#guard(workspace, () => {
      const state = this.#readNew(workspace);
      if (!state) return;
      // The other tab keeps whatever it replaces, but has not seen what this one has not saved.
      if (this.#unsaved.includes(workspace)) this.keep(workspace, this.#toSave(workspace));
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
