// The road view: draw a path, and drive a car along it.
import { lengthOf } from '../../geometry/plane.js';
import { hasAny, listOf } from '../../lib/json.js';
import { memo } from '../../lib/memo.js';
import { formatClock, formatNumber, thin } from '../../lib/numbers.js';
import { NODE_HINT } from '../path-nodes.js';
import { carSections } from './car-controls.js';
import { curveSection } from './curve-controls.js';
import { bounds, drawMoment, drawStill } from './drawing.js';
import { driveSection } from './drive-controls.js';
import { isDriven, pathDocumentOf } from './drive.js';
import { grab, handles, tap } from './editing.js';
import { examples } from './examples.js';
import { headingHandles } from './headings.js';
import { isMeasured, isOnEarth, isUnfinished, itemsOf, typeOf } from './path.js';
import { sceneWithPins } from './pins.js';
import { playedDuration, polylinesOf, poseOnShow, timeScale, topSpeedOf } from './poses.js';
import { requests } from './requests.js';
import { trackSection } from './track.js';
import { isMeasuring, rulerHandles, underlayOf, underlaySection } from './underlay.js';
import { formatMeasure, unitOf } from './units.js';
import { zoneHandles } from './zones.js';

/** @import { Context, EditorState, Plot, Product, View } from '../../editor/types.js' */
/** @import { Pose } from './poses.js' */

/** More keypoint times than this would crowd the plot. */
const MAX_MARKS = 40;

/** About two for each pixel of the plot. */
const MAX_PLOTTED = 2000;

const topSpeed = memo(topSpeedOf);

const polylineLength = memo((/** @type {{samples: any[]}} */ { samples }) =>
  polylinesOf(samples).reduce((sum, line) => sum + lengthOf(line), 0),
);

/** @param {number | null | undefined} angle */
const degrees = (angle) => (typeof angle === 'number' ? `${formatNumber(angle, 100)}°` : '–');

/** @param {Context} context @param {number} time */
function readouts(context, time) {
  const { state, responses } = context;
  const { road, motion, dots } = responses;
  const pose = motion && poseOnShow(context, time);
  const items = itemsOf(state);
  const found = listOf(road?.keypoints).length - Number(road?.closed === true);
  return {
    'Real time': hasAny(state.doc, ['play_for']) && formatClock(pose?.t ?? 0),
    [isMeasured(state) ? 'Points' : 'Keypoints']: String(
      Array.isArray(items) ? items.length : found,
    ),
    Length: formatMeasure(state, road?.length),
    Samples: Boolean(dots) && String(dots.samples.length),
    Polyline: Boolean(dots) && formatMeasure(state, polylineLength(dots), road?.length),
    Distance: isDriven(state) && formatMeasure(state, pose?.s, road?.length),
    Speed: isDriven(state) && formatMeasure(state, pose?.speed, motion && topSpeed(motion), '/s'),
    // The service's heading runs on past a full turn; a compass does not.
    Bearing: isDriven(state) && isOnEarth(state) && degrees(pose?.bearing),
    Heading:
      isDriven(state) &&
      !isOnEarth(state) &&
      degrees(pose && pose.heading - 360 * Math.round(pose.heading / 360)),
    Steering: hasAny(state.doc, ['wheelbase']) && degrees(pose?.steering),
  };
}

/** @param {Context} context */
function hint({ state, responses }) {
  if (isMeasuring(state)) return 'Drag the ruler’s ends, then type how far apart they are';
  if (isMeasured(state)) return 'Zoom in to see the measured points under the fitted curve';
  if (isUnfinished(state) && underlayOf(state)) return 'Click along the route to trace it';
  if (typeOf(state) === 'svg')
    return isUnfinished(state) ? 'Type path data, or drop an SVG file' : NODE_HINT;
  if (isUnfinished(state)) return 'Click to place keypoints, or drop a drawing, a track or a map';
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

/** @param {Context} context @returns {Plot | undefined} */
function plot(context) {
  const { state, responses } = context;
  const { motion } = responses;
  if (!motion) return undefined;
  const scale = timeScale(context);
  const times = isMeasured(state) ? [] : listOf(motion.times).filter(Number.isFinite);
  return {
    label: unitOf(state)
      ? `speed, up to ${formatMeasure(state, topSpeed(motion), undefined, '/s')}`
      : 'speed',
    line: thin(motion.poses, MAX_PLOTTED).map((/** @type {Pose} */ { t, speed }) => [
      t / scale,
      speed,
    ]),
    marks: thin(times, MAX_MARKS).map((time) => time / scale),
  };
}

/** @type {View} */
export const road = {
  id: 'road',
  title: 'Road',
  examples,
  sections: [underlaySection, trackSection, curveSection, driveSection, ...carSections],
  accepts: (doc) => hasAny(doc, ['path']),
  products,
  requests,
  duration: playedDuration,
  bounds,
  yUp: (state) => state.doc.y_up ?? isOnEarth(state),
  drawStill,
  drawMoment,
  handles: (context, camera) =>
    isMeasuring(context.state)
      ? rulerHandles(context.state)
      : [...headingHandles(context, camera), ...handles(context, camera), ...zoneHandles(context)],
  grab: (context, camera, at) =>
    isMeasuring(context.state) ? undefined : grab(context, camera, at),
  tap: (context, camera, at) => (isMeasuring(context.state) ? undefined : tap(context, camera, at)),
  readouts,
  plot,
  hint,
};
