// Opening share links. A link is a visit: the visitor's own work is set aside and stays autosaved,
// while changes to the shared state are kept in the address, until they choose one or the other.
// Changes that they leave behind, or replace, become earlier work.
import { dismiss, inform, warn } from '../editor/notices.js';
import { messageOf } from '../lib/dom.js';
import { packLink, unpackLink } from './link.js';
import { readRecord, writeRecord } from './record.js';

/** @import { Workspace } from '../editor/workspace.js' */
/** @import { App } from '../editor/app.js' */
/** @import { Autosave } from './autosave.js' */
/** @import { EditorState } from '../editor/types.js' */

/**
 * @typedef {object} Visit
 * @property {Workspace} workspace
 * @property {EditorState} inAddress
 * @property {EditorState} latest
 * @property {unknown} kept a document that needs no keeping: the link's own, or the last one kept
 */

/** Safari allows about three changes of address a second. */
const DELAY_MS = 400;

/** @param {Workspace} workspace */
export async function shareLink({ view, state }) {
  const fragment = await packLink(writeRecord(view.id, state));
  return location.origin + location.pathname + fragment;
}

export class Visits {
  /** @type {Visit | undefined} */
  #visit;
  #timer = 0;
  #app;
  #autosave;

  /** @param {App} app @param {Autosave} autosave */
  constructor(app, autosave) {
    this.#app = app;
    this.#autosave = autosave;
    addEventListener('hashchange', () => app.track(this.openAddress()));
    addEventListener('beforeunload', () => this.#keepChanges());
    addEventListener('pagehide', () => this.#keepChanges());
    app.onEdit(() => {
      this.#follow();
      if (!this.#timer) this.#timer = setTimeout(() => this.#updateAddress(), DELAY_MS);
    });
  }

  #follow() {
    const visit = this.#visit;
    if (visit?.workspace.visits !== 1) return;
    const { state } = visit.workspace;
    if (state.origin !== visit.latest.origin) this.#keepChanges();
    visit.latest = state;
  }

  #keepChanges() {
    const visit = this.#visit;
    if (!visit || visit.latest.doc === visit.kept) return;
    visit.kept = visit.latest.doc;
    this.#autosave.keep(visit.workspace, visit.latest);
  }

  async openAddress() {
    const fragment = location.hash;
    this.#end(false);
    dismiss('link');
    if (!fragment) return;
    try {
      const views = this.#app.workspaces.map(({ view }) => view.id);
      const { view, state } = readRecord(await unpackLink(fragment), views);
      if (fragment === location.hash) this.#begin(view, state);
    } catch (error) {
      warn('link', `This link ${messageOf(error)}. Your own work is untouched.`);
    }
  }

  /** @param {string} view @param {EditorState} state */
  #begin(view, state) {
    // A scene's layer that is open would take the link for an edit. Leaving its view closes it.
    if (this.#app.workspace.visits > 0) this.#app.show('scene');
    this.#app.show(view);
    const { workspace } = this.#app;
    workspace.beginVisit(state);
    const shared = workspace.state;
    this.#visit = { workspace, inAddress: shared, latest: shared, kept: shared.doc };
    /** @param {boolean} keep */
    const leave = (keep) => {
      this.#end(keep);
      history.replaceState(null, '', location.pathname);
    };
    inform('visit', `A shared ${view}. Your own is kept aside.`, {
      'Keep this one': () => leave(true),
      'Back to mine': () => leave(false),
    });
  }

  /** @param {boolean} keep */
  #end(keep) {
    const workspace = this.#visit?.workspace;
    // A scene's layer may be open on top of the visit. Leaving its view closes it.
    if (workspace?.visits === 2) this.#app.show('scene');
    if (!keep) this.#keepChanges();
    this.#visit = undefined;
    workspace?.endVisit(keep);
    dismiss('visit');
  }

  async #updateAddress() {
    this.#timer = 0;
    const visit = this.#visit;
    if (!visit || visit.workspace.visits > 1 || visit.inAddress === visit.workspace.state) return;
    visit.inAddress = visit.workspace.state;
    const link = await shareLink(visit.workspace);
    if (visit === this.#visit) history.replaceState(null, '', link);
  }
}
