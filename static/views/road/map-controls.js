// The controls for a map.
import { omit, setIn } from '../../lib/json.js';
import { significant } from '../../lib/numbers.js';
import { isMeasuring, rulerLength, setScale, setYUp } from './map-scale.js';
import { isOnEarth, isUnfinished } from './path.js';
import { DEFAULT_OPACITY, underlayOf } from './underlay.js';
import { unitControl, unitOf } from './units.js';

/** @import { Control, Section } from '../../controls/types.js' */

/**
 * One is on at a time.
 * @param {string} label @param {string} name @param {string} other @returns {Control}
 */
const modeControl = (label, name, other) => ({
  kind: 'toggle',
  label,
  field: `/page/${name}`,
  set: ({ state }, on) => setIn(setIn(state, `/page/${other}`, undefined), `/page/${name}`, on),
  transient: true,
});

/** @type {Section} */
export const mapSection = {
  title: 'Map',
  when: ({ state }) => underlayOf(state),
  controls: [
    {
      ...modeControl('Set the scale with a ruler', 'measuring', 'placing'),
      when: ({ state }) => !isOnEarth(state),
    },
    {
      kind: 'number',
      label: 'Ruler’s length',
      unit: ({ state }) => unitOf(state),
      when: ({ state }) => isMeasuring(state),
      get: ({ state }) => significant(rulerLength(state), 6),
      set: ({ state }, length) => setScale(state, length),
      camera: 'fit',
    },
    unitControl,
    {
      kind: 'toggle',
      label: 'y grows upward',
      field: '/doc/y_up',
      when: ({ state }) => !isOnEarth(state),
      set: ({ state }, up) => setYUp(state, up),
      camera: 'fit',
    },
    {
      ...modeControl('Move the map under the road', 'placing', 'measuring'),
      when: ({ state }) => !isUnfinished(state) || state.page.placing,
    },
    {
      kind: 'number',
      label: 'Opacity',
      field: '/doc/underlay/opacity',
      fallback: DEFAULT_OPACITY,
      range: [0, 1],
      step: 0.05,
    },
    {
      kind: 'action',
      label: 'Remove the map',
      icon: 'trash',
      set: ({ state }) => ({ ...state, doc: omit(state.doc, ['underlay', 'view']) }),
    },
  ],
};
