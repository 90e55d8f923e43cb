// What `meson install` gives, from the build that is under test.
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { root, startDaemon } from '../support/daemon.js';
import { codeBlocks } from '../support/manual.js';
import { compileAndRun, installed, library, run, runPython, stage } from './support.js';

const header = installed('/include/tween.h');
const released = `${root}tests/install/released`;
const functionsOf = (file) =>
  [...readFileSync(file, 'utf8').matchAll(/^TW_API .*?(tw_\w+)\(/gm)]
    .map(([, name]) => name)
    .sort();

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

test("the library exports what its header declares and Debian's package lists, and nothing else", () => {
  const exported = run('nm', ['-D', '--defined-only', library]).match(/\S+$/gm);
  assert.deepEqual(exported.sort(), functionsOf(header));
  const symbols = readFileSync(`${root}docker/debian/libtween0.symbols`, 'utf8');
  assert.deepEqual(symbols.match(/\w+(?=@Base)/g), exported);
  assert.match(run('objdump', ['-p', library]), /SONAME +libtween\.so\.0$/m);
});

test("a program for the first release's header runs, and builds with today's", () => {
  const hash = createHash('sha256').update(readFileSync(`${released}/tween.h`));
  assert.equal(
    hash.digest('hex'),
    'c94ac4452810466f20a016ed82c7293233c8101408dd1dfdef27b0399b7665a1',
  );
  cpSync(`${released}/program.c`, join(stage, 'program.c'));
  for (const folder of [released, stage]) {
    assert.equal(compileAndRun('cc', ['-std=c99', `${folder}/program.c`]), '0 failures\n');
  }
  const used = run('nm', ['-u', 'program']).match(/\btw_\w+/g);
  assert.deepEqual(used.sort(), functionsOf(`${released}/tween.h`));
});

test("C++ can use it, and every version is the daemon's", () => {
  writeFileSync(
    join(stage, 'example.cpp'),
    `#include <cstdio>
     #include <tween.h>
     int main() {
         tw_path_spec spec{};
         spec.size = sizeof spec;
         spec.svg = "M0 0L3 4";
         tw_cancel never{[](void *) { return false; }, nullptr};
         tw_path *path = tw_path_create(&spec, &never, nullptr);
         std::printf("%g %s %s %d %d", tw_path_length(path), TW_VERSION, tw_version(),
                     TW_VERSION_NUMBER, tw_version_number());
         tw_path_free(path);
     }`,
  );
  const [version] = run(installed('/bin/tweend'), ['--version']).match(/[\d.]+/);
  const number = version.split('.').reduce((sum, part) => 100 * sum + Number(part), 0);
  assert.equal(
    compileAndRun('c++', ['-std=c++11', 'example.cpp']),
    `5 ${version} ${version} ${number} ${number}`,
  );
});

const runners = {
  c(code) {
    writeFileSync(join(stage, 'example.c'), code);
    return compileAndRun('cc', ['-std=c99', 'example.c']);
  },
  python: (code) => runPython(['-c', code]),
};

codeBlocks('docs/library.md').forEach(({ language, code }, index, blocks) => {
  if (!runners[language]) return;
  test(`the manual's ${language} in block ${index} prints what the manual says`, () => {
    assert.equal(runners[language](code), blocks[index + 1].code);
  });
});
