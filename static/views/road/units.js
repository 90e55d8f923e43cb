// The unit of the road's coordinates. The service knows of none: it only labels what is shown.
import { formatNumber } from '../../lib/numbers.js';
import { isOnEarth } from './path.js';

/** @import { EditorState } from '../../editor/types.js' */

export const UNITS = {
  m: 'Metres',
  km: 'Kilometres',
  cm: 'Centimetres',
  mm: 'Millimetres',
  ft: 'Feet',
  in: 'Inches',
  yd: 'Yards',
  mi: 'Miles',
};

/** Empty if there is none. @param {EditorState} state @param {string} [per] such as "/s" */
export function unitOf(state, per = '') {
  const unit = isOnEarth(state) ? 'm' : state.page.unit;
  return Object.hasOwn(UNITS, unit) ? unit + per : '';
}

/**
 * @param {EditorState} state @param {number | undefined} value
 * @param {number} [reference] as for `formatNumber`
 */
export const formatMeasure = (state, value, reference, per = '') =>
  `${formatNumber(value, reference)} ${unitOf(state, per)}`.trim();
