// The C headers taken together: one definition for each name, and includes that point one way.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { root } from '../support/daemon.js';

// Each file under the name that an #include gives it.
const sources = ['core', 'server'].flatMap((top) =>
  readdirSync(root + top, { recursive: true })
    .filter((name) => /\.[ch]$/.test(name))
    .map((name) => ({ name, text: readFileSync(`${root}${top}/${name}`, 'utf8') })),
);
const headers = sources.filter(({ name }) => name.endsWith('.h'));
const includesOf = ({ text }) => [...text.matchAll(/^#include "(.+)"/gm)].map((match) => match[1]);

test('every header can be included in one file', () => {
  const guards = headers.map(({ text }) => /^#ifndef (\w+)/m.exec(text)[1]);
  assert.deepEqual(
    guards.filter((guard, i) => guards.indexOf(guard) !== i),
    [],
  );
  const libraries = execFileSync('pkg-config', ['--cflags', 'cairo'], { encoding: 'utf8' });
  const flags = '-std=c17 -D_GNU_SOURCE -Werror -Wredundant-decls -fsyntax-only -Icore -Iserver';
  const { status, stderr } = spawnSync('cc', `${flags} ${libraries.trim()} -xc -`.split(/\s+/), {
    cwd: root,
    encoding: 'utf8',
    input: headers.map(({ name }) => `#include "${name}"\n`).join(''),
  });
  assert.equal(status, 0, stderr);
});

test('includes point from the later folders to the earlier', () => {
  const order = [
    'base',
    'geo',
    'curve',
    'timing',
    'morph',
    'public',
    'animation',
    'render',
    'api',
    'http',
  ];
  const rank = (name) => order.indexOf(name.split('/')[0]);
  const wrong = sources
    .filter(({ name }) => rank(name) >= 0)
    .flatMap((file) =>
      includesOf(file)
        .filter((included) => rank(included) > rank(file.name))
        .map((included) => `${file.name} includes ${included}`),
    );
  assert.deepEqual(wrong, []);
});
