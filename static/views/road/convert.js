// Replacing the road's curve with another type, or with a drawing from outside.
import { switchVariant } from '../../controls/variants.js';
import { toast } from '../../editor/notices.js';
import {
  bearing,
  between,
  compose,
  cornersOf,
  distance,
  extentOf,
  fitBox,
  inflate,
  intersect,
  lengthOf,
} from '../../geometry/plane.js';
import {
  asCubics,
  boxOfSegments,
  endOf,
  flatten,
  parseSegments,
  writeSegments,
} from '../../geometry/segments.js';
import { isGiven, isObject, listOf, omit } from '../../lib/json.js';
import { clamp, significant } from '../../lib/numbers.js';
import { intoSight, mirrorWithin, scaleDrive, transformGeometry } from '../transform.js';
import {
  asObject,
  CURVE_TYPES,
  FIRST_DURATION,
  fitTimes,
  HEADED_TYPES,
  segmentsOfRoad,
  typeOf,
  withoutPlaces,
  withPath,
} from './path.js';
import { underlayOf } from './underlay.js';

/** @import { Context, EditorState } from '../../editor/types.js' */
/** @import { Point } from '../../geometry/plane.js' */
/** @import { Segment } from '../../geometry/segments.js' */

/**
 * A spline follows a drawing if it has a keypoint for each so many degrees that the drawing turns.
 */
const TURN_PER_KEYPOINT = 10;
const KEYPOINTS = { min: 8, max: 120 };
const DIGITS = 9;
/**
 * How far a drawing may reach past a map and stay as it is, as a fraction of its own size; and the
 * space around one that is fitted, as a fraction of the map's.
 */
const MAP_MARGIN = 0.1;

/** Points at equal distances, more of them the more the line turns. @param {Point[]} line */
function resample(line) {
  const legs = line
    .slice(1)
    .map((to, i) => [line[i], to])
    .filter(([a, b]) => distance(a, b) > 0);
  const headings = legs.map(([a, b]) => bearing(a, b));
  const turning = headings.reduce(
    (sum, heading, i) =>
      sum + Math.abs(((heading - (headings[i - 1] ?? heading) + 540) % 360) - 180),
    0,
  );
  const step =
    lengthOf(line) / clamp(Math.ceil(turning / TURN_PER_KEYPOINT), KEYPOINTS.min, KEYPOINTS.max);
  const points = line.slice(0, 1);
  let s = 0;
  for (const [a, b] of legs) {
    const length = distance(a, b);
    while (points.length * step <= s + length)
      points.push(between(a, b, (points.length * step - s) / length));
    s += length;
  }
  const end = line[line.length - 1];
  return distance(points[points.length - 1], end) < step / 2
    ? points.with(-1, end)
    : [...points, end];
}

/**
 * Keypoints from which a curve of this type comes out like the drawing.
 * @param {Segment[]} segments @param {string} type
 */
function keypointsFor(segments, type) {
  if (type === 'bezier') return { points: segments.flatMap(({ points }) => points) };
  const straight = segments.every(({ letter }) => 'MLZ'.includes(letter));
  const line =
    straight && type === 'polyline' ? segments.map(endOf) : resample(segments.flatMap(flatten));
  const points = line.map((point) => point.map((value) => significant(value, DIGITS)));
  const closed =
    segments.at(-1)?.letter === 'Z' && segments.findLastIndex(({ letter }) => letter === 'M') === 0;
  return closed ? { points: points.slice(0, -1), closed } : { points };
}

/**
 * The original is stashed, and comes back for as long as the points are not edited.
 * @param {EditorState} state @param {string} type
 */
function fromPathData(state, type) {
  const segments = segmentsOfRoad(state.doc);
  const path = segments.length > 1 ? keypointsFor(segments, type) : { points: [] };
  if (segments.filter(({ letter }) => letter === 'M').length > 1) {
    toast('This curve has no gaps, so the drawing’s parts are joined.');
  }
  const pathData = { text: state.doc.path, points: path.points };
  return { ...withPath(state, path), stashedFields: { ...state.stashedFields, pathData } };
}

/** @param {Context} context @param {string} type */
export function setCurveType({ state, responses }, type) {
  const stashed = state.stashedFields?.pathData;
  const untouched = stashed && stashed.points === state.doc.path?.points;
  if (type === 'svg')
    return fitTimes(withPath(state, untouched ? stashed.text : (responses.road?.d ?? '')));
  const segments = segmentsOfRoad(state.doc);
  if (type === 'bezier' && (segments.length > 2 || segments[1]?.arc)) {
    toast('One Bézier cannot hold this drawing, so each of its segments is now a Bézier.');
    return fitTimes(withPath(state, writeSegments(segments.flatMap(asCubics))));
  }
  const plain = typeOf(state) === 'svg' ? fromPathData(state, type) : asObject(state);
  const all = CURVE_TYPES.flatMap(({ fields }) => fields);
  const wanted = CURVE_TYPES.find(({ value }) => value === type)?.fields ?? [];
  const { points } = plain.doc.path;
  const keep =
    HEADED_TYPES.includes(type) || !listOf(points).some((point) => point?.heading !== undefined);
  const bare = keep
    ? points
    : points.map((/** @type {any} */ point) =>
        isObject(point) ? omit(point, ['heading']) : point,
      );
  const typed = withPath(plain, { type, ...omit(plain.doc.path, ['type']), points: bare });
  return fitTimes(switchVariant(typed, '/doc/path', all, wanted));
}

/**
 * An SVG file's path data, the right way up and in sight. On a map it is mirrored or fitted if it
 * must be; otherwise the old road's framing goes.
 * @param {Context} context @param {string} data
 */
export function adoptDrawing(context, data) {
  const { state } = context;
  const [map, box] = [underlayOf(state), boxOfSegments(parseSegments(data))];
  if (!map || !box) {
    const doc = omit(state.doc, ['view', 'y_up']);
    return adoptPath({ ...context, state: { ...state, doc } }, data);
  }
  const outer = inflate(map.box, MAP_MARGIN * extentOf(box)) ?? map.box;
  const inner = inflate(map.box, -MAP_MARGIN * Math.min(map.box[2], map.box[3])) ?? map.box;
  const within = cornersOf(box).every(([x, y]) => intersect([x, y, 0, 0], outer));
  const maps = [
    ...(state.doc.y_up ? [mirrorWithin(map.box)] : []),
    ...(within ? intoSight(box, map.box) : [fitBox(box, inner)]),
  ];
  return adoptPath(context, maps.length > 0 ? transformGeometry(data, compose(...maps)) : data);
}

/**
 * Speeds are scaled to the new road, and the old keypoints' times become a duration, so that a lap
 * takes about as long as before.
 * @param {Context} context @param {string} data
 */
export function adoptPath({ state, responses }, data) {
  const length = parseSegments(data).reduce((sum, segment) => sum + lengthOf(flatten(segment)), 0);
  const factor = length / responses.road?.length;
  const rest = withoutPlaces(state);
  const doc = factor > 0 && Number.isFinite(factor) ? scaleDrive(rest.doc, factor, 3) : rest.doc;
  const duration = Number(listOf(doc.times).findLast(isGiven)) || FIRST_DURATION;
  const timed = doc.times ? { ...omit(doc, ['times', 'max_pause']), duration } : doc;
  return withPath({ ...rest, doc: timed }, data);
}
