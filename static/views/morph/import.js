// Making keyframes of SVG files and pasted path data.
import { about, centreOf, extentOf, scaling } from '../../geometry/plane.js';
import { boxOfSegments } from '../../geometry/segments.js';
import { omit, pick, setIn } from '../../lib/json.js';
import { isArtwork } from '../artwork.js';
import { canvasFor } from '../common.js';
import { transformGeometry } from '../transform.js';
import {
  activeOf,
  fitViewBoxes,
  keyframeAt,
  keyframesOf,
  segmentsOfShape,
  setNewShape,
  viewBoxOf,
} from './keyframes.js';

/** @import { DropPlace, EditorState } from '../../editor/types.js' */
/** @import { Box } from '../../geometry/plane.js' */

/**
 * The files morph in place, with the timing that was set, on a canvas of the first one's shape.
 * @param {EditorState} state @param {any[]} keyframes @param {string} title
 */
export const newMorph = ({ doc }, keyframes, title) => ({
  doc: {
    keyframes: fitViewBoxes(keyframes),
    ...pick(doc, ['duration', 'easing', 'steps', 'fps']),
    ...canvasFor(viewBoxOf(keyframes[0].shape)),
  },
  page: { onion: false, title },
});

/** @param {any} artwork @param {Box} to */
function inPlaceOf(artwork, to) {
  const from = boxOfSegments(segmentsOfShape(artwork));
  const scale = extentOf(to) / extentOf(from);
  if (!from || !(scale > 0 && Number.isFinite(scale))) return artwork;
  return transformGeometry(
    omit(artwork, ['view_box']),
    about(centreOf(from), scaling(scale), centreOf(to)),
  );
}

/**
 * Replaces the keyframe that something is dropped on, or else the active one. A file takes the
 * place and size of a drawn shape, and shares the view box of another file.
 * @param {EditorState} state @param {any} shape @param {DropPlace} place
 */
export function replaceShape(state, shape, { at, card }) {
  const hit = card ?? (at ? keyframeAt(state, at) : -1);
  const index = hit < 0 ? activeOf(state) : hit;
  const old = keyframesOf(state)[index];
  if (!old) return setIn(state, '/doc/keyframes', [shape, []]);
  const fits = isArtwork(shape) && old.box && !(viewBoxOf(old.shape) && viewBoxOf(shape));
  return setNewShape(state, index, fits && old.box ? inPlaceOf(shape, old.box) : shape);
}
