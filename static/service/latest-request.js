// Coalesces a request that keeps changing, as during a drag. A new request waits for the pending
// one, so the service is never flooded, but is sent anyway if that one is slow. A response is
// accepted only if no newer one has been.
import { Problem, request } from './client.js';

/**
 * @typedef {object} ApiRequest
 * @property {string} route
 * @property {import('../lib/json.js').JsonObject} [body] without one, the route is fetched by GET
 * @property {(response: Response) => Promise<any>} [read] the default reads JSON
 * @property {boolean} [auxiliary] its body is not the document, so errors are not shown at a
 *   control
 */

/** How long a new request waits for the one before it. */
const COALESCE_MS = 200;
/** Pending at once. Browsers open six connections to a host, for all channels together. */
const MAX_PENDING = 2;
const FIRST_RETRY_MS = 500;
const MAX_RETRY_MS = 8000;

/**
 * Documents are immutable, so this tells most equal ones without writing them out.
 * @param {ApiRequest['body']} a @param {ApiRequest['body']} b
 */
const sameFields = (a = {}, b = {}) =>
  Object.keys({ ...a, ...b }).every((name) => a[name] === b[name]);

export class LatestRequest {
  /** The last good response. @type {any} */
  response;
  /** Set while the newest reply is an error. @type {Problem | undefined} */
  problem;

  /** @type {ApiRequest | undefined} */
  #apiRequest;
  /** @type {string | undefined} */
  #body;
  #unsent = false;
  /** Oldest first. @type {AbortController[]} */
  #pending = [];
  #timer = 0;
  #retryDelay = FIRST_RETRY_MS;
  #onReply;

  /** @param {() => void} onReply */
  constructor(onReply) {
    this.#onReply = onReply;
  }

  get busy() {
    return this.#unsent || this.#pending.length > 0;
  }

  /** @param {ApiRequest} apiRequest */
  ask(apiRequest) {
    if (
      apiRequest.route === this.#apiRequest?.route &&
      sameFields(apiRequest.body, this.#apiRequest.body)
    )
      return;
    const body = apiRequest.body && JSON.stringify(apiRequest.body);
    const same = apiRequest.route === this.#apiRequest?.route && body === this.#body;
    this.#apiRequest = apiRequest;
    if (same) return;
    this.#body = body;
    if (this.#pending.length === 0) this.#send();
    else if (!this.#unsent) {
      this.#unsent = true;
      this.#sendIn(COALESCE_MS);
    }
  }

  retry() {
    if (this.problem) this.#send();
  }

  close() {
    clearTimeout(this.#timer);
    for (const controller of this.#pending.splice(0)) controller.abort();
  }

  /** @param {number} delay */
  #sendIn(delay) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#send(), delay);
  }

  async #send() {
    if (!this.#apiRequest) return;
    const { route, read = (response) => response.json() } = this.#apiRequest;
    clearTimeout(this.#timer);
    this.#unsent = false;
    // The oldest is not aborted, so that something arrives even when every response is slow.
    if (this.#pending.length === MAX_PENDING) this.#pending.pop()?.abort();
    const controller = new AbortController();
    this.#pending.push(controller);
    const reply = await request(route, this.#body, controller.signal)
      .then(read)
      .catch(Problem.from);
    if (!controller.signal.aborted) this.#accept(controller, reply);
  }

  /** @param {AbortController} controller @param {unknown} reply */
  #accept(controller, reply) {
    for (const older of this.#pending.splice(0, this.#pending.indexOf(controller))) older.abort();
    this.#pending.shift();
    this.problem = reply instanceof Problem ? reply : undefined;
    if (!this.problem) {
      this.response = reply;
      this.#retryDelay = FIRST_RETRY_MS;
    }
    if (this.#unsent) this.#send();
    else if (this.problem?.transient && !this.busy) {
      this.#sendIn(this.#retryDelay);
      this.#retryDelay = Math.min(2 * this.#retryDelay, MAX_RETRY_MS);
    }
    this.#onReply();
  }
}
