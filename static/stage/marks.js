// The marks that drawings are made of. Each takes a matrix from the document's space to pixels.
import { transformPath, writePath } from '../geometry/path-data.js';
import { boxAround, cornersOf, transform } from '../geometry/plane.js';
import { formatRound, roundUp } from '../lib/numbers.js';
import { svg } from '../lib/svg-vdom.js';

/** @import { Command } from '../geometry/path-data.js' */
/** @import { Box, Matrix, Point } from '../geometry/plane.js' */
/** @import { Camera } from './camera.js' */

/** @param {Point} pixel */
export const pixelText = (pixel) =>
  `${Math.round(pixel[0] * 100) / 100} ${Math.round(pixel[1] * 100) / 100}`;

/** @param {Matrix} matrix @param {Point[]} points */
const pixels = (matrix, points) => points.map((point) => pixelText(transform(matrix, point)));

/** @param {Matrix} matrix @param {Point[]} points */
export const lineData = (matrix, points, closed = false) =>
  points.length > 0 ? `M${pixels(matrix, points).join('L')}${closed ? 'Z' : ''}` : '';

/**
 * Finer than other marks, since the least error in a half circle's radius moves its centre.
 * @param {number} value
 */
const roundFinely = (value) => Math.round(value * 1e5) / 1e5;

/** @param {Matrix} matrix @param {Command[]} commands */
export const curveData = (matrix, commands) =>
  writePath(transformPath(commands, matrix), roundFinely);

/** @param {string} look its classes @param {string} d @param {string} [color] */
export const path = (look, d, color) => svg('path', { class: look, d, color });

/**
 * Any number of dots as one element: strokes of no length, with round caps.
 * @param {string} look @param {Matrix} matrix @param {Point[]} points @param {string} [color]
 */
export const dots = (look, matrix, points, color) =>
  path(
    `dots ${look}`,
    pixels(matrix, points)
      .map((pixel) => `M${pixel}h0`)
      .join(''),
    color,
  );

/** @param {string} look @param {Point} pixel @param {number} r */
export const disc = (look, [cx, cy], r) => svg('circle', { class: look, cx, cy, r });

/** @param {string} look @param {Point} pixel @param {string} text */
export const label = (look, [x, y], text) => svg('text', { class: look, x, y }, text);

/** The least distance between grid lines, in pixels. */
const GRID_PITCH = 44;

/**
 * Lines at round coordinates, and a bar that says how far apart they are.
 * @param {Camera} camera
 */
export function grid(camera, unit = '') {
  const step = roundUp(GRID_PITCH / camera.scale);
  const pitch = step * camera.scale;
  const [width, height] = camera.size;
  const [x, y] = camera.centre.map((value) => Math.round(value / step) * step);
  const [left, top] = camera.toScreen([x, y]).map((value) => value % pitch);
  let d = '';
  for (let i = 0; i * pitch < Math.max(width, height); i++) {
    d += `M${Math.round(left + i * pitch) + 0.5} 0V${height}`;
    d += `M0 ${Math.round(top + i * pitch) + 0.5}H${width}`;
  }
  return svg('g', {}, [
    path('grid', d),
    path('scale-bar', `M16.5 ${height - 20.5}v4h${pitch}v-4`),
    label('caption start backed', [16, height - 26], `${formatRound(step)} ${unit}`.trim()),
  ]);
}

/** Pixels between something and the frame that carries its tools. */
const STAND_OFF = 24;

/**
 * Clockwise on screen from the top left.
 * @param {Box | undefined} box @param {Camera} camera @returns {Point[]}
 */
export function frameAround(box, camera, standOff = STAND_OFF) {
  if (!box) return [];
  const [x, y, width, height] = box;
  const gap = standOff / camera.scale;
  const [left, right, low, high] = [x - gap, x + width + gap, y - gap, y + height + gap];
  const [top, bottom] = camera.yUp ? [high, low] : [low, high];
  return [
    [left, top],
    [right, top],
    [right, bottom],
    [left, bottom],
  ];
}

/** In pixels, from the stage's bottom right: the zoom buttons, and room for a tool beside them. */
const ZOOM_CORNER = [136, 68];
/** Likewise from its top, for the hint. */
const HINT_DEPTH = 42;

/**
 * A place for a tool, moved up or down if the zoom buttons or the hint would hide it.
 * @param {Point} point @param {Camera} camera @returns {Point}
 */
export function clearOfOverlays(point, camera) {
  const [x, y] = camera.toScreen(point);
  const [left, top] = camera.size.map((side, axis) => side - ZOOM_CORNER[axis]);
  const clear = y < HINT_DEPTH ? HINT_DEPTH : x > left ? Math.min(y, top) : y;
  return clear !== y && camera.sees(point) ? camera.toWorld([x, clear]) : point;
}

/** A box as the attributes of a rectangle on screen. @param {Box} box @param {Camera} camera */
export function screenRect(box, camera) {
  const [x, y, width, height] =
    boxAround(cornersOf(box).map((corner) => camera.toScreen(corner))) ?? box;
  return { x, y, width, height };
}
