// Drawing curves and points in any number: long ones are cut down to what the screen can show.
import { parsePath } from '../geometry/path-data.js';
import { boxAround, intersect, nearestLeg, transform } from '../geometry/plane.js';
import { endOf, flatten, segmentsOf } from '../geometry/segments.js';
import { memo } from '../lib/memo.js';
import { curveData, pixelText } from './marks.js';

/** @import { Box, Point } from '../geometry/plane.js' */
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
const DETAIL = 3;
const OVERSCAN = 40;
/** In pixels: a segment that strays less than this from its chord is drawn as the chord. */
const FLATNESS = 0.25;

/** What the camera sees, and a little more, as a box. @param {Camera} camera */
export function inView(camera) {
  const [width, height] = camera.size;
  const corners = [
    camera.toWorld([-OVERSCAN, -OVERSCAN]),
    camera.toWorld([width + OVERSCAN, height + OVERSCAN]),
  ];
  return /** @type {Box} */ (boxAround(corners));
}

/**
 * With a box around each, so that most can be passed over without mapping them to the screen, and a
 * bound on how far each strays from its chord.
 */
const piecesOf = memo((/** @type {{d: string}} */ response) =>
  segmentsOf(commandsOf(response)).map((segment) => {
    const hull = segment.arc ? flatten(segment) : [segment.from, ...segment.points];
    const end = endOf(segment);
    const gaps = hull.slice(1, -1).map((point) => nearestLeg([segment.from, end], point).gap);
    return { segment, end, box: /** @type {Box} */ (boxAround(hull)), bulge: Math.max(0, ...gaps) };
  }),
);

/**
 * Only what is in view, with each run of tiny segments as one line.
 * @param {Camera} camera @param {{d: string}} response
 */
function simplifiedData(camera, response) {
  const { matrix } = camera;
  const view = inView(camera);
  const [detail, flatness] = [DETAIL / camera.scale, FLATNESS / camera.scale];
  /** The length that has been passed over, at most; -1 while no line is being drawn. */
  let skipped = -1;
  let data = '';
  for (const { segment, end, box, bulge } of piecesOf(response)) {
    if (!intersect(box, view) || segment.letter === 'M') {
      skipped = -1;
      continue;
    }
    if (skipped < 0) data += `M${pixelText(transform(matrix, segment.from))}`;
    const size = box[2] + box[3];
    skipped = Math.max(skipped, 0) + size;
    if (skipped < detail) continue;
    skipped = 0;
    const straight = size < detail || bulge < flatness;
    data += straight ? `L${pixelText(transform(matrix, end))}` : curveData(matrix, [segment]);
  }
  return data;
}

/**
 * The curve of a /v1/path response, if there is one yet.
 * @param {Camera} camera @param {{d: string}} [response]
 */
export function responseData(camera, response) {
  const commands = response ? commandsOf(response) : [];
  return response && commands.length > MAX_COMMANDS
    ? simplifiedData(camera, response)
    : curveData(camera.matrix, commands);
}

/**
 * Of the points in view, one for each cell of a grid of `pitch` pixels.
 * @param {Camera} camera @param {Point[]} points @param {number} pitch
 */
export function spaced(camera, points, pitch) {
  const [left, top, width, height] = inView(camera);
  const side = pitch / camera.scale;
  const [columns, rows] = [Math.ceil(width / side), Math.ceil(height / side)];
  const taken = new Uint8Array(columns * rows);
  return points.filter((point) => {
    const column = Math.floor((point[0] - left) / side);
    const cell = Math.floor((point[1] - top) / side) * columns + column;
    if (column < 0 || column >= columns || taken[cell] !== 0) return false;
    taken[cell] = 1;
    return true;
  });
}
