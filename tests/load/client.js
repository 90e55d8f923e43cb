// What the load tools share: a lean HTTP client, documents, and a view of the daemon's process.
import { readdirSync, readFileSync } from 'node:fs';
import { Agent, request } from 'node:http';
import { root } from '../support/daemon.js';

/** The option for startDaemon that caps its address space. */
export const capped = { program: `${root}tests/load/capped.sh` };

/**
 * @typedef {object} Call
 * @property {string} path
 * @property {string} [method] POST if there is a body, else GET
 * @property {string} [body]
 * @property {Record<string, string>} [headers]
 * @property {number} [leaveAfter] milliseconds after which the client hangs up
 */

/**
 * A client with one connection, which it keeps for as long as it can.
 * @param {string} url
 * @returns {(call: Call) => Promise<number>} gives the status, or 0 if the client left first
 */
export function clientOf(url) {
  const agent = new Agent({ keepAlive: true, maxSockets: 1 });
  return ({ path, body, method = body === undefined ? 'GET' : 'POST', headers, leaveAfter }) =>
    new Promise((resolve, reject) => {
      const signal = leaveAfter === undefined ? undefined : AbortSignal.timeout(leaveAfter);
      /** @param {Error} error */
      const fail = (error) => (signal?.aborted ? resolve(0) : reject(error));
      request(url + path, { agent, method, headers, signal }, (response) => {
        response.on('error', fail).on('end', () => resolve(response.statusCode ?? 0));
        response.resume();
      })
        .on('error', fail)
        .end(body);
    });
}

/**
 * A winding road across an 800 × 600 picture.
 * @param {number} count
 */
export const road = (count) =>
  Array.from({ length: count }, (_, i) => [40 + (720 * i) / count, 300 + 200 * Math.sin(i * 0.9)]);

/** @param {number} side */
const spiral = (side) =>
  Array.from({ length: 200 }, (_, i) => {
    const angle = Math.min(i, 199 - i) / 4;
    const radius = 4 * angle + (i < 100 ? 10 : 20);
    return [side * radius * Math.cos(angle), radius * Math.sin(angle)];
  });

/** A spiral morphed to its mirror image: a small document, and a long search. */
export const spirals = { keyframes: [spiral(1), spiral(-1)], match: 'auto', steps: 10 };

/**
 * @param {number} pid
 * @returns {{megabytes: number, files: number}} resident memory, and open files
 */
export function usageOf(pid) {
  const kibibytes = /VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1];
  return {
    megabytes: (Number(kibibytes) * 1024) / 1e6,
    files: readdirSync(`/proc/${pid}/fd`).length,
  };
}
