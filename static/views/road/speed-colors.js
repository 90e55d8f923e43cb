// The road coloured by speed, on the same scale as in the service's pictures.
import { boxAround, distance, intersect } from '../../geometry/plane.js';
import { memo } from '../../lib/memo.js';
import { formatNumber } from '../../lib/numbers.js';
import { svg } from '../../lib/svg-vdom.js';
import { SPEED_RAMP } from '../../service/description.js';
import { inView } from '../../stage/long-curves.js';
import { label, lineData, path } from '../../stage/marks.js';
import { leaps, placeOf, topSpeedOf } from './poses.js';

/** @import { Box, Point } from '../../geometry/plane.js' */
/** @import { Camera } from '../../stage/camera.js' */
/** @import { Pose } from './poses.js' */

/** Each shade is one element. This many look like a gradient. */
const SHADES = 32;
const LEGEND_WIDTH = 96;
/** In pixels: less than the line's width, under which a change of shade would be hidden. */
const LEAST_LEG = 5;

const COLORS = Array.from({ length: SHADES }, (_, shade) => {
  const place = ((shade + 0.5) / SHADES) * (SPEED_RAMP.length - 1);
  const below = Math.floor(place);
  return `color-mix(in srgb, ${SPEED_RAMP[below]}, ${SPEED_RAMP[below + 1]} ${100 * (place - below)}%)`;
});

/** @param {number[]} range @param {Camera} camera @param {string} unit */
function legend([low, top], camera, unit) {
  const [left, y] = [camera.size[0] / 2 - LEGEND_WIDTH / 2, camera.size[1] - 19];
  const width = LEGEND_WIDTH / SHADES;
  return svg('g', {}, [
    ...COLORS.map((color, i) => path('legend', `M${left + i * width} ${y}h${width + 0.5}`, color)),
    label('caption end backed', [left - 6, y + 4], low > 0 ? formatNumber(low, top) : '0'),
    label('caption start backed', [left + LEGEND_WIDTH + 6, y + 4], `${formatNumber(top)} ${unit}`),
  ]);
}

/** Each leg between two poses that the car drives, with its shade. */
const legsOf = memo((/** @type {{poses: Pose[]}} */ motion) => {
  const { poses } = motion;
  const top = topSpeedOf(motion);
  const low = poses.reduce((least, { speed }) => Math.min(least, Math.abs(speed)), top);
  /** A constant speed takes the middle of the ramp. @param {number} speed */
  const fraction = (speed) =>
    top - low > 1e-9 * top ? (Math.abs(speed) - low) / (top - low) : 0.5;
  const legs = poses.slice(1).flatMap((pose, i) => {
    if (leaps(poses[i], pose)) return [];
    const [from, to] = [poses[i], pose].map(placeOf);
    const shade = Math.min(Math.floor(SHADES * fraction(pose.speed)), SHADES - 1);
    return [{ index: i, from, to, shade, box: /** @type {Box} */ (boxAround([from, to])) }];
  });
  return { legs, range: [low, top] };
});

/**
 * Only the legs in view, with each run of tiny ones as one line.
 * @param {{poses: Pose[]}} motion @param {Camera} camera @param {string} unit
 */
export function drawSpeeds(motion, camera, unit) {
  const { legs, range } = legsOf(motion);
  const { matrix } = camera;
  const view = inView(camera);
  const data = COLORS.map(() => '');
  const seen = legs.filter(({ box }) => intersect(box, view));
  /** @type {Point | undefined} */
  let start;
  seen.forEach(({ index, from, to, shade }, i) => {
    start ??= from;
    const goesOn = seen[i + 1]?.index === index + 1;
    if (goesOn && distance(start, to) * camera.scale < LEAST_LEG) return;
    data[shade] += lineData(matrix, [start, to]);
    start = undefined;
  });
  return svg('g', {}, [
    ...data.map((d, shade) => path('speed', d, COLORS[shade])),
    legend(range, camera, unit),
  ]);
}
