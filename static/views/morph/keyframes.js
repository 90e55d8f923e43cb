// A morph's keyframes: each a list of points or path data, bare or inside {shape, time, easing}.
// One is active, which is the one that clicks and controls change.
import { isNode } from '../../geometry/nodes.js';
import { parsePath } from '../../geometry/path-data.js';
import {
  about,
  centreOf,
  extentOf,
  scaling,
  transform,
  translation,
} from '../../geometry/plane.js';
import { movedPoint, readPoints } from '../../geometry/point-list.js';
import { boxOfSegments, endOf, segmentsOf } from '../../geometry/segments.js';
import { getIn, isObject, listOf, pick, setIn } from '../../lib/json.js';
import { memo } from '../../lib/memo.js';
import { roundTo } from '../../lib/numbers.js';
import { activeIndex } from '../common.js';
import { transformGeometry } from '../transform.js';

/** @import { Artwork, Context, DropPlace, EditorState } from '../../editor/types.js' */
/** @import { Command } from '../../geometry/path-data.js' */
/** @import { Box, Matrix, Point } from '../../geometry/plane.js' */
/** @import { Segment } from '../../geometry/segments.js' */

/**
 * @typedef {object} Keyframe
 * @property {string} name
 * @property {string} field where its shape is in the state
 * @property {any} shape
 * @property {Point[]} vertices a list's points, or path data's nodes
 * @property {Segment[]} segments
 * @property {Box | undefined} box around its outline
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
    const segments = segmentsOf(commandsOf(shape));
    return {
      name: index === 0 ? 'First' : index === list.length - 1 ? 'Last' : `Shape ${index + 1}`,
      field: `/doc/keyframes/${index}${isObject(item) ? '/shape' : ''}`,
      shape,
      segments,
      vertices: segments
        .filter((_, i) => (Array.isArray(shape) ? segments[i].letter !== 'Z' : isNode(segments, i)))
        .map(endOf),
      box: boxOfSegments(segments),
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
export function transformed({ shape, vertices, box }, matrix) {
  if (!Array.isArray(shape)) return transformGeometry(shape, matrix);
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

/** @param {Keyframe} keyframe @param {Point} at */
export const holds = ({ box }, [x, y]) =>
  box && x >= box[0] && x <= box[0] + box[2] && y >= box[1] && y <= box[1] + box[3];

/**
 * The active keyframe if it is there, or else any other; -1 if none is.
 * @param {EditorState} state @param {Point} at
 */
export function keyframeAt(state, at) {
  const under = keyframesOf(state).map((keyframe) => holds(keyframe, at));
  return under[activeOf(state)] ? activeOf(state) : under.indexOf(true);
}

/** @param {string} shape @param {Box | undefined} to */
function fitted(shape, to) {
  const from = describe([shape])[0].box;
  const scale = extentOf(to) / extentOf(from);
  const fits = from && to && scale > 0 && Number.isFinite(scale);
  return fits
    ? transformGeometry(shape, about(centreOf(from), scaling(scale), centreOf(to)))
    : shape;
}

/**
 * One file takes the place and size of the keyframe that it is dropped on, or else the active one.
 * Several make a new morph, in place.
 * @param {Context} context @param {Artwork[]} artworks @param {DropPlace} [place]
 * @returns {EditorState}
 */
export function adoptShapes({ state }, artworks, { at, card } = {}) {
  const [{ shape, verbatim }] = artworks;
  if (artworks.length > 1 || keyframesOf(state).length === 0) {
    const { box } = describe([shape])[0];
    const keyframes = [shape, ...artworks.slice(1).map((next) => fitted(next.shape, box))];
    const doc = { keyframes, ...pick(state.doc, ['duration', 'easing', 'steps', 'fps']) };
    return { doc, page: { onion: false } };
  }
  const hit = card ?? (at ? keyframeAt(state, at) : -1);
  const index = hit < 0 ? activeOf(state) : hit;
  return setShape(state, index, verbatim ? shape : fitted(shape, keyframesOf(state)[index]?.box));
}
