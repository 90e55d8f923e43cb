// Pinned curves: copies of the path as it was, each in its own colour, to compare settings.
import { isObject, listOf, setIn } from '../../lib/json.js';
import { formatNumber } from '../../lib/numbers.js';
import { colorOf } from '../../lib/shapes.js';
import { PALETTE, swatch } from '../common.js';
import { curveTypeOf } from './path.js';

/** @import { Option } from '../../controls/types.js' */
/** @import { Context, Work } from '../../editor/types.js' */

/** Each pin is a question to the service, and more would not be told apart. */
export const MOST_PINS = 8;

const COLORS = [...Object.values(PALETTE).reverse(), '#c2579f', '#7a8a2e', '#8a6d4f', '#5f7f95'];

/** @param {Work} work */
export const pinsOf = ({ page }) => listOf(page.pins).filter(isObject).slice(0, MOST_PINS);

/** @param {Work} work */
export function addPin(work) {
  const pins = pinsOf(work);
  const taken = [work.doc.style?.stroke ?? PALETTE.Blue, ...pins.map(({ color }) => color)];
  const color = COLORS.find((candidate) => !taken.includes(candidate));
  return setIn(work, '/page/pins', [...pins, { path: work.doc.path, color }]);
}

/** @param {Work} work @param {number} index */
export const removePin = (work, index) =>
  setIn(work, '/page/pins', pinsOf(work).toSpliced(index, 1));

/** @param {Context} context @returns {Option[]} */
export const pinOptions = ({ work, answers }) =>
  pinsOf(work).map(({ path, color }, index) => {
    const type = curveTypeOf({ doc: { path }, page: {} });
    const settings = (type?.fields ?? [])
      .filter((name) => typeof path?.[name] === 'number')
      .map((name) => `, ${name} ${path[name]}`);
    return {
      value: index,
      label: `${type?.label ?? 'Curve'}${settings}`,
      note: formatNumber(answers[`pin${index}`]?.length),
      picture: swatch(colorOf(color) ?? 'gray'),
      icon: 'close',
    };
  });
