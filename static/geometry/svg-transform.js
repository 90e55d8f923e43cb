// Where an SVG element's contents go: its `transform`, and the viewport of a nested drawing. The
// DOM's own transform lists are in single precision, which map coordinates do not survive.
import { NUMBER } from './path-data.js';
import { about, compose, rotation, scaling, translation } from './plane.js';

/** @import { Matrix } from './plane.js' */

/** @param {string | null} text */
export const numbersIn = (text) => (text?.match(NUMBER) ?? []).map(Number);

/** @param {number} degrees */
const slope = (degrees) => Math.tan((degrees * Math.PI) / 180);

/** @type {Record<string, (values: number[]) => Matrix>} */
const FUNCTIONS = {
  matrix: ([a, b, c, d, e, f]) => [a, b, c, d, e, f],
  translate: ([x, y = 0]) => translation(x, y),
  scale: ([x, y]) => scaling(x, y),
  rotate: ([angle, x = 0, y = 0]) => about([x, y], rotation(angle)),
  skewX: ([angle]) => [1, 0, slope(angle), 1, 0, 0],
  skewY: ([angle]) => [1, slope(angle), 0, 1, 0, 0],
};

/** Whether it has only numbers, in pixels or degrees. @param {string} text */
const isPlain = (text) => /^[\s,]*$/.test(text.replace(NUMBER, '').replace(/px|deg/g, ''));

/** @throws {Error} if it needs more of CSS than SVG's own transform attribute has */
export function parseTransform(text = '', origin = '') {
  const steps = [...text.matchAll(/(\w+)\s*\(([^)]*)\)/g)].map(([call, name, values]) => {
    const matrix = Object.hasOwn(FUNCTIONS, name) && FUNCTIONS[name](numbersIn(values));
    if (matrix && isPlain(values) && matrix.every(Number.isFinite)) return matrix;
    throw new Error(`The transform ${call} cannot be read.`);
  });
  if (steps.length > 0 && !isPlain(origin))
    throw new Error(`The transform-origin ${origin} cannot be read.`);
  const [x = 0, y = 0] = numbersIn(origin);
  return about([x, y], compose(...steps));
}

/**
 * Fits the element's viewBox into a viewport, as its preserveAspectRatio says.
 * @param {Element} element @param {number} width @param {number} height
 */
export function viewportTransform(element, width, height) {
  const [x, y, boxWidth, boxHeight] = numbersIn(element.getAttribute('viewBox'));
  if (!(boxWidth > 0 && boxHeight > 0)) return scaling(1);
  const rule = element.getAttribute('preserveAspectRatio') ?? '';
  const ratios = [width / boxWidth, height / boxHeight];
  if (rule.includes('none')) return about([x, y], scaling(ratios[0], ratios[1]), [0, 0]);
  const scale = rule.includes('slice') ? Math.max(...ratios) : Math.min(...ratios);
  /** @param {string} axis */
  const fraction = (axis) =>
    rule.includes(`${axis}Min`) ? 0 : rule.includes(`${axis}Max`) ? 1 : 0.5;
  return about([x, y], scaling(scale), [
    fraction('x') * (width - boxWidth * scale),
    fraction('Y') * (height - boxHeight * scale),
  ]);
}
