// Sliders for the numbers in an easing that is a `spring()`.
import { resolve } from '../../controls/computed.js';
import { capitalised } from '../../lib/dom.js';
import { getIn, setIn } from '../../lib/json.js';
import { SPRING_DEFAULTS } from '../../service/description.js';

/** @import { Computed, Control } from '../../controls/types.js' */
/** @import { Context } from '../../editor/types.js' */

/** @type {Record<string, Pick<Control, 'range' | 'step'>>} */
const SLIDERS = {
  mass: { range: [0.1, 5], step: 0.1 },
  stiffness: { range: [10, 500], step: 5 },
  damping: { range: [1, 50], step: 0.5 },
  velocity: { range: [-20, 20], step: 0.5 },
};

/** @param {number[]} values */
const writeSpring = (values) => `spring(${values.join(', ')})`;

export const USUAL_SPRING = writeSpring(Object.values(SPRING_DEFAULTS));

/** @param {unknown} easing @returns {number[] | undefined} */
export function parseSpring(easing) {
  const inside = typeof easing === 'string' && /^\s*spring\((.*)\)\s*$/i.exec(easing);
  if (!inside) return undefined;
  const given = inside[1]
    .split(/[\s,]+/)
    .filter(Boolean)
    .map(Number);
  const values = Object.values(SPRING_DEFAULTS).map((fallback, index) => given[index] ?? fallback);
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
  return Object.entries(SPRING_DEFAULTS).map(([name, fallback], index) => ({
    kind: 'number',
    label: capitalised(name),
    fallback,
    ...SLIDERS[name],
    camera,
    when: (context) => springOf(context) && (!when || when(context)),
    get: (context) => springOf(context)?.[index],
    set(context, value) {
      const values = springOf(context);
      if (value === undefined || !values) return context.state;
      const easing = writeSpring(values.with(index, value));
      return set ? set(context, easing) : setIn(context.state, resolve(field, context), easing);
    },
  }));
}
