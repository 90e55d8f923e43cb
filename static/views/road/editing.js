// Keypoints on the stage: add one at the end, insert one on the road, move one, remove one.
import { between, nearestLeg } from '../../geometry/plane.js';
import { isPointList, movedPoint } from '../../geometry/point-list.js';
import { listOf } from '../../lib/json.js';
import { mix } from '../../lib/numbers.js';
import { nodeHandles, pressOnCurve } from '../path-nodes.js';
import {
  curveTypeOf,
  insertKeypoint,
  isClosed,
  isMeasured,
  itemsOf,
  pointsOf,
  removeKeypoint,
  segmentsOfRoad,
  typeOf,
  withItems,
  withPathData,
} from './path.js';
import { placeOf } from './poses.js';

/** @import { Change, Context, Handle, EditorState } from '../../editor/types.js' */
/** @import { Point } from '../../geometry/plane.js' */
/** @import { Camera } from '../../stage/camera.js' */
/** @import { EditablePath } from '../path-nodes.js' */

/**
 * In pixels: how near the road counts as on it, and how far on the keyboard puts a new last point.
 */
const REACH = 12;
const STRIDE = 60;

/** @param {EditorState} state @returns {EditablePath} */
const editablePath = (state) => ({
  id: 'road',
  name: '',
  segments: segmentsOfRoad(state.doc),
  replace: (text) => withPathData(state, text),
});

/** @param {Context} context @param {Camera} camera @param {Point} at */
const pressOnPathData = ({ state }, camera, at) =>
  pressOnCurve([editablePath(state)], at, REACH / camera.scale);

/** @param {number} index */
const idOf = (index) => `keypoint-${index}`;

/** @param {EditorState} state @param {number} index @param {Point} at @returns {Change} */
const insertion = (state, index, at) => ({
  state: insertKeypoint(state, index, at),
  select: idOf(index),
});

/** @param {Context} context @param {Camera} camera @returns {Handle[]} */
export function handles({ state }, camera) {
  if (typeOf(state) === 'svg') return nodeHandles(editablePath(state));
  const items = itemsOf(state);
  return pointsOf(state).map((at, index, points) => ({
    id: idOf(index),
    label: `Keypoint ${index + 1}`,
    look: index === 0 ? 'start' : 'point',
    at,
    move: (to) => withItems(state, items.with(index, movedPoint(items[index], to))),
    remove: () => removeKeypoint(state, index),
    insertAfter() {
      const next = points[index + 1];
      /** @type {Point} */
      const place = next ? between(at, next, 0.5) : [at[0] + STRIDE / camera.scale, at[1]];
      return insertion(state, index + 1, camera.tidy(place));
    },
  }));
}

/**
 * The index for a keypoint put here, if here is on the road or its control polygon.
 * @param {Context} context @param {Camera} camera @param {Point} at
 */
function indexOnRoad({ state, responses: { road } }, camera, at) {
  const points = pointsOf(state);
  if (!road || points.length < 2) return undefined;
  const corners = isClosed(state) ? [...points, points[0]] : points;
  const leg = nearestLeg(corners, at);
  const { index, u, gap } = nearestLeg(road.samples.map(placeOf), at);
  const reach = REACH / camera.scale;
  if (curveTypeOf(state)?.polygon && leg.gap < Math.min(gap, reach)) return leg.index + 1;
  if (gap > reach) return undefined;
  const keypoints = listOf(road.keypoints);
  if (keypoints.length !== corners.length) return leg.index + 1;
  const s = mix(road.samples[index].s, road.samples[index + 1].s, u);
  return Math.min(keypoints.findLastIndex((keypoint) => keypoint.s <= s) + 1, corners.length - 1);
}

/**
 * Dragging the road pulls a new keypoint out of it.
 * @param {Context} context @param {Camera} camera @param {Point} at @returns {Handle | undefined}
 */
export function grab(context, camera, at) {
  if (typeOf(context.state) === 'svg') return pressOnPathData(context, camera, at)?.grab;
  const index = indexOnRoad(context, camera, at);
  if (index === undefined) return undefined;
  return { id: idOf(index), label: '', at, move: (to) => insertKeypoint(context.state, index, to) };
}

/** @param {Context} context @param {Camera} camera @param {Point} at */
export function tap(context, camera, at) {
  if (typeOf(context.state) === 'svg') return pressOnPathData(context, camera, at)?.tap();
  const items = itemsOf(context.state);
  if (isMeasured(context.state) || !isPointList(items)) return undefined;
  return insertion(context.state, indexOnRoad(context, camera, at) ?? items.length, at);
}
