// The morph view's controls.
import { openFile } from '../../editor/import.js';
import { extentOf } from '../../geometry/plane.js';
import { roundUp } from '../../lib/numbers.js';
import { defaultOf } from '../../service/description.js';
import { isArtwork, partsOf } from '../artwork.js';
import { colorControl, DEFAULT_PEN, NO_PAINT, optionsFrom, SWATCHES } from '../common.js';
import { easingControls } from '../easing/chooser.js';
import { canAnchor } from './anchors.js';
import { vertexCount } from './drawing.js';
import { hasArtwork } from './frames.js';
import {
  activeKeyframe,
  activeOf,
  addKeyframe,
  copyFirstToLast,
  isUnfinished,
  keyframesOf,
  redraw,
  removeKeyframe,
  setShape,
  setKeyframeField,
  startOver,
} from './keyframes.js';
import { addAnchor } from './new-anchor.js';
import { isComparing } from './requests.js';
import { timingSection } from './timing.js';

/** @import { Control, Section } from '../../controls/types.js' */
/** @import { Context } from '../../editor/types.js' */

/** @param {string} name @returns {(context: Context) => string} */
const ofActive = (name) => (context) => `/doc/keyframes/${activeOf(context.state)}/${name}`;

/** @param {Context} context */
const hasKeyframe = ({ state }) => activeKeyframe(state);

/** @type {Section} */
const shapes = {
  title: 'Shapes',
  controls: [
    {
      kind: 'choice',
      label: 'Shape to edit',
      look: 'cards unlabelled',
      field: '/page/keyframe',
      errorPointer: '/keyframes',
      get: ({ state }) => activeOf(state),
      options: ({ state }) =>
        keyframesOf(state).map((keyframe, value) => ({
          value,
          label: keyframe.name,
          note: vertexCount(keyframe),
        })),
      transient: true,
    },
    {
      kind: 'action',
      label: 'Copy first to last',
      icon: 'copy',
      when: ({ state }) => keyframesOf(state).length > 1 && !isUnfinished(keyframesOf(state)[0]),
      set: ({ state }) => copyFirstToLast(state),
      camera: 'follow',
    },
    {
      kind: 'action',
      label: 'Add shape',
      icon: 'plus',
      set: ({ state }) => addKeyframe(state),
      camera: 'follow',
    },
    { kind: 'action', label: 'SVG files', icon: 'open', run: openFile },
    {
      kind: 'action',
      label: 'Redraw',
      icon: 'undo',
      when: hasKeyframe,
      set: ({ state }) => redraw(state),
      camera: 'hold',
    },
    {
      kind: 'action',
      label: 'Remove',
      icon: 'minus',
      when: ({ state }) => keyframesOf(state).length > 2,
      set: ({ state }) => removeKeyframe(state),
    },
    {
      kind: 'action',
      label: 'Clear',
      icon: 'trash',
      set: ({ state }) => startOver(state),
      camera: 'hold',
    },
    {
      kind: 'toggle',
      label: 'Close open strokes',
      field: '/doc/closed',
      when: ({ state }) => keyframesOf(state).some(({ shape }) => typeof shape === 'string'),
    },
    {
      kind: 'toggle',
      label: 'Edit nodes',
      field: '/page/nodes',
      when: ({ state }) => isArtwork(activeKeyframe(state)?.shape),
      transient: true,
    },
  ],
};

/** @type {Section} */
const blending = {
  title: 'Blend',
  controls: [
    {
      kind: 'choice',
      label: 'Method',
      look: 'segments unlabelled',
      field: '/doc/method',
      fallback: defaultOf('MorphDocument', 'method'),
      options: optionsFrom({
        auto: 'Auto',
        linear: 'Linear',
        vector: 'Vector',
        intrinsic: 'Intrinsic',
      }),
      camera: 'follow',
    },
    {
      kind: 'menu',
      label: 'Turn',
      field: '/doc/turn',
      fallback: defaultOf('MorphDocument', 'turn'),
      options: optionsFrom({ shortest: 'The shortest way', cw: 'Clockwise', ccw: 'Anticlockwise' }),
      camera: 'follow',
    },
    {
      kind: 'menu',
      label: 'Match',
      field: '/doc/match',
      options: [
        { value: undefined, label: 'By order if counts agree' },
        ...optionsFrom({ auto: 'Corner to like corner', index: 'By order' }),
      ],
    },
    {
      kind: 'action',
      label: 'Add an anchor, to steer the match',
      icon: 'link',
      when: ({ state }) => canAnchor(state) && !isComparing(state),
      run: (app) => app.track(addAnchor(app)),
    },
    { kind: 'toggle', label: 'All methods side by side', field: '/page/compare', camera: 'fit' },
    { kind: 'toggle', label: 'Onion skin', field: '/page/onion', fallback: true },
    {
      kind: 'toggle',
      label: 'Which vertex goes where',
      field: '/page/matches',
      when: ({ state }) => !isComparing(state),
    },
    {
      ...colorControl('Pen', '/doc/style/stroke', DEFAULT_PEN),
      when: ({ state }) => !hasArtwork(state),
    },
  ],
};

/**
 * The first colour or width of this name among the active shape's parts.
 * @param {Context} context @param {string} name
 */
function ownPaint({ state }, name) {
  const shape = activeKeyframe(state)?.shape;
  if (!isArtwork(shape))
    return name === 'stroke' ? (state.doc.style?.stroke ?? DEFAULT_PEN) : state.doc.style?.[name];
  const given = partsOf(shape).map(({ paint }) => paint[name] ?? { fill: '#000000' }[name]);
  return (
    given.find((value) => value !== undefined && value !== 'none') ??
    (name === 'stroke_width' ? 1 : 'none')
  );
}

/**
 * @param {string} name in a keyframe's `style`
 * @param {Partial<Control> & Pick<Control, 'kind' | 'label'>} control @returns {Control}
 */
const paintControl = (name, control) => ({
  field: ofActive(`style/${name}`),
  fallback: (context) => ownPaint(context, name),
  set: ({ state }, value) => setKeyframeField(state, `style/${name}`, value),
  ...control,
});

const INKS = [NO_PAINT, ...SWATCHES];

/** @type {Section} */
const paint = {
  title: 'Paint of the shape being edited',
  when: hasKeyframe,
  controls: [
    paintControl('fill', { kind: 'color', label: 'Fill', options: INKS }),
    paintControl('stroke', { kind: 'color', label: 'Stroke', options: INKS }),
    paintControl('stroke_width', {
      kind: 'number',
      label: 'Stroke width',
      range: ({ state }) => [
        0,
        hasArtwork(state) ? roundUp(extentOf(activeKeyframe(state)?.box) / 8 || 1) : 20,
      ],
    }),
  ],
};

/** @type {Section} */
const details = {
  title: 'The shape being edited',
  when: hasKeyframe,
  controls: [
    {
      kind: 'number',
      label: 'Reached at',
      unit: 's',
      field: ofActive('time'),
      fallback: ({ state, responses }) => {
        const intervals = responses.morph?.intervals ?? [];
        return intervals[activeOf(state)]?.from ?? intervals.at(-1)?.to;
      },
      set: ({ state }, time) => setKeyframeField(state, 'time', time),
    },
    ...easingControls('Leaves by', ofActive('easing'), {
      fallback: ({ state }) => state.doc.easing ?? 'linear',
      when: ({ state }) => activeOf(state) < keyframesOf(state).length - 1,
      set: ({ state }, easing) => setKeyframeField(state, 'easing', easing),
    }),
    {
      kind: 'text',
      label: 'Path data',
      rows: 3,
      field: ({ state }) => activeKeyframe(state)?.field ?? '',
      fallback: 'M0 0H100V100H0Z',
      get: ({ state }) => [activeKeyframe(state)?.shape].find((shape) => typeof shape === 'string'),
      set: ({ state }, text) => setShape(state, activeOf(state), text ?? []),
      when: ({ state }) => !isArtwork(activeKeyframe(state)?.shape),
      camera: 'follow',
    },
  ],
};

export const sections = [shapes, timingSection, blending, paint, details];
