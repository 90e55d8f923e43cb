// The stage: what stands still, what moves, and the handles, each a layer redrawn when it must be.
import { iconButton } from '../lib/buttons.js';
import { byId, h, setText } from '../lib/dom.js';
import { paint } from '../lib/shapes.js';
import { drawHandles } from './handles.js';
import { createInspector } from './inspector.js';
import { listenToKeys, ZOOM_STEP } from './keyboard.js';
import { Pointers } from './pointer.js';
import { Surface } from './surface.js';

/** @import { Desk } from '../editor/desk.js' */
/** @import { Part, Studio } from '../editor/studio.js' */
/** @import { Context, Handle } from '../editor/types.js' */

/** @param {Surface} surface */
const zoomButtons = (surface) =>
  h(
    'div',
    { class: 'zoom floating' },
    iconButton('minus', 'Zoom out', () => surface.zoom(1 / ZOOM_STEP)),
    iconButton('fit', 'Fit to view', () => surface.fit()),
    iconButton('plus', 'Zoom in', () => surface.zoom(ZOOM_STEP)),
  );

/** @param {Studio} studio @returns {Part} */
export function createStage(studio) {
  const element = byId('stage');
  const surface = new Surface(studio, element);
  const inspector = createInspector(surface);
  /** The opening that each desk's camera was last fitted to. @type {Map<Desk, unknown>} */
  const framed = new Map();
  element.after(inspector.element, zoomButtons(surface));
  new Pointers(surface);
  listenToKeys(surface);
  new ResizeObserver(() => studio.redraw()).observe(element);

  /** @param {Context} context */
  function aimCamera(context) {
    const { desk } = studio;
    const { camera, view, work } = desk;
    const { width, height } = element.getBoundingClientRect();
    camera.resize([width, height]);
    camera.yUp = view.yUp(work);
    if (framed.get(desk) !== work.origin) camera.refit();
    framed.set(desk, work.origin);
    if (camera.following && !studio.answers.busy) {
      camera.follow(view.bounds(context, camera), view.snug?.(context));
    }
    // A drawing that has just been opened is not shown until it has been framed.
    element.classList.toggle('unframed', camera.lost && camera.following);
  }

  /**
   * Keeps the keyboard on the selected handle, or on the stage if that has gone.
   * @param {Handle[]} offered
   */
  function paintHandles(offered) {
    const { camera, selected } = studio.desk;
    const hadKeyboard = element.matches(':focus-visible, :has(:focus-visible)');
    const hadFocus = element.contains(document.activeElement);
    paint(byId('handles'), drawHandles(offered, camera, selected));
    if (!hadFocus) return;
    const target = (hadKeyboard && element.querySelector('.selected')) || element;
    /** @type {SVGElement} */ (target).focus({ preventScroll: true });
  }

  return {
    refresh(context) {
      const { view, camera } = studio.desk;
      aimCamera(context);
      element.classList.toggle('stale', Boolean(studio.answers.problem));
      paint(byId('still'), view.drawStill(context, camera));
      const { offered, crowded } = surface.offer;
      paintHandles(offered);
      inspector.refresh();
      setText(byId('hint'), crowded ? 'Zoom in to edit the points' : view.hint(context));
    },
    tick(context, time) {
      const { view, camera } = studio.desk;
      paint(byId('moment'), view.drawMoment(context, camera, time));
    },
  };
}
