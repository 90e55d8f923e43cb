// Path data as segments that stand alone: each knows where it starts, and S and T are spelled out.
// Béziers are split by de Casteljau's algorithm; arcs go to centre form as in SVG 2, appendix B.2.
import { impliedAfter, parsePath, writePath } from './path-data.js';
import {
  bearing,
  between,
  boxAround,
  compose,
  rotation,
  scaling,
  transform,
  translation,
} from './plane.js';

/** @import { Command } from './path-data.js' */
/** @import { Matrix, Point } from './plane.js' */

/**
 * Its letter is one of M, L, Q, C, A and Z. A Z has the point that it returns to.
 * @typedef {Command & {from: Point, edited?: boolean}} Segment
 */

/** Chords to a curve. The box of a circle's chords is within 0.2% of its own. */
const CHORDS = 48;

/** @param {Segment} segment */
export const endOf = ({ points }) => points[points.length - 1];

/** @param {Point} a @param {Point} b */
export const samePoint = (a, b) => a[0] === b[0] && a[1] === b[1];

/**
 * The first control point of an S or a T.
 * @param {Segment} previous @param {string} letter C or Q
 */
const reflected = (previous, letter) =>
  previous.letter === letter
    ? between(previous.points.at(-2) ?? previous.from, endOf(previous), 2)
    : endOf(previous);

/** @param {Command[]} commands @returns {Segment[]} */
export function segmentsOf(commands) {
  /** @type {Segment[]} */
  const segments = [];
  /** @type {Point} */
  let start = [0, 0];
  for (const command of commands) {
    const previous = segments.at(-1);
    const segment = { ...command, from: previous ? endOf(previous) : start };
    const full = { S: 'C', T: 'Q' }[command.letter];
    if (command.letter === 'M') start = command.points[0];
    if (command.letter === 'Z') segment.points = [start];
    if (full && previous) {
      segment.letter = full;
      segment.points = [reflected(previous, full), ...command.points];
    }
    segments.push(segment);
  }
  return segments;
}

/**
 * Whether its own text still means the same when it comes after `previous`.
 * @param {Segment} segment @param {Segment | undefined} previous
 */
function readsTheSame({ source, edited, from, letter, points }, previous) {
  if (!source || edited) return false;
  const moved = !samePoint(from, previous ? endOf(previous) : [0, 0]);
  if (moved && /[a-yHV]/.test(source.letter)) return false;
  return (
    !previous || !/[st]/i.test(source.letter) || samePoint(points[0], reflected(previous, letter))
  );
}

/**
 * Writes edited segments. One that was not edited keeps its text, unless that depends on a
 * neighbour that has changed.
 * @param {Segment[]} segments
 */
export function writeSegments(segments) {
  /** @type {Segment | undefined} */
  let previous;
  let start = segments[0]?.points;
  /** The command that bare numbers would continue. */
  let implied = '';
  let text = '';
  for (const segment of segments) {
    const source = readsTheSame(segment, previous) && segment.source;
    if (!source)
      text += (/^\s*/.exec(segment.source?.text ?? '')?.[0] ?? '') + writePath([segment]);
    else if (!source.implied || source.letter === implied) text += source.text;
    else text += source.text.replace(/^(\s*)[\s,]*/, `$1${source.letter}`);
    implied = source ? impliedAfter(source.letter) : '';
    if (segment.letter === 'M') start = segment.points;
    previous = segment.letter === 'Z' ? { ...segment, points: start } : segment;
  }
  return text;
}

/**
 * An arc as a part of the unit circle, in degrees, and the map from that to the ellipse. One that
 * is drawn as a line has none.
 * @param {Segment} segment
 * @returns {{matrix: Matrix, start: number, sweep: number, radii: number[]} | undefined}
 */
function centreForm({ from, points: [to], arc }) {
  if (!arc || !arc[0] || !arc[1] || samePoint(from, to)) return undefined;
  const [rx, ry, angle, large, positive] = [Math.abs(arc[0]), Math.abs(arc[1]), ...arc.slice(2)];
  const middle = between(from, to, 0.5);
  const toCircle = compose(scaling(1 / rx, 1 / ry), rotation(-angle));
  const half = transform(toCircle, [from[0] - middle[0], from[1] - middle[1]]);
  const growth = Math.max(Math.hypot(...half), 1);
  const [x, y] = half.map((value) => value / growth);
  const offset = (large === positive ? -1 : 1) * Math.sqrt(Math.max(1 / (x * x + y * y) - 1, 0));
  /** @type {Point} */
  const centre = [offset * y, -offset * x];
  const start = bearing(centre, [x, y]);
  const turn = (bearing(centre, [-x, -y]) - start + 360) % 360;
  const radii = [rx * growth, ry * growth];
  const matrix = compose(
    translation(...middle),
    rotation(angle),
    scaling(radii[0], radii[1]),
    translation(...centre),
  );
  return { matrix, start, sweep: positive ? turn : turn - 360, radii };
}

/** Each level of de Casteljau's construction. @param {Segment} segment @param {number} u */
function levels({ from, points }, u) {
  const all = [[from, ...points]];
  for (let level = all[0]; level.length > 1; all.push(level)) {
    level = level.slice(1).map((point, i) => between(level[i], point, u));
  }
  return all;
}

/** @param {Segment} segment @param {number} u its parameter, from 0 to 1 */
export function pointOn(segment, u) {
  const form = centreForm(segment);
  if (!form) return levels(segment, u)[segment.points.length][0];
  return transform(compose(form.matrix, rotation(form.start + u * form.sweep)), [1, 0]);
}

/** Points along it, at equal steps of its parameter. @param {Segment} segment */
export function flatten(segment) {
  if (segment.letter === 'M') return segment.points;
  const count = 'LZ'.includes(segment.letter) ? 1 : CHORDS;
  const inner = Array.from({ length: count - 1 }, (_, i) => pointOn(segment, (i + 1) / count));
  return [segment.from, ...inner, endOf(segment)];
}

/** Around the curve itself, not its control points. @param {Segment[]} segments */
export const boxOfSegments = (segments) => boxAround(segments.flatMap(flatten));

/** @param {string} text path data */
export const parseSegments = (text) => segmentsOf(parsePath(text).commands);

/** Two segments that draw the same as one. @param {Segment} segment @param {number} u */
export function split(segment, u) {
  const { from, letter, arc = [] } = segment;
  const form = centreForm(segment);
  const at = pointOn(segment, u);
  if (form) {
    /** @param {number} fraction */
    const part = (fraction) => [
      ...form.radii,
      arc[2],
      +(Math.abs(form.sweep * fraction) > 180),
      arc[4],
    ];
    return [
      { letter, from, points: [at], arc: part(u) },
      { letter, from: at, points: segment.points, arc: part(1 - u) },
    ];
  }
  const all = levels(segment, u);
  const head = all.slice(1).map((level) => level[0]);
  const tail = all.slice(0, -1).map((level) => level[level.length - 1]);
  const kind = 'AZ'.includes(letter) ? 'L' : letter;
  return [
    { letter: kind, from, points: head },
    letter === 'Z' ? segment : { letter: kind, from: at, points: tail.reverse() },
  ];
}

/**
 * The same as cubics. An arc takes one for each quarter turn, and is then within 0.03% of its
 * radius.
 * @param {Segment} segment @returns {Segment[]}
 */
export function asCubics(segment) {
  const { from, letter, points } = segment;
  const to = endOf(segment);
  const form = centreForm(segment);
  if ('MCZ'.includes(letter)) return [segment];
  if (!form) {
    const control = letter === 'Q' ? points[0] : between(from, to, 0.5);
    return [
      {
        letter: 'C',
        from,
        points: [between(from, control, 2 / 3), between(to, control, 2 / 3), to],
      },
    ];
  }
  const count = Math.ceil(Math.abs(form.sweep) / 90.001);
  const arm = (4 / 3) * Math.tan((form.sweep / count) * (Math.PI / 720));
  /** @param {number} i @param {number} along the tangent */
  const place = (i, along) =>
    transform(compose(form.matrix, rotation(form.start + (i * form.sweep) / count)), [1, along]);
  return Array.from({ length: count }, (_, i) => ({
    letter: 'C',
    from: i === 0 ? from : place(i, 0),
    points: [place(i, arm), place(i + 1, -arm), i + 1 === count ? to : place(i + 1, 0)],
  }));
}
