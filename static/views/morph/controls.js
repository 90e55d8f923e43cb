// The morph view's controls.
import { hasAny, omit, setIn } from '../../lib/json.js';
import { colorControl, easingControls, optionsFrom, PALETTE, svgFileControl } from '../common.js';
import { vertexCount } from './drawing.js';
import {
  activeKeyframe,
  activeOf,
  addKeyframe,
  adoptShape,
  copyFirstToLast,
  isUnfinished,
  keyframesOf,
  redraw,
  removeKeyframe,
  setShape,
  setTiming,
  startOver,
} from './keyframes.js';
import { isComparing } from './questions.js';

/** @import { Section } from '../../controls/types.js' */
/** @import { Context } from '../../editor/types.js' */

/** @param {string} name @returns {(context: Context) => string} */
const ofActive = (name) => (context) => `/doc/keyframes/${activeOf(context.work)}/${name}`;

/** @param {Context} context */
const hasKeyframe = ({ work }) => activeKeyframe(work);

/** @type {Section} */
const shapes = {
  title: 'Shapes',
  controls: [
    {
      kind: 'choice',
      label: 'Shape to edit',
      look: 'cards unlabelled',
      field: '/page/keyframe',
      blame: '/keyframes',
      get: ({ work }) => activeOf(work),
      options: ({ work }) =>
        keyframesOf(work).map((keyframe, value) => ({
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
      when: ({ work }) => keyframesOf(work).length > 1 && !isUnfinished(keyframesOf(work)[0]),
      set: ({ work }) => copyFirstToLast(work),
      camera: 'follow',
    },
    {
      kind: 'action',
      label: 'Add shape',
      icon: 'plus',
      set: ({ work }) => addKeyframe(work),
      camera: 'follow',
    },
    { ...svgFileControl(adoptShape), when: hasKeyframe },
    {
      kind: 'action',
      label: 'Redraw',
      icon: 'undo',
      when: hasKeyframe,
      set: ({ work }) => redraw(work),
      camera: 'hold',
    },
    {
      kind: 'action',
      label: 'Remove',
      icon: 'minus',
      when: ({ work }) => keyframesOf(work).length > 2,
      set: ({ work }) => removeKeyframe(work),
    },
    {
      kind: 'action',
      label: 'Clear',
      icon: 'trash',
      set: ({ work }) => startOver(work),
      camera: 'hold',
    },
    {
      kind: 'toggle',
      label: 'Close open strokes',
      field: '/doc/closed',
      when: ({ work }) => keyframesOf(work).some(({ shape }) => typeof shape === 'string'),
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
      fallback: 'auto',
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
      fallback: 'shortest',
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
    { kind: 'toggle', label: 'All methods side by side', field: '/page/compare', camera: 'fit' },
    { kind: 'toggle', label: 'Onion skin', field: '/page/onion', fallback: true },
    {
      kind: 'toggle',
      label: 'Which vertex goes where',
      field: '/page/matches',
      when: ({ work }) => !isComparing(work),
    },
    colorControl('Pen', '/doc/style/stroke', PALETTE.Blue),
  ],
};

/** @type {Section} */
const timing = {
  title: 'Timing',
  controls: [
    {
      kind: 'number',
      label: 'In-betweens',
      field: '/doc/steps',
      range: [0, 120],
      step: 1,
      fallback: ({ answers }) => answers.morph && Math.max(answers.morph.frames.length - 2, 0),
      get: ({ work }) => (hasAny(work.doc, ['steps']) ? work.doc.steps - 1 : undefined),
      set: ({ work }, count) =>
        count === undefined
          ? setIn(work, '/doc/steps', undefined)
          : { ...work, doc: { ...omit(work.doc, ['fps', 'at']), steps: count + 1 } },
    },
    {
      kind: 'number',
      label: 'Duration',
      unit: 's',
      field: '/doc/duration',
      fallback: ({ answers }) => answers.morph?.duration,
      range: [0.2, 10],
      step: 0.1,
    },
    ...easingControls('Easing', '/doc/easing'),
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
      fallback: ({ work, answers }) => {
        const intervals = answers.morph?.intervals ?? [];
        return intervals[activeOf(work)]?.from ?? intervals.at(-1)?.to;
      },
      set: ({ work }, time) => setTiming(work, 'time', time),
    },
    ...easingControls('Leaves by', ofActive('easing'), {
      fallback: ({ work }) => work.doc.easing ?? 'linear',
      when: ({ work }) => activeOf(work) < keyframesOf(work).length - 1,
      set: ({ work }, easing) => setTiming(work, 'easing', easing),
    }),
    {
      kind: 'text',
      label: 'Path data',
      rows: 3,
      field: ({ work }) => activeKeyframe(work)?.field ?? '',
      fallback: 'M0 0H100V100H0Z',
      get: ({ work }) => [activeKeyframe(work)?.shape].find((shape) => typeof shape === 'string'),
      set: ({ work }, text) => setShape(work, activeOf(work), text ?? []),
      camera: 'follow',
    },
  ],
};

export const sections = [shapes, blending, timing, details];
