// Chips for the user's earlier work, and a dialog for what they have no room for.
import { icon } from '../lib/buttons.js';
import { openDialog } from '../lib/dialog.js';
import { h, messageOf } from '../lib/dom.js';
import { formatBytes } from '../lib/numbers.js';
import {
  forgetEarlier,
  keepEarlier,
  listEarlier,
  MAX_EARLIER,
  readEarlier,
} from '../store/earlier.js';
import { note, toast, warn } from './notices.js';

/** @import { Earlier } from '../store/earlier.js' */
/** @import { App } from './app.js' */

/** More would push the examples out of sight. */
const MAX_CHIPS = 2;
const DATE = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

/** @param {string} title @param {() => unknown} onclick */
export const chip = (title, onclick) =>
  h('button', { type: 'button', class: 'chip', title, onclick }, title);

/** Those of one name are numbered. @param {Earlier[]} entries */
const titled = (entries) =>
  entries.map((entry, index) => {
    const like = entries.slice(0, index).filter(({ title }) => title === entry.title).length;
    return { ...entry, title: `${entry.title ?? `My ${entry.view}`}${like ? ` ${like + 1}` : ''}` };
  });

export class EarlierWork {
  element = h('span', { class: 'earlier' });
  /** The list changes only when a document is opened. @type {unknown} */
  #listedFor;
  #listing = 0;
  #app;

  /** @param {App} app */
  constructor(app) {
    this.#app = app;
  }

  refresh() {
    const { origin } = this.#app.workspace.state;
    if (this.#listedFor === origin) return;
    this.#listedFor = origin;
    this.#app.track(this.#list());
  }

  async #list() {
    const { view, state } = this.#app.workspace;
    const listing = ++this.#listing;
    const entries = titled(await listEarlier(view.id, state));
    if (listing !== this.#listing) return;
    this.element.replaceChildren(...entries.slice(0, MAX_CHIPS).map((entry) => this.#chip(entry)));
    if (entries.length > MAX_CHIPS) {
      this.element.append(chip(`${entries.length - MAX_CHIPS} more…`, () => this.#choose(entries)));
    }
  }

  /** @param {Earlier & {title: string}} entry */
  #chip(entry) {
    const label = `Forget “${entry.title}”`;
    const onclick = () => this.#app.track(this.#forget(entry));
    const cross = { type: 'button', class: 'chip', title: label, 'aria-label': label, onclick };
    return h(
      'span',
      {},
      chip(entry.title, () => this.#app.track(this.#restore(entry))),
      h('button', cross, icon('close')),
    );
  }

  /** @param {Earlier[]} entries */
  #choose(entries) {
    const rows = entries.map((entry) => {
      const onclick = () => {
        dialog.close();
        this.#app.track(this.#restore(entry));
      };
      const facts = `${DATE.format(entry.time)} · ${formatBytes(entry.record.size)}`;
      const face = [h('span', {}, entry.title), h('small', {}, facts)];
      return h('button', { type: 'button', class: 'button entry', onclick }, ...face);
    });
    const limit = h('p', { class: 'aside' }, `This browser keeps the last ${MAX_EARLIER}.`);
    const dialog = openDialog('Earlier work', h('div', { class: 'stack' }, limit, ...rows));
  }

  /** It stays on the shelf, since the autosave may have no room for it. @param {Earlier} entry */
  async #restore(entry) {
    try {
      const state = await readEarlier(entry);
      note('file', []);
      this.#app.workspaceOf(entry.view).open(state);
    } catch (error) {
      warn('earlier', `“${entry.title}” ${messageOf(error)}.`);
    }
  }

  /** @param {Earlier} entry */
  async #forget(entry) {
    const state = await readEarlier(entry).catch(() => undefined);
    await forgetEarlier(entry);
    await this.#list();
    if (!state) return;
    const undo = () => this.#app.track(keepEarlier(entry.view, state).then(() => this.#list()));
    toast(`“${entry.title}” is forgotten.`, { 'Keep it': undo });
    this.#app.onNextEdit(() => toast(''));
  }
}
