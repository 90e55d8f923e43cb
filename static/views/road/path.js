// The `path` of a road's document: a list of points, path data, or an object. It keeps the form
// that it came in until an edit needs another.
import { switchVariant } from '../../controls/variants.js';
import { writePath } from '../../geometry/path-data.js';
import { distance } from '../../geometry/plane.js';
import { insertPoint, pointOf, readPoints } from '../../geometry/point-list.js';
import { getIn, isObject, listOf, lowerCase, omit, setIn } from '../../lib/json.js';
import { significant } from '../../lib/numbers.js';

/** @import { Artwork, Context, EditorState } from '../../editor/types.js' */
/** @import { Point } from '../../geometry/plane.js' */

/**
 * `fields` are those it takes besides `points`. A curve with a `polygon` need not touch its points.
 */
export const CURVE_TYPES = [
  { value: 'cardinal', label: 'Cardinal spline', fields: ['tension', 'closed'] },
  { value: 'catmull-rom', label: 'Catmull-Rom', fields: ['alpha', 'closed'] },
  { value: 'bezier', label: 'Bézier', fields: [], polygon: true },
  { value: 'bspline', label: 'B-spline', fields: ['closed'], polygon: true },
  { value: 'polyline', label: 'Polyline', fields: ['radius', 'closed'], polygon: true },
  { value: 'svg', label: 'SVG path data', fields: [] },
];

/** @param {EditorState} state */
export const typeOf = ({ doc: { path } }) =>
  typeof path === 'string' ? 'svg' : lowerCase(path?.type ?? 'cardinal');

/** @param {EditorState} state */
export const curveTypeOf = (state) => CURVE_TYPES.find(({ value }) => value === typeOf(state));

/** @param {EditorState} state */
export const isClosed = (state) => getIn(state, '/doc/path/closed') === true;

/** @param {EditorState} state */
export const pointsField = ({ doc }) => (isObject(doc.path) ? '/doc/path/points' : '/doc/path');

/** As the document has them. @param {EditorState} state */
export const itemsOf = (state) => getIn(state, pointsField(state)) ?? [];

/** @param {EditorState} state */
export const pointsOf = (state) => readPoints(itemsOf(state));

/** Too little has been drawn to ask about, which is no error. @param {EditorState} state */
export function isUnfinished(state) {
  const items = itemsOf(state);
  return items === '' || (Array.isArray(items) && items.length < 2);
}

/** Keeps one time for each keypoint, and one for the return. @param {EditorState} state */
function fitTimes(state) {
  if (!Array.isArray(state.doc.times) || typeOf(state) === 'svg') return state;
  const count = listOf(itemsOf(state)).length + Number(isClosed(state));
  const times = state.doc.times.slice(0, count);
  while (times.length < count) times.push(significant((Number(times.at(-1) ?? -1) || 0) + 1, 6));
  return setIn(state, '/doc/times', times);
}

/** @param {EditorState} state @param {any[]} items */
export const withItems = (state, items) => fitTimes(setIn(state, pointsField(state), items));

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
const asObject = (state) =>
  isObject(state.doc.path) ? state : setIn(state, '/doc/path', { points: listOf(state.doc.path) });

/** @param {EditorState} state @param {string} name @param {unknown} value */
export function setPathField(state, name, value) {
  const next = setIn(asObject(state), `/doc/path/${name}`, value);
  return name === 'closed' ? fitTimes(next) : next;
}

/**
 * Only a Bézier may ask for its construction.
 * @param {EditorState} state @param {unknown} path @returns {EditorState}
 */
const withPath = (state, path) => ({
  ...state,
  doc: { ...omit(state.doc, ['construction']), path },
});

/** Path data's keypoints, as the service found them. @param {Context} context */
function pointsFromAnswer({ responses: { road } }) {
  const points = listOf(road?.keypoints).map(pointOf);
  const closed = road?.closed === true && distance(points[0], points[points.length - 1]) === 0;
  return closed ? { points: points.slice(0, -1), closed } : { points };
}

/** @param {Context} context @param {string} type */
export function setCurveType(context, type) {
  const { state, responses } = context;
  if (type === 'svg') return withPath(state, responses.road?.d ?? '');
  const path = typeOf(state) === 'svg' ? pointsFromAnswer(context) : asObject(state).doc.path;
  const all = CURVE_TYPES.flatMap(({ fields }) => fields);
  const wanted = CURVE_TYPES.find(({ value }) => value === type)?.fields ?? [];
  const typed = withPath(state, { type, ...omit(path, ['type']) });
  return fitTimes(switchVariant(typed, '/doc/path', all, wanted));
}

/** @param {EditorState} state @param {Artwork} artwork */
export const adoptPath = (state, { text, strokes }) => withPath(state, text ?? writePath(strokes));

/** @param {EditorState} state */
export const clearPath = (state) =>
  withItems(typeOf(state) === 'svg' ? withPath(state, []) : state, []);
