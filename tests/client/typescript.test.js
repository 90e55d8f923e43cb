// A TypeScript client, generated from the service's openapi.json with openapi-typescript's default
// options, must compile the requests of the manual and of the reference, and get the same answers.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { resolve, spec } from '../api/contract.js';
import { root, useDaemon } from '../support/daemon.js';
import { codeBlocks } from '../support/manual.js';
import { useScratch } from '../support/scratch.js';

const daemon = await useDaemon();
const scratch = useScratch();
const modules = `${root}tests/node_modules`;

/** A curl command whose body is JSON, written out in place. */
const CURL = /localhost:8080(\/v1\/[\w.]+)[^\n{]* -d '(\{[^']*\})'/g;

function manualRequests(page) {
  const blocks = codeBlocks(page);
  const isRefused = (index) => blocks[index + 1]?.code.includes('"status"');
  return blocks
    .filter(({ language }, index) => language === 'sh' && !isRefused(index))
    .flatMap(({ code }) => [...code.matchAll(CURL)])
    .map(([, route, body]) => ({ route, body: JSON.parse(body) }));
}

const docs = readdirSync(`${root}docs`).filter((name) => name.endsWith('.md'));
const manual = ['README.md', ...docs.map((name) => `docs/${name}`)].flatMap(manualRequests);
const reference = Object.entries(spec.paths)
  .filter(([route, { post }]) => post && !route.includes('.'))
  .flatMap(([route, { post }]) =>
    Object.values(resolve(post.requestBody).content['application/json'].examples ?? {}).map(
      ({ value }) => ({ route, body: value }),
    ),
  );
// Pictures are made small, to be quick.
const requests = [...manual, ...reference].map(({ route, body }) => ({
  route,
  body: { ...body, width: 64, height: 48 },
}));

const call = ({ route, body }) =>
  `() => client.POST('${route}', { body: ${JSON.stringify(body)} satisfies Json<'${route}'>, parseAs: 'arrayBuffer' })`;

const SOURCE = `
import createClient from 'openapi-fetch';
import type { paths } from './schema.js';

// A route also takes a form, whose type would let nearly any body pass.
type Json<Route extends keyof paths> = paths[Route] extends {
  post: { requestBody?: { content: { 'application/json': infer Body } } };
} ? Body : never;

const client = createClient<paths>({ baseUrl: '${daemon.url}' });

export const calls = [${requests.map(call).join(',\n')}];

export async function lastPose(): Promise<[number, number] | string> {
  const body: Json<'/v1/motion'> = { path: 'M0 0H20', speed: 4 };
  const { data, error } = await client.POST('/v1/motion', { body });
  return data ? [data.duration, data.poses[data.poses.length - 1].x] : error.detail;
}

export async function refusal(): Promise<string | undefined> {
  // @ts-expect-error: the types are strict enough to catch a wrong value.
  const body: Json<'/v1/motion'> = { path: 'M0 0H20', speed: 'fast' };
  const { error } = await client.POST('/v1/motion', { body });
  return error?.pointer;
}`;

const run = (tool, ...words) =>
  promisify(execFile)(`${modules}/.bin/${tool}`, words, { cwd: scratch }).catch((error) =>
    assert.fail(error.stdout + error.stderr),
  );

test('a generated TypeScript client compiles the manual’s requests, and runs them', async () => {
  assert.ok(manual.length >= 10, `only ${manual.length} requests were found in the manual`);
  symlinkSync(modules, join(scratch, 'node_modules'));
  writeFileSync(join(scratch, 'package.json'), '{"type": "module"}');
  writeFileSync(join(scratch, 'client.ts'), SOURCE);
  await run('openapi-typescript', `${daemon.url}/openapi.json`, '--output', 'schema.ts');
  await run('tsc', '--strict', '--skipLibCheck', '--module', 'nodenext', 'client.ts');

  const client = await import(pathToFileURL(join(scratch, 'client.js')));
  assert.deepEqual(await client.lastPose(), [5, 20]);
  assert.equal(await client.refusal(), '/speed');
  for (const [index, { route, body }] of requests.entries()) {
    const { data, error } = await client.calls[index]();
    assert.equal(error, undefined, route);
    assert.ok(Buffer.from(data).equals(await daemon.bytes(route, body)), route);
  }
});
