// Where a new anchor starts: from a corner to where the morph already sends it, so that nothing
// changes until it is dragged. The service refuses anchors that cannot all be met, such as one
// from an outline to a hole, so it is asked about a few until it takes one.
import { toast } from '../../editor/notices.js';
import { distance, extentOf } from '../../geometry/plane.js';
import { lowerCase, omit, setIn } from '../../lib/json.js';
import { mix, thin } from '../../lib/numbers.js';
import { Problem, request } from '../../service/client.js';
import { TIMELINE_FIELDS } from '../common.js';
import { anchorsOf, endsOf, holderOf, onOutline, rounded, withAnchors } from './anchors.js';
import { TRACK_END } from './requests.js';

/** @import { App } from '../../editor/app.js' */
/** @import { EditorState } from '../../editor/types.js' */
/** @import { Point } from '../../geometry/plane.js' */
/** @import { Keyframe } from './keyframes.js' */

/** Each is a request, in which the whole morph is planned. */
const MAX_TRIES = 8;
/** Each is looked for on both outlines. */
const MAX_CORNERS = 48;
/** As a fraction of a shape's size: how near a vertex of the morph is on the shape's curves. */
const ON_OUTLINE = 1e-3;

/** @param {EditorState} state @param {number[]} at */
const framesAt = ({ doc }, at) =>
  request('/v1/morph', JSON.stringify({ ...omit(doc, TIMELINE_FIELDS), at }));

/**
 * Where each vertex of the morph starts and ends. None, if the morph has a fault.
 * @param {EditorState} state @param {{from: number, to: number}} [interval]
 * @returns {Promise<Point[][]>}
 */
async function matchesIn(state, interval) {
  if (!interval) return [];
  const at = [interval.from, mix(interval.from, interval.to, TRACK_END)];
  const response = await framesAt(state, at).catch(() => undefined);
  /** @type {{rings: Point[][]}[]} */
  const frames = (await response?.json())?.frames ?? [];
  const [starts = [], ends = []] = frames.map(({ rings }) => rings.flat());
  return starts.length === ends.length ? starts.map((start, i) => [start, ends[i]]) : [];
}

/** @param {Keyframe} keyframe @param {Point} point */
const isOn = (keyframe, point) =>
  distance(onOutline(keyframe, point, 0), point) <= ON_OUTLINE * extentOf(keyframe.box);

/**
 * Best first: from the highest corner, or the farthest from the other anchors.
 * @param {EditorState} state @param {Point[][]} matches
 */
function candidates(state, matches) {
  const anchors = anchorsOf(state);
  const [source, target] = endsOf(state);
  /** @param {Point} point */
  const score = (point) =>
    anchors.length > 0 ? Math.min(...anchors.map(([from]) => distance(from, point))) : -point[1];
  const corners = source.vertices.toSorted((a, b) => score(b) - score(a));
  const pairs = thin(corners, MAX_CORNERS).map((corner) =>
    matches.reduce(
      (best, match) => (distance(match[0], corner) < distance(best[0], corner) ? match : best),
      matches[0] ?? [corner, corner],
    ),
  );
  // A part that shrinks away ends on no outline, so an anchor on it would change the morph.
  const kept = pairs.find(([from, to]) => isOn(source, from) && isOn(target, to));
  const others = thin(pairs, MAX_TRIES).map(([from, to]) => [
    onOutline(source, from, 0),
    onOutline(target, to, 0),
  ]);
  return kept ? [kept.map(rounded), ...others] : others;
}

/** Any other fault is left for the editor to report. @param {EditorState} state */
const meetsAnchors = (state) =>
  framesAt(state, [0]).then(
    () => true,
    (error) => !Problem.from(error).pointer?.endsWith('/anchors'),
  );

/** @param {App} app */
export async function addAnchor({ workspace, context }) {
  const before = workspace.state;
  const matches = await matchesIn(before, context.responses.morph?.intervals[holderOf(before)]);
  const byOrder = lowerCase(before.doc.match) === 'index';
  const state = byOrder ? setIn(before, '/doc/match', 'auto') : before;
  for (const pair of candidates(state, matches)) {
    const next = withAnchors(state, [...anchorsOf(state), pair]);
    const met = await meetsAnchors(next);
    if (workspace.state !== before) return;
    if (met) return workspace.edit(next);
  }
  toast('No place was found for an anchor that these shapes can meet.');
}
