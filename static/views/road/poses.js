// Playing a timeline of poses: straight blends between neighbours, which the service samples
// densely.
import { distance } from '../../geometry/plane.js';
import { clamp, indexAt, mix } from '../../lib/numbers.js';

/** @import { Point } from '../../geometry/plane.js' */

/**
 * @typedef {object} Pose
 * @property {number} t
 * @property {number} x
 * @property {number} y
 * @property {number} s
 * @property {number} heading
 * @property {number} speed
 * @property {number} [steering]
 * @property {Point[][]} [construction]
 */

/** @param {{x: number, y: number}} sample @returns {Point} */
export const placeOf = ({ x, y }) => [x, y];

/**
 * Whether the car leaps, over a gap or at a step, further than its speed explains.
 * @param {Pose} a @param {Pose} b
 */
export const leaps = (a, b) =>
  distance(placeOf(a), placeOf(b)) >
  2 * Math.max(Math.abs(a.speed), Math.abs(b.speed)) * (b.t - a.t);

/**
 * Numbers, and lists and objects of them.
 * @param {any} a @param {any} b @param {number} u @returns {any}
 */
function blend(a, b, u) {
  if (a === null || b === null) return a;
  if (typeof a === 'number') return mix(a, b, u);
  if (Array.isArray(a)) return a.map((item, index) => blend(item, b[index], u));
  return Object.fromEntries(Object.keys(a).map((key) => [key, blend(a[key], b[key], u)]));
}

/** @param {Pose[]} poses @param {number} time @returns {Pose} */
export function poseAt(poses, time) {
  const index = indexAt(poses, time);
  const [a, b] = [poses[index], poses[index + 1]];
  if (!b || leaps(a, b)) return a;
  return blend(a, b, clamp((time - a.t) / (b.t - a.t), 0, 1));
}

/** @param {{poses: Pose[]}} motion */
export const topSpeedOf = ({ poses }) =>
  poses.reduce((top, { speed }) => Math.max(top, Math.abs(speed)), 0);

/** One for each subpath. @param {{x: number, y: number, subpath?: number}[]} samples */
export function polylinesOf(samples) {
  /** @type {Point[][]} */
  const lines = [];
  samples.forEach((sample, index) => {
    if (index === 0 || sample.subpath !== samples[index - 1].subpath) lines.push([]);
    lines[lines.length - 1].push(placeOf(sample));
  });
  return lines;
}
