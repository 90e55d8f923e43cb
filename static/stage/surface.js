// What a pointer or a key can do on the stage, whichever view is on show.
import { visibleHandles } from './handles.js';

/** @import { Point } from '../geometry/plane.js' */
/** @import { App } from '../editor/app.js' */
/** @import { Change, Handle } from '../editor/types.js' */

export class Surface {
  /** @param {App} app @param {Element} element */
  constructor(app, element) {
    this.app = app;
    this.element = element;
  }

  get camera() {
    return this.app.workspace.camera;
  }

  /** @returns {Point} */
  get middle() {
    return [this.camera.size[0] / 2, this.camera.size[1] / 2];
  }

  get handles() {
    return this.app.workspace.view.handles?.(this.app.context, this.camera) ?? [];
  }

  get visibleHandles() {
    return visibleHandles(this.handles, this.camera, this.app.workspace.selected);
  }

  get selected() {
    const { selected } = this.app.workspace;
    return selected ? this.handles.find(({ id }) => id === selected) : undefined;
  }

  /** @param {string | undefined} id */
  select(id) {
    this.app.workspace.selected = id;
    const { choose } = this.selected ?? {};
    if (choose) this.app.workspace.amend(choose());
    this.app.redraw();
  }

  /** @param {Change | undefined} change @param {unknown} [gesture] */
  apply(change, gesture) {
    if (!change) return;
    this.camera.following = false;
    this.app.workspace.edit(change.state, gesture);
    this.select(change.select);
  }

  /** @param {Handle} handle @param {Point} pixel @param {unknown} gesture */
  drag(handle, pixel, gesture, constrained = false) {
    const to = this.camera.tidy(this.camera.toWorld(pixel));
    this.apply({ state: handle.move(to, constrained), select: handle.id }, gesture);
  }

  /** @param {Handle | undefined} handle */
  remove(handle) {
    if (handle?.remove) this.apply({ state: handle.remove() });
  }

  /** @param {Point} pixel */
  grab(pixel) {
    const { camera, app } = this;
    return app.workspace.view.grab?.(app.context, camera, camera.toWorld(pixel));
  }

  /** @param {Point} pixel */
  tap(pixel) {
    const { camera, app } = this;
    this.select(undefined);
    this.apply(app.workspace.view.tap?.(app.context, camera, camera.tidy(camera.toWorld(pixel))));
  }

  /** @param {Point} from @param {Point} to @param {number} [factor] */
  pan(from, to, factor) {
    this.camera.move(from, to, factor);
    this.app.reframe();
  }

  /** @param {number} factor */
  zoom(factor) {
    this.pan(this.middle, this.middle, factor);
  }

  fit() {
    this.camera.refit();
    this.app.redraw();
  }
}
