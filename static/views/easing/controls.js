// The easing view's controls.
import { toast } from '../../editor/notices.js';
import { copyText } from '../../lib/clipboard.js';
import { memo } from '../../lib/memo.js';
import { shape } from '../../lib/shapes.js';
import { lineData, path } from '../../stage/marks.js';
import { easingControls } from '../common.js';
import { graphOf, PLAY_SECONDS } from './graph.js';
import { PRESETS } from './names.js';

/** @import { Section } from '../../controls/types.js' */
/** @import { Context } from '../../editor/types.js' */

const thumbnail = memo((/** @type {{samples: {x: number, y: number}[]}} */ answer) =>
  shape('svg', { viewBox: '0 0 56 44' }, [
    path('thumbnail', lineData([44, 0, 0, -28, 6, 39], graphOf(answer))),
  ]),
);

/** @param {Context} context */
const presets = ({ answers }) =>
  Object.entries(PRESETS).map(([label, value]) => ({
    label,
    value,
    picture: answers[value] && thumbnail(answers[value]),
  }));

/** @param {Context} context */
async function copyCss({ answers }) {
  if (await copyText(answers.easing.css)) toast('CSS copied.');
}

/** @type {Section[]} */
export const sections = [
  {
    title: 'Easing',
    controls: [
      {
        kind: 'choice',
        label: 'Presets',
        look: 'tiles unlabelled',
        field: '/doc/easing',
        options: presets,
        camera: 'follow',
      },
      ...easingControls('Function', '/doc/easing', { camera: 'follow' }),
      {
        kind: 'action',
        label: 'Copy CSS',
        icon: 'copy',
        when: ({ answers }) => answers.easing,
        set: (context) => void copyCss(context),
      },
    ],
  },
  {
    title: 'Preview',
    controls: [
      {
        kind: 'number',
        label: 'Duration',
        unit: 's',
        field: '/page/seconds',
        fallback: PLAY_SECONDS,
        range: [0.2, 5],
        step: 0.1,
      },
    ],
  },
];
