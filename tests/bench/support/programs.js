import { execFileSync } from 'node:child_process';
import { dirname } from 'node:path';
import { executable } from '../../support/daemon.js';

/** Builds a program of this folder. The result runs it, and parses each line that it prints. */
export function program(name) {
  const build = dirname(executable);
  execFileSync('ninja', ['-C', build, `tests/bench/${name}`]);
  return (words, options) =>
    execFileSync(`${build}/tests/bench/${name}`, words, { encoding: 'utf8', ...options })
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
}
