// The graph behind the scrubber, drawn in a unit box that is stretched to fit, and its axes.
import { boxAround } from '../geometry/plane.js';
import { byId, h, setText } from '../lib/dom.js';
import { formatRound, roundUp } from '../lib/numbers.js';
import { paint } from '../lib/svg-vdom.js';
import { lineData, path } from '../stage/marks.js';

/** @import { Matrix, Point } from '../geometry/plane.js' */
/** @import { Plot } from './types.js' */

/** The side of the box, which the element's viewBox repeats, and the height left for the label. */
const SIDE = 1000;
const HEADROOM = 270;
/** In pixels: the least distance between two ticks. */
const PITCH = { time: 56, value: 13 };

/**
 * The round numbers in a range that is drawn `pitches` long.
 * @param {number} low @param {number} high @param {number} pitches
 */
function ticks(low, high, pitches) {
  const step = roundUp((high - low) / pitches);
  if (!(step > 0 && Number.isFinite(step))) return [];
  // A hair's tolerance, so that a limit that is just reached has its tick.
  const [first, last] = [Math.ceil(low / step - 1e-3), Math.floor(high / step + 1e-3)];
  return Array.from({ length: last - first + 1 }, (_, i) => (first + i) * step);
}

/** @param {string} id @param {[text: string, fraction: number][]} labels */
function showAxis(id, labels) {
  const axis = byId(id);
  while (axis.children.length > labels.length) axis.lastChild?.remove();
  labels.forEach(([text, fraction], index) => {
    const label = /** @type {HTMLElement} */ (axis.children[index] ?? axis.appendChild(h('span')));
    setText(label, text);
    label.style.setProperty('--at', `${100 * fraction}%`);
  });
}

/** The axis has room for about five characters. @param {number} value */
const formatValue = (value) =>
  Math.abs(value) < 1e4 ? formatRound(value) : value.toLocaleString('en', { notation: 'compact' });

/** @param {Plot} plot @param {number} duration @param {number} height in pixels */
function graphOf({ line, marks }, duration, height) {
  const [, low, , range] = boxAround([[0, 0], ...line]) ?? [0, 0, 0, 0];
  const scale = (SIDE - HEADROOM) / (range || 1);
  /** @type {Matrix} */
  const matrix = [SIDE / duration, 0, 0, -scale, 0, SIDE + low * scale];
  /** @type {Point[]} */
  const area = [[0, 0], ...line, [duration, 0]];
  const values = ticks(low, low + range, (height * (1 - HEADROOM / SIDE)) / PITCH.value);
  /** @param {number} value */
  const above = (value) => (value - low) * scale;
  return {
    drawing: [
      path('plot-grid', values.map((value) => `M0 ${SIDE - above(value)}H${SIDE}`).join('')),
      path('plot-area', lineData(matrix, area, true)),
      path(
        'plot-marks',
        marks.map((t) => `M${(SIDE * t) / duration} ${HEADROOM}V${SIDE}`).join(''),
      ),
      path('plot-line', lineData(matrix, line)),
    ],
    labels: values.map(
      (value) => /** @type {[string, number]} */ ([formatValue(value), above(value) / SIDE]),
    ),
  };
}

/** @param {Plot | undefined} plot @param {number} duration @param {number[]} size in pixels */
export function showPlot(plot, duration, [width, height]) {
  const graph = plot && duration > 0 ? graphOf(plot, duration, height) : undefined;
  paint(byId('plot'), graph?.drawing ?? []);
  setText(byId('plot-label'), plot?.label ?? '');
  showAxis('value-axis', graph?.labels ?? []);
  showAxis(
    'time-axis',
    ticks(0, duration, width / PITCH.time).map((t) => [`${formatRound(t)} s`, t / duration]),
  );
}
