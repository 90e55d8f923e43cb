// Drawing curves and points in any number: long ones are cut down to what the screen can show.
import { parsePath } from '../geometry/path-data.js';
import { distance, transform } from '../geometry/plane.js';
import { segmentsOf } from '../geometry/segments.js';
import { memo } from '../lib/memo.js';
import { curveData, pixelText } from './marks.js';

/** @import { Point } from '../geometry/plane.js' */
/** @import { Segment } from '../geometry/segments.js' */
/** @import { Camera } from './camera.js' */

const commandsOf = memo((/** @type {{d: string}} */ { d }) => parsePath(d).commands);

/**
 * A longer curve is simplified for the screen. Browsers stroke about this many segments in a frame.
 */
const MAX_COMMANDS = 1500;
/**
 * In pixels: details smaller than this are left out of such a curve, and so is what lies this far
 * outside.
 */
const DETAIL = 2;
const OVERSCAN = 40;

/**
 * Which sides of the stage a pixel is beyond, as in Cohen and Sutherland's clipping.
 * @param {Point} pixel @param {Point} size
 */
const outcode = ([x, y], [width, height]) =>
  +(x < -OVERSCAN) |
  (+(x > width + OVERSCAN) << 1) |
  (+(y < -OVERSCAN) << 2) |
  (+(y > height + OVERSCAN) << 3);

/**
 * Only what is in view, with each run of tiny segments as one line.
 * @param {Camera} camera @param {Segment[]} segments
 */
function simplifiedData({ matrix, size }, segments) {
  /** @type {Point | undefined} */
  let last;
  let data = '';
  for (const segment of segments) {
    const corners = [segment.from, ...segment.points].map((point) => transform(matrix, point));
    const [from, to] = [corners[0], corners[corners.length - 1]];
    const outside =
      !segment.arc && corners.reduce((code, corner) => code & outcode(corner, size), -1);
    if (outside || segment.letter === 'M') {
      last = undefined;
      continue;
    }
    if (!last) data += `M${pixelText((last = from))}`;
    const start = last;
    if (!segment.arc && corners.every((corner) => distance(corner, start) < DETAIL)) continue;
    const straight =
      segment.letter === 'Z' ||
      (!segment.arc && corners.every((corner) => distance(corner, from) < 2 * DETAIL));
    data += straight ? `L${pixelText(to)}` : curveData(matrix, [segment]);
    last = to;
  }
  return data;
}

const segmentsOfResponse = memo((/** @type {{d: string}} */ response) =>
  segmentsOf(commandsOf(response)),
);

/**
 * The curve of a /v1/path response, if there is one yet.
 * @param {Camera} camera @param {{d: string}} [response]
 */
export function responseData(camera, response) {
  const commands = response ? commandsOf(response) : [];
  return response && commands.length > MAX_COMMANDS
    ? simplifiedData(camera, segmentsOfResponse(response))
    : curveData(camera.matrix, commands);
}

/**
 * Of the points in view, one for each cell of a grid of `pitch` pixels.
 * @param {Camera} camera @param {Point[]} points @param {number} pitch
 */
export function spaced({ matrix, size }, points, pitch) {
  const taken = new Set();
  return points.filter((point) => {
    const pixel = transform(matrix, point);
    const cell = Math.round(pixel[0] / pitch) + Math.round(pixel[1] / pitch) * size[0];
    return !outcode(pixel, size) && !taken.has(cell) && taken.add(cell);
  });
}
