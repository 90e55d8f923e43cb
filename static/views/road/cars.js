// The car that `style` asks for: one of the service's, the user's path data, or the user's PNG.
import {
  about,
  boxAround,
  centreOf,
  cornersOf,
  extentOf,
  inflate,
  scaling,
} from '../../geometry/plane.js';
import { boxOfSegments } from '../../geometry/segments.js';
import { colorOf } from '../../lib/color.js';
import { fromBase64 } from '../../lib/files.js';
import { isObject, listOf, lowerCase } from '../../lib/json.js';
import { memo } from '../../lib/memo.js';
import { svg } from '../../lib/svg-vdom.js';
import { readOnService } from '../../service/files.js';
import { curveData, pixelText } from '../../stage/marks.js';
import { drawPart, isArtwork, partsOf } from '../artwork.js';

/** @import { Context, EditorState } from '../../editor/types.js' */
/** @import { Point } from '../../geometry/plane.js' */
/** @import { JsonObject } from '../../lib/json.js' */
/** @import { Drawing } from '../../lib/svg-vdom.js' */

/** @typedef {{d: string, fill: string, opacity: number}} Part */
/** @typedef {{color: string, length: number, width: number, size: number}} Build */
/** @typedef {Build & {name: string, parts: Part[]}} Model */
/**
 * Centred on the origin, nose toward +x.
 * @typedef {Build & {body: Drawing}} Car
 * @typedef {Omit<Car, 'size' | 'color'> & {color?: string}} OwnCar
 */

const PNG_PREFIX = 'data:image/png;base64,';
/** A drawing's longer side is scaled to this, as a model's is, whatever its own units. */
const DRAWN_SIDE = 100;

/** @param {EditorState} state */
const styleOf = ({ doc }) => (isObject(doc.style) ? doc.style : {});

/** @param {Context} context @returns {Model[]} */
export const modelsOf = ({ responses }) => listOf(responses.cars?.cars);

/** @param {EditorState} state */
export function carData(state) {
  const { car } = styleOf(state);
  return typeof car === 'string' && /^\s*m/i.test(car) ? car : undefined;
}

/** A model's name, "none", or the user's own car. @param {Context} context */
export function carNameOf(context) {
  const { car } = styleOf(context.state);
  const models = modelsOf(context);
  return /^[1-5]$/.test(car ?? 1) ? models[(car ?? 1) - 1]?.name : lowerCase(car);
}

const fromModel = memo((/** @type {Model} */ model) => ({
  ...model,
  body: model.parts.map(({ d, fill, opacity }) =>
    svg('path', { d, opacity, fill: fill === 'paint' ? 'currentColor' : fill }),
  ),
}));

/** Path data, or an SVG file's parts. @type {(style: JsonObject) => OwnCar | undefined} */
const fromDrawing = memo(({ car }) => {
  const parts = partsOf(isArtwork(car) ? car : { parts: [{ d: car }] });
  const reaches = parts.flatMap(({ paint, segments }) => {
    const half = colorOf(paint.stroke) ? (Number(paint.stroke_width ?? 1) || 0) / 2 : 0;
    return cornersOf(inflate(boxOfSegments(segments), half));
  });
  const box = boxAround(reaches);
  if (!box) return undefined;
  const scale = DRAWN_SIDE / (extentOf(box) || 1);
  const matrix = about(centreOf(box), scaling(scale), [0, 0]);
  const body = parts.map(({ paint, segments }) =>
    drawPart({ fill: 'currentColor', ...paint }, curveData(matrix, segments), scale),
  );
  // What an SVG file leaves unpainted is black.
  const paint = isArtwork(car) && { color: '#000000' };
  return { ...paint, length: box[2] * scale, width: box[3] * scale, body };
});

/** @param {string} href @returns {OwnCar | undefined} */
function fromImage(href) {
  // The first 24 bytes of a PNG end with its width and height.
  const start = /^[a-z\d+/]{32}/i.exec(href.slice(PNG_PREFIX.length))?.[0];
  if (!start) return undefined;
  const header = new DataView(fromBase64(start).buffer);
  const [length, width] = [header.getUint32(16), header.getUint32(20)];
  const box = { x: -length / 2, y: -width / 2, width: length, height: width };
  return length > 0 ? { length, width, body: [svg('image', { href, ...box })] } : undefined;
}

/** @param {Context} context @returns {Car | undefined} */
export function carOf(context) {
  const { car } = styleOf(context.state);
  const [first] = modelsOf(context);
  /** It has the first model's size and colour. @param {OwnCar | undefined} own */
  const completed = (own) => own && first && { size: first.size, color: first.color, ...own };
  if (typeof car === 'string' && car.slice(0, PNG_PREFIX.length).toLowerCase() === PNG_PREFIX) {
    return completed(fromImage(car));
  }
  if (isArtwork(car) || carData(context.state))
    return completed(fromDrawing(styleOf(context.state)));
  const name = carNameOf(context);
  const model = modelsOf(context).find((candidate) => candidate.name === name);
  return model && fromModel(model);
}

/** @param {unknown} value @param {number} fallback */
const numberOr = (value, fallback) => (typeof value === 'number' ? value : fallback);

/**
 * @param {Context} context @param {Point} pixel @param {number} heading on the screen
 * @param {number} shrink how much smaller than its `car_size` to draw it
 */
export function drawCar(context, pixel, heading, shrink) {
  const car = carOf(context);
  if (!car || !(car.length + car.width > 0)) return undefined;
  const style = styleOf(context.state);
  const anchor = Array.isArray(style.car_anchor)
    ? style.car_anchor
    : Object.values(style.car_anchor ?? {});
  const [x, y] = [car.length, car.width].map((side, i) => (0.5 - numberOr(anchor[i], 0.5)) * side);
  const usual = car.size / Math.max(car.length, car.width);
  const scale = shrink * (numberOr(style.car_size, 0) / (car.length || car.width) || usual);
  const turn = heading + numberOr(style.car_angle, 0);
  const transform = `translate(${pixelText(pixel)}) rotate(${turn}) scale(${scale}) translate(${x} ${y})`;
  return svg(
    'g',
    { class: 'car', transform, color: colorOf(style.car_color) ?? car.color },
    car.body,
  );
}

export const carPicture = memo((/** @type {Model} */ model) => {
  const { length, size, color, body } = fromModel(model);
  // Larger models look larger, though not in full proportion.
  const side = length * Math.max(1.05, Math.sqrt(64 / size));
  return svg('svg', { viewBox: `${-side / 2} ${-side / 3} ${side} ${side / 1.5}`, color }, body);
});

/** A PNG or SVG file as a value for `style.car`. @param {File} file */
export async function loadCar(file) {
  return (await readOnService([['style.car', file]])).document.style.car;
}
