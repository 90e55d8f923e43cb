// The strip above the stage: the user's earlier work, and the view's examples.
import { icon } from '../lib/buttons.js';
import { byId, h, messageOf } from '../lib/dom.js';
import { earlierRecords, forgetEarlier, readEarlier } from '../store/earlier.js';
import { writeRecord } from '../store/record.js';
import { dismiss, warn } from './notices.js';

/** @import { App, Part } from './app.js' */

/** @param {string} title @param {() => unknown} onclick */
const chip = (title, onclick) => h('button', { type: 'button', class: 'chip', onclick }, title);

/** @param {App} app @returns {Part} */
export function createExamples(app) {
  const earlier = h('span', { class: 'earlier' });
  const strips = new Map(
    app.workspaces.map((workspace) => [
      workspace,
      workspace.view.examples.map((example) =>
        chip(example.title, () => {
          dismiss('file');
          workspace.open(example);
        }),
      ),
    ]),
  );
  /** The list of earlier work changes only when a document is opened. @type {unknown} */
  let listedFor;

  /** @param {string} record @param {number} index */
  function earlierChip(record, index) {
    const { id } = app.workspace.view;
    const title = `My ${id}${index > 0 ? ` ${index + 1}` : ''}`;
    const forget = () => {
      forgetEarlier(id, record);
      listedFor = undefined;
      app.redraw();
    };
    const restore = () => {
      try {
        const state = readEarlier(id, record);
        if (app.workspace.state === app.workspace.ownState) forget();
        app.workspace.open(state);
      } catch (error) {
        warn('earlier', `“${title}” ${messageOf(error)}.`);
      }
    };
    const label = `Forget “${title}”`;
    const cross = { type: 'button', class: 'chip', title: label, 'aria-label': label };
    const discard = h('button', { ...cross, onclick: forget }, icon('close'));
    return h('span', {}, chip(title, restore), discard);
  }

  return {
    refresh({ state }) {
      const { view } = app.workspace;
      const chips = strips.get(app.workspace) ?? [];
      if (!chips[0].isConnected) byId('examples').replaceChildren(earlier, ...chips);
      view.examples.forEach(({ doc }, i) => (chips[i].ariaCurrent = String(doc === state.doc)));
      if (listedFor === state.origin) return;
      listedFor = state.origin;
      const shown = writeRecord(view.id, state);
      const records = earlierRecords(view.id).filter((record) => record !== shown);
      earlier.replaceChildren(...records.map(earlierChip));
    },
  };
}
