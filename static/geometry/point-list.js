// A document's lists of points, where each is [x, y] or {x, y}. An edit keeps the form it finds.
import { isObject, listOf } from '../lib/json.js';
import { memo } from '../lib/memo.js';

/** @import { Point } from './plane.js' */

/** @param {any} item @returns {Point} */
export const pointOf = (item) => (isObject(item) ? [item.x, item.y] : [item?.[0], item?.[1]]);

const read = memo((/** @type {unknown[]} */ list) => {
  const points = list.map(pointOf);
  return points.every((point) => point.every(Number.isFinite)) ? points : [];
});

/** No points at all unless each one is well formed. @param {unknown} list */
export const readPoints = (list) => read(listOf(list));

/** Whether it can be edited point by point. @param {unknown} list @returns {list is any[]} */
export const isPointList = (list) => Array.isArray(list) && readPoints(list).length === list.length;

/**
 * Anything else that the item holds stays, for the service to judge.
 * @param {any} item @param {Point} point
 */
export const movedPoint = (item, [x, y]) =>
  isObject(item) ? { ...item, x, y } : [x, y, ...item.slice(2)];

/** @param {any[]} list @param {number} index @param {Point} point */
export const insertPoint = (list, index, [x, y]) =>
  list.toSpliced(index, 0, isObject(list[0]) ? { x, y } : [x, y]);
