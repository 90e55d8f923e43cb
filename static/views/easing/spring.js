// Sliders for the numbers in an easing that is a `spring()`.
import { resolve } from '../../controls/computed.js';
import { getIn, setIn } from '../../lib/json.js';

/** @import { Computed, Control } from '../../controls/types.js' */
/** @import { Context } from '../../editor/types.js' */

/**
 * In the order of the arguments. `fallback` is what one that is left out stands for.
 * @type {{label: string, fallback: number, range: [number, number], step: number}[]}
 */
const PARAMETERS = [
  { label: 'Mass', fallback: 1, range: [0.1, 5], step: 0.1 },
  { label: 'Stiffness', fallback: 100, range: [10, 500], step: 5 },
  { label: 'Damping', fallback: 10, range: [1, 50], step: 0.5 },
  { label: 'Velocity', fallback: 0, range: [-20, 20], step: 0.5 },
];

/** @param {unknown} easing @returns {number[] | undefined} */
function parseSpring(easing) {
  const inside = typeof easing === 'string' && /^\s*spring\((.*)\)\s*$/i.exec(easing);
  if (!inside) return undefined;
  const given = inside[1]
    .split(/[\s,]+/)
    .filter(Boolean)
    .map(Number);
  const values = PARAMETERS.map(({ fallback }, index) => given[index] ?? fallback);
  return values.every(Number.isFinite) ? values : undefined;
}

/**
 * @param {Computed<string>} field of the easing
 * @param {Partial<Control>} shared by all the controls of that easing
 * @returns {Control[]}
 */
export function springControls(field, { when, set, camera }) {
  /** @param {Context} context */
  const springOf = (context) => parseSpring(getIn(context.state, resolve(field, context)));
  return PARAMETERS.map((parameter, index) => ({
    kind: 'number',
    ...parameter,
    camera,
    when: (context) => springOf(context) && (!when || when(context)),
    get: (context) => springOf(context)?.[index],
    set(context, value) {
      if (value === undefined) return context.state;
      const easing = `spring(${springOf(context)?.with(index, value).join(', ')})`;
      return set ? set(context, easing) : setIn(context.state, resolve(field, context), easing);
    },
  }));
}
