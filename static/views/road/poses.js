// Playing a timeline of poses: straight blends between neighbours, which the service samples
// densely.
import { distance } from '../../geometry/plane.js';
import { memo } from '../../lib/memo.js';
import { blend, clamp, indexAt } from '../../lib/numbers.js';

/** @import { Context } from '../../editor/types.js' */
/** @import { Point } from '../../geometry/plane.js' */

/**
 * @typedef {object} Pose
 * @property {number} t
 * @property {number} x
 * @property {number} y
 * @property {number} s
 * @property {number} heading
 * @property {number} speed
 * @property {number} [bearing]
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

/** @param {Pose[]} poses @param {number} time @returns {Pose} */
function poseAt(poses, time) {
  const index = indexAt(poses, time);
  const [a, b] = [poses[index], poses[index + 1]];
  if (!b || leaps(a, b)) return a;
  // A bearing wraps at north, so it is not blended.
  return { ...blend(a, b, clamp((time - a.t) / (b.t - a.t), 0, 1)), bearing: a.bearing };
}

export const topSpeedOf = memo((/** @type {{poses: Pose[]}} */ { poses }) =>
  poses.reduce((top, { speed }) => Math.max(top, Math.abs(speed)), 0),
);

/** The cosine of a turn between two samples that is taken for a cusp. */
const CUSP = Math.cos((150 * Math.PI) / 180);

/** Whether a road doubles back on itself. */
export const hasCusp = memo((/** @type {{samples: any[]}} */ { samples }) =>
  samples.some(
    ({ heading, subpath }, i) =>
      i > 0 &&
      subpath === samples[i - 1].subpath &&
      Math.cos(((heading - samples[i - 1].heading) * Math.PI) / 180) < CUSP,
  ),
);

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

/**
 * On a road that is sampled at equal distances, within its ends.
 * @param {{samples: any[], length: number}} road @param {number} s
 */
export function sampleAt({ samples, length }, s) {
  const place = clamp(s / length || 0, 0, 1) * (samples.length - 1);
  const index = Math.min(Math.floor(place), samples.length - 2);
  const [a, b] = samples.slice(index, index + 2);
  return a.subpath === b.subpath ? blend(a, b, place - index) : a;
}

/**
 * In played seconds; 0 while there is nothing to play.
 * @param {Context} context @returns {number}
 */
export function playedDuration({ state: { doc }, responses: { motion } }) {
  if (!motion) return 0;
  return typeof doc.play_for === 'number' && doc.play_for > 0 ? doc.play_for : motion.duration;
}

/** Real seconds to a played one. @param {Context} context */
export const timeScale = (context) =>
  context.responses.motion.duration / playedDuration(context) || 1;

/** @param {Context} context @param {number} time in played seconds */
export const poseOnShow = (context, time) =>
  poseAt(context.responses.motion.poses, time * timeScale(context));
