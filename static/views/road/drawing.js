// Draws the road and whatever is on it, from the service's responses.
import { boxAround, cornersOf } from '../../geometry/plane.js';
import { getIn, listOf, lowerCase } from '../../lib/json.js';
import { clamp, formatSeconds, thin } from '../../lib/numbers.js';
import { colorOf, svg } from '../../lib/svg-vdom.js';
import {
  answerData,
  disc,
  dots,
  grid,
  label,
  lineData,
  path,
  pixelText,
} from '../../stage/marks.js';
import { PALETTE } from '../common.js';
import { drawCar } from './cars.js';
import { driveOf } from './drive.js';
import { curveTypeOf, isClosed, pointsOf, segmentsOfRoad } from './path.js';
import { pinsOf } from './pins.js';
import { placeOf, polylinesOf, poseAt } from './poses.js';
import { drawSpeeds } from './speed-colors.js';

/** @import { Context, EditorState } from '../../editor/types.js' */
/** @import { Point } from '../../geometry/plane.js' */
/** @import { Camera } from '../../stage/camera.js' */

/** More sample dots than this show nothing more. */
const MAX_SAMPLES = 5000;
/** In pixels: the space that a keypoint's time needs. */
const LABEL = { width: 56, height: 24 };
/** In pixels. A stage narrower than a default picture gets a narrower road and a smaller car. */
const FULL_WIDTH = 800;
const ASPHALT = 36;
const LEVEL_COLORS = [PALETTE.Teal, PALETTE.Amber, PALETTE.Violet, PALETTE.Red];

/** @param {Camera} camera */
const shrinkFor = (camera) => clamp(camera.size[0] / FULL_WIDTH, 0.65, 1);

/** @param {EditorState} state */
export const showsTimes = (state) => Boolean(state.page.times ?? driveOf(state) === 'times');

/** @param {Context} context */
export const bounds = ({ state, responses }) =>
  boxAround([
    ...pointsOf(state),
    ...segmentsOfRoad(state.doc).flatMap(({ points }) => points),
    ...cornersOf(responses.road?.bounds),
    ...listOf(responses.motion?.poses).map(placeOf),
    ...pinsOf(state).flatMap((_, index) => cornersOf(responses[`pin${index}`]?.bounds)),
  ]);

/**
 * When each keypoint is passed, wherever a label fits.
 * @param {Context} context @param {Camera} camera
 */
function timeLabels({ responses: { road, motion } }, camera) {
  /** @type {{at: Point, time: number}[]} */
  const labels = [];
  listOf(road?.keypoints).forEach((keypoint, index, { length }) => {
    const time = motion?.times[index];
    if (typeof time !== 'number' || !camera.sees(placeOf(keypoint))) return;
    const [x, middle] = camera.toScreen(placeOf(keypoint));
    const y = middle + (road.closed && index === length - 1 ? 34 : -26);
    const taken = labels.some(
      ({ at }) => Math.abs(at[0] - x) < LABEL.width && Math.abs(at[1] - y) < LABEL.height,
    );
    if (!taken) labels.push({ at: [x, y], time });
  });
  return labels.map(({ at, time }) => label('caption passing', at, formatSeconds(time)));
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

/** @param {Context} context @param {Camera} camera */
export function drawStill(context, camera) {
  const { state, responses } = context;
  const { matrix } = camera;
  const d = answerData(matrix, responses.road);
  const points = pointsOf(state);

  const bySpeed = responses.motion && lowerCase(getIn(state, '/doc/style/color_by')) === 'speed';
  const pins = pinsOf(state).map(({ color }, index) =>
    path('pinned', answerData(matrix, responses[`pin${index}`]), colorOf(color)),
  );
  return [
    grid(camera),
    svg('path', { class: 'asphalt', d, 'stroke-width': ASPHALT * shrinkFor(camera) }),
    path('polygon', curveTypeOf(state)?.polygon ? lineData(matrix, points, isClosed(state)) : ''),
    svg('g', {}, pins),
    svg('g', { color: colorOf(getIn(state, '/doc/style/stroke')) }, [
      path(bySpeed ? 'curve faint' : 'curve', d),
      bySpeed && drawSpeeds(responses.motion, camera),
      ...sampleMarks(thin(listOf(responses.dots?.samples), MAX_SAMPLES), camera),
    ]),
    svg('g', {}, showsTimes(state) ? timeLabels(context, camera) : []),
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
  const pose = poseAt(context.responses.motion.poses, time);
  const pixel = camera.toScreen(placeOf(pose));
  const sense = camera.yUp ? -1 : 1;
  const heading = sense * pose.heading;
  const shrink = shrinkFor(camera);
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
