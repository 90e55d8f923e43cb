// The easing view: shape a timing function, and watch it beside linear.
import { hasAny, omit, setIn } from '../../lib/json.js';
import { clamp, formatNumber, formatSeconds, roundTo } from '../../lib/numbers.js';
import { sections } from './controls.js';
import {
  bounds,
  controlPoints,
  drawMoment,
  drawStill,
  graphOf,
  playSeconds,
  pointAt,
} from './graph.js';
import { PRESETS } from './presets.js';
import { parseSpring } from './spring.js';

/** @import { Context, Handle, View } from '../../editor/types.js' */

/** About one sample for each pixel of the graph, and of a preset's thumbnail. */
const STEPS = { graph: 600, thumbnail: 60 };

/** @param {Context} context @returns {Handle[]} */
function handles(context) {
  const points = controlPoints(context);
  return points.map((at, index) => ({
    id: `handle-${index}`,
    label: `Handle ${index + 1}`,
    look: 'control',
    at,
    move([x, y]) {
      // CSS lets a handle go anywhere in y, but keeps it within 0…1 in x.
      const values = points
        .with(index, [clamp(x, 0, 1), y])
        .flat()
        .map((value) => roundTo(value, 0.001));
      return setIn(context.state, '/doc/easing', `cubic-bezier(${values.join(', ')})`);
    },
  }));
}

const presetRequests = Object.fromEntries(
  Object.values(PRESETS).map((easing) => [
    easing,
    { route: '/v1/easing', body: { easing, steps: STEPS.thumbnail }, auxiliary: true },
  ]),
);

/** @type {View} */
export const easing = {
  id: 'easing',
  title: 'Easing',
  examples: [
    { title: 'Back and beyond', doc: { easing: 'cubic-bezier(0.75, -0.25, 0.15, 1.25)' } },
    { title: 'Soft spring', doc: { easing: 'spring(1, 80, 6, 0)' } },
    { title: 'Pause halfway', doc: { easing: 'linear(0, 0.5 30% 70%, 1)' } },
    { title: 'Clock hand', doc: { easing: 'steps(12, jump-none)' }, page: { seconds: 4 } },
  ],
  sections,
  accepts: (doc) => hasAny(doc, ['easing']),
  products: ({ doc }) => [{ label: 'Easing', resource: 'easing', doc }],
  requests: ({ state }) => ({
    easing: {
      route: '/v1/easing',
      body: { ...omit(state.doc, ['at', 'precision']), steps: STEPS.graph },
    },
    ...presetRequests,
  }),
  duration: (context) => (context.responses.easing ? playSeconds(context) : 0),
  bounds,
  snug: () => true,
  yUp: () => true,
  drawStill,
  drawMoment,
  handles,
  readouts(context, time) {
    const [x, y] = pointAt(context, time) ?? [];
    const settling = context.responses.easing?.duration;
    return {
      Input: formatNumber(x, 1),
      Output: formatNumber(y, 1),
      'Settles in': settling > 0 && formatSeconds(settling),
    };
  },
  plot: (context) =>
    context.responses.easing && {
      label: 'output',
      line: graphOf(context.responses.easing).map(([x, y]) => [x * playSeconds(context), y]),
      marks: [],
    },
  hint(context) {
    if (parseSpring(context.state.doc.easing)) return 'Shape the spring with its sliders';
    return controlPoints(context).length > 0
      ? 'Drag the handles, also above and below the square'
      : 'This easing has no handles: change its text, or pick another';
  },
};
