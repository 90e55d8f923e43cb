// Undo and redo over immutable states.

const MAX_STEPS = 200;

/** @template State */
export class History {
  /** @type {State[]} */
  #past = [];
  /** @type {State[]} */
  #future = [];
  /** @type {unknown} */
  #gesture;

  /** @param {State} present */
  constructor(present) {
    this.present = present;
  }

  get canUndo() {
    return this.#past.length > 0;
  }

  get canRedo() {
    return this.#future.length > 0;
  }

  /**
   * Successive states from one gesture make one step.
   * @param {State} state @param {unknown} [gesture]
   */
  push(state, gesture) {
    if (state === this.present) return;
    if (!gesture || gesture !== this.#gesture) {
      this.#past = [...this.#past.slice(1 - MAX_STEPS), this.present];
    }
    this.#future = [];
    this.#gesture = gesture;
    this.present = state;
  }

  undo() {
    this.#step(this.#past, this.#future);
  }

  redo() {
    this.#step(this.#future, this.#past);
  }

  /** @param {State[]} from @param {State[]} to */
  #step(from, to) {
    const state = from.pop();
    if (!state) return;
    to.push(this.present);
    this.#gesture = undefined;
    this.present = state;
  }
}
