// A morph's keyframes: each a list of points, path data or an SVG file's parts, bare or inside
// {shape, time, easing}. One is active, which is the one that clicks and controls change.
import { isNode } from '../../geometry/nodes.js';
import { parsePath } from '../../geometry/path-data.js';
import { extentOf, fitBox, isBox, transform, translation } from '../../geometry/plane.js';
import { isPointList, movedPoint, readPoints } from '../../geometry/point-list.js';
import { boxOfSegments, endOf, segmentsOf } from '../../geometry/segments.js';
import { getIn, isObject, listOf, setIn } from '../../lib/json.js';
import { memo } from '../../lib/memo.js';
import { roundTo } from '../../lib/numbers.js';
import { isArtwork, partsOf } from '../artwork.js';
import { activeIndex } from '../common.js';
import { transformGeometry } from '../transform.js';

/** @import { EditorState } from '../../editor/types.js' */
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

/** @param {any} item of `keyframes` */
const isWrapped = (item) => isObject(item) && !isArtwork(item);

/** @param {any} item */
const shapeOf = (item) => (isWrapped(item) ? item.shape : item);

/** @param {any} shape @returns {Box | undefined} */
export const viewBoxOf = (shape) => (isBox(shape?.view_box) ? shape.view_box : undefined);

/** @param {any} shape @returns {Segment[]} */
export const segmentsOfShape = (shape) =>
  isArtwork(shape)
    ? partsOf(shape).flatMap(({ segments }) => segments)
    : segmentsOf(commandsOf(shape));

/** @param {any} item @param {number} end 0 or 1 @param {Matrix} matrix */
function moveAnchors(item, end, matrix) {
  if (!Array.isArray(item?.anchors)) return item;
  const anchors = item.anchors.map((/** @type {any} */ pair) =>
    isPointList(pair) && pair.length === 2
      ? pair.with(end, transformGeometry(pair, matrix)[end])
      : pair,
  );
  return { ...item, anchors };
}

/**
 * Gives a keyframe its transformed shape, and has the anchors on it follow.
 * @param {any[]} items @param {number} index @param {unknown} shape @param {Matrix} matrix
 */
const withMovedShape = (items, index, shape, matrix) =>
  items.map((item, k) => {
    if (k === index) return isWrapped(item) ? moveAnchors({ ...item, shape }, 0, matrix) : shape;
    return k === index - 1 ? moveAnchors(item, 1, matrix) : item;
  });

/** Later files are fitted into the first one's view box, as the service does. */
export const fitViewBoxes = memo((/** @type {any[]} */ list) => {
  const boxes = list.map((item) => viewBoxOf(shapeOf(item)));
  const first = boxes.find(Boolean);
  return boxes.reduce((items, box, index) => {
    if (!box || !first || String(box) === String(first)) return items;
    const matrix = fitBox(box, first);
    const shape = { ...transformGeometry(shapeOf(items[index]), matrix), view_box: first };
    return withMovedShape(items, index, shape, matrix);
  }, list);
});

const describe = memo((/** @type {any[]} */ list) =>
  list.map((item, index) => {
    const shape = shapeOf(item);
    const segments = segmentsOfShape(shape);
    return {
      name: index === 0 ? 'First' : index === list.length - 1 ? 'Last' : `Shape ${index + 1}`,
      field: `/doc/keyframes/${index}${isWrapped(item) ? '/shape' : ''}`,
      shape,
      segments,
      vertices: segments
        .filter((_, i) => (Array.isArray(shape) ? segments[i].letter !== 'Z' : isNode(segments, i)))
        .map(endOf),
      box: boxOfSegments(segments),
    };
  }),
);

/** As they are drawn and edited. @param {EditorState} state */
export const itemsOf = ({ doc }) => fitViewBoxes(listOf(doc.keyframes));

/** @param {EditorState} state @param {any[]} items */
const withItems = (state, items) => setIn(state, '/doc/keyframes', items);

/** @param {EditorState} state @returns {Keyframe[]} */
export const keyframesOf = (state) => describe(itemsOf(state));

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
  return keyframe
    ? activate(setIn(withItems(state, itemsOf(state)), keyframe.field, shape), index)
    : state;
}

/**
 * @param {EditorState} state @param {string} name such as "time" or "style/fill"
 * @param {unknown} value
 */
export function setKeyframeField(state, name, value, index = activeOf(state)) {
  const items = itemsOf(state);
  if (getIn(items[index], `/${name}`) === value) return state;
  const item = isWrapped(items[index]) ? items[index] : { shape: items[index] };
  return withItems(state, items.with(index, setIn(item, `/${name}`, value)));
}

/**
 * Drops the anchors that start or end on a keyframe.
 * @param {EditorState} state @param {number} index
 */
const withoutAnchors = (state, index) =>
  [index - 1, index].reduce((next, k) => setKeyframeField(next, 'anchors', undefined, k), state);

/**
 * For another shape altogether.
 * @param {EditorState} state @param {number} index @param {unknown} shape
 */
export const setNewShape = (state, index, shape) =>
  setShape(withoutAnchors(state, index), index, shape);

/** @param {EditorState} state @param {Matrix} matrix */
export function transformActive(state, matrix) {
  const index = activeOf(state);
  const shape = transformed(keyframesOf(state)[index], matrix);
  return withItems(state, withMovedShape(itemsOf(state), index, shape, matrix));
}

/**
 * A file's view box is its canvas, which stays where it is.
 * @param {Keyframe} keyframe @param {Matrix} matrix
 */
function transformed({ shape, vertices, box }, matrix) {
  if (isArtwork(shape)) return { ...shape, parts: transformGeometry(shape.parts, matrix) };
  if (!Array.isArray(shape)) return transformGeometry(shape, matrix);
  const step = (extentOf(box) * Math.hypot(matrix[0], matrix[1]) || 1) * FINENESS;
  return vertices.map((vertex, index) => {
    const [x, y] = transform(matrix, vertex);
    return movedPoint(shape[index], [roundTo(x, step), roundTo(y, step)]);
  });
}

/** @param {Keyframe} keyframe */
const copyOf = (keyframe) =>
  viewBoxOf(keyframe.shape)
    ? keyframe.shape
    : transformed(keyframe, translation(COPY_OFFSET * extentOf(keyframe.box), 0));

/**
 * A copy is matched by order, so that it turns as far as it is turned.
 * @param {EditorState} state
 */
export function copyFirstToLast(state) {
  const keyframes = keyframesOf(state);
  const ordered = keyframes.length === 2 ? setIn(state, '/doc/match', undefined) : state;
  return setNewShape(ordered, keyframes.length - 1, copyOf(keyframes[0]));
}

/** A copy of the last one, a second after it if that is timed. @param {EditorState} state */
export function addKeyframe(state) {
  const list = itemsOf(state);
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
  const rest = withItems(state, itemsOf(withoutAnchors(state, index)).toSpliced(index, 1));
  return activate(rest, Math.max(index - 1, 0));
}

/**
 * Shapes are clicked out from any corner and either way round, which a match by order would tangle.
 * @param {EditorState} state
 */
const forDrawing = (state) => setIn(state, '/doc/match', state.doc.match ?? 'auto');

/** @param {EditorState} state */
export const redraw = (state) => setNewShape(forDrawing(state), activeOf(state), []);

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
