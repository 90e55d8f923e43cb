// The road view's requests. The path and the motion are requested separately, so that the road
// still follows a drag while its timing is wrong. The page samples densely, whatever the document's
// frame rate.
import { listOf, omit } from '../../lib/json.js';
import { clamp } from '../../lib/numbers.js';
import { PREVIEW_PRECISION } from '../../service/formats.js';
import { TIMELINE_FIELDS } from '../common.js';
import { isDriven, SAMPLING_FIELDS, samplingOf } from './drive.js';
import { isUnfinished, itemsOf, typeOf } from './path.js';
import { pinsOf } from './pins.js';

/** @import { Context, EditorState } from '../../editor/types.js' */
/** @import { JsonObject } from '../../lib/json.js' */
/** @import { Requests } from '../../service/responses.js' */

/** Enough for a chord to stay within a pixel of the curve, and few enough to follow a drag. */
const STEPS = { perKeypoint: 6, min: 600, max: 8000 };
/** Path data takes about this many characters for each keypoint. */
const CHARACTERS_PER_KEYPOINT = 20;
/** A construction grows with the square of the degree, so a high degree gets fewer poses. */
const CONSTRUCTION = { points: 60_000, minSteps: 60 };

/** @param {EditorState} state */
export const showsConstruction = (state) =>
  typeOf(state) === 'bezier' && state.page.construction !== false;

/** @param {EditorState} state */
function stepsFor(state) {
  const items = itemsOf(state);
  const count =
    typeof items === 'string' ? items.length / CHARACTERS_PER_KEYPOINT : listOf(items).length;
  const steps = clamp(count * STEPS.perKeypoint, STEPS.min, STEPS.max);
  const affordable = showsConstruction(state) ? CONSTRUCTION.points / (count ** 2 / 2) : Infinity;
  return Math.round(clamp(affordable, CONSTRUCTION.minSteps, steps));
}

/** @param {string} route @param {JsonObject} body */
const ask = (route, body, auxiliary = false) => ({
  route,
  body: { ...body, precision: PREVIEW_PRECISION },
  auxiliary,
});

/** @param {EditorState} state @returns {Requests} */
function roadRequests(state) {
  const doc = omit(state.doc, ['underlay']);
  const steps = stepsFor(state);
  const sampling = samplingOf(state);
  const driven = isDriven(state);
  const road = driven ? { path: doc.path } : omit(doc, [...SAMPLING_FIELDS, 'construction']);
  const motion = omit(doc, [...TIMELINE_FIELDS, 'construction']);
  // The poses do not depend on the playing time. A wrong one is sent, to be refused.
  if (typeof motion.play_for === 'number' && motion.play_for > 0) delete motion.play_for;
  if (showsConstruction(state)) motion.construction = true;
  return {
    road: ask('/v1/path', { ...road, steps }),
    motion: driven && ask('/v1/motion', { ...motion, steps }),
    dots: Object.keys(sampling).length > 0 && ask('/v1/path', { path: doc.path, ...sampling }),
  };
}

/** @param {Context} context @returns {Requests} */
export function requests({ state }) {
  const pins = pinsOf(state).map(({ path }, index) => [
    `pin${index}`,
    ask('/v1/path', { path, steps: 1 }, true),
  ]);
  return {
    ...(isUnfinished(state) ? {} : roadRequests(state)),
    ...Object.fromEntries(pins),
    cars: { route: '/v1/cars' },
  };
}
