// The easing view's controls.
import { toast } from '../../editor/notices.js';
import { copyText } from '../../lib/clipboard.js';
import { memo } from '../../lib/memo.js';
import { svg } from '../../lib/svg-vdom.js';
import { lineData, path } from '../../stage/marks.js';
import { easingControls } from './chooser.js';
import { graphOf, usualSeconds } from './graph.js';
import { PRESETS } from './presets.js';

/** @import { Section } from '../../controls/types.js' */
/** @import { Context } from '../../editor/types.js' */

const thumbnail = memo((/** @type {{samples: {x: number, y: number}[]}} */ response) =>
  svg('svg', { viewBox: '0 0 56 44' }, [
    path('thumbnail', lineData([44, 0, 0, -28, 6, 39], graphOf(response))),
  ]),
);

/** @param {Context} context */
const presets = ({ responses }) =>
  Object.entries(PRESETS).map(([label, value]) => ({
    label,
    value,
    picture: responses[value] && thumbnail(responses[value]),
  }));

/** @param {Context} context */
async function copyCss({ responses }) {
  if (await copyText(responses.easing.css)) toast('CSS copied.');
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
        when: ({ responses }) => responses.easing,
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
        fallback: usualSeconds,
        range: [0.2, 5],
        step: 0.1,
      },
    ],
  },
];
