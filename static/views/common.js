// Controls and facts that more than one view has.
import { listOf } from '../lib/json.js';
import { svg } from '../lib/svg-vdom.js';
import { defaultOf, fieldNames, LAYER_COLORS } from '../service/description.js';

/** @import { Control, Computed } from '../controls/types.js' */
/** @import { EditorState } from '../editor/types.js' */
/** @import { Box } from '../geometry/plane.js' */
/** @import { JsonObject } from '../lib/json.js' */

/** The fields that say at which moments an animation is sampled. */
export const TIMELINE_FIELDS = ['fps', 'steps', 'at', 'from', 'to'];

/** What only a whole document may say, and a scene's layer may not. */
export const CANVAS_FIELDS = fieldNames('SceneDocument').filter(
  (name) => !fieldNames('MotionLayer').includes(name) && !TIMELINE_FIELDS.includes(name),
);

/** Of a document's pictures, in pixels. @param {JsonObject} doc @returns {number[]} */
export const canvasSize = (doc) =>
  ['width', 'height'].map((side) => doc[side] ?? defaultOf('OutputFields', side));

/** The largest in a box's proportions that fits in the default one. @param {Box} [box] */
export function canvasFor(box) {
  if (!box) return {};
  const scale = Math.min(...canvasSize({}).map((side, axis) => side / box[2 + axis]));
  const [width, height] = box.slice(2).map((side) => Math.max(Math.round(side * scale), 1));
  return { width, height };
}

export const [DEFAULT_PEN] = LAYER_COLORS.light;

/** Each shows on both the light and the dark stage. */
export const PALETTE = {
  Blue: DEFAULT_PEN,
  Teal: '#0f9d8a',
  Amber: '#e08a00',
  Red: '#e5484d',
  Violet: '#9256d9',
};

/** @param {string} color */
export const swatch = (color) =>
  svg('svg', { viewBox: '-1 -1 2 2' }, [svg('circle', { r: 1, fill: color })]);

export const NO_PAINT = {
  label: 'None',
  value: 'none',
  picture: svg('svg', { viewBox: '0 0 20 20' }, [
    svg('path', { class: 'no-paint', d: 'M4 16L16 4a8.5 8.5 0 0 0-12 12 8.5 8.5 0 0 0 12-12' }),
  ]),
};

export const SWATCHES = Object.entries(PALETTE).map(([label, value]) => ({
  label,
  value,
  picture: swatch(value),
}));

/** @param {Record<string, string>} labels by value */
export const optionsFrom = (labels) =>
  Object.entries(labels).map(([value, label]) => ({ value, label }));

/** @param {EditorState} state */
export const documentYUp = ({ doc }) => doc.y_up === true;

/**
 * @param {EditorState} state @param {string} name of a list in the document
 * @param {string} key of the page's place in it
 */
export function activeIndex({ doc, page }, name, key) {
  const index = page[key];
  return Number.isInteger(index) && index >= 0 && index < listOf(doc[name]).length ? index : 0;
}

/**
 * @param {string} label @param {Computed<string>} field @param {Control["fallback"]} [fallback]
 * @returns {Control}
 */
export const colorControl = (label, field, fallback) => ({
  kind: 'color',
  label,
  field,
  fallback,
  options: SWATCHES,
});
