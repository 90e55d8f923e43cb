// Places captions so that none covers another or lies under a handle: each takes the first of
// its spots that is free.
import { intersect } from '../geometry/plane.js';
import { knobBox } from './handles.js';
import { label } from './marks.js';

/** @import { Handle } from '../editor/types.js' */
/** @import { Box, Point } from '../geometry/plane.js' */
/** @import { SvgNode } from '../lib/svg-vdom.js' */
/** @import { Camera } from './camera.js' */

/** In pixels, with a little space around: a bold character of `.caption`, and a line of them. */
const CHARACTER = 7.5;
const LINE = 16;
/** From the middle of a line to its baseline. */
const BASELINE = 4;
/** The top of the stage, where the hint would hide a caption. */
const HINT_HEIGHT = 32;

export class Captions {
  /** @type {Box[]} */
  #taken;
  /** @type {SvgNode[]} */
  drawing = [];
  #width;

  /** @param {Camera} camera @param {Handle[]} handles those on show */
  constructor(camera, handles) {
    this.#width = camera.size[0];
    this.#taken = handles.map((handle) => knobBox(handle, camera));
  }

  /** In pixels. @param {string} text */
  static widthOf = (text) => CHARACTER * (text.length + 1);

  /**
   * Spots that are wholly in sight come first. It is left out if no spot is free.
   * @param {string} text @param {Point[]} spots for its middle, in pixels
   */
  add(text, spots) {
    const width = Captions.widthOf(text);
    const seen = spots.filter(
      ([x, y]) => y >= HINT_HEIGHT && x >= width / 2 && x <= this.#width - width / 2,
    );
    for (const [x, y] of seen.length > 0 ? seen : spots) {
      /** @type {Box} */
      const box = [x - width / 2, y - LINE / 2, width, LINE];
      if (this.#taken.some((other) => intersect(box, other))) continue;
      this.#taken.push(box);
      this.drawing.push(label('caption passing', [x, y + BASELINE], text));
      return;
    }
  }
}
