// The road view: draw a path, and drive a car along it.
import { lengthOf } from '../../geometry/plane.js';
import { hasAny, listOf } from '../../lib/json.js';
import { memo } from '../../lib/memo.js';
import { formatClock, formatNumber } from '../../lib/numbers.js';
import { NODE_HINT } from '../path-nodes.js';
import { carSections } from './car-controls.js';
import { curveSection } from './curve-controls.js';
import { bounds, drawMoment, drawStill } from './drawing.js';
import { driveSection } from './drive-controls.js';
import { isDriven, pathDocumentOf } from './drive.js';
import { grab, handles, tap } from './editing.js';
import { examples } from './examples.js';
import { headingHandles } from './headings.js';
import { mapSection } from './map-controls.js';
import { isMeasuring, isOnMap, isPlacing, mapHandles } from './map-scale.js';
import { isMeasured, isOnEarth, isUnfinished, itemsOf, roadYUp, typeOf } from './path.js';
import { sceneWithPins } from './pins.js';
import { playedDuration, polylinesOf, poseOnShow, timeScale, topSpeedOf } from './poses.js';
import { requests } from './requests.js';
import { trackSection } from './track-controls.js';
import { underlayOf } from './underlay.js';
import { formatMeasure, unitOf } from './units.js';
import { zoneHandles } from './zones.js';

/** @import { Context, EditorState, Plot, Product, View } from '../../editor/types.js' */
/** @import { Pose } from './poses.js' */

/** More keypoint times than this would crowd the plot. */
const MAX_MARKS = 40;

/** About one for each pixel of the plot. */
const MAX_PLOTTED = 600;

/** A long ride's speeds are averaged, or its plot would be a blur. */
const speedsOf = memo((/** @type {{poses: Pose[]}} */ { poses }) => {
  const run = Math.max(Math.floor(poses.length / MAX_PLOTTED), 1);
  return Array.from({ length: Math.ceil(poses.length / run) }, (_, i) => {
    const part = poses.slice(i * run, (i + 1) * run);
    return [part[0].t, part.reduce((sum, { speed }) => sum + speed, 0) / part.length];
  });
});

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
    [isMeasured(state) ? 'Points' : 'Keypoints']: (Array.isArray(items)
      ? items.length
      : found
    ).toLocaleString('en'),
    Length: formatMeasure(state, road?.length),
    Samples: Boolean(dots) && String(dots.samples.length),
    Polyline: Boolean(dots) && formatMeasure(state, polylineLength(dots), road?.length),
    Distance: isDriven(state) && formatMeasure(state, pose?.s, road?.length),
    Speed: isDriven(state) && formatMeasure(state, pose?.speed, motion && topSpeedOf(motion), '/s'),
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
  if (isPlacing(state)) return 'Drag the tools until the map lies under the road';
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
    label: unitOf(state) ? `speed, ${unitOf(state, '/s')}` : 'speed',
    line: speedsOf(motion).map(([t, speed]) => [t / scale, speed]),
    marks: times.length > MAX_MARKS ? [] : times.map((time) => time / scale),
  };
}

/** @type {View} */
export const road = {
  id: 'road',
  title: 'Road',
  examples,
  sections: [mapSection, trackSection, curveSection, driveSection, ...carSections],
  accepts: (doc) => hasAny(doc, ['path']),
  products,
  requests,
  duration: playedDuration,
  bounds,
  snug: ({ state }) => Boolean(underlayOf(state)) && !isPlacing(state),
  yUp: roadYUp,
  drawStill,
  drawMoment,
  handles: (context, camera) =>
    isOnMap(context.state)
      ? mapHandles(context.state, camera)
      : [...headingHandles(context, camera), ...handles(context, camera), ...zoneHandles(context)],
  grab: (context, camera, at) => (isOnMap(context.state) ? undefined : grab(context, camera, at)),
  tap: (context, camera, at) => (isOnMap(context.state) ? undefined : tap(context, camera, at)),
  readouts,
  plot,
  hint,
};
