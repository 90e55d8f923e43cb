// SVG path data, read into absolute commands so that it can be moved, turned and scaled exactly.
// Curves stay curves, and arcs stay arcs.
import { significant } from '../lib/numbers.js';
import { bearing, compose, rotation, scaling, transform } from './plane.js';

/** @import { Matrix, Point } from './plane.js' */

/**
 * @typedef {object} Command
 * @property {string} letter one of M, L, Q, T, C, S, A, Z
 * @property {Point[]} points the last is where it ends
 * @property {number[]} [arc] two radii, an angle and two flags
 * @property {Source} [source] how it was written
 */

/**
 * @typedef {object} Source
 * @property {string} text with the white space before it
 * @property {string} letter in its own case
 * @property {boolean} implied the letter was left out
 */

/** What follows each letter: x and y are coordinates, n is another number and f a flag. */
const OPERANDS = new Map(
  Object.entries({
    M: 'xy',
    L: 'xy',
    H: 'x',
    V: 'y',
    Q: 'xyxy',
    T: 'xy',
    C: 'xyxyxy',
    S: 'xyxy',
    A: 'nnnffxy',
    Z: '',
  }),
);

const TOKENS = {
  letter: /[\s,]*([mlhvqtcsaz])/iy,
  number: /[\s,]*([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)/iy,
  flag: /[\s,]*([01])/y,
};

/** @param {string} text */
function scanner(text) {
  let offset = 0;
  return {
    /** @param {RegExp} token */
    take(token) {
      token.lastIndex = offset;
      const match = token.exec(text);
      if (match) offset = token.lastIndex;
      return match?.[1];
    },
    offset: () => offset,
    atEnd: () => text.slice(offset).trim() === '',
  };
}

/**
 * @param {string} letter in upper case @param {number[]} values absolute @param {Point} current
 * @returns {Command}
 */
function commandOf(letter, values, current) {
  if (letter === 'H') return { letter: 'L', points: [[values[0], current[1]]] };
  if (letter === 'V') return { letter: 'L', points: [[current[0], values[0]]] };
  if (letter === 'A') return { letter, arc: values.slice(0, 5), points: [[values[5], values[6]]] };
  /** @type {Point[]} */
  const points = [];
  for (let i = 0; i < values.length; i += 2) points.push([values[i], values[i + 1]]);
  return { letter, points };
}

/** The command that further numbers stand for. @param {string} letter */
export const impliedAfter = (letter) => ({ M: 'L', m: 'l', Z: '', z: '' })[letter] ?? letter;

/**
 * Reads up to the first error, as browsers do; `whole` says if there was none.
 * @param {string} text
 */
export function parsePath(text) {
  const { take, offset, atEnd } = scanner(text);
  /** @type {Command[]} */
  const commands = [];
  /** @type {Point} */
  let current = [0, 0];
  let start = current;
  let implied = '';
  for (;;) {
    const begin = offset();
    const given = take(TOKENS.letter);
    if (!given && atEnd()) return { commands, whole: true };
    const letter = given ?? implied;
    const upper = letter.toUpperCase();
    const operands = OPERANDS.get(upper);
    if (operands === undefined || (commands.length === 0 && upper !== 'M')) break;
    const origin = letter === upper ? [0, 0] : current;
    const values = [...operands].map(
      (kind) =>
        Number(take(kind === 'f' ? TOKENS.flag : TOKENS.number)) +
        (origin['xy'.indexOf(kind)] ?? 0),
    );
    if (!values.every(Number.isFinite)) break;
    const command = commandOf(upper, values, current);
    command.source = { text: text.slice(begin, offset()), letter, implied: !given };
    commands.push(command);
    current = command.points.at(-1) ?? start;
    if (upper === 'M') start = current;
    implied = impliedAfter(letter);
  }
  return { commands, whole: false };
}

/**
 * The image of an ellipse, from the singular values of the map that takes the unit circle to it.
 * @param {number[]} arc @param {Matrix} matrix
 */
function transformArc([rx, ry, angle, large, sweep], matrix) {
  const [a, b, c, d] = compose(matrix, rotation(angle), scaling(Math.abs(rx), Math.abs(ry)));
  const [turning, mirroring] = [Math.hypot(a + d, b - c) / 2, Math.hypot(a - d, b + c) / 2];
  const tilt = (bearing([0, 0], [a + d, b - c]) + bearing([0, 0], [a - d, b + c])) / 2;
  const minor = rx && ry ? Math.abs(turning - mirroring) : 0;
  const mirrored = matrix[0] * matrix[3] < matrix[1] * matrix[2];
  return [turning + mirroring, minor, tilt, large, mirrored ? 1 - sweep : sweep];
}

/** @param {Command[]} commands @param {Matrix} matrix @returns {Command[]} */
export const transformPath = (commands, matrix) =>
  commands.map(({ letter, points, arc }) => ({
    letter,
    points: points.map((point) => transform(matrix, point)),
    arc: arc && transformArc(arc, matrix),
  }));

/** Twelve digits hide the noise of arithmetic, and keep a micrometre on a national grid. */
const DIGITS = 12;

/** @param {Command[]} commands @param {(value: number) => number} [round] */
export const writePath = (commands, round = (value) => significant(value, DIGITS)) =>
  commands
    .map(({ letter, points, arc = [] }) => {
      const values = letter === 'Z' ? [] : [...arc, ...points.flat()];
      return letter + values.map(round).join(' ');
    })
    .join('');
