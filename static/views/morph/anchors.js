// Anchors steer the match: each says that a place on one keyframe goes to a place on the next.
import { distance } from '../../geometry/plane.js';
import { nearestSegment } from '../../geometry/nodes.js';
import { pointOf, readPoints } from '../../geometry/point-list.js';
import { pointOn } from '../../geometry/segments.js';
import { listOf } from '../../lib/json.js';
import { significant } from '../../lib/numbers.js';
import { lineData, path } from '../../stage/marks.js';
import { activeOf, isUnfinished, itemsOf, keyframesOf, setKeyframeField } from './keyframes.js';

/** @import { Context, EditorState, Handle } from '../../editor/types.js' */
/** @import { Point } from '../../geometry/plane.js' */
/** @import { Camera } from '../../stage/camera.js' */
/** @import { Keyframe } from './keyframes.js' */

/** In pixels: how near a corner an anchor snaps to it. */
const SNAP = 10;
const DIGITS = 9;

/**
 * The keyframe whose anchors are shown: the active one, or for the last, the one before.
 * @param {EditorState} state
 */
export const holderOf = (state) => Math.min(activeOf(state), keyframesOf(state).length - 2);

/** @param {EditorState} state */
export const endsOf = (state) => keyframesOf(state).slice(holderOf(state)).slice(0, 2);

/** @param {EditorState} state @returns {Point[][]} */
export const anchorsOf = (state) =>
  listOf(itemsOf(state)[holderOf(state)]?.anchors)
    .filter((pair) => readPoints(pair).length === 2)
    .map((pair) => pair.map(pointOf));

/** @param {EditorState} state @param {Point[][]} anchors */
export const withAnchors = (state, anchors) =>
  setKeyframeField(state, 'anchors', anchors.length > 0 ? anchors : undefined, holderOf(state));

/** @param {EditorState} state */
export const canAnchor = (state) =>
  keyframesOf(state).length > 1 &&
  endsOf(state).every((keyframe) => !isUnfinished(keyframe) && keyframe.vertices.length > 1);

/** @param {Point} point @returns {Point} */
export const rounded = ([x, y]) => [significant(x, DIGITS), significant(y, DIGITS)];

/** @param {Keyframe} keyframe @param {Point} to @param {number} reach @returns {Point} */
export function onOutline({ vertices, segments }, to, reach) {
  const corner = vertices.reduce((a, b) => (distance(b, to) < distance(a, to) ? b : a));
  const { index, u } = nearestSegment(segments, to);
  return rounded(distance(corner, to) <= reach ? corner : pointOn(segments[index], u));
}

/** @param {Context} context @param {Camera} camera @returns {Handle[]} */
export function anchorHandles({ state }, camera) {
  const anchors = canAnchor(state) ? anchorsOf(state) : [];
  return anchors.flatMap((pair, index) =>
    endsOf(state).map((keyframe, end) => ({
      id: `anchor-${index}-${end}`,
      label: `Anchor ${index + 1} on ${keyframe.name}`,
      look: end === 0 ? 'anchor' : 'target',
      at: pair[end],
      move: (to) =>
        withAnchors(
          state,
          anchors.with(index, pair.with(end, onOutline(keyframe, to, SNAP / camera.scale))),
        ),
      remove: () => withAnchors(state, anchors.toSpliced(index, 1)),
    })),
  );
}

/** @param {EditorState} state @param {Camera} camera */
export const drawAnchors = (state, { matrix }) =>
  path(
    'anchor-line',
    anchorsOf(state)
      .map((pair) => lineData(matrix, pair))
      .join(''),
  );
