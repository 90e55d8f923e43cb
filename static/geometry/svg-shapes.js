// SVG's basic shapes as path data, starting and winding where the specification says.
import { numbersIn } from './svg-transform.js';

/** @import { Point } from './plane.js' */

/**
 * Reads a length attribute in user units.
 * @typedef {(name: string, absent?: number) => number} Measure
 */

/** @type {Record<string, number>} */
const PIXELS_PER = { in: 96, cm: 96 / 2.54, mm: 96 / 25.4, pt: 96 / 72, pc: 16, em: 16 };

/** @param {Element} element @param {Point} viewport its size, for percentages @returns {Measure} */
export const measurer =
  (element, [width, height]) =>
  (name, absent = 0) => {
    const text = element.getAttribute(name)?.trim() ?? '';
    const value = parseFloat(text);
    if (!Number.isFinite(value)) return absent;
    if (!text.endsWith('%')) return value * (PIXELS_PER[text.slice(-2)] ?? 1);
    if (name === 'r') return (value * Math.hypot(width, height)) / Math.SQRT2 / 100;
    return (value * (/x|width/.test(name) ? width : height)) / 100;
  };

/** Either radius stands in for the other. @param {Measure} measure */
const radii = (measure) => [measure('rx', measure('ry')), measure('ry', measure('rx'))];

/** @param {Measure} measure @param {number[]} size the two radii */
function ellipse(measure, [rx, ry]) {
  if (!(rx > 0 && ry > 0)) return '';
  const [x, y] = [measure('cx'), measure('cy')];
  const arc = `A${rx} ${ry} 0 0 1 `;
  const stops = [`${x} ${y + ry}`, `${x - rx} ${y}`, `${x} ${y - ry}`, `${x + rx} ${y}`];
  return `M${stops[3]}${arc}${stops.join(arc)}Z`;
}

/** @param {Measure} measure */
function rectangle(measure) {
  const [x, y, width, height] = ['x', 'y', 'width', 'height'].map((name) => measure(name));
  if (!(width > 0 && height > 0)) return '';
  const [right, bottom] = [x + width, y + height];
  const [rx, ry] = radii(measure).map((radius, i) => Math.min(radius, [width, height][i] / 2));
  if (!(rx > 0 && ry > 0)) return `M${x} ${y}H${right}V${bottom}H${x}Z`;
  const arc = `A${rx} ${ry} 0 0 1 `;
  return (
    `M${x + rx} ${y}H${right - rx}${arc}${right} ${y + ry}` +
    `V${bottom - ry}${arc}${right - rx} ${bottom}H${x + rx}${arc}${x} ${bottom - ry}` +
    `V${y + ry}${arc}${x + rx} ${y}Z`
  );
}

/** @param {Element} element @param {string} ending */
function polyline(element, ending) {
  const values = numbersIn(element.getAttribute('points'));
  const paired = values.slice(0, values.length - (values.length % 2));
  return paired.length < 4 ? '' : `M${paired.join(' ')}${ending}`;
}

/** By element name. @type {Map<string, (element: Element, measure: Measure) => string>} */
export const SHAPES = new Map([
  ['path', (element) => element.getAttribute('d') ?? ''],
  ['rect', (_, measure) => rectangle(measure)],
  ['circle', (_, measure) => ellipse(measure, [measure('r'), measure('r')])],
  ['ellipse', (_, measure) => ellipse(measure, radii(measure))],
  ['line', (_, measure) => `M${['x1', 'y1', 'x2', 'y2'].map((name) => measure(name)).join(' ')}`],
  ['polyline', (element) => polyline(element, '')],
  ['polygon', (element) => polyline(element, 'Z')],
]);
