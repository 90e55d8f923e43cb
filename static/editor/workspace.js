// What the editor keeps for one view: its undo history, its camera and its selection.
import { Camera } from '../stage/camera.js';
import { History } from './history.js';

/** @import { View, EditorState } from './types.js' */

/** @param {Partial<EditorState> & Pick<EditorState, 'doc'>} source @returns {EditorState} */
const opened = ({ doc, page = {} }) => ({ doc, page, origin: Symbol('opening') });

/** Whether it is an example, as it came.
 * @param {Pick<View, 'examples'>} view @param {EditorState} state */
export function isExample({ examples }, { doc, page }) {
  const text = JSON.stringify(doc);
  return !page.pins && examples.some((example) => JSON.stringify(example.doc) === text);
}

export class Workspace {
  camera = new Camera();
  /** A handle's id. @type {string | undefined} */
  selected;
  /**
   * The histories that a share link or a scene's layer has put aside, the user's own first.
   * @type {History<EditorState>[]}
   */
  #setAside = [];
  #onEdit;

  /** @param {View} view @param {() => void} onEdit */
  constructor(view, onEdit) {
    this.view = view;
    this.history = new History(opened(view.examples[0]));
    this.#onEdit = onEdit;
  }

  get state() {
    return this.history.present;
  }

  get visits() {
    return this.#setAside.length;
  }

  get ownState() {
    return (this.#setAside[0] ?? this.history).present;
  }

  /**
   * @param {EditorState} state @param {unknown} [gesture] edits that share one are undone together
   */
  edit(state, gesture) {
    this.history.push(state, gesture);
    this.#onEdit();
  }

  /** Changes the state without making a step to undo. @param {EditorState} state */
  amend(state) {
    this.history.present = state;
    this.#onEdit();
  }

  /**
   * Replaces the state, in a step that can be undone.
   * @param {Parameters<typeof opened>[0]} source
   */
  open(source) {
    this.edit(opened(source));
  }

  /** Starts a new history. @param {EditorState} state */
  begin(state) {
    this.history = new History(opened(state));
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

  /** @param {EditorState} state */
  replaceOwnState(state) {
    (this.#setAside[0] ?? this.history).push(opened(state));
    this.#onEdit();
  }

  /** @param {EditorState} state */
  beginVisit(state) {
    this.#setAside.push(this.history);
    this.begin(state);
  }

  /** @param {boolean} keep whether the shared state becomes the user's own */
  endVisit(keep) {
    const shared = this.state;
    this.history = this.#setAside.pop() ?? this.history;
    this.edit(keep ? shared : this.state);
  }
}
