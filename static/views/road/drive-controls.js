// The controls for how the road is driven.
import { formatNumbers, parseNumbers } from '../../controls/text-inputs.js';
import { getIn, lowerCase, setIn } from '../../lib/json.js';
import { defaultOf } from '../../service/description.js';
import { easingControls } from '../common.js';
import { showsTimes } from './drawing.js';
import { driveOf, DRIVES, isDriven, setDrive, sizeOf } from './drive.js';
import { isMeasured } from './path.js';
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

/** @param {string} field */
const perSecond = (field) =>
  field.endsWith('wheelbase') ? '' : field.endsWith('speed') ? '/s' : '/s²';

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
    ...forDrive('limits', [
      scaled('Top speed', '/doc/limits/speed', [0.005, 1]),
      scaled('Acceleration', '/doc/limits/acceleration', [0.005, 1]),
      scaled('Braking', '/doc/limits/braking', [0.005, 1], ({ state }) =>
        getIn(state, '/doc/limits/acceleration'),
      ),
      scaled('Lateral', '/doc/limits/lateral', [0.005, 1], 'none'),
      scaled('Start speed', '/doc/limits/start_speed', [0, 1], defaultOf('Limits', 'start_speed')),
      scaled('End speed', '/doc/limits/end_speed', [0, 1], defaultOf('Limits', 'end_speed')),
    ]),
    ...forDrive('limits', zoneControls),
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
  ],
};
