// The morph view: draw keyframes, and watch one become the next.
import { hasAny } from '../../lib/json.js';
import { documentYUp } from '../common.js';
import { NODE_HINT } from '../path-nodes.js';
import { anchorsOf } from './anchors.js';
import * as comparison from './comparison.js';
import { sections } from './controls.js';
import * as drawing from './drawing.js';
import { grab, handles, showsNodes, tap } from './editing.js';
import { examples } from './examples.js';
import { frameIndexAt, outlineLengths } from './frames.js';
import { activeKeyframe, isUnfinished, keyframesOf } from './keyframes.js';
import { isComparing, requests } from './requests.js';

/** @import { Context, View } from '../../editor/types.js' */

/** @param {Context} context */
const comparing = ({ state, responses }) => isComparing(state) && Boolean(responses.morph);

/** @param {Context} context */
const painter = (context) => (comparing(context) ? comparison : drawing);

/** @param {Context} context @param {number} time */
function readouts({ responses: { morph } }, time) {
  const index = morph && frameIndexAt(morph, time);
  const frame = morph?.frames[index];
  const interval =
    morph?.intervals.findLast((/** @type {any} */ { from }) => from <= time) ?? morph?.intervals[0];
  return {
    Frame: frame ? `${index + 1}/${morph.frames.length}` : '–',
    Method: interval?.method ?? '–',
    Match: interval?.match ?? '–',
    Vertices: String(interval?.vertices ?? '–'),
    Crossing: frame ? (frame.crossing ? 'yes' : 'no') : '–',
  };
}

/** @param {Context} context */
function hint(context) {
  const active = activeKeyframe(context.state);
  const waiting = keyframesOf(context.state).find(isUnfinished);
  if (comparing(context)) return 'The same shapes, by every method';
  if (!active) return 'Add a shape to begin';
  if (isUnfinished(active)) return `Click to place the corners of “${active.name}”`;
  if (waiting) return `Add more corners, then pick “${waiting.name}” to draw it, or copy the first`;
  if (
    context.responses.morph?.intervals.some((/** @type {any} */ { method }) => method === 'flip')
  ) {
    return 'The shapes run opposite ways round. To keep from flipping, match corner to like corner';
  }
  if (anchorsOf(context.state).length > 0)
    return 'Drag an anchor’s ends along the shapes · double-click to delete';
  if (!showsNodes(context.state))
    return 'Move, turn or scale the shape, or drop an SVG file in its place';
  if (!Array.isArray(active.shape)) return NODE_HINT;
  return 'Click to add a vertex · drag to move · double-click to delete';
}

/** @type {View} */
export const morph = {
  id: 'morph',
  title: 'Morph',
  examples,
  sections,
  accepts: (doc) => hasAny(doc, ['keyframes']),
  products: ({ doc }) => [{ label: 'Morph', resource: 'morph', doc }],
  requests,
  duration: ({ responses }) => responses.morph?.duration ?? 0,
  bounds: (context, camera) => painter(context).bounds(context, camera),
  snug: comparing,
  yUp: documentYUp,
  drawStill: (context, camera) => painter(context).drawStill(context, camera),
  drawMoment: (context, camera, time) => painter(context).drawMoment(context, camera, time),
  handles: (context, camera) => (comparing(context) ? [] : handles(context, camera)),
  grab: (context, camera, at) => (comparing(context) ? undefined : grab(context, camera, at)),
  tap: (context, camera, at) => (comparing(context) ? undefined : tap(context, camera, at)),
  readouts,
  plot: ({ responses: { morph } }) =>
    morph && {
      label: 'outline length',
      line: outlineLengths(morph),
      marks: morph.intervals.map((/** @type {any} */ { from }) => from),
    },
  hint,
};
