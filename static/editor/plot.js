// The graph behind the scrubber, drawn in a unit box that is stretched to fit.
import { boxAround } from '../geometry/plane.js';
import { lineData, path } from '../stage/marks.js';

/** @import { Matrix, Point } from '../geometry/plane.js' */
/** @import { Plot } from './types.js' */

/** The side of the box, which the element's viewBox repeats, and the height left for the label. */
const SIDE = 1000;
const HEADROOM = 330;

/** @param {Plot | undefined} plot @param {number} duration */
export function drawPlot(plot, duration) {
  if (!plot || !(duration > 0)) return [];
  const [, low, , range] = boxAround([[0, 0], ...plot.line]) ?? [0, 0, 0, 0];
  const scale = (SIDE - HEADROOM) / (range || 1);
  /** @type {Matrix} */
  const matrix = [SIDE / duration, 0, 0, -scale, 0, SIDE + low * scale];
  /** @type {Point[]} */
  const area = [[0, 0], ...plot.line, [duration, 0]];
  return [
    path('plot-area', lineData(matrix, area, true)),
    path('plot-marks', plot.marks.map((time) => `M${(SIDE * time) / duration} 0V${SIDE}`).join('')),
    path('plot-line', lineData(matrix, plot.line)),
  ];
}
