// Drawing the frames of a /v1/morph answer.
import { boxAround, cornersOf, distance } from '../../geometry/plane.js';
import { getIn } from '../../lib/json.js';
import { memo } from '../../lib/memo.js';
import { indexAt, thin } from '../../lib/numbers.js';
import { colorOf, shape } from '../../lib/shapes.js';
import { lineData, path } from '../../stage/marks.js';

/** @import { Work } from '../../editor/types.js' */
/** @import { Matrix, Point } from '../../geometry/plane.js' */

/** @typedef {{t: number, rings: Point[][], closed: boolean[], crossing: boolean}} Frame */
/** @typedef {{frames: Frame[]}} Morph */

/** An onion skin shows every in-between up to this many, and a spread of half as many beyond. */
const MOST_SKINS = 14;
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

/** @param {Point[]} ring @param {boolean} closed */
const ringLength = (ring, closed) =>
  ring.reduce(
    (sum, point, i) => sum + distance(point, ring[i + 1] ?? (closed ? ring[0] : point)),
    0,
  );

/** Over time. A dip shows a shape that collapses on its way. */
export const outlineLengths = memo((/** @type {Morph} */ { frames }) =>
  frames.map(
    ({ t, rings, closed }) =>
      /** @type {Point} */ ([
        t,
        rings.reduce((sum, ring, i) => sum + ringLength(ring, closed[i]), 0),
      ]),
  ),
);

/** @param {Work} work */
const inkOf = (work) =>
  colorOf(getIn(work, '/doc/style/stroke')) ?? colorOf(getIn(work, '/doc/style/fill'));

/** @param {Work} work @param {Morph | undefined} morph @param {Matrix} matrix */
export function drawSkins(work, morph, matrix) {
  const inner = work.page.onion === false ? [] : (morph?.frames.slice(1, -1) ?? []);
  const skins = thin(inner, inner.length > MOST_SKINS ? MOST_SKINS / 2 : MOST_SKINS);
  return shape(
    'g',
    { color: inkOf(work) },
    skins.map((frame) =>
      path('skin', ringData(frame, matrix, true) + ringData(frame, matrix, false)),
    ),
  );
}

/**
 * @param {Work} work @param {Morph | undefined} morph @param {Matrix} matrix @param {number} time
 */
export function drawFrame(work, morph, matrix, time) {
  const frame = morph?.frames[frameIndexAt(morph, time)];
  if (!frame) return undefined;
  return shape('g', { class: frame.crossing ? 'frame crossing' : 'frame', color: inkOf(work) }, [
    path('figure', ringData(frame, matrix, true)),
    path('curve', ringData(frame, matrix, false)),
  ]);
}
