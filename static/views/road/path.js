// The `path` of a road's document: a list of points, path data, or an object. It keeps the form
// that it came in until an edit needs another.

import { insertPoint, readPoints } from '../../geometry/point-list.js';
import { endOf, parseSegments, samePoint } from '../../geometry/segments.js';
import { getIn, isObject, listOf, lowerCase, omit, setIn } from '../../lib/json.js';
import { memo } from '../../lib/memo.js';
import { significant } from '../../lib/numbers.js';
import { defaultOf } from '../../service/description.js';

/** @import { EditorState } from '../../editor/types.js' */
/** @import { Point } from '../../geometry/plane.js' */
/** @import { Segment } from '../../geometry/segments.js' */
/** @import { JsonObject } from '../../lib/json.js' */

/**
 * `fields` are those it takes besides `points`. A curve with a `polygon` need not touch its points.
 */
export const CURVE_TYPES = [
  { value: 'cardinal', label: 'Cardinal spline', fields: ['tension', 'closed'] },
  { value: 'catmull-rom', label: 'Catmull-Rom', fields: ['alpha', 'closed'] },
  { value: 'natural', label: 'Natural spline', fields: ['closed'] },
  { value: 'bezier', label: 'Bézier', fields: [], polygon: true },
  { value: 'bspline', label: 'B-spline', fields: ['closed'], polygon: true },
  { value: 'polyline', label: 'Polyline', fields: ['radius', 'closed'], polygon: true },
  { value: 'track', label: 'Fitted track', fields: ['smooth', 'closed'] },
  { value: 'svg', label: 'SVG path data', fields: [] },
];

/** The types whose points may have a `heading`. */
export const HEADED_TYPES = ['cardinal', 'catmull-rom', 'natural'];

/** A track with more points than this was not clicked out. */
const MAX_DRAWN_POINTS = 40;
/** In seconds, for a road that has lost its times. */
export const FIRST_DURATION = 6;
const DEFAULT_TYPE = defaultOf('Path', 'type');

/** @param {EditorState} state @returns {any} */
export const typeOf = ({ doc: { path } }) =>
  typeof path === 'string' ? 'svg' : lowerCase(path?.type ?? DEFAULT_TYPE);

/** @param {EditorState} state */
export const curveTypeOf = (state) => CURVE_TYPES.find(({ value }) => value === typeOf(state));

/** @param {EditorState} state */
export const isClosed = (state) => getIn(state, '/doc/path/closed') === true;

/** @param {EditorState} state */
const pointsField = ({ doc }) => (isObject(doc.path) ? '/doc/path/points' : '/doc/path');

/** As the document has them. @param {EditorState} state */
export const itemsOf = (state) => getIn(state, pointsField(state)) ?? [];

/** @param {EditorState} state */
export const isOnEarth = ({ doc }) => doc.path?.lonlat === true;

/** @param {EditorState} state @returns {boolean} */
export const roadYUp = (state) => state.doc.y_up ?? isOnEarth(state);

/** Its points are data, which is shown and not edited. @param {EditorState} state */
export const isMeasured = (state) =>
  isOnEarth(state) ||
  Boolean(state.doc.path?.breaks) ||
  (typeOf(state) === 'track' && listOf(itemsOf(state)).length > MAX_DRAWN_POINTS);

/** Those that can be dragged. @param {EditorState} state */
export const pointsOf = (state) => (isMeasured(state) ? [] : readPoints(itemsOf(state)));

/** Too little has been drawn to ask about, which is no error. @param {EditorState} state */
export function isUnfinished(state) {
  const items = itemsOf(state);
  return items === '' || (Array.isArray(items) && items.length < 2);
}

export const segmentsOfRoad = memo((/** @type {JsonObject} */ { path }) =>
  parseSegments(typeof path === 'string' ? path : ''),
);

/**
 * As the service counts them: a move that draws nothing has none, nor has a Z that a line has
 * already reached, and drawing on after a Z starts a subpath.
 * @param {Segment[]} segments
 */
const countKeypoints = (segments) =>
  segments.reduce((count, segment, index) => {
    const [before, after] = [segments[index - 1]?.letter, segments[index + 1]?.letter];
    if (segment.letter === 'M') return after && after !== 'M' ? count + 1 : count;
    if (before === 'Z') return count + 2;
    const reached =
      segment.letter === 'Z' && before !== 'M' && samePoint(segment.from, endOf(segment));
    return reached ? count : count + 1;
  }, 0);

/**
 * Keeps one time for each keypoint, and one for the return, unless the times were measured.
 * @param {EditorState} state
 */
export function fitTimes(state, measured = isMeasured(state)) {
  if (!Array.isArray(state.doc.times) || measured) return state;
  const count =
    typeOf(state) === 'svg'
      ? countKeypoints(segmentsOfRoad(state.doc))
      : listOf(itemsOf(state)).length + Number(isClosed(state));
  const times = state.doc.times.slice(0, count);
  while (times.length < count) times.push(significant((Number(times.at(-1) ?? -1) || 0) + 1, 6));
  return setIn(state, '/doc/times', times);
}

/** @param {EditorState} state @param {string} text */
export function withPathData(state, text) {
  const next = setIn(state, '/doc/path', text);
  return countKeypoints(segmentsOfRoad(next.doc)) === countKeypoints(segmentsOfRoad(state.doc))
    ? next
    : fitTimes(next);
}

/** @param {EditorState} state @param {any[]} items */
export const withItems = (state, items) =>
  fitTimes(setIn(state, pointsField(state), items), isMeasured(state));

/** @param {EditorState} state @param {number} index @param {Point} point */
export function insertKeypoint(state, index, point) {
  const times = listOf(state.doc.times);
  const halfway = significant((times[index - 1] + times[index]) / 2 || 0, 6);
  const timed = halfway ? setIn(state, '/doc/times', times.toSpliced(index, 0, halfway)) : state;
  return withItems(timed, insertPoint(itemsOf(state), index, point));
}

/** @param {EditorState} state @param {number} index */
export function removeKeypoint(state, index) {
  const { times } = state.doc;
  const rest = Array.isArray(times) ? times.toSpliced(Math.max(index, 1), 1) : times;
  return withItems(setIn(state, '/doc/times', rest), itemsOf(state).toSpliced(index, 1));
}

/** @param {EditorState} state */
export const asObject = (state) =>
  isObject(state.doc.path) ? state : setIn(state, '/doc/path', { points: listOf(state.doc.path) });

/** @param {EditorState} state @param {string} name @param {unknown} value */
export function setPathField(state, name, value) {
  const next = setIn(asObject(state), `/doc/path/${name}`, value);
  if (name !== 'closed') return next;
  return fitTimes(value ? next : setIn(next, '/doc/limits/flying', undefined));
}

/**
 * Only a Bézier may ask for its construction.
 * @param {EditorState} state @param {unknown} path @returns {EditorState}
 */
export const withPath = (state, path) => ({
  ...state,
  doc: { ...omit(state.doc, ['construction']), path },
});

/** Drops what belongs to places on the old road, for a new one. @param {EditorState} state */
export function withoutPlaces(state) {
  const fields = ['/doc/limits/zones', '/doc/limits/stops', '/page/file'];
  const next = fields.reduce((rest, field) => setIn(rest, field, undefined), state);
  if (!isMeasured(state) || !state.doc.times) return next;
  return {
    ...next,
    doc: {
      ...omit(next.doc, ['times', 'max_pause', 'play_for']),
      duration: state.doc.play_for ?? FIRST_DURATION,
    },
  };
}

/** @param {EditorState} state */
export const clearPath = (state) =>
  withItems(
    typeOf(state) === 'svg' || isMeasured(state)
      ? withPath(withoutPlaces(state), [])
      : withoutPlaces(state),
    [],
  );
