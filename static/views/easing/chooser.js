// The controls that choose an easing, in any view.
import { resolve } from '../../controls/computed.js';
import { getIn } from '../../lib/json.js';
import { EASING_NAMES } from '../../service/description.js';
import { parseSpring, springControls, USUAL_SPRING } from './spring.js';

/** @import { Computed, Control } from '../../controls/types.js' */
/** @import { Context } from '../../editor/types.js' */

/** Functions to start from. Any other that the service knows can be typed. */
const FUNCTIONS = ['steps(5)', 'steps(5, jump-start)'];

/** @param {Context} context @param {unknown} chosen */
function optionsFor({ state, stateOf }, chosen) {
  const listed = [
    ...[...EASING_NAMES, ...FUNCTIONS].map((value) => ({ value, label: value })),
    { value: parseSpring(chosen) ? String(chosen).toLowerCase() : USUAL_SPRING, label: 'spring' },
  ];
  const { easing } = stateOf('easing').doc;
  const own =
    state !== stateOf('easing') && easing && !listed.some(({ value }) => value === easing);
  return own ? [{ value: easing, label: 'From the Easing tab' }, ...listed] : listed;
}

/**
 * A menu of the named easings, the text of any other, and a spring's sliders.
 * @param {string} label @param {Computed<string>} field @param {Partial<Control>} [shared]
 * @returns {Control[]}
 */
export function easingControls(label, field, shared = {}) {
  const fallback = shared.fallback ?? 'linear';
  /** @param {Context} context */
  const options = (context) => optionsFor(context, getIn(context.state, resolve(field, context)));
  return [
    { kind: 'menu', label, field, fallback, options, ...shared },
    {
      kind: 'text',
      label: `${label} as text`,
      look: 'unlabelled sequel',
      field,
      fallback,
      ...shared,
    },
    ...springControls(field, shared),
  ];
}
