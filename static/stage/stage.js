// The stage: what stands still, what moves, and the handles, each a layer redrawn when it must be.
import { iconButton } from '../lib/buttons.js';
import { byId, h, setText } from '../lib/dom.js';
import { paint } from '../lib/svg-vdom.js';
import { drawHandles } from './handles.js';
import { createInspector } from './inspector.js';
import { listenToKeys, ZOOM_STEP } from './keyboard.js';
import { Pointers } from './pointer.js';
import { Surface } from './surface.js';

/** @import { Workspace } from '../editor/workspace.js' */
/** @import { Part, App } from '../editor/app.js' */
/** @import { Context, Handle } from '../editor/types.js' */

const TOUCH = matchMedia('(pointer: coarse)');

/** Hints are written for a mouse. @param {string} hint */
const inWordsOfPointer = (hint) =>
  TOUCH.matches
    ? hint
        .replaceAll('Click', 'Tap')
        .replaceAll('click', 'tap')
        .replaceAll('drop ', 'open ')
        .replace('Zoom in', 'Pinch open')
    : hint;

/** @param {Surface} surface */
const zoomButtons = (surface) =>
  h(
    'div',
    { class: 'zoom floating' },
    iconButton('minus', 'Zoom out', () => surface.zoom(1 / ZOOM_STEP)),
    iconButton('fit', 'Fit to view', () => surface.fit()),
    iconButton('plus', 'Zoom in', () => surface.zoom(ZOOM_STEP)),
  );

/** @param {App} app @returns {Part} */
export function createStage(app) {
  const element = byId('stage');
  const surface = new Surface(app, element);
  const inspector = createInspector(surface);
  /**
   * The opening that each workspace's camera was last fitted to.
   * @type {Map<Workspace, unknown>}
   */
  const framed = new Map();
  element.after(inspector.element, zoomButtons(surface));
  new Pointers(surface);
  listenToKeys(surface);
  new ResizeObserver(() => app.redraw()).observe(element);

  /** @param {Context} context */
  function aimCamera(context) {
    const { workspace } = app;
    const { camera, view, state } = workspace;
    const { width, height } = element.getBoundingClientRect();
    camera.resize([width, height]);
    camera.yUp = view.yUp(state);
    if (framed.get(workspace) !== state.origin) camera.refit();
    framed.set(workspace, state.origin);
    if (camera.following && !app.responses.busy) {
      camera.follow(view.bounds(context, camera), view.snug?.(context));
    }
    // A drawing that has just been opened is not shown until it has been framed.
    element.classList.toggle('unframed', camera.lost && camera.following);
  }

  /**
   * Keeps the keyboard on the selected handle, or on the stage if that has gone.
   * @param {Handle[]} visible
   */
  function paintHandles(visible) {
    const { camera, selected } = app.workspace;
    const hadKeyboard = element.matches(':focus-visible, :has(:focus-visible)');
    const hadFocus = element.contains(document.activeElement);
    paint(byId('handles'), drawHandles(visible, camera, selected));
    if (!hadFocus) return;
    const target = (hadKeyboard && element.querySelector('.selected')) || element;
    /** @type {SVGElement} */ (target).focus({ preventScroll: true });
  }

  /** @param {Context} context */
  function draw(context) {
    const { view, camera } = app.workspace;
    const { visible, hint } = surface.visibleHandles;
    paint(byId('still'), view.drawStill(context, camera, visible));
    paintHandles(visible);
    inspector.refresh();
    setText(byId('hint'), inWordsOfPointer(hint ?? view.hint(context)));
  }

  return {
    refresh(context) {
      aimCamera(context);
      element.classList.toggle('stale', Boolean(app.responses.problem));
      draw(context);
    },
    reframe: draw,
    tick(context, time) {
      const { view, camera } = app.workspace;
      paint(byId('moment'), view.drawMoment(context, camera, time));
    },
  };
}
