// The visible shapes of an SVG file as one path, in the file's own user units. Groups, transforms,
// <use> and nested viewports are followed. Clipping and masks are not. The file is
// only parsed: nothing in it is run, fetched or put into the page.
import { parsePath, transformPath } from './path-data.js';
import { compose, scaling, translation } from './plane.js';
import { measurer, SHAPES } from './svg-shapes.js';
import { parseSvg, propertyOf } from './svg-style.js';
import { numbersIn, parseTransform, viewportTransform } from './svg-transform.js';

/** @import { Command } from './path-data.js' */
/** @import { Matrix, Point } from './plane.js' */

/**
 * @typedef {object} Inherited
 * @property {Matrix} matrix
 * @property {Point} viewport
 * @property {Record<string, string>} paint fill, stroke and visibility
 * @property {Element[]} ancestors
 */

/** @typedef {{commands: Command[], filled: boolean, painted: boolean}} Outline */

const GROUPS = ['svg', 'g', 'a', 'switch'];
const WITHOUT_OUTLINE = ['text', 'image', 'foreignObject'];
/** A few nested <use> elements can stand for billions of shapes. */
const MAX_PIECES = 300_000;

/** @param {Element} element @param {Inherited} outer @returns {Inherited} */
function inherit(element, outer) {
  const own = parseTransform(
    propertyOf(element, 'transform'),
    propertyOf(element, 'transform-origin'),
  );
  const paint = { ...outer.paint };
  for (const name of Object.keys(paint)) paint[name] = propertyOf(element, name) ?? paint[name];
  const ancestors = [...outer.ancestors, element];
  return { ...outer, matrix: compose(outer.matrix, own), paint, ancestors };
}

/** @param {Element} element <svg> or <symbol> @param {Inherited} outer @returns {Inherited} */
function enterViewport(element, outer) {
  const measure = measurer(element, outer.viewport);
  const user = outer.ancestors.at(-2);
  const measureUser = user?.localName === 'use' ? measurer(user, outer.viewport) : measure;
  const [width, height] = ['width', 'height'].map((name, i) =>
    measureUser(name, measure(name, outer.viewport[i])),
  );
  const [, , innerWidth = width, innerHeight = height] = numbersIn(element.getAttribute('viewBox'));
  const place = translation(measure('x'), measure('y'));
  const matrix = compose(outer.matrix, place, viewportTransform(element, width, height));
  return { ...outer, matrix: user ? matrix : outer.matrix, viewport: [innerWidth, innerHeight] };
}

class Walk {
  /** @type {Outline[]} */
  outlines = [];
  /** @type {Set<string>} */
  skipped = new Set();
  #pieces = 0;

  /** @param {Element} element @param {Inherited} outer */
  visit(element, outer) {
    if (++this.#pieces > MAX_PIECES) throw new Error('It has too many shapes.');
    if (propertyOf(element, 'display') === 'none' || outer.ancestors.includes(element)) return;
    const name = element.localName;
    const used = outer.ancestors.at(-1)?.localName === 'use';
    if (SHAPES.has(name)) this.#addShape(element, inherit(element, outer));
    else if (name === 'use') this.#follow(element, inherit(element, outer));
    else if (WITHOUT_OUTLINE.includes(name)) this.skipped.add(name);
    else if (GROUPS.includes(name) || (name === 'symbol' && used)) {
      let inner = inherit(element, outer);
      if (name === 'svg' || name === 'symbol') inner = enterViewport(element, inner);
      for (const child of element.children) this.visit(child, inner);
    }
  }

  /** @param {Element} element @param {Inherited} state */
  #addShape(element, { matrix, viewport, paint }) {
    if (paint.visibility !== 'visible') return;
    const data = SHAPES.get(element.localName)?.(element, measurer(element, viewport)) ?? '';
    const { commands, whole } = parsePath(data);
    if (!whole) this.skipped.add('path data after an error');
    if (commands.length < 2) return;
    this.#pieces += commands.length;
    const filled = paint.fill !== 'none' && element.localName !== 'line';
    const painted = filled || paint.stroke !== 'none';
    this.outlines.push({ commands: transformPath(commands, matrix), filled, painted });
  }

  /** @param {Element} use @param {Inherited} state */
  #follow(use, state) {
    const link = use.getAttribute('href') ?? use.getAttribute('xlink:href') ?? '';
    const target = link.startsWith('#') && use.ownerDocument.getElementById(link.slice(1));
    const measure = measurer(use, state.viewport);
    const matrix = compose(state.matrix, translation(measure('x'), measure('y')));
    if (target) this.visit(target, { ...state, matrix });
    else this.skipped.add('links to shapes elsewhere');
  }
}

/** Filling closes each subpath, whether or not it says Z. @param {Command[]} commands */
const closed = (commands) =>
  commands.flatMap((command, i) => {
    const last = (commands[i + 1]?.letter ?? 'M') === 'M' && !'MZ'.includes(command.letter);
    return last ? [command, { letter: 'Z', points: [] }] : [command];
  });

/**
 * `strokes` is the path as written; in `areas`, whatever is filled is closed.
 * @param {string} text @throws {Error} saying why there is nothing to take
 */
export function readSvgFile(text) {
  const walk = new Walk();
  walk.visit(parseSvg(text), {
    matrix: scaling(1),
    viewport: [300, 150], // CSS's size for an image that gives none
    paint: { fill: 'black', stroke: 'none', visibility: 'visible' },
    ancestors: [],
  });
  // Icons often hold an unpainted square that only sets their size.
  const painted = walk.outlines.filter((outline) => outline.painted);
  const outlines = painted.length > 0 ? painted : walk.outlines;
  if (outlines.length === 0) throw new Error('It has no shapes. Text must be made into outlines.');
  return {
    strokes: outlines.flatMap(({ commands }) => commands),
    areas: outlines.flatMap(({ commands, filled }) => (filled ? closed(commands) : commands)),
    skipped: [...walk.skipped],
  };
}
