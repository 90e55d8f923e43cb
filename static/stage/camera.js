// Pan and zoom. Everything is taken to screen pixels here, in double precision, because browsers
// draw SVG in single precision and map coordinates would not survive that.
import { about, centreOf, cornersOf, extentOf, scaling, transform } from '../geometry/plane.js';
import { clamp, roundTo } from '../lib/numbers.js';

/** @import { Box, Point } from '../geometry/plane.js' */

/** How far the user can zoom from the fitted view. */
const MIN_ZOOM = 1 / 50;
const MAX_ZOOM = 2000;
/** The margin of a fitted view: a fraction of the stage's shorter side, within bounds in pixels. */
const MARGIN = { fraction: 0.13, min: 50, max: 80 };
/** For a drawing with no handles or labels around it: space for the hint above. */
const SNUG_MARGIN = [12, 34];
/**
 * A drawing is fitted again once it leaves the stage, or shrinks to this fraction of a fit.
 */
const REFIT_FRACTION = 0.4;

export class Camera {
  /** @type {Point} */
  centre = [400, 300];
  /** Pixels to a unit. */
  scale = 1;
  /** Of the stage, in pixels. @type {Point} */
  size = [800, 600];
  yUp = false;
  /**
   * Whether it keeps the drawing in view by itself, as it does until the user works on the stage.
   */
  following = true;
  /** True from `refit` until `follow` has framed the drawing. */
  lost = true;
  #fitted = false;
  #fittedScale = 1;

  get matrix() {
    const flip = scaling(this.scale, this.yUp ? -this.scale : this.scale);
    return about(this.centre, flip, [this.size[0] / 2, this.size[1] / 2]);
  }

  /** @param {Point} point */
  toScreen(point) {
    return transform(this.matrix, point);
  }

  /** @param {Point} pixel @returns {Point} */
  toWorld([x, y]) {
    const down = (y - this.size[1] / 2) / this.scale;
    const across = (x - this.size[0] / 2) / this.scale;
    return [this.centre[0] + across, this.centre[1] + (this.yUp ? -down : down)];
  }

  /** Drops the digits that are finer than a pixel. @param {Point} point @returns {Point} */
  tidy([x, y]) {
    return [roundTo(x, 1.5 / this.scale), roundTo(y, 1.5 / this.scale)];
  }

  /** @param {Point} point @param {number[]} [size] of a part in the middle of the stage */
  sees(point, size = this.size) {
    return point.every(
      (value, axis) => 2 * this.scale * Math.abs(value - this.centre[axis]) <= size[axis],
    );
  }

  /**
   * Zooms by `factor`, and brings what was under one pixel under another.
   * @param {Point} from @param {Point} to
   */
  move(from, to, factor = 1) {
    const held = this.toWorld(from);
    const fitted = this.#fittedScale;
    this.scale = clamp(this.scale * factor, fitted * MIN_ZOOM, fitted * MAX_ZOOM);
    const under = this.toWorld(to);
    this.centre = [this.centre[0] + held[0] - under[0], this.centre[1] + held[1] - under[1]];
    this.following = false;
  }

  /** Has the next call of `follow` fit the drawing. */
  refit() {
    this.following = this.lost = true;
    this.#fitted = false;
  }

  /** @param {Point} size */
  resize(size) {
    if (size[0] === this.size[0] && size[1] === this.size[1]) return;
    this.size = size;
    this.#fitted = false;
  }

  /** The pixels that a fitted drawing may take up. @param {boolean} snug */
  available(snug) {
    const margin = clamp(MARGIN.fraction * Math.min(...this.size), MARGIN.min, MARGIN.max);
    return this.size.map((side, axis) =>
      Math.max(side - 2 * (snug ? SNUG_MARGIN[axis] : margin), side / 2, 1),
    );
  }

  /** @param {Box | undefined} box */
  follow(box, snug = false) {
    this.lost = false;
    if (!box) return;
    const available = this.available(snug);
    const scale =
      extentOf(box) > 0 ? Math.min(available[0] / box[2], available[1] / box[3]) : this.scale;
    const inView = cornersOf(box).every((corner) => this.sees(corner, this.available(true)));
    if (this.#fitted && inView && this.scale > REFIT_FRACTION * scale) return;
    if (!(scale > 0 && Number.isFinite(scale))) return;
    this.centre = centreOf(box);
    this.scale = this.#fittedScale = scale;
    this.#fitted = true;
  }
}
