// Giving a map its scale and its place: the ruler, y up, and tools that fit it under a track.
import { about, between, distance, scaling, translation } from '../../geometry/plane.js';
import { readPoints } from '../../geometry/point-list.js';
import { setIn } from '../../lib/json.js';
import { svg } from '../../lib/svg-vdom.js';
import { clearOfOverlays, frameAround, label, lineData, path } from '../../stage/marks.js';
import { mirrorWithin, transformDocument, transformGeometry } from '../transform.js';
import { pinsOf } from './pins.js';
import { underlayOf, withUnderlay } from './underlay.js';
import { formatMeasure } from './units.js';

/** @import { EditorState, Handle } from '../../editor/types.js' */
/** @import { Matrix, Point } from '../../geometry/plane.js' */
/** @import { Camera } from '../../stage/camera.js' */

/** Speeds are rounded to so many digits when the scale is set. */
const SPEED_DIGITS = 4;

/** @param {EditorState} state */
export const isMeasuring = (state) => Boolean(underlayOf(state)) && state.page.measuring === true;

/**
 * At first it lies across the middle half of the picture.
 * @param {EditorState} state @returns {Point[]}
 */
function rulerOf(state) {
  const ends = readPoints(state.page.ruler);
  const [x, y, width, height] = underlayOf(state)?.box ?? [0, 0, 1, 1];
  return ends.length === 2 ? ends : [0.25, 0.75].map((u) => [x + u * width, y + height / 2]);
}

/** @param {EditorState} state */
export const rulerLength = (state) => distance(rulerOf(state)[0], rulerOf(state)[1]);

/** @param {EditorState} state @returns {Handle[]} */
const rulerHandles = (state) =>
  rulerOf(state).map((at, end, ends) => ({
    id: `ruler-${end}`,
    label: `Ruler, end ${end + 1}`,
    look: 'ruler',
    at,
    move: (to) => setIn(state, '/page/ruler', ends.with(end, to)),
  }));

/** @param {EditorState} state */
export const isPlacing = (state) => Boolean(underlayOf(state)) && state.page.placing === true;

/**
 * They change the map alone.
 * @param {EditorState} state @param {Camera} camera @returns {Handle[]}
 */
function placingHandles(state, camera) {
  const [first, , last] = frameAround(underlayOf(state)?.box, camera, 0);
  const middle = between(first, last, 0.5);
  const corner = clearOfOverlays(last, camera);
  /** @param {Matrix} matrix */
  const moved = (matrix) => withUnderlay(state, transformGeometry(state.doc.underlay, matrix));
  return [
    {
      id: 'move',
      label: 'Move the map',
      look: 'move',
      at: middle,
      move: ([x, y]) => moved(translation(x - middle[0], y - middle[1])),
    },
    {
      id: 'scale',
      label: 'Scale the map',
      look: 'scale',
      at: corner,
      move: (to) =>
        moved(about(middle, scaling(distance(middle, to) / distance(middle, corner) || 1))),
    },
  ];
}

/** While the map is being worked on, the road is not. @param {EditorState} state */
export const isOnMap = (state) => isMeasuring(state) || isPlacing(state);

/** @param {EditorState} state @param {Camera} camera */
export const mapHandles = (state, camera) =>
  isMeasuring(state) ? rulerHandles(state) : placingHandles(state, camera);

/** @param {EditorState} state @param {Camera} camera */
export function drawRuler(state, camera) {
  if (!isMeasuring(state)) return undefined;
  const [from, to] = rulerOf(state);
  const [x, y] = camera.toScreen(between(from, to, 0.5));
  return svg('g', {}, [
    path('casing', lineData(camera.matrix, [from, to])),
    path('ruler-line', lineData(camera.matrix, [from, to])),
    label('caption passing', [x, y - 10], formatMeasure(state, rulerLength(state))),
  ]);
}

/**
 * The picture, and all that has been drawn over it.
 * @param {EditorState} state @param {Matrix} matrix @returns {EditorState}
 */
function transformAll(state, matrix) {
  const pins = pinsOf(state).map((pin) => ({ ...pin, path: transformGeometry(pin.path, matrix) }));
  const page = {
    ...state.page,
    ruler: transformGeometry(rulerOf(state), matrix),
    ...(pins.length > 0 && { pins }),
  };
  return {
    ...state,
    doc: transformDocument(state.doc, matrix, SPEED_DIGITS),
    page,
    stashedFields: undefined,
  };
}

/**
 * The route stays on the picture, whose origin goes to its other left corner.
 * @param {EditorState} state @param {boolean} up
 */
export const setYUp = (state, up) =>
  setIn(transformAll(state, mirrorWithin(underlayOf(state)?.box)), '/doc/y_up', up || undefined);

/** @param {EditorState} state @param {number} length that the ruler is to have */
export function setScale(state, length) {
  const factor = length / rulerLength(state);
  return factor > 0 && Number.isFinite(factor) ? transformAll(state, scaling(factor)) : state;
}
