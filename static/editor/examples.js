// The strip of examples above the stage.
import { byId, h } from '../lib/dom.js';

/** @import { Part, App } from './app.js' */

/** @param {App} app @returns {Part} */
export function createExamples(app) {
  const strips = new Map(
    app.workspaces.map((workspace) => [
      workspace,
      workspace.view.examples.map((example) =>
        h(
          'button',
          { type: 'button', class: 'chip', onclick: () => workspace.open(example) },
          example.title,
        ),
      ),
    ]),
  );
  return {
    refresh({ state }) {
      const chips = strips.get(app.workspace) ?? [];
      if (!chips[0].isConnected) byId('examples').replaceChildren(...chips);
      app.workspace.view.examples.forEach(
        ({ doc }, i) => (chips[i].ariaCurrent = String(doc === state.doc)),
      );
    },
  };
}
