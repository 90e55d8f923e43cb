// The unit of the road's coordinates. The service knows of none: it only labels what is shown.
import { formatNumber } from '../../lib/numbers.js';
import { isOnEarth } from './path.js';

/** @import { Control } from '../../controls/types.js' */
/** @import { EditorState } from '../../editor/types.js' */

/** @type {Record<string, {label: string, metres: number}>} */
const UNITS = {
  m: { label: 'Metres', metres: 1 },
  km: { label: 'Kilometres', metres: 1000 },
  cm: { label: 'Centimetres', metres: 0.01 },
  mm: { label: 'Millimetres', metres: 0.001 },
  ft: { label: 'Feet', metres: 0.3048 },
  in: { label: 'Inches', metres: 0.0254 },
  yd: { label: 'Yards', metres: 0.9144 },
  mi: { label: 'Miles', metres: 1609.344 },
};

/** @type {Control} */
export const unitControl = {
  kind: 'menu',
  label: 'Unit',
  field: '/page/unit',
  options: [
    { value: undefined, label: 'None' },
    ...Object.entries(UNITS).map(([value, { label }]) => ({ value, label })),
  ],
  when: ({ state }) => !isOnEarth(state),
};

/** Empty if there is none. @param {EditorState} state @param {string} [per] such as "/s" */
export function unitOf(state, per = '') {
  const unit = isOnEarth(state) ? 'm' : state.page.unit;
  return Object.hasOwn(UNITS, unit) ? unit + per : '';
}

/** In a unit, if there is one. @param {EditorState} state @returns {number | undefined} */
export const metresOf = (state) => UNITS[unitOf(state)]?.metres;

/**
 * @param {EditorState} state @param {number | undefined} value
 * @param {number} [reference] as for `formatNumber`
 */
export const formatMeasure = (state, value, reference, per = '') =>
  `${formatNumber(value, reference)} ${unitOf(state, per)}`.trim();
