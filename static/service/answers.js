// The answers to a view's questions, by name: one channel for each.
import { Channel } from './channel.js';
import { Problem } from './client.js';

/** @typedef {Record<string, import('./channel.js').Question | false | undefined>} Questions */

export class Answers {
  /** @type {Map<string, Channel>} */
  #channels = new Map();
  /** @type {Questions} */
  #questions = {};
  #onReply;

  /** @param {() => void} onReply */
  constructor(onReply) {
    this.#onReply = onReply;
  }

  /** Whatever is no longer asked is forgotten. @param {Questions} questions */
  ask(questions) {
    this.#questions = questions;
    for (const [name, channel] of this.#channels) {
      if (questions[name]) continue;
      channel.close();
      this.#channels.delete(name);
    }
    for (const [name, question] of Object.entries(questions)) {
      if (!question) continue;
      const channel = this.#channels.get(name) ?? new Channel(this.#onReply);
      this.#channels.set(name, channel);
      channel.ask(question);
    }
  }

  retry() {
    for (const channel of this.#channels.values()) channel.retry();
  }

  get busy() {
    return [...this.#channels.values()].some((channel) => channel.busy);
  }

  /** @returns {Record<string, any>} */
  get latest() {
    return Object.fromEntries([...this.#channels].map(([name, { answer }]) => [name, answer]));
  }

  /** The first problem, in the order of the questions. */
  get problem() {
    for (const [name, question] of Object.entries(this.#questions)) {
      const problem = this.#channels.get(name)?.problem;
      if (!question || !problem) continue;
      return question.aside ? new Problem(problem.status, problem.message) : problem;
    }
    return undefined;
  }
}
