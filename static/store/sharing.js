// Opening share links. A link is a visit: the visitor's own work is set aside and stays autosaved,
// while changes to the shared state are kept in the address, until they choose one or the other.
import { dismiss, inform, warn } from '../editor/notices.js';
import { messageOf } from '../lib/dom.js';
import { packLink, unpackLink } from './link.js';
import { readRecord, writeRecord } from './record.js';

/** @import { Workspace } from '../editor/workspace.js' */
/** @import { App } from '../editor/app.js' */
/** @import { EditorState } from '../editor/types.js' */

/** Safari allows about three changes of address a second. */
const DELAY_MS = 400;

/** @param {Workspace} workspace */
export async function shareLink({ view, state }) {
  const fragment = await packLink(writeRecord(view.id, state));
  return location.origin + location.pathname + fragment;
}

export class Visits {
  /** @type {{workspace: Workspace, inAddress: EditorState} | undefined} */
  #visit;
  #timer = 0;
  #app;

  /** @param {App} app */
  constructor(app) {
    this.#app = app;
    addEventListener('hashchange', () => app.track(this.openAddress()));
    app.onEdit(() => (this.#timer ||= setTimeout(() => this.#updateAddress(), DELAY_MS)));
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
    this.#app.show(view);
    const { workspace } = this.#app;
    workspace.beginVisit(state);
    this.#visit = { workspace, inAddress: workspace.state };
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
    workspace?.endVisit(keep);
    this.#visit = undefined;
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
