// What `meson install` gives, from the build that is under test.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { executable, startDaemon } from '../support/daemon.js';
import { codeBlocks } from '../support/manual.js';
import { useScratch } from '../support/scratch.js';

const stage = useScratch();
const run = (command, words, env = {}) =>
  execFileSync(command, words, { cwd: stage, encoding: 'utf8', env: { ...process.env, ...env } });

run('meson', ['install', '-C', dirname(executable), '--no-rebuild', '--destdir', stage]);
const installed = (ending) =>
  join(
    stage,
    readdirSync(stage, { recursive: true }).find((file) => file.endsWith(ending)),
  );
const library = installed('/libtween.so');

test('the daemon serves its page and draws from any folder', async () => {
  const daemon = await startDaemon([], { cwd: '/', program: installed('/bin/tweend') });
  try {
    assert.match(await (await fetch(daemon.url)).text(), /<title>/);
    const picture = await daemon.bytes('/v1/motion.png', { path: 'M0 0H9' });
    assert.equal(picture.toString('latin1', 1, 4), 'PNG');
  } finally {
    await daemon.stop();
  }
  assert.ok(existsSync(installed('/man1/tweend.1')));
});

test('the library exports what its header declares, and nothing else', () => {
  const header = readFileSync(installed('/include/tween.h'), 'utf8');
  const declared = [...header.matchAll(/^TW_API .*?(tw_\w+)\(/gm)].map(([, name]) => name);
  const exported = run('nm', ['-D', '--defined-only', library]).match(/\btw_\w+/g);
  assert.deepEqual(exported.sort(), declared.sort());
});

test("the manual's C example builds against it and prints what the manual says", () => {
  const blocks = codeBlocks('docs/library.md');
  writeFileSync(join(stage, 'example.c'), blocks.find(({ language }) => language === 'c').code);
  const flags = run('pkg-config', ['--cflags', '--libs', 'tween'], {
    PKG_CONFIG_PATH: dirname(installed('/tween.pc')),
    PKG_CONFIG_SYSROOT_DIR: stage,
  });
  const sanitized = run('nm', ['-D', library]).includes('__asan')
    ? ['-fsanitize=address,undefined']
    : [];
  run('cc', [
    '-std=c99',
    '-Wall',
    '-Wextra',
    '-Wpedantic',
    '-Werror',
    ...sanitized,
    'example.c',
    ...flags.trim().split(/\s+/),
    '-o',
    'example',
  ]);
  assert.equal(
    run('./example', [], { LD_LIBRARY_PATH: dirname(library) }),
    blocks.find(({ language }) => language === 'text').code,
  );
});
