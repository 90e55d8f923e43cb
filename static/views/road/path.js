// The `path` of a road's document: a list of points, path data, or an object. It keeps the form
// that it came in until an edit needs another.
import { switchVariant } from '../../controls/variants.js';
import { writePath } from '../../geometry/path-data.js';
import { distance } from '../../geometry/plane.js';
import { insertPoint, pointOf, readPoints } from '../../geometry/point-list.js';
import { getIn, isObject, listOf, lowerCase, omit, setIn } from '../../lib/json.js';
import { significant } from '../../lib/numbers.js';

/** @import { Artwork, Context, Work } from '../../editor/types.js' */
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

/** @param {Work} work */
export const typeOf = ({ doc: { path } }) =>
  typeof path === 'string' ? 'svg' : lowerCase(path?.type ?? 'cardinal');

/** @param {Work} work */
export const curveTypeOf = (work) => CURVE_TYPES.find(({ value }) => value === typeOf(work));

/** @param {Work} work */
export const isClosed = (work) => getIn(work, '/doc/path/closed') === true;

/** @param {Work} work */
export const pointsField = ({ doc }) => (isObject(doc.path) ? '/doc/path/points' : '/doc/path');

/** As the document has them. @param {Work} work */
export const itemsOf = (work) => getIn(work, pointsField(work)) ?? [];

/** @param {Work} work */
export const pointsOf = (work) => readPoints(itemsOf(work));

/** Too little has been drawn to ask about, which is no error. @param {Work} work */
export function isUnfinished(work) {
  const items = itemsOf(work);
  return items === '' || (Array.isArray(items) && items.length < 2);
}

/** Keeps one time for each keypoint, and one for the return. @param {Work} work */
function fitTimes(work) {
  if (!Array.isArray(work.doc.times) || typeOf(work) === 'svg') return work;
  const count = listOf(itemsOf(work)).length + Number(isClosed(work));
  const times = work.doc.times.slice(0, count);
  while (times.length < count) times.push(significant((Number(times.at(-1) ?? -1) || 0) + 1, 6));
  return setIn(work, '/doc/times', times);
}

/** @param {Work} work @param {any[]} items */
export const withItems = (work, items) => fitTimes(setIn(work, pointsField(work), items));

/** @param {Work} work @param {number} index @param {Point} point */
export function insertKeypoint(work, index, point) {
  const times = listOf(work.doc.times);
  const halfway = significant((times[index - 1] + times[index]) / 2 || 0, 6);
  const timed = halfway ? setIn(work, '/doc/times', times.toSpliced(index, 0, halfway)) : work;
  return withItems(timed, insertPoint(itemsOf(work), index, point));
}

/** @param {Work} work @param {number} index */
export function removeKeypoint(work, index) {
  const { times } = work.doc;
  const rest = Array.isArray(times) ? times.toSpliced(Math.max(index, 1), 1) : times;
  return withItems(setIn(work, '/doc/times', rest), itemsOf(work).toSpliced(index, 1));
}

/** @param {Work} work */
const asObject = (work) =>
  isObject(work.doc.path) ? work : setIn(work, '/doc/path', { points: listOf(work.doc.path) });

/** @param {Work} work @param {string} name @param {unknown} value */
export function setPathField(work, name, value) {
  const next = setIn(asObject(work), `/doc/path/${name}`, value);
  return name === 'closed' ? fitTimes(next) : next;
}

/**
 * Only a Bézier may ask for its construction.
 * @param {Work} work @param {unknown} path @returns {Work}
 */
const withPath = (work, path) => ({ ...work, doc: { ...omit(work.doc, ['construction']), path } });

/** Path data's keypoints, as the service found them. @param {Context} context */
function pointsFromAnswer({ answers: { road } }) {
  const points = listOf(road?.keypoints).map(pointOf);
  const closed = road?.closed === true && distance(points[0], points[points.length - 1]) === 0;
  return closed ? { points: points.slice(0, -1), closed } : { points };
}

/** @param {Context} context @param {string} type */
export function setCurveType(context, type) {
  const { work, answers } = context;
  if (type === 'svg') return withPath(work, answers.road?.d ?? '');
  const path = typeOf(work) === 'svg' ? pointsFromAnswer(context) : asObject(work).doc.path;
  const all = CURVE_TYPES.flatMap(({ fields }) => fields);
  const wanted = CURVE_TYPES.find(({ value }) => value === type)?.fields ?? [];
  const typed = withPath(work, { type, ...omit(path, ['type']) });
  return fitTimes(switchVariant(typed, '/doc/path', all, wanted));
}

/** @param {Work} work @param {Artwork} artwork */
export const adoptPath = (work, { text, strokes }) => withPath(work, text ?? writePath(strokes));

/** @param {Work} work */
export const clearPath = (work) =>
  withItems(typeOf(work) === 'svg' ? withPath(work, []) : work, []);
