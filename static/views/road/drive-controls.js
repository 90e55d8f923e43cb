// The controls for how the road is driven.
import { formatNumbers, parseNumbers } from '../../controls/text-inputs.js';
import { getIn, hasAny, lowerCase, omit, setIn } from '../../lib/json.js';
import { defaultOf } from '../../service/description.js';
import { optionsFrom } from '../common.js';
import { easingControls } from '../easing/chooser.js';
import { showsTimes } from './drawing.js';
import { driveOf, DRIVES, isDriven, setDrive, sizeOf } from './drive.js';
import { isMeasured, typeOf } from './path.js';
import { hasCusp } from './poses.js';
import { isTrack, playForControl } from './track-controls.js';
import { unitOf } from './units.js';
import { zoneControls } from './zones.js';

/** @import { Control, Section } from '../../controls/types.js' */
/** @import { Context } from '../../editor/types.js' */

/**
 * Controls for one way to drive. Emptying the last of its fields must not park the car under the
 * user's hands, so that edit is not made.
 * @param {string} drive @param {Control[]} controls @returns {Control[]}
 */
const forDrive = (drive, controls) =>
  controls.map((control) => ({
    set({ state }, value) {
      const next = setIn(state, String(control.field), value);
      return driveOf(next) === drive ? next : state;
    },
    ...control,
    when: (context) => driveOf(context.state) === drive && (!control.when || control.when(context)),
  }));

/** What follows the unit of length, by the end of a field's name. */
const PER = Object.entries({ speed: '/s', jerk: '/s³', wheelbase: '', deviation: '' });

/** @param {string} field */
const perSecond = (field) => PER.find(([name]) => field.endsWith(name))?.[1] ?? '/s²';

/**
 * A number whose slider is in proportion to the road's size.
 * @param {string} label @param {string} field @param {[number, number]} fractions
 * @param {Control['fallback']} [fallback]
 * @returns {Control}
 */
const scaled = (label, field, [low, high], fallback) => ({
  kind: 'number',
  label,
  unit: ({ state }) => unitOf(state, perSecond(field)),
  field,
  fallback,
  range: (context) => [low * sizeOf(context), high * sizeOf(context)],
});

/** @param {Context} context */
const driven = ({ state }) => isDriven(state);

/**
 * A limit that is set is always shown.
 * @param {string} name @param {(context: Context) => unknown} applies
 */
const limitWhen = (name, applies) => (/** @type {Context} */ context) =>
  getIn(context.state, `/doc/limits/${name}`) !== undefined || applies(context);

/** @param {Context} context */
const slowsForBends = ({ state }) => getIn(state, '/doc/limits/lateral') !== undefined;

/** @param {Context} context */
const canHaveCorners = ({ state }) =>
  typeOf(state) === 'svg' || (typeOf(state) === 'polyline' && !state.doc.path.radius);

/** @param {string} label @param {string} name @returns {Control} */
const endSpeed = (label, name) => ({
  ...scaled(label, `/doc/limits/${name}`, [0, 1], defaultOf('Limits', name)),
  when: limitWhen(name, ({ state }) => !state.doc.limits.flying),
});

/** @type {Control[]} */
const limitControls = [
  scaled('Top speed', '/doc/limits/speed', [0.005, 1]),
  scaled('Acceleration', '/doc/limits/acceleration', [0.005, 1]),
  scaled('Braking', '/doc/limits/braking', [0.005, 1], ({ state }) =>
    getIn(state, '/doc/limits/acceleration'),
  ),
  {
    ...scaled('Jerk', '/doc/limits/jerk', [0, 1], 'none'),
    range: ({ state: { doc } }) => [
      doc.limits.acceleration / 20 || 0,
      5 * doc.limits.acceleration || 1,
    ],
  },
  scaled('Lateral', '/doc/limits/lateral', [0.005, 1], 'none'),
  {
    kind: 'menu',
    label: 'Grip',
    field: '/doc/limits/grip',
    fallback: defaultOf('Limits', 'grip'),
    options: optionsFrom({ separate: 'Separate limits', ellipse: 'Shared with turning' }),
    when: limitWhen('grip', slowsForBends),
  },
  {
    ...scaled(
      'Cut corners by',
      '/doc/limits/deviation',
      [0, 0.05],
      defaultOf('Limits', 'deviation'),
    ),
    when: limitWhen('deviation', (context) => slowsForBends(context) && canHaveCorners(context)),
  },
  {
    kind: 'toggle',
    label: 'Flying lap',
    field: '/doc/limits/flying',
    when: limitWhen('flying', ({ responses }) => responses.road?.closed),
    set({ state }, on) {
      const limits = omit(state.doc.limits, ['flying', 'start_speed', 'end_speed']);
      return setIn(state, '/doc/limits', on ? { ...limits, flying: true } : limits);
    },
  },
  endSpeed('Start speed', 'start_speed'),
  endSpeed('End speed', 'end_speed'),
];

/** It is offered to what steers, or can turn round at a cusp. @type {Control} */
const gearControl = {
  kind: 'menu',
  label: 'Gear',
  field: '/doc/gear',
  when: ({ state, responses: { road } }) =>
    isDriven(state) &&
    (hasAny(state.doc, ['gear', 'wheelbase']) || (!isMeasured(state) && road && hasCusp(road))),
  options: ({ responses: { road } }) =>
    optionsFrom({
      forward: 'Forward',
      reverse: 'Reverse',
      ...(road &&
        hasCusp(road) && {
          'forward,reverse': 'Forward, then reverse',
          'reverse,forward': 'Reverse, then forward',
        }),
    }),
  get: ({ state }) => String(state.doc.gear ?? 'forward'),
  set: ({ state }, gears) =>
    setIn(state, '/doc/gear', gears.includes(',') ? gears.split(',') : gears),
};

/** @type {Section} */
export const driveSection = {
  title: 'Drive',
  controls: [
    {
      kind: 'menu',
      label: 'Timing',
      field: '/doc/limits',
      options: DRIVES,
      get: ({ state }) => driveOf(state),
      set: setDrive,
    },
    ...forDrive('speed', [
      scaled('Speed', '/doc/speed', [0, 1], 0),
      scaled('Acceleration', '/doc/acceleration', [-0.2, 0.2], 0),
    ]),
    ...forDrive('duration', [
      {
        kind: 'number',
        label: 'Duration',
        unit: 's',
        field: '/doc/duration',
        fallback: defaultOf('MotionDocument', 'duration'),
        range: [0.5, 20],
        step: 0.1,
      },
      ...easingControls('Easing', '/doc/easing'),
    ]),
    ...forDrive('times', [
      {
        kind: 'text',
        label: 'Times',
        rows: 2,
        field: '/doc/times',
        parse: parseNumbers,
        format: formatNumbers,
        when: ({ state }) => !isMeasured(state),
      },
    ]),
    ...forDrive('limits', [...limitControls, ...zoneControls]),
    {
      ...playForControl,
      when: (context) =>
        !isTrack(context.state) &&
        (unitOf(context.state) || context.state.doc.play_for) &&
        playForControl.when?.(context),
    },
    {
      kind: 'toggle',
      label: 'Colour the road by speed',
      field: '/doc/style/color_by',
      when: driven,
      get: ({ state }) => lowerCase(getIn(state, '/doc/style/color_by')) === 'speed',
      set: ({ state }, on) => setIn(state, '/doc/style/color_by', on ? 'speed' : undefined),
    },
    {
      kind: 'toggle',
      label: 'Show keypoint times',
      field: '/page/times',
      when: driven,
      get: ({ state }) => showsTimes(state),
    },
    { ...scaled('Wheelbase', '/doc/wheelbase', [0.001, 0.1], 'none'), when: driven },
    gearControl,
  ],
};
