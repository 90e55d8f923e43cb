// A morph's keyframes: each a list of points or path data, bare or inside {shape, time, easing}.
// One is active, which is the one that clicks and controls change.
import { parsePath, pointsOfPath, transformPath, writePath } from '../../geometry/path-data.js';
import {
  about,
  boxAround,
  centreOf,
  extentOf,
  scaling,
  transform,
  translation,
} from '../../geometry/plane.js';
import { movedPoint, readPoints } from '../../geometry/point-list.js';
import { getIn, isObject, listOf, setIn } from '../../lib/json.js';
import { memo } from '../../lib/memo.js';
import { roundTo } from '../../lib/numbers.js';
import { activeIndex } from '../common.js';

/** @import { Artwork, EditorState } from '../../editor/types.js' */
/** @import { Command } from '../../geometry/path-data.js' */
/** @import { Box, Matrix, Point } from '../../geometry/plane.js' */

/**
 * @typedef {object} Keyframe
 * @property {string} name
 * @property {string} field where its shape is in the state
 * @property {any} shape
 * @property {Point[]} vertices a list's points, or the ends of path data's segments
 * @property {Command[]} commands
 * @property {Box | undefined} box around its vertices and control points
 */

/** A copy is put this many widths to the right of its original. */
const COPY_OFFSET = 1.6;
/** Moved coordinates keep digits down to this fraction of the shape's size. */
const FINENESS = 1e-5;

/** @param {unknown} shape @returns {Command[]} */
function commandsOf(shape) {
  if (typeof shape === 'string') return parsePath(shape).commands;
  const legs = readPoints(shape).map((point, i) => ({ letter: i ? 'L' : 'M', points: [point] }));
  return legs.length > 2 ? [...legs, { letter: 'Z', points: [] }] : legs;
}

const describe = memo((/** @type {any[]} */ list) =>
  list.map((item, index) => {
    const shape = isObject(item) ? item.shape : item;
    const commands = commandsOf(shape);
    return {
      name: index === 0 ? 'First' : index === list.length - 1 ? 'Last' : `Shape ${index + 1}`,
      field: `/doc/keyframes/${index}${isObject(item) ? '/shape' : ''}`,
      shape,
      commands,
      vertices: commands.flatMap(({ points }) => points.slice(-1)),
      box: boxAround(pointsOfPath(commands)),
    };
  }),
);

/** @param {EditorState} state @returns {Keyframe[]} */
export const keyframesOf = ({ doc }) => describe(listOf(doc.keyframes));

/** @param {EditorState} state */
export const activeOf = (state) => activeIndex(state, 'keyframes', 'keyframe');

/** @param {EditorState} state @returns {Keyframe | undefined} */
export const activeKeyframe = (state) => keyframesOf(state)[activeOf(state)];

/** @param {EditorState} state @param {number} index */
export const activate = (state, index) => setIn(state, '/page/keyframe', index);

/** Too little has been drawn to ask about, which is no error. @param {Keyframe} keyframe */
export const isUnfinished = ({ shape }) =>
  shape === '' || (Array.isArray(shape) && shape.length < 3);

/** @param {EditorState} state @param {number} index @param {unknown} shape */
export function setShape(state, index, shape) {
  const keyframe = keyframesOf(state)[index];
  return keyframe ? activate(setIn(state, keyframe.field, shape), index) : state;
}

/**
 * Sets the active keyframe's `time` or `easing`.
 * @param {EditorState} state @param {string} name @param {unknown} value
 */
export function setTiming(state, name, value) {
  const field = `/doc/keyframes/${activeOf(state)}`;
  const item = getIn(state, field);
  return setIn(state, field, setIn(isObject(item) ? item : { shape: item }, `/${name}`, value));
}

/** @param {Keyframe} keyframe @param {Matrix} matrix */
export function transformed({ shape, commands, vertices, box }, matrix) {
  if (typeof shape === 'string') return writePath(transformPath(commands, matrix));
  const step = (extentOf(box) * Math.hypot(matrix[0], matrix[1]) || 1) * FINENESS;
  return vertices.map((vertex, index) => {
    const [x, y] = transform(matrix, vertex);
    return movedPoint(shape[index], [roundTo(x, step), roundTo(y, step)]);
  });
}

/** @param {Keyframe} keyframe */
const copyOf = (keyframe) =>
  transformed(keyframe, translation(COPY_OFFSET * extentOf(keyframe.box), 0));

/**
 * A copy is matched by order, so that it turns as far as it is turned.
 * @param {EditorState} state
 */
export function copyFirstToLast(state) {
  const keyframes = keyframesOf(state);
  const ordered = keyframes.length === 2 ? setIn(state, '/doc/match', undefined) : state;
  return setShape(ordered, keyframes.length - 1, copyOf(keyframes[0]));
}

/** A copy of the last one, a second after it if that is timed. @param {EditorState} state */
export function addKeyframe(state) {
  const list = listOf(state.doc.keyframes);
  const last = keyframesOf(state).at(-1);
  const shape = last ? copyOf(last) : [];
  const time = list.at(-1)?.time;
  const timed = typeof time === 'number';
  const added = setIn(state, '/doc/keyframes', [
    ...list,
    timed ? { shape, time: time + 1 } : shape,
  ]);
  return activate(timed ? setIn(added, '/doc/duration', undefined) : added, list.length);
}

/** @param {EditorState} state */
export function removeKeyframe(state) {
  const index = activeOf(state);
  const rest = setIn(state, '/doc/keyframes', state.doc.keyframes.toSpliced(index, 1));
  return activate(rest, Math.max(index - 1, 0));
}

/**
 * Shapes are clicked out from any corner and either way round, which a match by order would tangle.
 * @param {EditorState} state
 */
const forDrawing = (state) => setIn(state, '/doc/match', state.doc.match ?? 'auto');

/** @param {EditorState} state */
export const redraw = (state) => setShape(forDrawing(state), activeOf(state), []);

/** @param {EditorState} state */
export const startOver = (state) =>
  activate(setIn(forDrawing(state), '/doc/keyframes', [[], []]), 0);

/**
 * A file's shape takes the place and size of the active keyframe's.
 * @param {EditorState} state @param {Artwork} artwork
 */
export function adoptShape(state, { areas, text }) {
  if (text) return setShape(state, activeOf(state), text);
  const from = boxAround(pointsOfPath(areas));
  const to = activeKeyframe(state)?.box;
  const scale = extentOf(to) / extentOf(from);
  const fits = from && to && scale > 0 && Number.isFinite(scale);
  const matrix = fits ? about(centreOf(from), scaling(scale), centreOf(to)) : scaling(1);
  return setShape(state, activeOf(state), writePath(transformPath(areas, matrix)));
}
