// Drawing the frames of a /v1/morph response.
import { boxAround, cornersOf, lengthOf } from '../../geometry/plane.js';
import { colorOf } from '../../lib/color.js';
import { getIn } from '../../lib/json.js';
import { memo } from '../../lib/memo.js';
import { indexAt, thin } from '../../lib/numbers.js';
import { svg } from '../../lib/svg-vdom.js';
import { defaultOf } from '../../service/description.js';
import { curveData, lineData, path } from '../../stage/marks.js';
import { drawPart, isArtwork } from '../artwork.js';
import { itemsOf, keyframesOf } from './keyframes.js';

/** @import { EditorState } from '../../editor/types.js' */
/** @import { Matrix, Point } from '../../geometry/plane.js' */
/** @import { Keyframe } from './keyframes.js' */

/**
 * @typedef {{t: number, rings: Point[][], closed: boolean[], crossing: boolean, parts?: any[]}}
 *   Frame
 */
/** @typedef {{frames: Frame[]}} Morph */

/** An onion skin shows every in-between up to this many, and a spread of half as many beyond. */
const MAX_SKINS = 14;
/** A playhead that is set to a frame's time must find that frame, though the time was rounded. */
const SLACK = 1e-9;

/**
 * The frame on show is held until the next, just as in a download.
 * @param {Morph} morph @param {number} time
 */
export const frameIndexAt = ({ frames }, time) => indexAt(frames, time * (1 + SLACK));

/**
 * @param {Frame} frame @param {Matrix} matrix @param {boolean} closed which of its rings to take
 */
const ringData = ({ rings, closed: flags }, matrix, closed) =>
  rings.map((ring, i) => (flags[i] === closed ? lineData(matrix, ring, closed) : '')).join('');

export const sweptBox = memo((/** @type {Morph} */ { frames }) =>
  boxAround(frames.flatMap(({ rings }) => cornersOf(boxAround(rings.flat())))),
);

/** Over time. A dip shows a shape that collapses on its way. */
export const outlineLengths = memo((/** @type {Morph} */ { frames }) =>
  frames.map(
    ({ t, rings, closed }) =>
      /** @type {Point} */ ([
        t,
        rings.reduce((sum, ring, i) => sum + lengthOf(closed[i] ? [...ring, ring[0]] : ring), 0),
      ]),
  ),
);

/** @param {EditorState} state */
export const hasArtwork = (state) => keyframesOf(state).some(({ shape }) => isArtwork(shape));

/**
 * The colour to draw on, if not the page's: a file's colours are meant for the picture's background.
 * @param {EditorState} state @returns {string | undefined}
 */
export const canvasColorOf = (state) =>
  hasArtwork(state)
    ? (colorOf(state.doc.background) ?? defaultOf('MorphDocument', 'background'))
    : undefined;

/**
 * Whether the keyframes have paint of their own, in place of the pen.
 * @param {EditorState} state
 */
export const isPainted = (state) => hasArtwork(state) || itemsOf(state).some((item) => item?.style);

/** @param {EditorState} state */
const inkOf = (state) =>
  colorOf(getIn(state, '/doc/style/stroke')) ?? colorOf(getIn(state, '/doc/style/fill'));

/** @param {EditorState} state @param {Morph | undefined} morph @param {Matrix} matrix */
export function drawSkins(state, morph, matrix) {
  const inner = state.page.onion === false ? [] : (morph?.frames.slice(1, -1) ?? []);
  const skins = thin(inner, inner.length > MAX_SKINS ? MAX_SKINS / 2 : MAX_SKINS);
  return svg(
    'g',
    { color: inkOf(state) },
    skins.map((frame) =>
      path('skin', ringData(frame, matrix, true) + ringData(frame, matrix, false)),
    ),
  );
}

/**
 * @param {EditorState} state @param {Morph | undefined} morph @param {Matrix} matrix
 * @param {number} time
 */
export function drawFrame(state, morph, matrix, time) {
  const frame = morph?.frames[frameIndexAt(morph, time)];
  if (!frame) return undefined;
  if (frame.parts && isPainted(state)) {
    // A file's strokes are in its own units, and any others in pixels.
    const scale = hasArtwork(state) ? Math.abs(matrix[0]) : 1;
    const parts = frame.parts.map((part) => {
      const rings = part.rings.map((/** @type {number} */ i) =>
        lineData(matrix, frame.rings[i], frame.closed[i]),
      );
      const filled =
        hasArtwork(state) || part.rings.some((/** @type {number} */ i) => frame.closed[i]);
      return drawPart(
        { ...part, fill_rule: 'evenodd', fill: filled ? part.fill : 'none' },
        rings.join(''),
        scale,
      );
    });
    return svg('g', { class: 'frame' }, parts);
  }
  return svg('g', { class: frame.crossing ? 'frame crossing' : 'frame', color: inkOf(state) }, [
    path('figure', ringData(frame, matrix, true)),
    path('curve', ringData(frame, matrix, false)),
  ]);
}

/** Only its closed subpaths are shaded. @param {Keyframe} keyframe @param {Matrix} matrix */
export function drawOutline({ segments }, matrix) {
  /** @type {Keyframe['segments'][]} */
  const subpaths = [];
  for (const segment of segments) {
    if (segment.letter === 'M') subpaths.push([]);
    subpaths[subpaths.length - 1].push(segment);
  }
  return [true, false].map((closed) => {
    const some = subpaths.filter((subpath) => (subpath.at(-1)?.letter === 'Z') === closed).flat();
    return some.length > 0 && path(closed ? 'keyframe' : 'keyframe open', curveData(matrix, some));
  });
}
