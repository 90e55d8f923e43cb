// Moving and scaling what a document holds. Each part keeps the form that it is written in.
import { parsePath, transformPath, writePath } from '../geometry/path-data.js';
import { transform } from '../geometry/plane.js';
import { isPointList, movedPoint, pointOf } from '../geometry/point-list.js';
import { isObject } from '../lib/json.js';
import { significant } from '../lib/numbers.js';

/** @import { Matrix } from '../geometry/plane.js' */
/** @import { JsonObject } from '../lib/json.js' */

/** These hide the noise of arithmetic. */
const DIGITS = 10;

/** The fields that hold a length, a speed or an acceleration. */
const DRIVE_LENGTHS = ['speed', 'acceleration', 'wheelbase', 'spacing', 'tolerance'];
const LIMIT_LENGTHS = [
  'speed',
  'acceleration',
  'braking',
  'lateral',
  'start_speed',
  'end_speed',
  'jerk',
  'deviation',
  'from',
  'to',
  'at',
];

/**
 * @param {JsonObject} object @param {(value: any, name: string) => unknown} change
 * @returns {JsonObject}
 */
const mapFields = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([name, value]) => [name, change(value, name)]));

/**
 * @param {any} value @param {string[]} names @param {(length: number) => number} scale
 * @returns {any}
 */
function scaleFields(value, names, scale) {
  if (Array.isArray(value)) return value.map((item) => scaleFields(item, names, scale));
  if (!isObject(value)) return value;
  return mapFields(value, (item, name) => {
    if (typeof item === 'number') return names.includes(name) ? scale(item) : item;
    return ['limits', 'zones', 'stops'].includes(name)
      ? scaleFields(item, LIMIT_LENGTHS, scale)
      : item;
  });
}

/**
 * The same timing, for a path that is `factor` times as large.
 * @param {JsonObject} doc @param {number} factor @returns {JsonObject}
 */
export const scaleDrive = (doc, factor, digits = DIGITS) =>
  scaleFields(doc, DRIVE_LENGTHS, (length) => significant(length * factor, digits));

/**
 * A path, a shape or a keyframe under a map that keeps angles.
 * @param {any} value @param {Matrix} matrix @returns {any}
 */
export function transformGeometry(value, matrix) {
  if (typeof value === 'string') return writePath(transformPath(parsePath(value).commands, matrix));
  if (isPointList(value)) {
    return value.map((item) => {
      const [x, y] = transform(matrix, pointOf(item));
      return movedPoint(item, [significant(x, DIGITS), significant(y, DIGITS)]);
    });
  }
  if (Array.isArray(value)) return value.map((item) => transformGeometry(item, matrix));
  if (!isObject(value)) return value;
  const factor = Math.hypot(matrix[0], matrix[1]);
  const scaled = scaleFields(value, ['radius', 'smooth', 'stroke_width'], (length) =>
    significant(length * factor, DIGITS),
  );
  return mapFields(scaled, (item, name) =>
    ['points', 'shape', 'parts', 'd', 'anchors'].includes(name)
      ? transformGeometry(item, matrix)
      : item,
  );
}

/**
 * A road or a morph, moved and scaled, with its timing kept.
 * @param {JsonObject} doc @param {Matrix} matrix
 */
export const transformDocument = (doc, matrix) =>
  mapFields(scaleDrive(doc, matrix[0]), (value, name) =>
    ['path', 'keyframes'].includes(name) ? transformGeometry(value, matrix) : value,
  );
