// What the service says of itself in openapi.json: its routes, defaults and colours.
import { Spec } from '../reference/spec.js';
import { urlOf } from './client.js';

export const spec = new Spec(await (await fetch(urlOf('/openapi.json'))).json());

/** In any of its forms. @param {string} schema */
function fieldsOf(schema) {
  const node = spec.resolve({ $ref: `#/components/schemas/${schema}` });
  return [node, ...(node.oneOf ?? [])].flatMap((form) => spec.fields(form));
}

/** @param {string} schema */
export const fieldNames = (schema) => fieldsOf(schema).map(({ name }) => name);

/** @param {string} schema @param {string} name */
function fieldSchema(schema, name) {
  return spec.resolve(fieldsOf(schema).find((field) => field.name === name)?.schema);
}

/** @param {string} schema @param {string} name */
export const defaultOf = (schema, name) => fieldSchema(schema, name)['x-default'];

/** The default pens of a picture's layers. @type {{light: string[], dark: string[]}} */
export const LAYER_COLORS = fieldSchema('Style', 'stroke')['x-palette'];

/** From slow to fast. @type {string[]} */
export const SPEED_RAMP = fieldSchema('Style', 'color_by')['x-ramp'];
