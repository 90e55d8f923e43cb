// The scene view's controls: which layers there are, and when each one plays.
import { hasAny, isObject, listOf, omit, setIn } from '../../lib/json.js';
import { activeIndex, colorControl, TIMELINE_FIELDS } from '../common.js';
import { isDriven } from '../road/drive.js';

/** @import { Control, Section } from '../../controls/types.js' */
/** @import { Context, EditorState } from '../../editor/types.js' */

/** What only a whole document may say. */
const CANVAS_FIELDS = [
  'width',
  'height',
  'background',
  'view',
  'y_up',
  'time',
  'loop',
  'precision',
];

/** @param {EditorState} state */
export const layersOf = ({ doc }) => listOf(doc.layers);

/** @param {EditorState} state */
const activeOf = (state) => activeIndex(state, 'layers', 'layer');

/** @param {string} name @returns {(context: Context) => string} */
const ofActive = (name) => (context) => `/doc/layers/${activeOf(context.state)}/${name}`;

/** @param {unknown} layer */
function kindOf(layer) {
  const doc = isObject(layer) ? layer : {};
  if (hasAny(doc, ['keyframes'])) return 'Morph';
  return isDriven({ doc, page: {} }) ? 'Drive' : 'Path';
}

/** @param {Context} context */
const activeMoves = ({ state }) => kindOf(layersOf(state)[activeOf(state)]) !== 'Path';

/** @param {string} view @returns {Control} */
const addControl = (view) => ({
  kind: 'action',
  label: `Add my ${view}`,
  icon: 'plus',
  set({ state, stateOf }) {
    const { doc } = stateOf(view);
    const layer = omit(doc, [...CANVAS_FIELDS, ...(kindOf(doc) === 'Path' ? [] : TIMELINE_FIELDS)]);
    const layers = layersOf(state);
    return setIn(setIn(state, '/doc/layers', [...layers, layer]), '/page/layer', layers.length);
  },
});

/** @type {Section[]} */
export const sections = [
  {
    title: 'Layers',
    controls: [
      {
        kind: 'choice',
        label: 'Layer to edit',
        look: 'cards unlabelled',
        field: '/page/layer',
        get: ({ state }) => activeOf(state),
        options: ({ state }) =>
          layersOf(state).map((layer, value) => ({
            value,
            label: kindOf(layer),
            note: `layer ${value + 1}`,
          })),
        transient: true,
      },
      addControl('road'),
      addControl('morph'),
      {
        kind: 'action',
        label: 'Remove',
        icon: 'trash',
        when: ({ state }) => layersOf(state).length > 0,
        set: ({ state }) =>
          setIn(state, '/doc/layers', layersOf(state).toSpliced(activeOf(state), 1)),
      },
    ],
  },
  {
    title: 'The layer being edited',
    when: ({ state }) => layersOf(state).length > 0,
    controls: [
      {
        kind: 'number',
        label: 'Starts at',
        unit: 's',
        field: ofActive('start'),
        fallback: 0,
        range: [0, 10],
        step: 0.1,
      },
      {
        kind: 'menu',
        label: 'Repeat',
        field: ofActive('repeat'),
        when: activeMoves,
        options: [
          { value: undefined, label: 'No' },
          ...[2, 3, 4, 5].map((value) => ({ value, label: `${value} plays` })),
          { value: true, label: 'Until the scene ends' },
        ],
      },
      { kind: 'toggle', label: 'Back and forth', field: ofActive('alternate'), when: activeMoves },
      colorControl('Pen', ofActive('style/stroke')),
    ],
  },
  {
    title: 'Scene',
    controls: [
      {
        kind: 'number',
        label: 'Duration',
        unit: 's',
        field: '/doc/duration',
        fallback: ({ responses }) => responses.scene && Number(responses.scene.duration.toFixed(2)),
        range: [0.5, 20],
        step: 0.1,
      },
      { kind: 'text', label: 'Background', field: '/doc/background', fallback: 'white' },
    ],
  },
];
