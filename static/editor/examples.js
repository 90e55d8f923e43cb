// The strip of examples above the stage.
import { byId, h } from '../lib/dom.js';

/** @import { Part, Studio } from './studio.js' */

/** @param {Studio} studio @returns {Part} */
export function createExamples(studio) {
  const strips = new Map(
    studio.desks.map((desk) => [
      desk,
      desk.view.examples.map((example) =>
        h(
          'button',
          { type: 'button', class: 'chip', onclick: () => desk.open(example) },
          example.title,
        ),
      ),
    ]),
  );
  return {
    refresh({ work }) {
      const chips = strips.get(studio.desk) ?? [];
      if (!chips[0].isConnected) byId('examples').replaceChildren(...chips);
      studio.desk.view.examples.forEach(
        ({ doc }, i) => (chips[i].ariaCurrent = String(doc === work.doc)),
      );
    },
  };
}
