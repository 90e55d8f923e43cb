// Moving and scaling what a document holds. Each part keeps the form that it is written in.
import { parsePath, transformPath, writePath } from '../geometry/path-data.js';
import {
  about,
  bearing,
  boxAround,
  centreOf,
  compose,
  cornersOf,
  extentOf,
  intersect,
  isBox,
  rotation,
  scaling,
  transform,
} from '../geometry/plane.js';
import { isPointList, movedPoint, pointOf } from '../geometry/point-list.js';
import { isObject } from '../lib/json.js';
import { significant } from '../lib/numbers.js';
import { isArtwork } from './artwork.js';

/** @import { Box, Matrix } from '../geometry/plane.js' */
/** @import { JsonObject } from '../lib/json.js' */

/** These hide the noise of arithmetic. */
const DIGITS = 10;
/** As fractions of a canvas: what is outside these sizes is fitted to it, and takes up `fitted`. */
const SIZE = { min: 1 / 8, max: 2, fitted: 1 / 2 };

/**
 * The fields that hold a length, a speed or an acceleration: of a document, and within `limits`.
 */
const RATES = ['speed', 'acceleration', 'wheelbase', 'spacing', 'tolerance'];
const LIMIT_RATES = [
  ...RATES,
  'braking',
  'lateral',
  'start_speed',
  'end_speed',
  'jerk',
  'deviation',
];
/** Distances along the path, within `limits`. */
const PLACES = ['from', 'to', 'at'];
/** Fields that hold more geometry. */
const NESTED = ['points', 'shape', 'parts', 'd', 'anchors'];

/** @param {number} value */
const tidy = (value) => significant(value, DIGITS);

/**
 * @param {JsonObject} object @param {(value: any, name: string) => unknown} change
 * @returns {JsonObject}
 */
const mapFields = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([name, value]) => [name, change(value, name)]));

/**
 * The same timing, for a path that is `factor` times as large.
 * @param {JsonObject} doc @param {number} factor @param {number} digits to round speeds to
 * @returns {JsonObject}
 */
export function scaleDrive(doc, factor, digits = DIGITS) {
  /** @param {any} value @param {string} name @returns {unknown} */
  function scaleLimit(value, name) {
    if (Array.isArray(value)) return value.map((item) => scaleLimit(item, ''));
    if (isObject(value)) return mapFields(value, scaleLimit);
    if (typeof value !== 'number') return value;
    if (LIMIT_RATES.includes(name)) return significant(value * factor, digits);
    return PLACES.includes(name) ? tidy(value * factor) : value;
  }
  return mapFields(doc, (value, name) =>
    name === 'limits' || RATES.includes(name) ? scaleLimit(value, name) : value,
  );
}

/** @param {any} item of a list of points @param {Matrix} matrix */
function transformPoint(item, matrix) {
  const [x, y] = transform(matrix, pointOf(item));
  const moved = movedPoint(item, [tidy(x), tidy(y)]);
  if (typeof item.heading !== 'number') return moved;
  const [dx, dy] = compose(matrix, rotation(item.heading));
  return { ...moved, heading: tidy(bearing([0, 0], [dx, dy])) };
}

/** @param {unknown} box @param {Matrix} matrix */
const transformBox = (box, matrix) =>
  isBox(box)
    ? boxAround(cornersOf(box).map((corner) => transform(matrix, corner)))?.map(tidy)
    : box;

/**
 * A path, a shape, a keyframe or an underlay, under a map that keeps angles.
 * @param {any} value @param {Matrix} matrix @returns {any}
 */
export function transformGeometry(value, matrix) {
  if (typeof value === 'string') return writePath(transformPath(parsePath(value).commands, matrix));
  if (isPointList(value)) return value.map((item) => transformPoint(item, matrix));
  if (Array.isArray(value)) return value.map((item) => transformGeometry(item, matrix));
  if (!isObject(value)) return value;
  const factor = Math.hypot(matrix[0], matrix[1]);
  return mapFields(
    value.d && value.stroke ? { stroke_width: 1, ...value } : value,
    (item, name) => {
      // A keyframe's stroke is in pixels, unless its shape is a file's.
      const nested =
        NESTED.includes(name) || (name === 'style' && isObject(item) && isArtwork(value.shape));
      if (nested) return transformGeometry(item, matrix);
      if (name.endsWith('box')) return transformBox(item, matrix);
      return typeof item === 'number' && ['radius', 'smooth', 'stroke_width'].includes(name)
        ? tidy(item * factor)
        : item;
    },
  );
}

/**
 * What brings a box into a canvas: nothing, if it can be seen there as it is.
 * @param {Box} box @param {Box} canvas @returns {Matrix[]}
 */
export function intoSight(box, canvas) {
  const size = extentOf(box) / extentOf(canvas);
  const seen = size >= SIZE.min && size <= SIZE.max && intersect(box, canvas);
  return seen || !(size > 0 && Number.isFinite(size))
    ? []
    : [about(centreOf(box), scaling(SIZE.fitted / size), centreOf(canvas))];
}

/** Turns a box upside down, in its place. @param {Box} [box] @returns {Matrix} */
export const mirrorWithin = ([, y, , height] = [0, 0, 0, 0]) => [1, 0, 0, -1, 0, 2 * y + height];

/**
 * A road or a morph, moved and scaled, with its timing kept.
 * @param {JsonObject} doc @param {Matrix} matrix @param {number} [digits] to round speeds to
 */
export const transformDocument = (doc, matrix, digits) =>
  mapFields(scaleDrive(doc, matrix[0], digits), (value, name) => {
    if (name === 'view') return transformBox(value, matrix);
    return ['path', 'keyframes', 'underlay'].includes(name)
      ? transformGeometry(value, matrix)
      : value;
  });
