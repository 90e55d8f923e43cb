// How the road is driven and sampled. A parked road is a /v1/path document, which has a sampling
// field. A driven one is a /v1/motion document, which has none, so `page.dots` holds it instead.
import { switchVariant } from '../../controls/variants.js';
import { extentOf } from '../../geometry/plane.js';
import { getIn, hasAny, isGiven, isObject, listOf, omit, pick, setIn } from '../../lib/json.js';
import { roundUp, significant } from '../../lib/numbers.js';
import { isMeasured, isOnEarth } from './path.js';
import { metresOf } from './units.js';

/** @import { Context, EditorState } from '../../editor/types.js' */
/** @import { JsonObject } from '../../lib/json.js' */

/**
 * A round figure for the road's size, from which sliders and first values are scaled.
 * @param {Context} context
 */
export const sizeOf = ({ responses }) => roundUp(extentOf(responses.road?.bounds) || 1000);

/**
 * The times at which the keypoints are passed now, or else a second apart.
 * @param {Context} context
 */
function firstTimes({ responses }) {
  const times = listOf(responses.motion?.times).map((time) => significant(time ?? 0, 3));
  const usable = times.length > 0 && times.every((time, i) => i === 0 || time > times[i - 1]);
  return usable ? times : listOf(responses.road?.keypoints).map((_, index) => index);
}

/** In metres and seconds. */
const ROAD_CAR = { speed: 30, acceleration: 3, braking: 6, lateral: 5 };

/**
 * In proportion to the road, but in a real unit no more than a car can do.
 * @param {Context} context
 */
function firstLimits(context) {
  if (isOnEarth(context.state)) return ROAD_CAR;
  const [size, metres] = [sizeOf(context), metresOf(context.state)];
  /** @param {keyof typeof ROAD_CAR} name @param {number} value */
  const limit = (name, value) =>
    metres ? Math.min(value, significant(ROAD_CAR[name] / metres, 2)) : value;
  return {
    speed: limit('speed', size / 2),
    acceleration: limit('acceleration', size / 4),
    lateral: limit('lateral', size / 4),
  };
}

/**
 * @typedef {object} Drive
 * @property {string} value
 * @property {string} label
 * @property {string[]} fields
 * @property {(context: Context) => JsonObject} fresh their values when it is first chosen
 */

/** @type {Drive[]} */
export const DRIVES = [
  {
    value: 'speed',
    label: 'Speed and acceleration',
    fields: ['speed', 'acceleration'],
    fresh: (context) => ({ speed: sizeOf(context) / 4 }),
  },
  {
    value: 'duration',
    label: 'Duration and easing',
    fields: ['duration', 'easing'],
    fresh: () => ({ duration: 4, easing: 'ease-in-out' }),
  },
  {
    value: 'times',
    label: 'A time for each keypoint',
    fields: ['times', 'max_pause'],
    fresh: (context) => ({ times: firstTimes(context) }),
  },
  {
    value: 'limits',
    label: 'Fastest within limits',
    fields: ['limits'],
    fresh: (context) => ({ limits: firstLimits(context) }),
  },
  { value: 'parked', label: 'Parked: just the path', fields: [], fresh: () => ({}) },
];

const DRIVE_FIELDS = DRIVES.flatMap(({ fields }) => fields);
const ONLY_IN_MOTION = ['fps', 'from', 'to', 'wheelbase', 'play_for', 'gear', 'orient'];

/** @type {{value: string, label: string, fresh: (context: Context) => unknown}[]} */
export const SAMPLINGS = [
  { value: 'grain', label: 'Equal parameter steps', fresh: () => 6 },
  { value: 'steps', label: 'Equal distances', fresh: () => 40 },
  { value: 'spacing', label: 'One every so often', fresh: (context) => sizeOf(context) / 25 },
  { value: 'tolerance', label: 'As few as will do', fresh: (context) => sizeOf(context) / 500 },
  { value: 'at', label: 'At given distances', fresh: () => [0] },
];

export const SAMPLING_FIELDS = SAMPLINGS.map(({ value }) => value);

/** @param {EditorState} state */
export function driveOf({ doc }) {
  const drive = DRIVES.find(({ fields }) => hasAny(doc, fields))?.value;
  return drive ?? (hasAny(doc, ONLY_IN_MOTION) ? 'duration' : 'parked');
}

/** @param {EditorState} state */
export const isDriven = (state) => driveOf(state) !== 'parked';

/** @param {EditorState} state */
export const samplingHolder = (state) => (isDriven(state) ? '/page/dots' : '/doc');

/** @param {EditorState} state */
export function samplingOf(state) {
  const holder = getIn(state, samplingHolder(state));
  return isObject(holder) ? pick(holder, SAMPLING_FIELDS) : {};
}

/** @param {EditorState} state */
export const samplingKindOf = (state) => Object.keys(samplingOf(state))[0] ?? 'none';

/** @param {Context} context @param {string} kind */
export function setSamplingKind(context, kind) {
  const { state } = context;
  const fresh = SAMPLINGS.find(({ value }) => value === kind)?.fresh(context);
  const start = isGiven(fresh) ? { [kind]: fresh } : {};
  return switchVariant(state, samplingHolder(state), SAMPLING_FIELDS, [kind], start);
}

/** @param {Context} context @param {string} value */
export function setDrive(context, value) {
  const { fields, fresh } = DRIVES.find((drive) => drive.value === value) ?? DRIVES[0];
  const sampling = samplingOf(context.state);
  // Stashed times would not follow keypoints that are edited meanwhile.
  let state = isMeasured(context.state)
    ? context.state
    : setIn(context.state, '/doc/times', undefined);
  if (!isDriven(context.state)) state = { ...state, doc: omit(state.doc, SAMPLING_FIELDS) };
  if (value !== 'parked') {
    state = switchVariant(state, '/doc', DRIVE_FIELDS, fields, fresh(context));
    if (value === 'duration') state = setIn(state, '/doc/play_for', undefined);
    return setIn(state, '/page/dots', sampling);
  }
  state = switchVariant(state, '/doc', DRIVE_FIELDS, []);
  const doc = { ...omit(state.doc, [...ONLY_IN_MOTION, ...SAMPLING_FIELDS]), ...sampling };
  return { ...setIn(state, '/page/dots', undefined), doc };
}

/** The document as /v1/path takes it. @param {EditorState} state */
export function pathDocumentOf(state) {
  if (!isDriven(state)) return state.doc;
  const motion = [...DRIVE_FIELDS, ...ONLY_IN_MOTION, ...SAMPLING_FIELDS, 'time', 'loop'];
  return { ...omit(state.doc, motion), ...samplingOf(state) };
}
