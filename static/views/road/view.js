// The road view: draw a path, and drive a car along it.
import { lengthOf } from '../../geometry/plane.js';
import { hasAny, listOf } from '../../lib/json.js';
import { memo } from '../../lib/memo.js';
import { formatNumber, thin } from '../../lib/numbers.js';
import { documentYUp } from '../common.js';
import { NODE_HINT } from '../path-nodes.js';
import { carSections } from './car-controls.js';
import { adoptPath } from './convert.js';
import { curveSection } from './curve-controls.js';
import { bounds, drawMoment, drawStill } from './drawing.js';
import { driveSection } from './drive-controls.js';
import { isDriven, pathDocumentOf } from './drive.js';
import { grab, handles, tap } from './editing.js';
import { examples } from './examples.js';
import { isUnfinished, itemsOf, typeOf } from './path.js';
import { sceneWithPins } from './pins.js';
import { polylinesOf, poseAt, topSpeedOf } from './poses.js';
import { requests } from './requests.js';

/** @import { Context, Product, View, EditorState } from '../../editor/types.js' */
/** @import { Pose } from './poses.js' */

/** More keypoint times than this would crowd the plot. */
const MAX_MARKS = 40;

const topSpeed = memo(topSpeedOf);

const polylineLength = memo((/** @type {{samples: any[]}} */ { samples }) =>
  polylinesOf(samples).reduce((sum, line) => sum + lengthOf(line), 0),
);

/** @param {number | null | undefined} angle */
const degrees = (angle) => (typeof angle === 'number' ? `${formatNumber(angle, 100)}°` : '–');

/** @param {Context} context @param {number} time */
function readouts({ state, responses: { road, motion, dots } }, time) {
  const pose = motion && poseAt(motion.poses, time);
  const items = itemsOf(state);
  const found = listOf(road?.keypoints).length - Number(road?.closed === true);
  return {
    Keypoints: String(Array.isArray(items) ? items.length : found),
    Length: formatNumber(road?.length),
    Samples: Boolean(dots) && String(dots.samples.length),
    Polyline: Boolean(dots) && formatNumber(polylineLength(dots), road?.length),
    Distance: isDriven(state) && formatNumber(pose?.s, road?.length),
    Speed: isDriven(state) && formatNumber(pose?.speed, motion && topSpeed(motion)),
    // The service's heading runs on past a full turn; a compass does not.
    Heading:
      isDriven(state) && degrees(pose && pose.heading - 360 * Math.round(pose.heading / 360)),
    Steering: hasAny(state.doc, ['wheelbase']) && degrees(pose?.steering),
  };
}

/** @param {Context} context */
function hint({ state, responses }) {
  if (typeOf(state) === 'svg')
    return isUnfinished(state) ? 'Type path data, or drop an SVG file' : NODE_HINT;
  if (isUnfinished(state)) return 'Click to place keypoints, or drop an SVG file';
  if (responses.motion?.arrived === false) return 'The car brakes to a stop before the end';
  return 'Click to add a keypoint · drag to move · double-click to delete';
}

/** @param {EditorState} state @returns {Product[]} */
function products(state) {
  /** @type {Product} */
  const path = { label: 'Path only', resource: 'path', doc: pathDocumentOf(state) };
  /** @type {Product[]} */
  const all = isDriven(state)
    ? [{ label: 'Drive', resource: 'motion', doc: state.doc }, path]
    : [path];
  return all.map((product) => ({ ...product, picture: sceneWithPins(state, product) }));
}

/** @type {View} */
export const road = {
  id: 'road',
  title: 'Road',
  examples,
  sections: [curveSection, driveSection, ...carSections],
  accepts: (doc) => hasAny(doc, ['path']),
  products,
  requests,
  duration: ({ responses }) => responses.motion?.duration ?? 0,
  bounds,
  yUp: documentYUp,
  drawStill,
  drawMoment,
  handles,
  grab,
  tap,
  adopt: adoptPath,
  readouts,
  plot: ({ responses: { motion } }) =>
    motion && {
      label: 'speed',
      line: motion.poses.map((/** @type {Pose} */ { t, speed }) => [t, speed]),
      marks: thin(listOf(motion.times).filter(Number.isFinite), MAX_MARKS),
    },
  hint,
};
