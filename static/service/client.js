// Requests to the service. Addresses are relative to the page, so a proxy may add a prefix.
import { askForToken, currentToken } from './token.js';

/** An error that the service reported, or, with status 0, that it could not be reached. */
export class Problem extends Error {
  /** @param {number} status @param {string} detail @param {string} [pointer] */
  constructor(status, detail, pointer) {
    super(detail);
    this.status = status;
    this.pointer = pointer;
  }

  /** Whether the same request may work later. A proxy answers 502 or 504 for a dead service. */
  get transient() {
    return [0, 502, 503, 504].includes(this.status);
  }

  /** @param {unknown} error */
  static from(error) {
    return error instanceof Problem ? error : new Problem(0, 'The service cannot be reached.');
  }
}

/** @param {string} route such as "/v1/path.png" */
export const urlOf = (route) => new URL(`.${route}`, document.baseURI).href;

let declined = false;

/** After the dialog has been dismissed, it stays away until this is called. */
export function allowTokenDialog() {
  declined = false;
}

/**
 * Fetches, asking for a token for as long as the service wants another.
 * @param {string} route @param {RequestInit} [init]
 */
export async function send(route, init = {}) {
  for (;;) {
    const token = currentToken();
    const headers = token ? { Authorization: `Bearer ${token}` } : undefined;
    const response = await fetch(urlOf(route), { ...init, headers });
    if (response.status !== 401 || declined) return response;
    if (token === currentToken()) declined = !(await askForToken());
    if (declined) return response;
  }
}

/**
 * POSTs the body, or GETs without one.
 * @param {string} route @param {string | FormData} [body] @param {AbortSignal} [signal]
 * @throws {Problem} unless the response is a success
 */
export async function request(route, body, signal) {
  const response = await send(route, { method: body ? 'POST' : 'GET', body, signal });
  if (response.ok) return response;
  const problem = await response.json().catch(() => null);
  const detail = problem?.detail ?? `The service answered with status ${response.status}.`;
  throw new Problem(response.status, detail, problem?.pointer);
}
