// The road coloured by speed, on the same scale as in the service's pictures.
import { formatNumber } from '../../lib/numbers.js';
import { svg } from '../../lib/svg-vdom.js';
import { SPEED_RAMP } from '../../service/description.js';
import { label, lineData, path } from '../../stage/marks.js';
import { leaps, placeOf, topSpeedOf } from './poses.js';

/** @import { Camera } from '../../stage/camera.js' */
/** @import { Pose } from './poses.js' */

/** Each shade is one element. This many look like a gradient. */
const SHADES = 32;
const LEGEND_WIDTH = 96;

const COLORS = Array.from({ length: SHADES }, (_, shade) => {
  const place = ((shade + 0.5) / SHADES) * (SPEED_RAMP.length - 1);
  const below = Math.floor(place);
  return `color-mix(in srgb, ${SPEED_RAMP[below]}, ${SPEED_RAMP[below + 1]} ${100 * (place - below)}%)`;
});

/** @param {number} top @param {Camera} camera @param {string} unit */
function legend(top, camera, unit) {
  const [left, y] = [camera.size[0] / 2 - LEGEND_WIDTH / 2, camera.size[1] - 19];
  const width = LEGEND_WIDTH / SHADES;
  return svg('g', {}, [
    ...COLORS.map((color, i) => path('legend', `M${left + i * width} ${y}h${width + 0.5}`, color)),
    label('caption end backed', [left - 6, y + 4], '0'),
    label('caption start backed', [left + LEGEND_WIDTH + 6, y + 4], `${formatNumber(top)} ${unit}`),
  ]);
}

/** @param {{poses: Pose[]}} motion @param {Camera} camera @param {string} unit */
export function drawSpeeds(motion, camera, unit) {
  const { poses } = motion;
  const { matrix } = camera;
  const top = topSpeedOf(motion);
  const data = COLORS.map(() => '');
  for (let i = 1; i < poses.length; i++) {
    const [a, b] = [poses[i - 1], poses[i]];
    const shade = Math.min(Math.floor((SHADES * Math.abs(b.speed)) / top) || 0, SHADES - 1);
    if (!leaps(a, b)) data[shade] += lineData(matrix, [placeOf(a), placeOf(b)]);
  }
  return svg('g', {}, [
    ...data.map((d, shade) => path('speed', d, COLORS[shade])),
    legend(top, camera, unit),
  ]);
}
