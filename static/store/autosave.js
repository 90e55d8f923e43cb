// Keeps each view's work in local storage, as a record under "tweend.work.<view>". A record that
// cannot be read is never written over: the view goes unsaved until its owner discards the record.
import { messageOf } from '../lib/dom.js';
import { saveFile } from '../lib/files.js';
import { dismiss, warn } from '../editor/notices.js';
import { readRecord, Unreadable, writeRecord } from './record.js';

/** @import { Desk } from '../editor/desk.js' */
/** @import { Studio } from '../editor/studio.js' */
/** @import { Work } from '../editor/types.js' */

const VIEW_KEY = 'tweend.view';
/** A drag is saved a few times a second, not at every move. */
const DELAY_MS = 250;

/** @param {Desk} desk */
const keyOf = (desk) => `tweend.work.${desk.view.id}`;

export class Autosave {
  /** What storage is known to hold, or an untouched example. @type {Map<Desk, Work>} */
  #saved = new Map();
  #timer = 0;
  #studio;

  /** Restores what was saved. @param {Studio} studio */
  constructor(studio) {
    this.#studio = studio;
    for (const desk of studio.desks) {
      this.#guard(desk, () => desk.begin(this.#read(desk) ?? desk.work));
      this.#saved.set(desk, desk.work);
    }
    this.#guard(studio.desk, () => studio.show(localStorage.getItem(VIEW_KEY) ?? ''));
    studio.onEdit(() => (this.#timer ||= setTimeout(() => this.#flush(), DELAY_MS)));
    addEventListener('pagehide', () => this.#flush());
    addEventListener('storage', ({ key }) => this.#followOtherTab(key));
  }

  /** @param {Desk} desk */
  #read(desk) {
    const text = localStorage.getItem(keyOf(desk));
    return text === null ? undefined : readRecord(text, [desk.view.id]).work;
  }

  #flush() {
    this.#timer = 0;
    for (const desk of this.#studio.desks) {
      const work = desk.ownWork;
      if (work === this.#saved.get(desk)) continue;
      this.#guard(desk, () => {
        this.#read(desk);
        localStorage.setItem(keyOf(desk), writeRecord(desk.view.id, work));
        this.#saved.set(desk, work);
        dismiss('storage');
      });
    }
    const { desk } = this.#studio;
    this.#guard(desk, () => localStorage.setItem(VIEW_KEY, desk.view.id));
  }

  /**
   * Another tab's edit becomes a step here, so that neither tab saves over the other.
   * @param {string | null} key
   */
  #followOtherTab(key) {
    const desk = this.#studio.desks.find((candidate) => keyOf(candidate) === key);
    if (!desk) return;
    this.#guard(desk, () => {
      const work = this.#read(desk);
      if (!work) return;
      desk.replaceOwnWork(work);
      this.#saved.set(desk, desk.ownWork);
    });
  }

  /** @param {Desk} desk @param {() => void} access */
  #guard(desk, access) {
    try {
      access();
    } catch (error) {
      if (error instanceof Unreadable) this.#reportUnreadable(desk, error);
      else warn('storage', `Autosave is not working, so use Save. ${messageOf(error)}`);
    }
  }

  /** @param {Desk} desk @param {Unreadable} error */
  #reportUnreadable(desk, error) {
    const key = keyOf(desk);
    const { id } = desk.view;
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
