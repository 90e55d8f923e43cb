// The controls for a measured track.
import { listOf } from '../../lib/json.js';
import { roundUp, significant } from '../../lib/numbers.js';
import { driveOf, isDriven, sizeOf } from './drive.js';
import { isMeasured, isOnEarth, typeOf } from './path.js';
import { chooseColumns, reopenTrack, trackFileOf } from './track-file.js';
import { unitControl, unitOf } from './units.js';

/** @import { Control, Section } from '../../controls/types.js' */
/** @import { Context, EditorState } from '../../editor/types.js' */

/** As a fraction of the road's size. */
const NEGLIGIBLE = 1e-6;

/** @param {EditorState} state */
export const isTrack = (state) => typeOf(state) === 'track' || isMeasured(state);

/** @type {Control} */
export const playForControl = {
  kind: 'number',
  label: 'Plays in',
  unit: 's',
  field: '/doc/play_for',
  fallback: ({ responses }) => responses.motion && significant(responses.motion.duration, 3),
  range: [1, 60],
  step: 0.5,
  when: ({ state }) => isDriven(state) && (driveOf(state) !== 'duration' || state.doc.play_for),
};

/** What the service chose; 0 if that is too little to see. @param {Context} context */
function usedSmoothing(context) {
  const smooth = context.responses.road?.smooth;
  return smooth > NEGLIGIBLE * sizeOf(context) ? smooth : 0;
}

/** @type {Section} */
export const trackSection = {
  title: 'Track',
  when: ({ state }) => isTrack(state),
  controls: [
    {
      kind: 'menu',
      label: 'In the file',
      when: ({ state }) => trackFileOf(state)?.tracks,
      options: ({ state }) => [
        { value: undefined, label: 'All the tracks' },
        ...listOf(trackFileOf(state)?.tracks).flatMap((name, value) =>
          name === null ? [] : [{ value, label: name || `Track ${value + 1}` }],
        ),
      ],
      get: ({ state }) => state.page.file.select,
      run(app, select) {
        const source = trackFileOf(app.workspace.state);
        if (source) reopenTrack(app, source.file, { select });
      },
    },
    { ...unitControl, when: ({ state }) => !isOnEarth(state) && !state.doc.underlay },
    {
      kind: 'number',
      label: 'Smoothing',
      unit: ({ state }) => unitOf(state),
      field: '/doc/path/smooth',
      when: ({ state }) => typeOf(state) === 'track',
      fallback: (context) => significant(usedSmoothing(context), 2),
      range: (context) => [0, roundUp(4 * usedSmoothing(context) || sizeOf(context) / 1000)],
    },
    {
      kind: 'toggle',
      label: 'Show the measured points',
      field: '/page/measured',
      fallback: true,
      when: ({ state }) => isMeasured(state),
    },
    {
      kind: 'number',
      label: 'Longest wait',
      unit: 's',
      field: '/doc/max_pause',
      fallback: 'any',
      range: [0, 120],
      step: 1,
      when: ({ state }) => driveOf(state) === 'times',
    },
    playForControl,
    {
      kind: 'action',
      label: 'Choose the columns',
      when: ({ state }) => trackFileOf(state)?.table,
      run(app) {
        const { state } = app.workspace;
        const source = trackFileOf(state);
        if (source) app.track(chooseColumns(app, source.file, state.page.file));
      },
    },
  ],
};
