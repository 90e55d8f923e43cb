// Draws the road and whatever is on it, from the service's responses.
import { bearing, boxAround, cornersOf } from '../../geometry/plane.js';
import { colorOf } from '../../lib/color.js';
import { getIn, listOf, lowerCase } from '../../lib/json.js';
import { memo } from '../../lib/memo.js';
import { clamp, formatClock, formatSeconds, thin } from '../../lib/numbers.js';
import { svg } from '../../lib/svg-vdom.js';
import { Captions } from '../../stage/captions.js';
import { responseData, spaced } from '../../stage/long-curves.js';
import { disc, dots, grid, lineData, path, pixelText } from '../../stage/marks.js';
import { PALETTE } from '../common.js';
import { drawCar } from './cars.js';
import { driveOf } from './drive.js';
import { drawRuler } from './map-scale.js';
import { curveTypeOf, isClosed, isMeasured, pointsOf, segmentsOfRoad } from './path.js';
import { pinsOf } from './pins.js';
import { placeOf, polylinesOf, poseOnShow } from './poses.js';
import { drawSpeeds } from './speed-colors.js';
import { drawUnderlay, underlayOf } from './underlay.js';
import { unitOf } from './units.js';
import { drawZones } from './zones.js';

/** @import { Context, EditorState, Handle } from '../../editor/types.js' */
/** @import { Point } from '../../geometry/plane.js' */
/** @import { Camera } from '../../stage/camera.js' */

/** More sample dots than this show nothing more. */
const MAX_SAMPLES = 5000;
/** In pixels: of keypoints that are closer than this, only one is tried for its time. */
const TIMES_PITCH = { drawn: 24, measured: 120 };
/** In degrees from the way to the next keypoint or the last: a time is better placed beyond this. */
const OFF_ROAD = 35;
/** In pixels. A stage narrower than a default picture gets a narrower road and a smaller car. */
const FULL_WIDTH = 800;
const ASPHALT = 36;
/** In pixels: measured points that are closer than this are drawn as one. */
const MEASURED_PITCH = 5;
/** On a map the car is drawn this much smaller, so as to hide less of it. */
const MAP_CAR = 0.7;
const LEVEL_COLORS = [PALETTE.Teal, PALETTE.Amber, PALETTE.Violet, PALETTE.Red];

const keypointsOf = memo((/** @type {{keypoints: any[]}} */ { keypoints }) =>
  keypoints.map(placeOf),
);

/** @param {Camera} camera */
const shrinkFor = (camera) => clamp(camera.size[0] / FULL_WIDTH, 0.65, 1);

/** @param {EditorState} state */
export const showsTimes = (state) =>
  Boolean(state.page.times ?? (driveOf(state) === 'times' && !isMeasured(state)));

/** @param {Context} context */
export const bounds = ({ state, responses }) =>
  boxAround([
    ...pointsOf(state),
    ...cornersOf(underlayOf(state)?.box),
    ...segmentsOfRoad(state.doc).flatMap(({ points }) => points),
    ...cornersOf(responses.road?.bounds),
    ...listOf(responses.motion?.poses).map(placeOf),
    ...pinsOf(state).flatMap((_, index) => cornersOf(responses[`pin${index}`]?.bounds)),
  ]);

/**
 * When each keypoint is passed, wherever a label fits.
 * @param {Context} context @param {Camera} camera @param {Captions} captions
 */
function addTimes({ state, responses: { road, motion } }, camera, captions) {
  const points = road && motion ? keypointsOf(road) : [];
  const last = points.length - 1;
  const tried = spaced(camera, points, TIMES_PITCH[isMeasured(state) ? 'measured' : 'drawn']);
  const format = isMeasured(state) && motion?.duration > 60 ? formatClock : formatSeconds;
  /** @param {number} index @param {number} below in pixels */
  const add = (index, below) => {
    const time = motion.times[index];
    if (typeof time !== 'number' || !camera.sees(points[index])) return;
    const [x, y] = camera.toScreen(points[index]);
    const text = format(time);
    const beside = (Captions.widthOf(text) + ASPHALT) / 2;
    /** @type {Point[]} */
    const spots = [
      [x, y + below],
      [x, y - below],
      [x + beside, y],
      [x - beside, y],
    ];
    const ways = [points[index - 1], points[index + 1]].flatMap((next) =>
      next ? [bearing([x, y], camera.toScreen(next))] : [],
    );
    /** @param {Point} spot */
    const onRoad = (spot) =>
      Number(
        ways.some((way) => Math.abs(((bearing([x, y], spot) - way + 540) % 360) - 180) < OFF_ROAD),
      );
    captions.add(
      text,
      spots.sort((a, b) => onRoad(a) - onRoad(b)),
    );
  };
  let index = 0;
  for (const point of tried) add((index = points.indexOf(point, index)), -30);
  if (last > 0 && road.closed) add(last, 30);
}

/**
 * The dots, and the chords between them, which show how coarse the sampling is.
 * @param {any[]} samples @param {Camera} camera
 */
function sampleMarks(samples, { matrix }) {
  return [
    path(
      'chords',
      polylinesOf(samples)
        .map((run) => lineData(matrix, run))
        .join(''),
    ),
    dots('samples', matrix, samples.map(placeOf)),
  ];
}

/** @param {Context} context @param {Camera} camera @param {Handle[]} handles */
export function drawStill(context, camera, handles) {
  const { state, responses } = context;
  const { matrix } = camera;
  const d = responseData(camera, responses.road);
  const points = pointsOf(state);

  const measured =
    isMeasured(state) && state.page.measured !== false && responses.road
      ? keypointsOf(responses.road)
      : [];
  const bySpeed = responses.motion && lowerCase(getIn(state, '/doc/style/color_by')) === 'speed';
  const pins = pinsOf(state).map(({ color }, index) =>
    path('pinned', responseData(camera, responses[`pin${index}`]), colorOf(color)),
  );
  const captions = new Captions(camera, handles);
  const zones = drawZones(context, camera, captions);
  if (showsTimes(state)) addTimes(context, camera, captions);
  return [
    drawUnderlay(state, camera),
    grid(camera, unitOf(state)),
    !underlayOf(state) &&
      !isMeasured(state) &&
      svg('path', { class: 'asphalt', d, 'stroke-width': ASPHALT * shrinkFor(camera) }),
    underlayOf(state) && path('casing', d),
    dots('measured', matrix, spaced(camera, measured, MEASURED_PITCH)),
    zones,
    path('polygon', curveTypeOf(state)?.polygon ? lineData(matrix, points, isClosed(state)) : ''),
    svg('g', {}, pins),
    svg('g', { color: colorOf(getIn(state, '/doc/style/stroke')) }, [
      path(bySpeed ? 'curve faint' : 'curve', d),
      bySpeed && drawSpeeds(responses.motion, camera, unitOf(state, '/s')),
      ...sampleMarks(thin(listOf(responses.dots?.samples), MAX_SAMPLES), camera),
    ]),
    svg('g', {}, captions.drawing),
    drawRuler(state, camera),
  ];
}

/**
 * De Casteljau's levels, of which the last is the point on the curve.
 * @param {Point[][]} levels @param {Camera} camera
 */
const construction = (levels, camera) =>
  levels
    .slice(0, -1)
    .map((level, index) =>
      svg('g', { class: 'level', color: LEVEL_COLORS[index % LEVEL_COLORS.length] }, [
        path('strut', lineData(camera.matrix, level)),
        dots('joints', camera.matrix, level),
      ]),
    );

/** @param {Context} context @param {Camera} camera @param {number} time */
export function drawMoment(context, camera, time) {
  if (!context.responses.motion) return [];
  const pose = poseOnShow(context, time);
  const pixel = camera.toScreen(placeOf(pose));
  const sense = camera.yUp ? -1 : 1;
  const heading = context.state.doc.orient === false ? 0 : sense * pose.heading;
  const shrink =
    shrinkFor(camera) * (isMeasured(context.state) || underlayOf(context.state) ? MAP_CAR : 1);
  const frame = `translate(${pixelText(pixel)}) rotate(${heading}) scale(${shrink})`;
  return [
    svg('g', {}, construction(pose.construction ?? [], camera)),
    drawCar(context, pixel, heading, shrink) ?? disc('tracer', pixel, 5),
    typeof pose.steering === 'number' &&
      svg('path', {
        class: 'steering',
        d: 'M14 0h30m-6-5l6 5-6 5',
        transform: `${frame} translate(18) rotate(${sense * pose.steering})`,
      }),
  ];
}
