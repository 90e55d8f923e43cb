// Keyframes on the stage: their vertices, and tools that move, turn and scale the active one.
import {
  about,
  bearing,
  between,
  distance,
  intersect,
  nearestLeg,
  rotation,
  scaling,
  translation,
} from '../../geometry/plane.js';
import { insertPoint, isPointList, movedPoint } from '../../geometry/point-list.js';
import { flatten } from '../../geometry/segments.js';
import { clearOfOverlays, frameAround } from '../../stage/marks.js';
import { isArtwork, partsOf } from '../artwork.js';
import { nodeHandles, pressOnCurve } from '../path-nodes.js';
import { anchorHandles } from './anchors.js';
import {
  activate,
  activeKeyframe,
  activeOf,
  holds,
  isUnfinished,
  keyframeAt,
  keyframesOf,
  setShape,
  transformActive,
} from './keyframes.js';

/** @import { Change, Context, Handle, EditorState } from '../../editor/types.js' */
/** @import { Matrix, Point } from '../../geometry/plane.js' */
/** @import { Camera } from '../../stage/camera.js' */
/** @import { EditablePath } from '../path-nodes.js' */
/** @import { Keyframe } from './keyframes.js' */

/**
 * In pixels: how near an edge counts as on it, and how far on the keyboard puts a new vertex.
 */
const REACH = 9;
const STRIDE = 60;
/** With Shift held, a turn goes in steps of this many degrees. */
const TURN_STEP = 15;

/** @param {number} keyframe @param {number} vertex */
const idOf = (keyframe, vertex) => `vertex-${keyframe}-${vertex}`;

/**
 * @param {EditorState} state @param {number} keyframe @param {number} index @param {Point} at
 * @returns {Change}
 */
const insertion = (state, keyframe, index, at) => ({
  state: setShape(state, keyframe, insertPoint(keyframesOf(state)[keyframe].shape, index, at)),
  select: idOf(keyframe, index),
});

/**
 * @param {EditorState} state @param {Camera} camera @param {Keyframe} keyframe
 * @param {number} k its index
 * @returns {Handle[]}
 */
function vertexHandles(state, camera, keyframe, k) {
  const { name, shape, vertices } = keyframe;
  if (!Array.isArray(shape)) return [];
  return vertices.map((at, index) => ({
    id: idOf(k, index),
    label: `${name}, vertex ${index + 1}`,
    look: index === 0 ? 'start' : 'point',
    muted: k !== activeOf(state),
    at,
    choose: k === activeOf(state) ? undefined : () => activate(state, k),
    move: (to) => setShape(state, k, shape.with(index, movedPoint(shape[index], to))),
    remove: () => setShape(state, k, shape.toSpliced(index, 1)),
    insertAfter() {
      const stride = STRIDE / camera.scale;
      /** @type {Point} */
      const onward = index % 2 === 0 ? [at[0] + stride, at[1]] : [at[0], at[1] + stride];
      const next = vertices[(index + 1) % vertices.length];
      const place = isUnfinished(keyframe) ? onward : between(at, next, 0.5);
      return insertion(state, k, index + 1, camera.tidy(place));
    },
  }));
}

/**
 * The mean of the vertices, or of points along the curves, which stays put however the shape is
 * turned.
 * @param {Keyframe} keyframe
 */
const pivotOf = ({ shape, vertices, segments }) =>
  (Array.isArray(shape) ? vertices : segments.flatMap(flatten)).reduce((mean, point, i) =>
    between(mean, point, 1 / (i + 1)),
  );

/**
 * A file's nodes would hide its picture, so they wait to be asked for.
 * @param {EditorState} state
 */
export const showsNodes = (state) =>
  !isArtwork(activeKeyframe(state)?.shape) || state.page.nodes === true;

/**
 * The active keyframe's path data, if it has any.
 * @param {EditorState} state @returns {EditablePath[]}
 */
function editablePaths(state) {
  const [k, active] = [activeOf(state), activeKeyframe(state)];
  if (!active || Array.isArray(active.shape) || !showsNodes(state)) return [];
  const { name, shape, segments } = active;
  if (!isArtwork(shape))
    return [
      {
        id: `shape-${k}`,
        name: `${name}, `,
        segments,
        replace: (text) => setShape(state, k, text),
      },
    ];
  return partsOf(shape).map((part, index, parts) => ({
    id: `shape-${k}-${index}`,
    name: parts.length > 1 ? `${name}, part ${index + 1}, ` : `${name}, `,
    segments: part.segments,
    replace: (d) => {
      const edited = d
        ? shape.parts.with(index, { ...part.paint, d })
        : shape.parts.toSpliced(index, 1);
      return setShape(state, k, edited.length > 0 ? { ...shape, parts: edited } : []);
    },
  }));
}

/**
 * @param {EditorState} state @param {Keyframe} keyframe @param {'move' | 'turn' | 'scale'} look
 * @param {Point} at
 * @returns {Handle}
 */
function tool(state, keyframe, look, at) {
  const pivot = pivotOf(keyframe);
  /** @type {Record<typeof look, (to: Point, constrained: boolean) => Matrix>} */
  const maps = {
    move: (to) => translation(to[0] - at[0], to[1] - at[1]),
    scale: (to) => about(pivot, scaling(distance(pivot, to) / distance(pivot, at) || 1)),
    turn(to, constrained) {
      const angle = bearing(pivot, to) - bearing(pivot, at);
      return about(
        pivot,
        rotation(constrained ? Math.round(angle / TURN_STEP) * TURN_STEP : angle),
      );
    },
  };
  return {
    id: look,
    label: `${{ move: 'Move', turn: 'Turn', scale: 'Scale' }[look]} the shape`,
    look,
    at,
    move: (to, constrained) => transformActive(state, maps[look](to, constrained)),
  };
}

/**
 * The corners of the active keyframe's frame, clockwise on screen from the top left.
 * @param {EditorState} state @param {Camera} camera @returns {Point[]}
 */
export function frameCorners(state, camera) {
  const keyframe = activeKeyframe(state);
  return keyframe && !isUnfinished(keyframe) ? frameAround(keyframe.box, camera) : [];
}

/** @param {Context} context @param {Camera} camera @returns {Handle[]} */
export function handles(context, camera) {
  const { state } = context;
  const active = activeKeyframe(state);
  if (!active) return [];
  // While one shape is being begun, the others' vertices would take the clicks that are meant for
  // it.
  const vertices = keyframesOf(state).flatMap((keyframe, k) =>
    keyframe === active || !isUnfinished(active) ? vertexHandles(state, camera, keyframe, k) : [],
  );
  const corners = frameCorners(state, camera).slice(0, 3);
  const looks = /** @type {const} */ (['move', 'turn', 'scale']);
  return [
    ...vertices,
    ...editablePaths(state).flatMap(nodeHandles),
    ...anchorHandles(context, camera),
    ...corners.map((at, i) => tool(state, active, looks[i], clearOfOverlays(at, camera))),
  ];
}

/**
 * The index for a vertex put here, if here is on an edge.
 * @param {Keyframe} keyframe @param {Camera} camera @param {Point} at
 */
function indexOnEdge(keyframe, camera, at) {
  if (!Array.isArray(keyframe.shape) || keyframe.vertices.length < 3) return undefined;
  const { index, gap } = nearestLeg([...keyframe.vertices, keyframe.vertices[0]], at);
  return gap < REACH / camera.scale ? index + 1 : undefined;
}

/**
 * Dragging an edge pulls out a vertex; dragging within a shape moves it.
 * @param {Context} context @param {Camera} camera @param {Point} at @returns {Handle | undefined}
 */
export function grab({ state }, camera, at) {
  const active = activeKeyframe(state);
  if (!active || isUnfinished(active)) return undefined;
  const k = activeOf(state);
  const index = indexOnEdge(active, camera, at);
  if (index)
    return {
      id: idOf(k, index),
      label: '',
      at,
      move: (to) => insertion(state, k, index, to).state,
    };
  const curve = pressOnCurve(editablePaths(state), at, REACH / camera.scale);
  if (curve) return curve.grab;
  const keyframes = keyframesOf(state);
  const held = keyframeAt(state, at);
  return held < 0
    ? undefined
    : tool(activate(state, held), keyframes[held], 'move', camera.tidy(at));
}

/** @param {Keyframe} one @param {Keyframe} other */
export const overlap = ({ box: a }, { box: b }) => a && b && intersect(a, b);

/**
 * A click adds a vertex to the active shape, or picks another shape that stands clear of it.
 * @param {Context} context @param {Camera} camera @param {Point} at @returns {Change | undefined}
 */
export function tap({ state }, camera, at) {
  const active = activeKeyframe(state);
  if (!active) return undefined;
  const picked = keyframesOf(state).findIndex(
    (other) => holds(other, at) && !overlap(other, active),
  );
  if (picked >= 0 && !isUnfinished(active)) return { state: activate(state, picked) };
  if (!isPointList(active.shape))
    return pressOnCurve(editablePaths(state), at, REACH / camera.scale)?.tap();
  return insertion(
    state,
    activeOf(state),
    indexOnEdge(active, camera, at) ?? active.shape.length,
    at,
  );
}
