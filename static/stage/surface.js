// What a pointer or a key can do on the stage, whichever view is on show.
import { handlesOnOffer } from './handles.js';

/** @import { Point } from '../geometry/plane.js' */
/** @import { Studio } from '../editor/studio.js' */
/** @import { Change, Handle } from '../editor/types.js' */

export class Surface {
  /** @param {Studio} studio @param {Element} element */
  constructor(studio, element) {
    this.studio = studio;
    this.element = element;
  }

  get camera() {
    return this.studio.desk.camera;
  }

  /** @returns {Point} */
  get middle() {
    return [this.camera.size[0] / 2, this.camera.size[1] / 2];
  }

  get handles() {
    return this.studio.desk.view.handles?.(this.studio.context, this.camera) ?? [];
  }

  get offer() {
    return handlesOnOffer(this.handles, this.camera, this.studio.desk.selected);
  }

  get selected() {
    const { selected } = this.studio.desk;
    return selected ? this.handles.find(({ id }) => id === selected) : undefined;
  }

  /** @param {string | undefined} id */
  select(id) {
    this.studio.desk.selected = id;
    const { muted, choose } = this.selected ?? {};
    if (muted && choose) this.studio.desk.amend(choose());
    this.studio.redraw();
  }

  /** @param {Change | undefined} change @param {unknown} [gesture] */
  apply(change, gesture) {
    if (!change) return;
    this.camera.following = false;
    this.studio.desk.edit(change.work, gesture);
    this.select(change.select);
  }

  /** @param {Handle} handle @param {Point} pixel @param {unknown} gesture */
  drag(handle, pixel, gesture, constrained = false) {
    const to = this.camera.tidy(this.camera.toWorld(pixel));
    this.apply({ work: handle.move(to, constrained), select: handle.id }, gesture);
  }

  /** @param {Handle | undefined} handle */
  remove(handle) {
    if (handle?.remove) this.apply({ work: handle.remove() });
  }

  /** @param {Point} pixel */
  grab(pixel) {
    const { camera, studio } = this;
    return studio.desk.view.grab?.(studio.context, camera, camera.toWorld(pixel));
  }

  /** @param {Point} pixel */
  tap(pixel) {
    const { camera, studio } = this;
    this.select(undefined);
    this.apply(studio.desk.view.tap?.(studio.context, camera, camera.tidy(camera.toWorld(pixel))));
  }

  /** @param {Point} from @param {Point} to @param {number} [factor] */
  pan(from, to, factor) {
    this.camera.move(from, to, factor);
    this.studio.redraw();
  }

  /** @param {number} factor */
  zoom(factor) {
    this.pan(this.middle, this.middle, factor);
  }

  fit() {
    this.camera.refit();
    this.studio.redraw();
  }
}
