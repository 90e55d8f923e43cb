// `meson install` of the build that is under test, into a scratch folder.
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { executable } from '../support/daemon.js';
import { python } from '../support/python.js';
import { useScratch } from '../support/scratch.js';

export const stage = useScratch();

export const run = (command, words, env = {}, input = '') =>
  execFileSync(command, words, {
    cwd: stage,
    encoding: 'utf8',
    env: { ...process.env, ...env },
    input,
    maxBuffer: Infinity,
  });

run('meson', ['install', '-C', dirname(executable), '--no-rebuild', '--destdir', stage]);

export const installed = (ending) =>
  join(
    stage,
    readdirSync(stage, { recursive: true }).find((file) => file.endsWith(ending)),
  );

export const library = installed('/libtween.so');
const sanitized = run('nm', ['-D', library]).includes('__asan');
const loader = { LD_LIBRARY_PATH: dirname(library) };

// Builds `./program` with pkg-config's flags, runs it, and returns what it prints.
export function compileAndRun(compiler, words) {
  const flags = run('pkg-config', ['--cflags', '--libs', 'tween'], {
    PKG_CONFIG_PATH: dirname(installed('/tween.pc')),
    PKG_CONFIG_SYSROOT_DIR: stage,
  });
  run(compiler, [
    ...['-Wall', '-Wextra', '-Wpedantic', '-Werror', '-o', 'program', ...words],
    ...(sanitized ? ['-fsanitize=address,undefined'] : []),
    ...[...flags.trim().split(/\s+/), '-lm'],
  ]);
  return run('./program', [], loader);
}

// ASan must be loaded first, and Python itself leaks.
export function runPython(words, input) {
  const asan = sanitized && {
    LD_PRELOAD: run('cc', ['-print-file-name=libasan.so']).trim(),
    ASAN_OPTIONS: 'detect_leaks=0',
  };
  return run(python, words, { ...loader, ...asan }, input);
}
