// glibc's elementary functions differ between processors, so the code uses base/elementary.h.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';
import { executable } from '../support/daemon.js';

test('the executable imports no inexact function of libm', () => {
  const imports = execFileSync('nm', ['--dynamic', '--undefined-only', executable], {
    encoding: 'utf8',
  }).match(/(?<= [Uw] )\w+/g);
  assert.ok(imports.includes('json_loadb'));
  const inexact =
    /^(a?(sin|cos|tan)h?|sincos|atan2|(exp|log)(2|10|m1|1p)?|pow|cbrt|hypot|erfc?)[fl]?$/;
  assert.deepEqual(
    imports.filter((name) => inexact.test(name)),
    [],
  );
});
