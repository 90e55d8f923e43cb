// The controls for the road's curve and its sample dots.
import { formatNumbers, parseNumbers } from '../../controls/text-inputs.js';
import { openFile } from '../../editor/import.js';
import { setIn } from '../../lib/json.js';
import { defaultOf } from '../../service/description.js';
import { colorControl, DEFAULT_PEN } from '../common.js';
import { setCurveType } from './convert.js';
import { SAMPLINGS, samplingHolder, samplingKindOf, setSamplingKind, sizeOf } from './drive.js';
import { offersHeadings, showsHeadings } from './headings.js';
import { clearPath, CURVE_TYPES, curveTypeOf, isMeasured, setPathField, typeOf } from './path.js';
import { addPin, MAX_PINS, pinOptions, pinsOf, removePin } from './pins.js';
import { showsConstruction } from './requests.js';

/** @import { Control, Section } from '../../controls/types.js' */

/**
 * Shown for the curve types that take this field.
 * @param {string} name @param {Control} control @returns {Control}
 */
const pathField = (name, control) => ({
  field: `/doc/path/${name}`,
  fallback: defaultOf('Path', name),
  when: ({ state }) => curveTypeOf(state)?.fields.includes(name),
  set: ({ state }, value) => setPathField(state, name, value),
  ...control,
});

/**
 * Shown while this is the way of sampling.
 * @param {string} name @param {Control} control @returns {Control}
 */
const samplingField = (name, control) => ({
  field: ({ state }) => `${samplingHolder(state)}/${name}`,
  errorPointer: `/${name}`,
  when: ({ state }) => samplingKindOf(state) === name,
  // An emptied field keeps its value, or the control would vanish while it is being retyped.
  set: ({ state }, value) =>
    value === undefined ? state : setIn(state, `${samplingHolder(state)}/${name}`, value),
  ...control,
});

/** @type {Section} */
export const curveSection = {
  title: 'Road',
  controls: [
    {
      kind: 'menu',
      label: 'Curve',
      field: '/doc/path',
      options: ({ state }) =>
        CURVE_TYPES.filter(({ value }) => !isMeasured(state) || !['bezier', 'svg'].includes(value)),
      get: ({ state }) => typeOf(state),
      set: setCurveType,
    },
    {
      kind: 'text',
      label: 'Path data',
      look: 'unlabelled',
      rows: 4,
      field: '/doc/path',
      fallback: 'M0 0 C100 0 100 100 200 100',
      parse: (text) => text,
      when: ({ state }) => typeOf(state) === 'svg',
      camera: 'follow',
    },
    pathField('tension', {
      kind: 'number',
      label: 'Tension',
      range: [0, 1],
      step: 0.01,
    }),
    pathField('alpha', {
      kind: 'number',
      label: 'Alpha',
      range: [0, 1],
      step: 0.01,
    }),
    pathField('radius', {
      kind: 'number',
      label: 'Corner radius',
      range: (context) => [0, sizeOf(context) / 5],
    }),
    pathField('closed', {
      kind: 'toggle',
      label: 'Closed',
      // A recording has no time for the way back.
      when: ({ state }) =>
        curveTypeOf(state)?.fields.includes('closed') && !(isMeasured(state) && state.doc.times),
      fallback: ({ state, responses }) => typeOf(state) === 'track' && responses.road?.closed,
    }),
    {
      kind: 'toggle',
      label: 'Set headings at keypoints',
      field: '/page/headings',
      get: ({ state }) => showsHeadings(state),
      when: ({ state }) => offersHeadings(state),
    },
    {
      kind: 'toggle',
      label: 'De Casteljau’s construction',
      field: '/page/construction',
      get: ({ state }) => showsConstruction(state),
      when: ({ state }) => typeOf(state) === 'bezier',
    },
    {
      kind: 'menu',
      label: 'Sample dots',
      options: [{ value: 'none', label: 'Hidden' }, ...SAMPLINGS],
      get: ({ state }) => samplingKindOf(state),
      set: setSamplingKind,
    },
    samplingField('grain', { kind: 'number', label: 'Grain', range: [1, 40], step: 1 }),
    samplingField('steps', { kind: 'number', label: 'Steps', range: [1, 200], step: 1 }),
    samplingField('spacing', {
      kind: 'number',
      label: 'Spacing',
      range: (context) => [sizeOf(context) / 200, sizeOf(context) / 5],
    }),
    samplingField('tolerance', {
      kind: 'number',
      label: 'Tolerance',
      range: (context) => [sizeOf(context) / 10_000, sizeOf(context) / 50],
    }),
    samplingField('at', {
      kind: 'text',
      label: 'Distances',
      parse: parseNumbers,
      format: formatNumbers,
    }),
    colorControl('Pen', '/doc/style/stroke', DEFAULT_PEN),
    {
      kind: 'action',
      label: 'Pin curve',
      icon: 'pin',
      when: ({ state, responses }) => responses.road && pinsOf(state).length < MAX_PINS,
      set: ({ state }) => addPin(state),
    },
    { kind: 'action', label: 'Open file', icon: 'open', run: openFile },
    {
      kind: 'action',
      label: 'Clear',
      icon: 'trash',
      set: ({ state }) => clearPath(state),
      camera: 'hold',
    },
    {
      kind: 'buttons',
      label: 'Pinned curves: press one to remove it',
      look: 'list',
      options: pinOptions,
      when: ({ state }) => pinsOf(state).length > 0,
      set: ({ state }, index) => removePin(state, index),
    },
  ],
};
