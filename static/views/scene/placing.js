// Layers on the stage: where each one is, and tools that move and scale the active one.
import {
  about,
  boxAround,
  centreOf,
  cornersOf,
  distance,
  extentOf,
  scaling,
  translation,
} from '../../geometry/plane.js';
import { listOf, setIn } from '../../lib/json.js';
import { significant } from '../../lib/numbers.js';
import { clearOfOverlays, frameAround } from '../../stage/marks.js';
import { sweptBox } from '../morph/frames.js';
import { placeOf } from '../road/poses.js';
import { transformDocument } from '../transform.js';
import { activate, activeOf, layersOf } from './layers.js';

/** @import { Context, Handle } from '../../editor/types.js' */
/** @import { Box, Matrix, Point } from '../../geometry/plane.js' */
/** @import { Camera } from '../../stage/camera.js' */

/** In pixels: how near a layer's box counts as on it. */
const REACH = 16;

/**
 * Around all that each layer ever reaches.
 * @param {Context} context @returns {(Box | undefined)[]}
 */
function layerBoxes({ state, responses: { scene, paths } }) {
  let pathIndex = 0;
  return layersOf(state).map(({ path }, index) => {
    const answer = scene?.layers[index];
    return boxAround([
      ...cornersOf(path && paths?.layers[pathIndex++]?.bounds),
      ...cornersOf(answer?.frames && sweptBox(answer)),
      ...listOf(answer?.poses).map(placeOf),
    ]);
  });
}

/** A place on the Earth stays where it is. @param {Context} context @param {number} index */
const movableBox = (context, index) =>
  layersOf(context.state)[index]?.path?.lonlat ? undefined : layerBoxes(context)[index];

/** @param {Context} context @param {Camera} camera */
export const activeFrame = (context, camera) =>
  frameAround(movableBox(context, activeOf(context.state)), camera);

/**
 * The view is fixed as it is, or the canvas would follow the layer.
 * @param {Context} context @param {number} index @param {Matrix} matrix
 */
function transformLayer(context, index, matrix) {
  const { state } = context;
  const view = context.responses.picture?.box.map((/** @type {number} */ x) => significant(x, 9));
  const fixed = Array.isArray(state.doc.view) ? state : setIn(state, '/doc/view', view);
  return activate(
    setIn(fixed, `/doc/layers/${index}`, transformDocument(layersOf(state)[index], matrix)),
    index,
  );
}

/** @param {Context} context @param {number} index @param {Point} at @returns {Handle} */
const moveTool = (context, index, at) => ({
  id: 'move',
  label: 'Move the layer',
  look: 'move',
  at,
  move: (to) => transformLayer(context, index, translation(to[0] - at[0], to[1] - at[1])),
});

/** @param {Context} context @param {Camera} camera @returns {Handle[]} */
export function handles(context, camera) {
  const index = activeOf(context.state);
  const box = movableBox(context, index);
  if (!box) return [];
  const [topLeft, , at] = frameAround(box, camera).map((corner) => clearOfOverlays(corner, camera));
  const pivot = centreOf(box);
  /** @param {Point} to */
  const move = (to) =>
    transformLayer(
      context,
      index,
      about(pivot, scaling(distance(pivot, to) / distance(pivot, at) || 1)),
    );
  return [
    moveTool(context, index, topLeft),
    { id: 'scale', label: 'Scale the layer', look: 'scale', at, move },
  ];
}

/**
 * The smallest layer there, so that one inside another can be reached.
 * @param {Context} context @param {Camera} camera @param {Point} at
 */
function layerAt(context, camera, at) {
  const reach = REACH / camera.scale;
  const sizes = layerBoxes(context).map((box) => {
    const near =
      box &&
      at.every((value, axis) => Math.abs(value - centreOf(box)[axis]) <= box[axis + 2] / 2 + reach);
    return near ? extentOf(box) : Infinity;
  });
  const smallest = Math.min(...sizes);
  return Number.isFinite(smallest) ? sizes.lastIndexOf(smallest) : -1;
}

/** @param {Context} context @param {Camera} camera @param {Point} at */
export function grab(context, camera, at) {
  const index = layerAt(context, camera, at);
  return movableBox(context, index) && moveTool(context, index, camera.tidy(at));
}

/** @param {Context} context @param {Camera} camera @param {Point} at */
export function tap(context, camera, at) {
  const index = layerAt(context, camera, at);
  return index < 0 ? undefined : { state: activate(context.state, index) };
}
