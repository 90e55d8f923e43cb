// Checks documents and answers against openapi.json.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import Ajv from 'ajv/dist/2020.js';
import { root } from '../support/daemon.js';

export const spec = JSON.parse(readFileSync(`${root}static/openapi.json`, 'utf8'));

const ajv = new Ajv({ strict: false }).addSchema(spec, 'spec');

export const resolve = (node) =>
  node.$ref
    ? node.$ref
        .split('/')
        .slice(1)
        .reduce((parent, key) => parent[key], spec)
    : node;

export function assertFits(schema, value) {
  const validate = schema.$ref ? ajv.getSchema(`spec${schema.$ref}`) : ajv.compile(schema);
  assert.ok(validate(value), `${schema.$ref}: ${ajv.errorsText(validate.errors)}`);
}

// The body, parsed if it is JSON, once its status, type and shape have been checked.
export async function checked(response, method = 'post') {
  const { responses } = spec.paths[new URL(response.url).pathname][method];
  const { content } = resolve(responses[response.status] ?? responses.default);
  const type = response.headers.get('content-type').split(';')[0];
  assert.ok(type in content, `${response.url} answered ${response.status} as ${type}`);
  if (!type.endsWith('json')) return Buffer.from(await response.arrayBuffer());
  const body = await response.json();
  assertFits(content[type].schema, body);
  return body;
}

export function client(daemon) {
  const expect = async (status, route, document) => {
    const response = await daemon.post(route, document);
    const body = await checked(response);
    assert.equal(response.status, status, body.detail);
    return body;
  };
  return {
    ask: (route, document) => expect(200, route, document),
    refusal: (route, document, status = 422) => expect(status, route, document),
  };
}
