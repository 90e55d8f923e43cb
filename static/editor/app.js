// The editor's state and its render loop: an edit sends requests, a response schedules a frame, and
// in a frame each part of the page draws itself from the state.
import { Responses } from '../service/responses.js';
import { Clock } from './clock.js';
import { Workspace } from './workspace.js';

/** @import { Context, View } from './types.js' */

/**
 * @typedef {object} Part
 * @property {(context: Context) => void} refresh after any change
 * @property {(context: Context) => void} [reframe] after a change of the camera alone
 * @property {(context: Context, time: number) => void} [tick] in every frame
 * @property {boolean} [busy] it waits for a response of its own
 */

export class App {
  clock = new Clock();
  responses = new Responses(() => this.#ask());
  /** @type {Set<Part>} */
  parts = new Set();
  /** @type {Set<() => void>} */
  #editListeners = new Set();
  /** @type {symbol | undefined} */
  #origin;
  #changed = false;
  #moved = false;
  #frame = 0;
  #tasks = 0;

  /** @param {View[]} views */
  constructor(views) {
    this.workspaces = views.map((view) => new Workspace(view, () => this.#edited()));
    this.workspace = this.workspaces[0];
  }

  /** @returns {Context} */
  get context() {
    return {
      state: this.workspace.state,
      responses: this.responses.latest,
      stateOf: (view) => this.workspaceOf(view).state,
    };
  }

  /** The one on show, if there is no such view. @param {string} id */
  workspaceOf(id) {
    return this.workspaces.find(({ view }) => view.id === id) ?? this.workspace;
  }

  /** Nothing is asked or drawn before this. @param {Part[]} parts */
  start(parts) {
    this.parts = new Set(parts);
    this.#ask();
  }

  /** @param {string} view */
  show(view) {
    this.workspace = this.workspaceOf(view);
    this.#edited();
  }

  /** @param {() => void} listener @returns {() => void} stops listening */
  onEdit(listener) {
    this.#editListeners.add(listener);
    return () => this.#editListeners.delete(listener);
  }

  /** @param {() => void} listener */
  onNextEdit(listener) {
    const stop = this.onEdit(() => {
      stop();
      listener();
    });
  }

  /**
   * Keeps the page `aria-busy` until a task, such as reading a file, is over.
   * @template T @param {Promise<T>} task
   */
  track(task) {
    this.#tasks++;
    this.redraw();
    return task.finally(() => {
      this.#tasks--;
      this.redraw();
    });
  }

  /** The page is `aria-busy` from now until it shows everything that has happened. */
  redraw() {
    document.body.ariaBusy = 'true';
    this.#changed = true;
    this.requestFrame();
  }

  /** Enough when only the camera has moved. */
  reframe() {
    this.#moved = true;
    this.requestFrame();
  }

  /** Enough when only the playhead has moved. */
  requestFrame() {
    if (!this.#frame) this.#frame = requestAnimationFrame(() => this.#draw());
  }

  #edited() {
    for (const listener of this.#editListeners) listener();
    this.#ask();
  }

  #ask() {
    if (this.parts.size === 0) return;
    const { workspace } = this;
    if (workspace.state.origin !== this.#origin) {
      this.#origin = workspace.state.origin;
      this.responses.ask({});
      this.clock.seek(0);
      workspace.selected = undefined;
    }
    this.responses.ask(workspace.view.requests(this.context));
    this.redraw();
  }

  #draw() {
    const { clock, context } = this;
    const [changed, moved] = [this.#changed, this.#moved];
    this.#frame = 0;
    this.#changed = this.#moved = false;
    clock.tick(this.workspace.view.duration(context));
    for (const part of this.parts) {
      if (changed) part.refresh(context);
      else if (moved) part.reframe?.(context);
      part.tick?.(context, clock.time);
    }
    if (changed) {
      const waiting = [this.responses, ...this.parts].some(({ busy }) => busy);
      document.body.ariaBusy = String(waiting || this.#changed || this.#tasks > 0);
    }
    if (clock.playing && clock.duration > 0) this.requestFrame();
  }
}
