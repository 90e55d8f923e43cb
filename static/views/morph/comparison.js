// Every method side by side: a pane each, all at one scale, laid out in the document's own space so
// that they pan and zoom together.
import {
  boxAround,
  centreOf,
  compose,
  cornersOf,
  extentOf,
  translation,
} from '../../geometry/plane.js';
import { listOf } from '../../lib/json.js';
import { svg } from '../../lib/svg-vdom.js';
import { label, screenRect } from '../../stage/marks.js';
import { canvasColorOf, drawFrame, drawOutline, drawSkins, sweptBox } from './frames.js';
import { keyframesOf } from './keyframes.js';
import { COMPARED_METHODS } from './requests.js';

/** @import { Context } from '../../editor/types.js' */
/** @import { Box } from '../../geometry/plane.js' */
/** @import { Camera } from '../../stage/camera.js' */

/**
 * Fractions of the drawing's size: around it within a pane, more above for the title, and between
 * panes.
 */
const SPACE = { padding: 0.06, title: 0.14, gutter: 0.03 };

/** @param {Context} context @param {Camera} camera */
function panes({ responses }, camera) {
  const swept = COMPARED_METHODS.flatMap(({ label }) =>
    cornersOf(responses[label] && sweptBox(responses[label])),
  );
  const box = boxAround(swept);
  if (!box || extentOf(box) === 0) return [];
  const [padding, title, gutter] = Object.values(SPACE).map((fraction) => fraction * extentOf(box));
  const available = camera.available(true);
  const needed = [box[2] + 2 * padding, box[3] + 2 * padding + title];
  /** @param {number} columns */
  const scaleWith = (columns) =>
    Math.min(
      available[0] / (columns * needed[0]),
      (available[1] * columns) / (COMPARED_METHODS.length * needed[1]),
    );
  const columns = scaleWith(3) >= scaleWith(2) ? 3 : 2;
  // Panes grow to the proportions of the stage.
  const width = available[0] / (columns * scaleWith(columns));
  const height = (available[1] * columns) / (COMPARED_METHODS.length * scaleWith(columns));
  const [across, down] = centreOf(box);
  const top = down - height / 2 + (camera.yUp ? title : -title) / 2;
  return COMPARED_METHODS.map(({ label }, index) => {
    const x = (index % columns) * (width + gutter);
    const y = Math.floor(index / columns) * (height + gutter) * (camera.yUp ? -1 : 1);
    /** @type {Box} */
    const frame = [across - width / 2 + x, top + y, width, height];
    return {
      title: label,
      morph: responses[label],
      frame,
      matrix: compose(camera.matrix, translation(x, y)),
    };
  });
}

/** @param {Context} context @param {Camera} camera */
export const bounds = (context, camera) =>
  boxAround(panes(context, camera).flatMap(({ frame }) => cornersOf(frame)));

/** @param {Context} context @param {Camera} camera */
export const drawStill = (context, camera) =>
  panes(context, camera).map(({ title, morph, frame, matrix }) => {
    const { x, y, width, height } = screenRect(frame, camera);
    const crosses = listOf(morph?.frames).some(({ crossing }) => crossing);
    const outlines = context.responses.route ? [] : keyframesOf(context.state);
    const fill = canvasColorOf(context.state);
    return svg('g', { class: 'pane' }, [
      svg('rect', { class: fill ? 'canvas' : 'plate', fill, x, y, width, height, rx: 10 }),
      ...outlines.flatMap((keyframe) => drawOutline(keyframe, matrix)),
      drawSkins(context.state, morph, matrix),
      label(fill ? 'caption start title backed' : 'caption start title', [x + 10, y + 18], title),
      crosses && label('caption start warning', [x + 10, y + height - 8], 'crosses itself'),
    ]);
  });

/** @param {Context} context @param {Camera} camera @param {number} time */
export const drawMoment = (context, camera, time) =>
  panes(context, camera).map(({ morph, matrix }) => drawFrame(context.state, morph, matrix, time));
