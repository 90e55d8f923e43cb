import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';
import { useDaemon } from '../support/daemon.js';
import { python } from '../support/python.js';
import { client } from './contract.js';

const { ask } = client(await useDaemon());

const READ = `
import json, sys, pandas
table = pandas.read_csv(sys.stdin, float_precision='round_trip')
assert all(kind.kind in 'if' for kind in table.dtypes), table.dtypes
print(json.dumps(table.astype(object).where(table.notna(), None).to_dict('records')))`;

const readWithPandas = async (route, document) =>
  JSON.parse(execFileSync(python, ['-c', READ], { input: await ask(`${route}.csv`, document) }));

const tables = [
  ['/v1/path', { path: 'M0 0H1e-7V3M5 5Q9 9 9 0', grain: 2 }, 'samples'],
  ['/v1/motion', { path: 'M0 0H9V9', wheelbase: 2, steps: 4, precision: 17 }, 'poses'],
  ['/v1/easing', { easing: 'ease-out-back', steps: 5 }, 'samples'],
];

for (const [route, document, rows] of tables) {
  test(`pandas reads ${route}.csv as the JSON's ${rows}`, async () => {
    assert.deepEqual(await readWithPandas(route, document), (await ask(route, document))[rows]);
  });
}

test('a morph has a row for each vertex, and its indices are never rounded', async () => {
  const document = {
    keyframes: ['M0 0H9V9ZM20 0l5 5', 'M0 0H9V5ZM20 0l5 9'],
    steps: 12,
    precision: 1,
  };
  const { frames } = await ask('/v1/morph', document);
  const expected = frames.flatMap(({ t, rings, closed, crossing }, frame) =>
    rings.flatMap((points, ring) =>
      points.map(([x, y], vertex) => ({
        frame,
        t,
        ring,
        vertex,
        x,
        y,
        closed: +closed[ring],
        crossing: +crossing,
      })),
    ),
  );
  assert.deepEqual(await readWithPandas('/v1/morph', document), expected);
});
