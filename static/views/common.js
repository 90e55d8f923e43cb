// Controls and facts that more than one view has.
import { listOf } from '../lib/json.js';
import { svg } from '../lib/svg-vdom.js';
import { fieldNames, LAYER_COLORS } from '../service/description.js';
import { EASING_NAMES } from './easing/names.js';
import { springControls } from './easing/spring.js';

/** @import { Control, Computed } from '../controls/types.js' */
/** @import { EditorState } from '../editor/types.js' */

/** The fields that say at which moments an animation is sampled. */
export const TIMELINE_FIELDS = ['fps', 'steps', 'at', 'from', 'to'];

/** What only a whole document may say, and a scene's layer may not. */
export const CANVAS_FIELDS = fieldNames('SceneDocument').filter(
  (name) => !fieldNames('MotionLayer').includes(name) && !TIMELINE_FIELDS.includes(name),
);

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

/**
 * A menu of the named easings, and the text of any other.
 * @param {string} label @param {Computed<string>} field @param {Partial<Control>} [shared]
 * @returns {Control[]}
 */
export function easingControls(label, field, shared = {}) {
  const fallback = shared.fallback ?? 'linear';
  const named = EASING_NAMES.map((value) => ({ value, label: value }));
  return [
    {
      kind: 'menu',
      label,
      field,
      fallback,
      options: ({ state, stateOf }) => {
        const { easing } = stateOf('easing').doc;
        const own = state !== stateOf('easing') && easing && !EASING_NAMES.includes(easing);
        return own ? [{ value: easing, label: 'From the Easing tab' }, ...named] : named;
      },
      ...shared,
    },
    { kind: 'text', label: `${label} as text`, look: 'unlabelled', field, fallback, ...shared },
    ...springControls(field, shared),
  ];
}
