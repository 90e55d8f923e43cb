// What the service says of itself in openapi.json: its routes, defaults and colours.
import { Spec } from '../reference/spec.js';
import { urlOf } from './client.js';

/** @import { JsonObject } from '../lib/json.js' */

export const spec = new Spec(await (await fetch(urlOf('/openapi.json'))).json());

/** @param {string} name */
const named = (name) => ({ $ref: `#/components/schemas/${name}` });

/** In any of its forms. @param {JsonObject} node */
const fieldsOf = (node) =>
  [node, ...(spec.resolve(node).oneOf ?? [])].flatMap((form) => spec.fields(form));

/** @param {string} schema */
export const fieldNames = (schema) => fieldsOf(named(schema)).map(({ name }) => name);

/** @param {string} schema @param {string[]} names of a field, of a field in that, and so on */
const fieldSchema = (schema, ...names) =>
  names.reduce(
    (node, name) => spec.resolve(fieldsOf(node).find((field) => field.name === name)?.schema),
    spec.resolve(named(schema)),
  );

/** @param {string} schema @param {string[]} names */
export const defaultOf = (schema, ...names) => fieldSchema(schema, ...names)['x-default'];

const [EASING_TEXT] = spec.resolve(named('Easing')).oneOf;

/** Those that take no arguments. @type {string[]} */
export const EASING_NAMES = EASING_TEXT['x-names'];

/** In the order of the arguments. @type {Record<string, number>} */
export const SPRING_DEFAULTS = EASING_TEXT['x-spring'];

/** The default pens of a picture's layers. @type {{light: string[], dark: string[]}} */
export const LAYER_COLORS = fieldSchema('Style', 'stroke')['x-palette'];

/** From slow to fast. @type {string[]} */
export const SPEED_RAMP = fieldSchema('Style', 'color_by')['x-ramp'];
