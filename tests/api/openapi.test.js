import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';
import { executable, useDaemon } from '../support/daemon.js';
import { assertFits, checked, client, resolve, spec } from './contract.js';

const daemon = await useDaemon();
const { ask, refusal } = client(daemon);

const fieldsOf = (node) => {
  const schema = resolve(node);
  return [...Object.keys(schema.properties ?? {}), ...(schema.allOf ?? []).flatMap(fieldsOf)];
};

for (const [route, { post }] of Object.entries(spec.paths)) {
  if (!post) {
    test(`GET ${route} answers as described`, async () => {
      const response = await fetch(daemon.url + route);
      assert.equal(response.status, 200);
      await checked(response, 'get');
    });
    continue;
  }
  test(`${route} answers its examples as described, the same by GET and POST`, async () => {
    const { schema, examples } = resolve(post.requestBody).content['application/json'];
    for (const { value } of Object.values(examples)) {
      assertFits(schema, value);
      if (route.endsWith('.geojson') && !value.path.lonlat) continue;
      const query = new URLSearchParams({ doc: JSON.stringify(value), width: 160, height: 120 });
      assert.deepEqual(
        await checked(await fetch(`${daemon.url}${route}?${query}`), 'get'),
        await ask(route, { ...value, width: 160, height: 120 }),
      );
    }
  });
}

test('it describes exactly the fields that the service takes', async () => {
  const path = 'M0 0H1';
  const { schemas } = spec.components;
  const unknown = { '?': 1 };
  const cases = [
    ['/v1/path', unknown, schemas.PathDocument],
    ['/v1/motion', unknown, schemas.MotionDocument],
    ['/v1/easing', unknown, schemas.EasingDocument],
    ['/v1/morph', unknown, schemas.MorphDocument],
    ['/v1/scene', unknown, schemas.SceneDocument],
    ['/v1/scene', { layers: [unknown] }, schemas.PathLayer],
    ['/v1/scene', { layers: [{ speed: 1, ...unknown }] }, schemas.MotionLayer],
    ['/v1/scene', { layers: [{ keyframes: [], ...unknown }] }, schemas.MorphLayer],
    ['/v1/path', { path: unknown }, schemas.Path.oneOf.at(-1)],
    ['/v1/path', { path, style: unknown }, schemas.Style],
    ['/v1/motion', { path, limits: unknown }, schemas.Limits],
    ['/v1/morph', { keyframes: [unknown, path] }, schemas.Keyframe.oneOf.at(-1)],
  ];
  for (const [route, document, schema] of cases) {
    const { detail } = await refusal(route, document);
    const taken = /The fields are: (.*)\.$/.exec(detail)[1].split(', ');
    assert.deepEqual(taken.sort(), fieldsOf(schema).sort());
  }
});

test('it has the version of the executable', () => {
  const printed = execFileSync(executable, ['--version'], { encoding: 'utf8' });
  assert.ok(printed.split(/\s/).includes(spec.info.version), printed);
});
