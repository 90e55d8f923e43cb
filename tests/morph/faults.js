// What a viewer would hold against a morph, measured on pictures that Skia draws of its rings.
import { createCanvas, Path2D } from '@napi-rs/canvas';

/** @typedef {{name: string, from: string, to: string, stroke_width: number, fill_rule: string, box: number[]}} Pair */
/** @typedef {{rings: number[][][], closed: boolean[], widths: number[]}} Frame */

export const TIMES = [0, 0.001, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.999, 1];
export const FAULTS = ['ends', 'pop', 'ink', 'escape', 'lopsided', 'lost', 'spin', 'order'];

const ICON = 96;
const MARGIN = 16;
const SIDE = ICON + 2 * MARGIN;
const ICON_PIXEL = (ICON / 24) ** 2;

export const pathData = (ring, closed) => `M${ring.join('L')}${closed ? 'Z' : 'h0'}`;

/** Paints a frame, or path data, into a square of `size` at the origin. @param {Pair} pair @param {Frame | string} shape */
export function paint(context, pair, shape, size) {
  const [x, y, width, height] = pair.box;
  const scale = size / Math.max(width, height);
  context.save();
  context.transform(
    scale,
    0,
    0,
    scale,
    size / 2 - scale * (x + width / 2),
    size / 2 - scale * (y + height / 2),
  );
  context.lineCap = context.lineJoin = 'round';
  const written = typeof shape === 'string';
  const paths = written ? [shape] : shape.rings.map((ring, i) => pathData(ring, shape.closed[i]));
  if (pair.stroke_width === 0)
    context.fill(new Path2D(paths.join('')), written ? pair.fill_rule : 'evenodd');
  paths.forEach((data, i) => {
    const lineWidth = pair.stroke_width * (written ? 1 : shape.widths[i]);
    context.lineWidth = lineWidth;
    if (lineWidth > 0) context.stroke(new Path2D(data));
  });
  context.restore();
}

function picture(pair, shape) {
  const context = createCanvas(SIDE, SIDE).getContext('2d');
  context.translate(MARGIN, MARGIN);
  paint(context, pair, shape, ICON);
  const { data } = context.getImageData(0, 0, SIDE, SIDE);
  return new Float32Array(SIDE * SIDE).map((_, i) => data[4 * i + 3] / 255);
}

const sum = (values, weigh = (value) => value) =>
  values.reduce((total, value, i) => total + weigh(value, i), 0);
const common = (a, b) => sum(a, (value, i) => Math.min(value, b[i]));
const likeness = (a, b) => common(a, b) / (sum(a) + sum(b) - common(a, b) || 1);
const place = (i) => [i % SIDE, Math.floor(i / SIDE)];

/** The likeness to its mirror image, in a line through its centre at `eighths` of a turn. */
function symmetry(ink, eighths) {
  const [cx, cy] = [0, 1].map((k) => sum(ink, (value, i) => value * place(i)[k]) / sum(ink));
  const [cos, sin] = [Math.cos((eighths * Math.PI) / 2), Math.sin((eighths * Math.PI) / 2)];
  const at = (x, y) => ink[y * SIDE + x] ?? 0;
  const image = ink.map((_, i) => {
    const [dx, dy] = [(i % SIDE) - cx, Math.floor(i / SIDE) - cy];
    const [x, y] = [cx + cos * dx + sin * dy, cy + sin * dx - cos * dy];
    const [left, top] = [Math.floor(x), Math.floor(y)];
    const row = (k) => at(left, top + k) * (left + 1 - x) + at(left + 1, top + k) * (x - left);
    return row(0) * (top + 1 - y) + row(1) * (y - top);
  });
  return likeness(ink, image);
}

const length = (ring) =>
  sum(ring.slice(1), ([x, y], i) => Math.hypot(x - ring[i][0], y - ring[i][1]));

/** The least-squares rotation from one pose of some points to another, and how much it leaves. */
function fit(from, to) {
  const [a, b] = [from, to].map((points) => {
    const centre = [0, 1].map((k) => sum(points, (point) => point[k]) / points.length);
    return points.map(([x, y]) => [x - centre[0], y - centre[1]]);
  });
  const dot = (p, q) => sum(p, ([x, y], i) => x * q[i][0] + y * q[i][1]);
  const cross = sum(a, ([x, y], i) => x * b[i][1] - y * b[i][0]);
  return {
    turn: Math.atan2(cross, dot(a, b)),
    left: 1 - (dot(a, b) ** 2 + cross ** 2) / (dot(a, a) * dot(b, b)),
  };
}

function spins(frames) {
  const ends = [frames[0], frames.at(-1)];
  return frames[0].rings.some(
    (_, r) =>
      ends.every(({ rings }) => length(rings[r]) > 0.15 * sum(rings, length)) &&
      Math.abs(sum(frames.slice(1), ({ rings }, i) => fit(frames[i].rings[r], rings[r]).turn)) >
        Math.PI / 3,
  );
}

/**
 * @param {Pair} pair @param {Frame[]} frames one for each of TIMES
 * @param {Frame[]} middles halfway to the target's rings as they are, and listed and drawn backward
 */
export function faults(pair, frames, middles) {
  const inks = frames.map((frame) => picture(pair, frame));
  const [first, last] = [inks[0], inks.at(-1)];
  const both = first.map((value, i) => Math.min(value, last[i]));
  const [less, more] = [sum(first), sum(last)].sort((a, b) => a - b);
  const jump = (a, b) => sum(a, (value, i) => Math.abs(value - b[i]) > 0.5) / ICON_PIXEL;
  const outside = (i) => place(i).some((at) => Math.abs(at - SIDE / 2) > ICON / 2 + 4);
  const axes = [0, 1, 2, 3].filter((k) => Math.min(symmetry(first, k), symmetry(last, k)) > 0.93);
  // A shape that only turns is excused from what turning entails.
  const deforms = fit(frames[0].rings.flat(), frames[6].rings.flat()).left > 0.002;
  const found = {
    ends:
      likeness(first, picture(pair, pair.from)) < 0.95 ||
      likeness(last, picture(pair, pair.to)) < 0.95,
    pop: Math.max(jump(first, inks[1]), jump(last, inks.at(-2))) > 1,
    ink: inks.some((ink) => sum(ink) < 0.7 * less || sum(ink) > 1.3 * more),
    escape:
      deforms &&
      inks.some(
        (ink) => sum(ink, (value, i) => (value && outside(i) ? value : 0)) > 0.1 * ICON_PIXEL,
      ),
    lopsided: deforms && axes.some((k) => [4, 6, 8].some((i) => symmetry(inks[i], k) < 0.85)),
    lost:
      deforms &&
      likeness(first, last) > 0.5 &&
      inks.some((ink) => common(ink, both) < 0.85 * sum(both)),
    spin: deforms && spins(frames),
    order: likeness(...middles.map((frame) => picture(pair, frame))) < 0.85,
  };
  return FAULTS.filter((name) => found[name]);
}
