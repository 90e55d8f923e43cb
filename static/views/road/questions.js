// What the road view asks. The path and the motion are asked apart, so that the road still follows
// a drag while its timing is wrong. The page samples densely, whatever the document's frame rate.
import { listOf, omit } from '../../lib/json.js';
import { clamp } from '../../lib/numbers.js';
import { PREVIEW_PRECISION } from '../../service/formats.js';
import { TIMELINE_FIELDS } from '../common.js';
import { carData } from './cars.js';
import { isDriven, SAMPLING_FIELDS, samplingOf } from './drive.js';
import { isUnfinished, itemsOf, typeOf } from './path.js';
import { pinsOf } from './pins.js';

/** @import { Context, Work } from '../../editor/types.js' */
/** @import { JsonObject } from '../../lib/json.js' */
/** @import { Questions } from '../../service/answers.js' */

/** Enough for a chord to stay within a pixel of the curve, and few enough to follow a drag. */
const STEPS = { perKeypoint: 6, least: 600, most: 8000 };
/** Path data takes about this many characters for each keypoint. */
const CHARACTERS_PER_KEYPOINT = 20;
/** A construction grows with the square of the degree, so a high degree gets fewer poses. */
const CONSTRUCTION = { points: 60_000, leastSteps: 60 };

/** @param {Work} work */
export const showsConstruction = (work) =>
  typeOf(work) === 'bezier' && work.page.construction !== false;

/** @param {Work} work */
function stepsFor(work) {
  const items = itemsOf(work);
  const count =
    typeof items === 'string' ? items.length / CHARACTERS_PER_KEYPOINT : listOf(items).length;
  const steps = clamp(count * STEPS.perKeypoint, STEPS.least, STEPS.most);
  const affordable = showsConstruction(work) ? CONSTRUCTION.points / (count ** 2 / 2) : Infinity;
  return Math.round(clamp(affordable, CONSTRUCTION.leastSteps, steps));
}

/** @param {string} route @param {JsonObject} body */
const ask = (route, body, aside = false) => ({
  route,
  body: { ...body, precision: PREVIEW_PRECISION },
  aside,
});

/** @param {Work} work @returns {Questions} */
function roadQuestions(work) {
  const { doc } = work;
  const steps = stepsFor(work);
  const sampling = samplingOf(work);
  const driven = isDriven(work);
  const road = driven ? { path: doc.path } : omit(doc, [...SAMPLING_FIELDS, 'construction']);
  const motion = omit(doc, [...TIMELINE_FIELDS, 'construction']);
  if (showsConstruction(work)) motion.construction = true;
  return {
    road: ask('/v1/path', { ...road, steps }),
    motion: driven && ask('/v1/motion', { ...motion, steps }),
    dots: Object.keys(sampling).length > 0 && ask('/v1/path', { path: doc.path, ...sampling }),
  };
}

/** @param {Context} context @returns {Questions} */
export function questions({ work }) {
  const ownCar = carData(work);
  const pins = pinsOf(work).map(({ path }, index) => [
    `pin${index}`,
    ask('/v1/path', { path, steps: 1 }, true),
  ]);
  return {
    ...(isUnfinished(work) ? {} : roadQuestions(work)),
    ...Object.fromEntries(pins),
    ownCar: ownCar && ask('/v1/path', { path: ownCar, steps: 1 }, true),
    cars: { route: '/v1/cars' },
  };
}
