// One view's state: its work with the history of it, where the camera is, and what is selected.
import { Camera } from '../stage/camera.js';
import { History } from './history.js';

/** @import { View, Work } from './types.js' */

/** @param {{doc: Work['doc'], page?: Work['page']}} source @returns {Work} */
const opened = ({ doc, page = {} }) => ({ doc, page, origin: Symbol('opening') });

export class Desk {
  camera = new Camera();
  /** A handle's id. @type {string | undefined} */
  selected;
  /** The user's own history, while a share link is on show. @type {History<Work> | undefined} */
  #setAside;
  #onEdit;

  /** @param {View} view @param {() => void} onEdit */
  constructor(view, onEdit) {
    this.view = view;
    this.history = new History(opened(view.examples[0]));
    this.#onEdit = onEdit;
  }

  get work() {
    return this.history.present;
  }

  get ownWork() {
    return (this.#setAside ?? this.history).present;
  }

  /** @param {Work} work @param {unknown} [gesture] edits that share one are undone together */
  edit(work, gesture) {
    this.history.push(work, gesture);
    this.#onEdit();
  }

  /** Changes the work without making a step to undo. @param {Work} work */
  amend(work) {
    this.history.present = work;
    this.#onEdit();
  }

  /**
   * Replaces the work, in a step that can be undone.
   * @param {Parameters<typeof opened>[0]} source
   */
  open(source) {
    this.edit(opened(source));
  }

  /** Starts a new history. @param {Work} work */
  begin(work) {
    this.history = new History(opened(work));
    this.#onEdit();
  }

  undo() {
    this.history.undo();
    this.#onEdit();
  }

  redo() {
    this.history.redo();
    this.#onEdit();
  }

  /** @param {Work} work */
  replaceOwnWork(work) {
    (this.#setAside ?? this.history).push(opened(work));
    this.#onEdit();
  }

  /** @param {Work} work */
  beginVisit(work) {
    this.#setAside ??= this.history;
    this.begin(work);
  }

  /** @param {boolean} keep whether the shared work becomes the user's own */
  endVisit(keep) {
    const shared = this.work;
    this.history = this.#setAside ?? this.history;
    this.#setAside = undefined;
    this.edit(keep ? shared : this.work);
  }
}
