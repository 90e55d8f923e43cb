// Editing path data by its nodes and control points. A node is the end of a segment, and is known
// by that segment's index. Each function returns new segments, and shares those it does not touch.
import { between, distance, nearestLeg } from './plane.js';
import { endOf, flatten, samePoint, split } from './segments.js';

/** @import { Point } from './plane.js' */
/** @import { Segment } from './segments.js' */

/** Ends this near, as a fraction of the last segment's chord, differ only by rounding. */
const COINCIDENT = 1e-6;

/**
 * The indices of the first and last segments of a subpath, and of the one that draws back to the
 * start before its Z, if there is one. Its end and the start are then one node.
 * @param {Segment[]} segments @param {number} index of any segment in it
 */
function subpathAt(segments, index) {
  let [first, last] = [index, index];
  while (segments[first].letter !== 'M') first--;
  while (last + 1 < segments.length && segments[last + 1].letter !== 'M') last++;
  const closed = segments[last].letter === 'Z';
  const before = segments[last - 1];
  const returns =
    closed &&
    last - 1 > first &&
    distance(endOf(before), endOf(segments[first])) <=
      COINCIDENT * distance(before.from, endOf(before));
  return { first, last, closed, returning: returns ? last - 1 : -1 };
}

/** @param {Segment[]} segments @param {number} index */
export const isNode = (segments, index) =>
  segments[index].letter !== 'Z' &&
  (segments[index + 1]?.letter !== 'Z' || subpathAt(segments, index).returning !== index);

/** @param {Segment} segment @param {Point[]} points @returns {Segment} */
const withPoints = (segment, points) => ({ ...segment, points, edited: true });

/**
 * The control points of cubics beside it move too.
 * @param {Segment[]} segments @param {number} index @param {Point} to
 */
export function moveNode(segments, index, to) {
  const at = endOf(segments[index]);
  const { first, returning } = subpathAt(segments, index);
  const ends = index === first && returning >= 0 ? [index, returning] : [index];
  /** @param {Point} point @returns {Point} */
  const carried = ([x, y]) => [x + to[0] - at[0], y + to[1] - at[1]];
  return segments.map((segment, i) => {
    const cubic = segment.letter === 'C';
    let { points } = segment;
    if (cubic && ends.includes(i - 1)) points = points.with(0, carried(points[0]));
    if (cubic && ends.includes(i)) points = points.with(1, carried(points[1]));
    if (ends.includes(i)) points = points.with(-1, to);
    return points === segment.points ? segment : withPoints(segment, points);
  });
}

/**
 * With `smooth`, the control point across the node turns to stay in line.
 * @param {Segment[]} segments @param {number} index @param {number} which @param {Point} to
 * @param {boolean} smooth
 */
export function moveControl(segments, index, which, to, smooth) {
  const segment = segments[index];
  const moved = segments.with(index, withPoints(segment, segment.points.with(which, to)));
  const { first, returning } = subpathAt(segments, index);
  const [node, across] =
    which === 0
      ? [segment.from, index - 1 === first ? returning : index - 1]
      : [endOf(segment), index === returning ? first + 1 : index + 1];
  const other = moved[across];
  if (!smooth || segment.letter !== 'C' || other?.letter !== 'C' || samePoint(node, to))
    return moved;
  const opposite = between(node, to, -distance(node, other.points[1 - which]) / distance(node, to));
  return moved.with(across, withPoints(other, other.points.with(1 - which, opposite)));
}

/**
 * Makes a circular arc pass through a point.
 * @param {Segment[]} segments @param {number} index @param {Point} via
 */
export function bendArc(segments, index, via) {
  const { from, points } = segments[index];
  const [ax, ay, bx, by] = [from, points[0]].flatMap(([x, y]) => [x - via[0], y - via[1]]);
  const cross = ax * by - ay * bx;
  const sides = Math.hypot(ax, ay) * Math.hypot(bx, by) * distance(from, points[0]);
  if (cross === 0) return segments;
  const radius = sides / Math.abs(2 * cross);
  const arc = [radius, radius, 0, +(ax * bx + ay * by > 0), +(cross < 0)];
  return segments.with(index, { ...segments[index], arc, edited: true });
}

/**
 * Splits a segment, and leaves the curve as it is.
 * @param {Segment[]} segments @param {number} index @param {number} u
 */
export const insertNode = (segments, index, u) =>
  segments.toSpliced(index, 1, ...split(segments[index], u));

/**
 * One segment in place of two, with their outer control points.
 * @param {Segment} a @param {Segment} b @returns {Segment}
 */
function joined(a, b) {
  const [from, to] = [a.from, endOf(b)];
  const [leaving, arriving] = [a, b].map(({ letter }) => 'QC'.includes(letter));
  if (!leaving && !arriving) return { letter: 'L', from, points: [to] };
  const points = [leaving ? a.points[0] : from, arriving ? (b.points.at(-2) ?? to) : to, to];
  return { letter: 'C', from, points };
}

/**
 * A subpath that would be left with one node goes altogether.
 * @param {Segment[]} segments @param {number} index
 */
export function removeNode(segments, index) {
  const { first, last, closed, returning } = subpathAt(segments, index);
  const [segment, next] = [segments[index], segments[index + 1]];
  const nodes = last - first + 1 - Number(closed) - Number(returning >= 0);
  if (nodes <= 2) return segments.toSpliced(first, last - first + 1);
  if (index === first) {
    const start = { letter: 'M', from: segment.from, points: [endOf(next)] };
    const rest =
      returning < 0 ? segments : segments.with(returning, joined(segments[returning], next));
    return rest.toSpliced(first, 2, start);
  }
  if (index === last || next.letter === 'Z') return segments.toSpliced(index, 1);
  return segments.toSpliced(index, 2, joined(segment, next));
}

/**
 * The segment nearest to a point, and its parameter there.
 * @param {Segment[]} segments @param {Point} point
 */
export function nearestSegment(segments, point) {
  let best = { index: -1, u: 0, gap: Infinity };
  segments.forEach((segment, index) => {
    const line = flatten(segment);
    const leg = nearestLeg(line, point);
    if (leg.gap < best.gap)
      best = { index, u: (leg.index + leg.u) / (line.length - 1), gap: leg.gap };
  });
  return best;
}
