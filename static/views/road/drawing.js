// Draws the road and whatever is on it, from the service's answers.
import { boxAround, cornersOf } from '../../geometry/plane.js';
import { getIn, listOf, lowerCase } from '../../lib/json.js';
import { clamp, formatSeconds, thin } from '../../lib/numbers.js';
import { colorOf, shape } from '../../lib/shapes.js';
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
import { curveTypeOf, isClosed, pointsOf } from './path.js';
import { pinsOf } from './pins.js';
import { placeOf, poseAt } from './poses.js';
import { drawSpeeds } from './speed-colors.js';

/** @import { Context, Work } from '../../editor/types.js' */
/** @import { Point } from '../../geometry/plane.js' */
/** @import { Camera } from '../../stage/camera.js' */

/** Past these counts, more dots and more labels show nothing more. */
const MOST = { dots: 5000, labels: 24 };
/** In pixels. A stage narrower than a default picture gets a narrower road and a smaller car. */
const FULL_WIDTH = 800;
const ASPHALT = 36;
const LEVEL_COLORS = [PALETTE.Teal, PALETTE.Amber, PALETTE.Violet, PALETTE.Red];

/** @param {Camera} camera */
const shrinkFor = (camera) => clamp(camera.size[0] / FULL_WIDTH, 0.65, 1);

/** @param {Work} work */
export const showsTimes = (work) => Boolean(work.page.times ?? driveOf(work) === 'times');

/** @param {Context} context */
export const bounds = ({ work, answers }) =>
  boxAround([
    ...pointsOf(work),
    ...cornersOf(answers.road?.bounds),
    ...listOf(answers.motion?.poses).map(placeOf),
    ...pinsOf(work).flatMap((_, index) => cornersOf(answers[`pin${index}`]?.bounds)),
  ]);

/** @param {Context} context @param {Camera} camera */
function timeLabels({ answers: { road, motion } }, camera) {
  const passes = listOf(road?.keypoints)
    .map((keypoint, index) => ({ at: placeOf(keypoint), time: motion?.times?.[index], index }))
    .filter(({ at, time }) => typeof time === 'number' && camera.sees(at));
  return thin(passes, MOST.labels).map(({ at, time, index }) => {
    const [x, y] = camera.toScreen(at);
    const back = road.closed && index === road.keypoints.length - 1;
    return label('caption passing', [x, y + (back ? 34 : -26)], formatSeconds(time));
  });
}

/** The dots, and the chords between them, which show how coarse the sampling is. @param {any[]} samples @param {Camera} camera */
function sampleMarks(samples, { matrix }) {
  /** @type {Point[][]} */
  const runs = [];
  samples.forEach((sample, index) => {
    if (index === 0 || sample.subpath !== samples[index - 1].subpath) runs.push([]);
    runs[runs.length - 1].push(placeOf(sample));
  });
  return [
    path('chords', runs.map((run) => lineData(matrix, run)).join('')),
    dots('samples', matrix, samples.map(placeOf)),
  ];
}

/** @param {Context} context @param {Camera} camera */
export function drawStill(context, camera) {
  const { work, answers } = context;
  const { matrix } = camera;
  const d = answerData(matrix, answers.road);
  const points = pointsOf(work);
  const keypoints = points.length > 0 ? points : listOf(answers.road?.keypoints).map(placeOf);
  const bySpeed = answers.motion && lowerCase(getIn(work, '/doc/style/color_by')) === 'speed';
  const pins = pinsOf(work).map(({ color }, index) =>
    path('pinned', answerData(matrix, answers[`pin${index}`]), colorOf(color)),
  );
  return [
    grid(camera),
    shape('path', { class: 'asphalt', d, 'stroke-width': ASPHALT * shrinkFor(camera) }),
    path('polygon', curveTypeOf(work)?.polygon ? lineData(matrix, points, isClosed(work)) : ''),
    shape('g', {}, pins),
    shape('g', { color: colorOf(getIn(work, '/doc/style/stroke')) }, [
      path(bySpeed ? 'curve faint' : 'curve', d),
      bySpeed && drawSpeeds(answers.motion, camera),
      ...sampleMarks(thin(listOf(answers.dots?.samples), MOST.dots), camera),
      dots('keypoints', matrix, thin(keypoints, MOST.dots)),
    ]),
    shape('g', {}, showsTimes(work) ? timeLabels(context, camera) : []),
  ];
}

/** De Casteljau's levels, of which the last is the point on the curve. @param {Point[][]} levels @param {Camera} camera */
const construction = (levels, camera) =>
  levels
    .slice(0, -1)
    .map((level, index) =>
      shape('g', { class: 'level', color: LEVEL_COLORS[index % LEVEL_COLORS.length] }, [
        path('strut', lineData(camera.matrix, level)),
        dots('joints', camera.matrix, level),
      ]),
    );

/** @param {Context} context @param {Camera} camera @param {number} time */
export function drawMoment(context, camera, time) {
  if (!context.answers.motion) return [];
  const pose = poseAt(context.answers.motion.poses, time);
  const pixel = camera.toScreen(placeOf(pose));
  const sense = camera.yUp ? -1 : 1;
  const heading = sense * pose.heading;
  const shrink = shrinkFor(camera);
  const frame = `translate(${pixelText(pixel)}) rotate(${heading}) scale(${shrink})`;
  return [
    shape('g', {}, construction(pose.construction ?? [], camera)),
    drawCar(context, pixel, heading, shrink) ?? disc('tracer', pixel, 5),
    typeof pose.steering === 'number' &&
      shape('path', {
        class: 'steering',
        d: 'M14 0h30m-6-5l6 5-6 5',
        transform: `${frame} translate(18) rotate(${sense * pose.steering})`,
      }),
  ];
}
