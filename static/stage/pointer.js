// Mouse, pen and touch. A press that stays put is a tap; one that moves drags what is under it, or
// else pans; two fingers pan and zoom.
import { between, distance } from '../geometry/plane.js';
import { handleAt } from './handles.js';

/** @import { Point } from '../geometry/plane.js' */
/** @import { Handle } from '../editor/types.js' */
/** @import { Surface } from './surface.js' */

/** In pixels: how near counts as on a handle, and how far a press may slip and still be a tap. */
const FINE = { reach: 13, slip: 4 };
const COARSE = { reach: 24, slip: 8 };
const DOUBLE_TAP_MS = 400;
/** Pixels of wheel that double the zoom. A pinch on a touchpad arrives as a much slower wheel. */
const DOUBLING = { wheel: 400, pinch: 80 };
/** Pixels for each of WheelEvent's units. */
const WHEEL_UNITS = [1, 32, 400];

/** @typedef {{start: Point, handle?: Handle, held?: Handle, moved: boolean}} Press */

/** @param {MouseEvent} event */
const senseOf = (event) =>
  event instanceof PointerEvent && event.pointerType === 'touch' ? COARSE : FINE;

export class Pointers {
  /** Where each one that is down was last. @type {Map<number, Point>} */
  #down = new Map();
  /** @type {Press | undefined} */
  #press;
  /** @type {{id: string, time: number, doc: unknown} | undefined} */
  #lastTap;
  #surface;

  /** @param {Surface} surface */
  constructor(surface) {
    this.#surface = surface;
    const element = /** @type {SVGElement} */ (surface.element);
    element.addEventListener('pointerdown', (event) => this.#begin(event));
    element.addEventListener('pointermove', (event) => this.#move(event));
    element.addEventListener('pointerup', (event) => this.#end(event));
    element.addEventListener('pointercancel', (event) => this.#end(event));
    element.addEventListener('contextmenu', (event) => this.#menu(event));
    element.addEventListener('wheel', (event) => this.#wheel(event), { passive: false });
  }

  /** @param {MouseEvent} event @returns {Point} */
  #pixelOf({ clientX, clientY }) {
    const { left, top } = this.#surface.element.getBoundingClientRect();
    return [clientX - left, clientY - top];
  }

  /** @param {MouseEvent} event */
  #handleUnder(event) {
    const { visibleHandles, camera } = this.#surface;
    return handleAt(visibleHandles.visible, camera, this.#pixelOf(event), senseOf(event).reach);
  }

  /** @param {PointerEvent} event */
  #begin(event) {
    if (event.button > 1) return;
    const start = this.#pixelOf(event);
    this.#surface.element.setPointerCapture(event.pointerId);
    this.#down.set(event.pointerId, start);
    this.#press = undefined;
    if (this.#down.size > 1 || event.button !== 0) return;
    const handle = this.#handleUnder(event);
    this.#press = { start, handle, held: handle ?? this.#surface.grab(start), moved: false };
    if (handle) this.#surface.select(handle.id);
  }

  /** @param {PointerEvent} event */
  #move(event) {
    const pixel = this.#pixelOf(event);
    const last = this.#down.get(event.pointerId);
    if (!last) return this.#hover(event);
    const press = this.#press;
    if (press && !press.moved && distance(press.start, pixel) < senseOf(event).slip) return;
    const other = [...this.#down].find(([id]) => id !== event.pointerId)?.[1];
    this.#down.set(event.pointerId, pixel);
    if (press) press.moved = true;
    if (press?.held) {
      const [x, y] = this.#surface.camera.toScreen(press.held.at);
      /** @type {Point} */
      const to = [x + pixel[0] - press.start[0], y + pixel[1] - press.start[1]];
      this.#surface.drag(press.held, to, press, event.shiftKey);
    } else if (other) {
      const spread = distance(pixel, other) / (distance(last, other) || 1);
      this.#surface.pan(between(last, other, 0.5), between(pixel, other, 0.5), spread);
    } else this.#surface.pan(last, pixel);
  }

  /** @param {PointerEvent} event */
  #end(event) {
    const press = this.#press;
    this.#down.delete(event.pointerId);
    this.#press = undefined;
    if (!press || press.moved || event.type === 'pointercancel') return;
    if (!press.handle) return this.#surface.tap(press.start);
    const last = this.#lastTap;
    const { doc } = this.#surface.app.workspace.state;
    const tap = { id: press.handle.id, time: event.timeStamp, doc };
    // Two taps with an edit between them are not a double tap, however quick.
    const again = last?.id === tap.id && last.doc === doc && tap.time - last.time < DOUBLE_TAP_MS;
    this.#lastTap = again ? undefined : tap;
    if (again) this.#surface.remove(press.handle);
  }

  /** Tells the style sheet which cursor to show. @param {PointerEvent} event */
  #hover(event) {
    const held = this.#handleUnder(event) ? 'handle' : this.#surface.grab(this.#pixelOf(event));
    const over = typeof held === 'object' ? (held.look ?? 'insertion') : held;
    this.#surface.element.setAttribute('data-over', over ?? 'nothing');
  }

  /** @param {MouseEvent} event */
  #menu(event) {
    const handle = this.#handleUnder(event);
    if (!handle?.remove) return;
    event.preventDefault();
    // A finger that rests on a handle before dragging it also raises this event.
    if (this.#down.size === 0) this.#surface.remove(handle);
  }

  /** @param {WheelEvent} event */
  #wheel(event) {
    event.preventDefault();
    if (this.#down.size > 0) return;
    const pixel = this.#pixelOf(event);
    const travel = event.deltaY * WHEEL_UNITS[event.deltaMode];
    const factor = 2 ** (-travel / (event.ctrlKey ? DOUBLING.pinch : DOUBLING.wheel));
    this.#surface.pan(pixel, pixel, factor);
  }
}
