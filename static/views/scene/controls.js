// The scene view's controls: which layers there are, and when each one plays.
import { getIn, hasAny, setIn } from '../../lib/json.js';
import { significant } from '../../lib/numbers.js';
import { defaultOf } from '../../service/description.js';
import { colorControl } from '../common.js';
import { addLayer } from './adding.js';
import {
  activeOf,
  kindOf,
  layersOf,
  penOf,
  playbackOf,
  removeLayer,
  setPlayback,
} from './layers.js';
import { reopenLayer } from './reopen.js';

/** @import { Control, Section } from '../../controls/types.js' */
/** @import { Context } from '../../editor/types.js' */

/** @param {string} name @returns {(context: Context) => string} */
const ofActive = (name) => (context) => `/doc/layers/${activeOf(context.state)}/${name}`;

/** @param {Context} context */
const activeKind = ({ state }) => kindOf(layersOf(state)[activeOf(state)]);

/** @param {string} name @param {Control} control @returns {Control} */
const playbackControl = (name, control) => ({
  field: ofActive(name),
  when: (context) => activeKind(context) !== 'Path',
  set: (context, value) => setPlayback(context, activeOf(context.state), name, value),
  ...control,
});

/** @param {string} view @returns {Control} */
const addControl = (view) => ({
  kind: 'action',
  label: `Add my ${view}`,
  icon: 'plus',
  set: (context) => addLayer(context, context.stateOf(view)),
  camera: 'follow',
});

/** @param {string} title of the view @returns {Control} */
const reopenControl = (title) => ({
  kind: 'action',
  label: `Edit in ${title}`,
  icon: 'open',
  when: (context) => (activeKind(context) === 'Morph') === (title === 'Morph'),
  run: reopenLayer,
});

/** @type {Section[]} */
export const sections = [
  {
    title: 'Scene',
    controls: [
      addControl('road'),
      addControl('morph'),
      {
        kind: 'number',
        label: 'Duration',
        unit: 's',
        field: '/doc/duration',
        fallback: ({ responses }) => responses.scene && Number(responses.scene.duration.toFixed(2)),
        range: [0.5, 20],
        step: 0.1,
      },
      {
        kind: 'text',
        label: 'Background',
        field: '/doc/background',
        fallback: defaultOf('SceneDocument', 'background'),
      },
      {
        kind: 'action',
        label: 'Fit the canvas to the layers',
        icon: 'fit',
        when: ({ state }) => hasAny(state.doc, ['view']),
        set: ({ state }) => setIn(state, '/doc/view', undefined),
        camera: 'fit',
      },
      {
        kind: 'action',
        label: 'Remove the map',
        icon: 'minus',
        when: ({ state }) => state.doc.underlay,
        set: ({ state }) => setIn(state, '/doc/underlay', undefined),
      },
      {
        kind: 'action',
        label: 'Start an empty scene',
        icon: 'trash',
        when: ({ state }) => layersOf(state).length > 0,
        run: ({ workspace }) => workspace.open({ doc: { layers: [] } }),
      },
    ],
  },
  {
    title: 'The layer being edited',
    when: ({ state }) => layersOf(state).length > 0,
    controls: [
      playbackControl('start', {
        kind: 'number',
        label: 'Starts at',
        unit: 's',
        fallback: defaultOf('LayerFields', 'start'),
        range: ({ responses }) => [0, Math.max(Math.ceil(responses.scene?.duration ?? 0), 10)],
        step: 0.1,
      }),
      playbackControl('play_for', {
        kind: 'number',
        label: 'Plays in',
        unit: 's',
        when: (context) =>
          activeKind(context) === 'Drive' || getIn(context.state, ofActive('play_for')(context)),
        fallback: (context) => significant(playbackOf(context, activeOf(context.state)).period, 3),
        range: [1, 60],
        step: 0.5,
      }),
      playbackControl('repeat', {
        kind: 'menu',
        label: 'Repeat',
        options: [
          { value: undefined, label: 'No' },
          ...[2, 3, 4, 5].map((value) => ({ value, label: `${value} plays` })),
          { value: true, label: 'Until the scene ends' },
        ],
      }),
      playbackControl('alternate', { kind: 'toggle', label: 'Back and forth' }),
      colorControl('Pen', ofActive('style/stroke'), ({ state }) => penOf(state, activeOf(state))),
      reopenControl('Road'),
      reopenControl('Morph'),
      { kind: 'action', label: 'Remove', icon: 'trash', set: removeLayer },
    ],
  },
];
