// Keeps one answer in step with a question that keeps changing, as during a drag. A new question
// waits for the one under way, so the service is never flooded; if that one is slow it is
// overtaken. An answer is taken only while no newer one has been.
import { Problem, request } from './client.js';

/**
 * @typedef {object} Question
 * @property {string} route
 * @property {import('../lib/json.js').JsonObject} [body] without one, the route is fetched by GET
 * @property {(response: Response) => Promise<any>} [read] the default reads JSON
 * @property {boolean} [aside] its body is not the document, so no control is to blame for an error
 */

/** How long a new question waits for the one before it. */
const PATIENCE_MS = 200;
/** Under way at once. Browsers open six connections to a host, for all channels together. */
const MOST_FLIGHTS = 2;
const FIRST_RETRY_MS = 500;
const LONGEST_RETRY_MS = 8000;

export class Channel {
  /** The last good answer. @type {any} */
  answer;
  /** Set while the newest reply is an error. @type {Problem | undefined} */
  problem;

  /** @type {Question | undefined} */
  #question;
  /** @type {string | undefined} */
  #body;
  #unsent = false;
  /** Oldest first. @type {AbortController[]} */
  #flights = [];
  #timer = 0;
  #retryDelay = FIRST_RETRY_MS;
  #onReply;

  /** @param {() => void} onReply */
  constructor(onReply) {
    this.#onReply = onReply;
  }

  get busy() {
    return this.#unsent || this.#flights.length > 0;
  }

  /** @param {Question} question */
  ask(question) {
    const body = question.body && JSON.stringify(question.body);
    if (question.route === this.#question?.route && body === this.#body) return;
    this.#question = question;
    this.#body = body;
    if (this.#flights.length === 0) this.#send();
    else if (!this.#unsent) {
      this.#unsent = true;
      this.#sendIn(PATIENCE_MS);
    }
  }

  retry() {
    if (this.problem) this.#send();
  }

  close() {
    clearTimeout(this.#timer);
    for (const flight of this.#flights.splice(0)) flight.abort();
  }

  /** @param {number} delay */
  #sendIn(delay) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#send(), delay);
  }

  async #send() {
    if (!this.#question) return;
    const { route, read = (response) => response.json() } = this.#question;
    clearTimeout(this.#timer);
    this.#unsent = false;
    // The oldest flight is spared, so that something lands even when every answer is slow.
    if (this.#flights.length === MOST_FLIGHTS) this.#flights.pop()?.abort();
    const flight = new AbortController();
    this.#flights.push(flight);
    const reply = await request(route, this.#body, flight.signal).then(read).catch(Problem.from);
    if (!flight.signal.aborted) this.#land(flight, reply);
  }

  /** @param {AbortController} flight @param {unknown} reply */
  #land(flight, reply) {
    for (const older of this.#flights.splice(0, this.#flights.indexOf(flight))) older.abort();
    this.#flights.shift();
    this.problem = reply instanceof Problem ? reply : undefined;
    if (!this.problem) {
      this.answer = reply;
      this.#retryDelay = FIRST_RETRY_MS;
    }
    if (this.#unsent) this.#send();
    else if (this.problem?.passing && !this.busy) {
      this.#sendIn(this.#retryDelay);
      this.#retryDelay = Math.min(2 * this.#retryDelay, LONGEST_RETRY_MS);
    }
    this.#onReply();
  }
}
