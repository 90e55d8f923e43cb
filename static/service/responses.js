// The responses to a view's requests, by name. Each name has its own LatestRequest.
import { LatestRequest } from './latest-request.js';
import { Problem } from './client.js';

/**
 * @typedef {Record<string, import('./latest-request.js').ApiRequest | false | undefined>} Requests
 */

export class Responses {
  /** @type {Map<string, LatestRequest>} */
  #slots = new Map();
  /** @type {Requests} */
  #requests = {};
  #onReply;

  /** @param {() => void} onReply */
  constructor(onReply) {
    this.#onReply = onReply;
  }

  /** Whatever is no longer asked is forgotten. @param {Requests} requests */
  ask(requests) {
    this.#requests = requests;
    for (const [name, slot] of this.#slots) {
      if (requests[name]) continue;
      slot.close();
      this.#slots.delete(name);
    }
    for (const [name, apiRequest] of Object.entries(requests)) {
      if (!apiRequest) continue;
      const slot = this.#slots.get(name) ?? new LatestRequest(this.#onReply);
      this.#slots.set(name, slot);
      slot.ask(apiRequest);
    }
  }

  retry() {
    for (const slot of this.#slots.values()) slot.retry();
  }

  get busy() {
    return [...this.#slots.values()].some((slot) => slot.busy);
  }

  /** @returns {Record<string, any>} */
  get latest() {
    return Object.fromEntries([...this.#slots].map(([name, { response }]) => [name, response]));
  }

  /** What the service says of the document, without repeats. @returns {string[]} */
  get notes() {
    const own = [...this.#slots].filter(([name]) => !(this.#requests[name] || {}).auxiliary);
    return [...new Set(own.flatMap(([, { response }]) => response?.notes ?? []))];
  }

  /** The first problem, in the order of the requests. */
  get problem() {
    for (const [name, apiRequest] of Object.entries(this.#requests)) {
      const problem = this.#slots.get(name)?.problem;
      if (!apiRequest || !problem) continue;
      return apiRequest.auxiliary ? new Problem(problem.status, problem.message) : problem;
    }
    return undefined;
  }
}
