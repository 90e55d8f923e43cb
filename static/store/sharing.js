// Opening share links. A link is a visit: the visitor's own work is set aside and stays autosaved,
// while changes to the shared work are kept in the address, until they choose one or the other.
import { dismiss, inform, warn } from '../editor/notices.js';
import { messageOf } from '../lib/dom.js';
import { packLink, unpackLink } from './link.js';
import { readRecord, writeRecord } from './record.js';

/** @import { Desk } from '../editor/desk.js' */
/** @import { Studio } from '../editor/studio.js' */
/** @import { Work } from '../editor/types.js' */

/** Safari allows about three changes of address a second. */
const DELAY_MS = 400;

/** @param {Desk} desk */
export async function shareLink({ view, work }) {
  const fragment = await packLink(writeRecord(view.id, work));
  return location.origin + location.pathname + fragment;
}

export class Visits {
  /** @type {{desk: Desk, inAddress: Work} | undefined} */
  #visit;
  #timer = 0;
  #studio;

  /** @param {Studio} studio */
  constructor(studio) {
    this.#studio = studio;
    addEventListener('hashchange', () => this.openAddress());
    studio.onEdit(() => (this.#timer ||= setTimeout(() => this.#updateAddress(), DELAY_MS)));
  }

  async openAddress() {
    const fragment = location.hash;
    this.#end(false);
    dismiss('link');
    if (!fragment) return;
    try {
      const views = this.#studio.desks.map(({ view }) => view.id);
      const { view, work } = readRecord(await unpackLink(fragment), views);
      if (fragment === location.hash) this.#begin(view, work);
    } catch (error) {
      warn('link', `This link ${messageOf(error)}. Your own work is untouched.`);
    }
  }

  /** @param {string} view @param {Work} work */
  #begin(view, work) {
    this.#studio.show(view);
    const { desk } = this.#studio;
    desk.beginVisit(work);
    this.#visit = { desk, inAddress: desk.work };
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
    this.#visit?.desk.endVisit(keep);
    this.#visit = undefined;
    dismiss('visit');
  }

  async #updateAddress() {
    this.#timer = 0;
    const visit = this.#visit;
    if (!visit || visit.inAddress === visit.desk.work) return;
    visit.inAddress = visit.desk.work;
    const link = await shareLink(visit.desk);
    if (visit === this.#visit) history.replaceState(null, '', link);
  }
}
