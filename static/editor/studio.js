// The editor's state and its one loop: an edit asks the service, an answer asks for a frame, and a
// frame lets each part of the page draw itself from the state.
import { Answers } from '../service/answers.js';
import { Clock } from './clock.js';
import { Desk } from './desk.js';

/** @import { Context, View } from './types.js' */

/**
 * @typedef {object} Part
 * @property {(context: Context) => void} refresh after any change
 * @property {(context: Context, time: number) => void} [tick] in every frame
 */

export class Studio {
  clock = new Clock();
  answers = new Answers(() => this.#ask());
  /** @type {Set<Part>} */
  parts = new Set();
  /** @type {(() => void)[]} */
  #editListeners = [];
  /** @type {symbol | undefined} */
  #origin;
  #changed = false;
  #frame = 0;

  /** @param {View[]} views */
  constructor(views) {
    this.desks = views.map((view) => new Desk(view, () => this.#edited()));
    this.desk = this.desks[0];
  }

  /** @returns {Context} */
  get context() {
    return {
      work: this.desk.work,
      answers: this.answers.latest,
      workOf: (view) => this.deskOf(view).work,
    };
  }

  /** The one on show, if there is no such view. @param {string} id */
  deskOf(id) {
    return this.desks.find(({ view }) => view.id === id) ?? this.desk;
  }

  /** Nothing is asked or drawn before this. @param {Part[]} parts */
  start(parts) {
    this.parts = new Set(parts);
    this.#ask();
  }

  /** @param {string} view */
  show(view) {
    this.desk = this.deskOf(view);
    this.#edited();
  }

  /** @param {() => void} listener */
  onEdit(listener) {
    this.#editListeners.push(listener);
  }

  redraw() {
    this.#changed = true;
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
    const { desk } = this;
    if (desk.work.origin !== this.#origin) {
      this.#origin = desk.work.origin;
      this.answers.ask({});
      this.clock.seek(0);
      desk.selected = undefined;
    }
    this.answers.ask(desk.view.questions(this.context));
    document.body.ariaBusy = 'true';
    this.redraw();
  }

  #draw() {
    const { clock, context } = this;
    const changed = this.#changed;
    this.#frame = 0;
    this.#changed = false;
    clock.tick(this.desk.view.duration(context));
    for (const part of this.parts) {
      if (changed) part.refresh(context);
      part.tick?.(context, clock.time);
    }
    if (changed) document.body.ariaBusy = String(this.answers.busy);
    if (clock.playing && clock.duration > 0) this.requestFrame();
  }
}
