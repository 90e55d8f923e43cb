// Path data on the stage, for Road and Morph: handles for its nodes, control points and arcs.
import {
  bendArc,
  insertNode,
  isNode,
  moveControl,
  moveNode,
  nearestSegment,
  removeNode,
} from '../geometry/nodes.js';
import { endOf, pointOn, writeSegments } from '../geometry/segments.js';

/** @import { Change, EditorState, Handle } from '../editor/types.js' */
/** @import { Point } from '../geometry/plane.js' */
/** @import { Segment } from '../geometry/segments.js' */

/**
 * @typedef {object} EditablePath
 * @property {string} id sets its handles apart from those of other paths
 * @property {string} name what their labels start with
 * @property {Segment[]} segments
 * @property {(text: string) => EditorState} replace the state with other path data in its place
 */

export const NODE_HINT = 'Drag nodes and handles · click the curve to add a node';

/** @param {EditablePath} path @param {number} index */
const idOf = ({ id }, index) => `${id}-node-${index}`;

/** @param {EditablePath} path @param {Segment[]} segments */
const edited = (path, segments) => path.replace(writeSegments(segments));

/** @param {EditablePath} path @param {number} index @param {number} u @returns {Change} */
const insertion = (path, index, u) => ({
  state: edited(path, insertNode(path.segments, index, u)),
  select: idOf(path, index),
});

/** @param {EditablePath} path @param {Segment} segment @param {number} index @returns {Handle[]} */
function controlHandles(path, segment, index) {
  const { letter, from, points, arc } = segment;
  const id = `${path.id}-control-${index}`;
  if (arc && arc[0] === arc[1]) {
    const move = (/** @type {Point} */ to) => edited(path, bendArc(path.segments, index, to));
    return [
      { id, label: `${path.name}arc ${index}`, look: 'tangent', at: pointOn(segment, 0.5), move },
    ];
  }
  return points.slice(0, -1).map((at, which) => ({
    id: `${id}-${which}`,
    label: `${path.name}handle ${index}${letter === 'C' ? 'ab'[which] : ''}`,
    look: 'tangent',
    at,
    arms: letter === 'Q' ? [from, endOf(segment)] : [which === 0 ? from : endOf(segment)],
    move: (to, smooth) => edited(path, moveControl(path.segments, index, which, to, smooth)),
  }));
}

/** Nodes come last, so that they lie on top. @param {EditablePath} path @returns {Handle[]} */
export function nodeHandles(path) {
  const { segments } = path;
  const nodes = [...segments.keys()].filter((index) => isNode(segments, index));
  /** @type {Handle[]} */
  const ends = nodes.map((index, count) => ({
    id: idOf(path, index),
    label: `${path.name}node ${count + 1}`,
    look: index === 0 ? 'start' : 'point',
    at: endOf(segments[index]),
    move: (to) => edited(path, moveNode(segments, index, to)),
    remove: () => edited(path, removeNode(segments, index)),
    insertAfter:
      (segments[index + 1]?.letter ?? 'M') === 'M'
        ? undefined
        : () => insertion(path, index + 1, 0.5),
  }));
  return [...segments.flatMap((segment, index) => controlHandles(path, segment, index)), ...ends];
}

/**
 * What a press within `reach` of the curve does: a click adds a node, and a drag pulls one out.
 * @param {EditablePath[]} paths @param {Point} at @param {number} reach
 * @returns {{tap: () => Change, grab: Handle} | undefined}
 */
export function pressOnCurve(paths, at, reach) {
  const [hit] = paths
    .map((path) => ({ path, ...nearestSegment(path.segments, at) }))
    .filter(({ gap, u }) => gap <= reach && u > 0 && u < 1)
    .sort((a, b) => a.gap - b.gap);
  if (!hit) return undefined;
  const { path, index, u } = hit;
  /** @param {Point} to */
  const move = (to) => edited(path, moveNode(insertNode(path.segments, index, u), index, to));
  return {
    tap: () => insertion(path, index, u),
    grab: { id: idOf(path, index), label: '', at, move },
  };
}
