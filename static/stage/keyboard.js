// The stage from the keyboard: everything that a pointer can do there.

/** @import { Point } from '../geometry/plane.js' */
/** @import { Surface } from './surface.js' */

export const ZOOM_STEP = 1.4;
/** In pixels. Shift makes a nudge fine. */
const STEP = { nudge: 10, fine: 2, pan: 40 };

/** @type {Partial<Record<string, Point>>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** @param {Surface} surface @param {number} step */
function selectNeighbour(surface, step) {
  const { handles, camera } = surface;
  const index = handles.findIndex(({ id }) => id === surface.app.workspace.selected);
  const next = handles.at(index < 0 ? Math.min(step, 0) : (index + step) % handles.length);
  surface.select(next?.id);
  if (next && !camera.sees(next.at)) surface.pan(camera.toScreen(next.at), surface.middle);
}

/** @param {Surface} surface */
function add(surface) {
  const insertAfter = surface.selected?.insertAfter;
  if (insertAfter) surface.apply(insertAfter());
  else surface.tap(surface.middle);
}

/** @type {Partial<Record<string, (surface: Surface) => void>>} */
const KEYS = {
  Enter: add,
  Delete: (surface) => surface.remove(surface.selected),
  Backspace: (surface) => surface.remove(surface.selected),
  Escape: (surface) => surface.select(undefined),
  PageDown: (surface) => selectNeighbour(surface, 1),
  PageUp: (surface) => selectNeighbour(surface, -1),
  '+': (surface) => surface.zoom(ZOOM_STEP),
  '=': (surface) => surface.zoom(ZOOM_STEP),
  '-': (surface) => surface.zoom(1 / ZOOM_STEP),
  0: (surface) => surface.fit(),
};

/** @param {Surface} surface */
export function listenToKeys(surface) {
  const element = /** @type {SVGElement} */ (surface.element);
  /** A key that is held down makes one step to undo. */
  let gesture = {};

  /** @param {Point} direction @param {KeyboardEvent} event */
  function nudge([dx, dy], event) {
    const handle = surface.selected;
    if (!handle) return surface.pan([dx * STEP.pan, dy * STEP.pan], [0, 0]);
    if (!event.repeat) gesture = {};
    const step = event.shiftKey ? STEP.fine : STEP.nudge;
    const [x, y] = surface.camera.toScreen(handle.at);
    surface.drag(handle, [x + dx * step, y + dy * step], gesture);
  }

  element.addEventListener('keydown', (event) => {
    const [direction, action] = [ARROWS[event.key], KEYS[event.key]];
    if (event.ctrlKey || event.metaKey || event.altKey || !(direction || action)) return;
    event.preventDefault();
    if (direction) nudge(direction, event);
    action?.(surface);
  });
  element.parentElement?.addEventListener('focusin', ({ target }) => {
    const id = target instanceof SVGElement && target.dataset.handle;
    if (id && target.matches(':focus-visible')) surface.select(id);
  });
}
