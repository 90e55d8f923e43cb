// Points, boxes and affine maps: what editing and drawing need. Curves are the service's business.
import { clamp, mix } from '../lib/numbers.js';

/** @typedef {[number, number]} Point */
/** @typedef {[x: number, y: number, width: number, height: number]} Box */
/** @typedef {[number, number, number, number, number, number]} Matrix as in SVG's matrix() */

/** @param {Point} a @param {Point} b */
export const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** @param {Point} a @param {Point} b @param {number} u @returns {Point} */
export const between = (a, b, u) => [mix(a[0], b[0], u), mix(a[1], b[1], u)];

/** In degrees. @param {Point} from @param {Point} to */
export const bearing = (from, to) => (Math.atan2(to[1] - from[1], to[0] - from[0]) * 180) / Math.PI;

/**
 * The leg of a polyline nearest to a point, and where on it.
 * @param {Point[]} line @param {Point} point
 */
export function nearestLeg(line, point) {
  let best = { index: -1, u: 0, gap: Infinity };
  for (let index = 0; index + 1 < line.length; index++) {
    const [a, b] = [line[index], line[index + 1]];
    const along = (point[0] - a[0]) * (b[0] - a[0]) + (point[1] - a[1]) * (b[1] - a[1]);
    const u = clamp(along / distance(a, b) ** 2 || 0, 0, 1);
    const gap = distance(between(a, b, u), point);
    if (gap < best.gap) best = { index, u, gap };
  }
  return best;
}

/** @param {Point[]} points @returns {Box | undefined} */
export function boxAround(points) {
  if (points.length === 0) return undefined;
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of points) {
    [left, right] = [Math.min(left, x), Math.max(right, x)];
    [top, bottom] = [Math.min(top, y), Math.max(bottom, y)];
  }
  return [left, top, right - left, bottom - top];
}

/** Two opposite corners, or none. @param {Box | undefined} box @returns {Point[]} */
export function cornersOf(box) {
  if (!box) return [];
  const [x, y, width, height] = box;
  return [
    [x, y],
    [x + width, y + height],
  ];
}

/** @param {Box} box @returns {Point} */
export const centreOf = ([x, y, width, height]) => [x + width / 2, y + height / 2];

/** The longer side. @param {Box | undefined} box */
export const extentOf = (box) => (box ? Math.max(box[2], box[3]) : 0);

/** @param {number} x @param {number} y @returns {Matrix} */
export const translation = (x, y) => [1, 0, 0, 1, x, y];

/** @param {number} x @returns {Matrix} */
export const scaling = (x, y = x) => [x, 0, 0, y, 0, 0];

/** @param {number} degrees @returns {Matrix} */
export function rotation(degrees) {
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  return [cos, sin, -sin, cos, 0, 0];
}

/**
 * Indexed, since destructuring is slow for the thousands of points in each frame of a long track.
 * @param {Matrix} m @param {Point} p @returns {Point}
 */
export const transform = (m, p) => [
  m[0] * p[0] + m[2] * p[1] + m[4],
  m[1] * p[0] + m[3] * p[1] + m[5],
];

/**
 * The last is applied first, as in a list of SVG transforms.
 * @param {Matrix[]} matrices @returns {Matrix}
 */
export const compose = (...matrices) =>
  matrices.reduce(
    (m, n) => [
      m[0] * n[0] + m[2] * n[1],
      m[1] * n[0] + m[3] * n[1],
      m[0] * n[2] + m[2] * n[3],
      m[1] * n[2] + m[3] * n[3],
      ...transform(m, [n[4], n[5]]),
    ],
    scaling(1),
  );

/**
 * `matrix` acts about `pivot`, which then moves to `to`.
 * @param {Point} pivot @param {Matrix} matrix
 */
export const about = (pivot, matrix, to = pivot) =>
  compose(translation(...to), matrix, translation(-pivot[0], -pivot[1]));

/** @param {Point[]} line */
export const lengthOf = (line) =>
  line.reduce((sum, point, i) => sum + distance(point, line[i + 1] ?? point), 0);

/** @param {Box | undefined} box @param {number} margin @returns {Box | undefined} */
export const inflate = (box, margin) =>
  box && [box[0] - margin, box[1] - margin, box[2] + 2 * margin, box[3] + 2 * margin];

/**
 * Centres one box on another: as large as fits, or with `Math.max`, as small as covers it.
 * @param {Box} from @param {Box} to
 */
export const fitBox = (from, to, choose = Math.min) =>
  about(centreOf(from), scaling(choose(to[2] / from[2], to[3] / from[3])), centreOf(to));

/** @param {any} value @returns {value is Box} */
export const isBox = (value) =>
  Array.isArray(value) &&
  value.length === 4 &&
  value.every(Number.isFinite) &&
  value[2] > 0 &&
  value[3] > 0;

/** @param {Box} a @param {Box} b */
export const intersect = (a, b) =>
  a[0] <= b[0] + b[2] && b[0] <= a[0] + a[2] && a[1] <= b[1] + b[3] && b[1] <= a[1] + a[3];
