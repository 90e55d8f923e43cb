// Pinned curves: copies of the path as it was, each in its own colour, to compare settings.
import { colorOf } from '../../lib/color.js';
import { isObject, listOf, omit, pick, setIn } from '../../lib/json.js';
import { formatNumber } from '../../lib/numbers.js';
import { defaultOf } from '../../service/description.js';
import { CANVAS_FIELDS, DEFAULT_PEN, PALETTE, swatch, TIMELINE_FIELDS } from '../common.js';
import { curveTypeOf } from './path.js';

/** @import { Option } from '../../controls/types.js' */
/** @import { Context, EditorState, Product } from '../../editor/types.js' */

/** Each pin is a request to the service, and more would not be told apart. */
export const MAX_PINS = 8;

const COLORS = [...Object.values(PALETTE).reverse(), '#c2579f', '#7a8a2e', '#8a6d4f', '#5f7f95'];

/** @param {EditorState} state */
export const pinsOf = ({ page }) => listOf(page.pins).filter(isObject).slice(0, MAX_PINS);

/** @param {EditorState} state */
export function addPin(state) {
  const pins = pinsOf(state);
  const taken = [state.doc.style?.stroke ?? DEFAULT_PEN, ...pins.map(({ color }) => color)];
  const color = COLORS.find((candidate) => !taken.includes(candidate));
  return setIn(state, '/page/pins', [...pins, { path: state.doc.path, color }]);
}

/** @param {EditorState} state @param {number} index */
export const removePin = (state, index) =>
  setIn(state, '/page/pins', pinsOf(state).toSpliced(index, 1));

/** @param {Context} context @returns {Option[]} */
export const pinOptions = ({ state, responses }) =>
  pinsOf(state).map(({ path, color }, index) => {
    const type = curveTypeOf({ doc: { path }, page: {} });
    const settings = (type?.fields ?? [])
      .map((name) => [name, path?.[name] ?? defaultOf('Path', name)])
      .filter(([, value]) => typeof value === 'number')
      .map(([name, value]) => `, ${name} ${value}`);
    return {
      value: index,
      label: `${type?.label ?? 'Curve'}${settings.join('')}`,
      note: formatNumber(responses[`pin${index}`]?.length),
      picture: swatch(colorOf(color) ?? 'gray'),
      icon: 'close',
    };
  });

/**
 * A scene of the pinned curves with the road over them, if there are any.
 * @param {EditorState} state @param {Product} product
 */
export function sceneWithPins(state, { resource, doc }) {
  const shared = [...CANVAS_FIELDS, ...(resource === 'motion' ? TIMELINE_FIELDS : [])];
  const road = { ...omit(doc, shared), style: { stroke: DEFAULT_PEN, ...doc.style } };
  const pins = pinsOf(state).map(({ path, color }) => ({
    path,
    style: { stroke: color, marks: ['curve'] },
  }));
  return pins.length > 0 ? { ...pick(doc, shared), layers: [...pins, road] } : undefined;
}
