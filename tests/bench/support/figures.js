// What the benchmarks of the service share.
import { readdirSync, readFileSync } from 'node:fs';
import { seeded } from '../../support/random.js';

/** @param {number[]} values */
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** A field of /proc/PID/status, in megabytes. @param {number} pid @param {'VmRSS' | 'VmHWM'} field */
export const megabytes = (pid, field) =>
  Number(new RegExp(`${field}:\\s*(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]) /
  1024;

/** Milliseconds that a process's threads have run for. @param {number} pid */
export const cpuTime = (pid) =>
  readdirSync(`/proc/${pid}/task`)
    .map((task) => parseInt(readFileSync(`/proc/${pid}/task/${task}/schedstat`, 'utf8')) / 1e6)
    .reduce((sum, time) => sum + time);

/** A road that winds from left to right, much the same all along. @param {number} count */
export function road(count) {
  const random = seeded(20);
  return Array.from({ length: count }, (_, i) => [
    Math.round(40 * i + random(-15, 15)),
    Math.round(300 + 200 * Math.sin(i * 0.7) + random(-40, 40)),
  ]);
}
