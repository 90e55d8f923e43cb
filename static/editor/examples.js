// The strip above the stage: the user's earlier work, and the view's examples.
import { byId } from '../lib/dom.js';
import { chip, EarlierWork } from './earlier-work.js';
import { note } from './notices.js';

/** @import { App, Part } from './app.js' */

/** @param {App} app @returns {Part} */
export function createExamples(app) {
  const earlier = new EarlierWork(app);
  const strips = new Map(
    app.workspaces.map((workspace) => [
      workspace,
      workspace.view.examples.map((example) =>
        chip(example.title, () => {
          note('file', []);
          workspace.open(example);
        }),
      ),
    ]),
  );

  return {
    refresh({ state }) {
      const chips = strips.get(app.workspace) ?? [];
      if (!chips[0].isConnected) {
        earlier.element.replaceChildren();
        byId('examples').replaceChildren(earlier.element, ...chips);
        byId('examples').scrollLeft = 0;
      }
      app.workspace.view.examples.forEach(
        ({ doc }, i) => (chips[i].ariaCurrent = String(doc === state.doc)),
      );
      earlier.refresh();
    },
  };
}
