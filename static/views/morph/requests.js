// The morph view's requests: the document's own frames, or those of each method to compare.
import { hasAny, isGiven, listOf, omit } from '../../lib/json.js';
import { mix } from '../../lib/numbers.js';
import { PREVIEW_PRECISION } from '../../service/formats.js';
import { TIMELINE_FIELDS } from '../common.js';
import { isUnfinished, keyframesOf } from './keyframes.js';

/** @import { Context, EditorState } from '../../editor/types.js' */
/** @import { JsonObject } from '../../lib/json.js' */
/** @import { Requests } from '../../service/responses.js' */

/** What is played side by side. One without a `turn` has the document's. */
export const COMPARED_METHODS = [
  { label: 'Linear', method: 'linear' },
  { label: 'Intrinsic', method: 'intrinsic' },
  { label: 'Auto', method: 'auto' },
  { label: 'Vector, shortest', method: 'vector', turn: 'shortest' },
  { label: 'Vector, cw', method: 'vector', turn: 'cw' },
  { label: 'Vector, ccw', method: 'vector', turn: 'ccw' },
];

/** Samples along a vertex's track in each interval. */
export const TRACK_SAMPLES = 25;
/** A track stops this short of its interval's end, where the next interval's vertices take over. */
export const TRACK_END = 1 - 1e-9;

/** @param {EditorState} state */
export const isComparing = ({ page }) => page.compare === true;

/** @param {{from: number, to: number}} interval */
const trackTimes = ({ from, to }) =>
  Array.from({ length: TRACK_SAMPLES }, (_, i) =>
    mix(from, to, (TRACK_END * i) / (TRACK_SAMPLES - 1)),
  );

/** @param {JsonObject} body */
const ask = (body) => ({ route: '/v1/morph', body: { ...body, precision: PREVIEW_PRECISION } });

/** @param {Context} context @returns {Requests} */
export function requests({ state, responses }) {
  if (keyframesOf(state).some(isUnfinished)) return {};
  // The whole morph is played, and in order, though a download may be a part of it.
  const doc = omit(state.doc, ['from', 'to']);
  if (Array.isArray(doc.at)) doc.at = doc.at.toSorted((a, b) => a - b);
  const intervals =
    state.page.matches === true && !isComparing(state) && responses.morph?.intervals;
  const compared = isComparing(state) ? COMPARED_METHODS : [];
  return {
    morph: ask(doc),
    tracks:
      intervals &&
      ask({ ...omit(doc, TIMELINE_FIELDS), at: listOf(intervals).flatMap(trackTimes) }),
    route: hasAny(doc, ['path']) && {
      route: '/v1/path',
      body: { path: doc.path, steps: 1, precision: PREVIEW_PRECISION },
    },
    ...Object.fromEntries(
      compared.map(({ label, method, turn }) => [
        label,
        ask({ ...doc, method, ...(isGiven(turn) && { turn }) }),
      ]),
    ),
  };
}
