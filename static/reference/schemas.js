// Schemas as lists of fields. A named schema is linked to wherever it is used, and set out once.
import { h } from '../lib/dom.js';
import { listOf } from '../lib/json.js';
import { inline, prose } from './prose.js';

/** @import { JsonObject } from '../lib/json.js' */
/** @import { Spec } from './spec.js' */

const NAMED = /^#\/components\/schemas\/([^/]+)$/;

/** @type {Record<string, string>} */
const FACTS = {
  minimum: 'at least',
  exclusiveMinimum: 'over',
  maximum: 'at most',
  exclusiveMaximum: 'under',
  minItems: 'least length',
  maxItems: 'greatest length',
  'x-default': 'default',
};

/** @param {JsonObject} schema */
const alternativesOf = (schema) => listOf(schema.oneOf ?? schema.anyOf);

/** @param {(Node | string)[][]} parts @param {string} word */
const joined = (parts, word) => parts.flatMap((part, index) => (index ? [word, ...part] : part));

export class Schemas {
  /** The named schemas that have been linked to. @type {Set<string>} */
  linked = new Set();
  #spec;

  /** @param {Spec} spec */
  constructor(spec) {
    this.#spec = spec;
  }

  /**
   * Whether there is more to it than a line can say.
   * @param {JsonObject} schema @returns {boolean}
   */
  #isCompound(schema) {
    return this.#spec.fields(schema).length > 0 || alternativesOf(schema).length > 1;
  }

  /** @param {JsonObject} node @returns {(Node | string)[]} */
  #type(node) {
    const schema = this.#spec.resolve(node);
    const name = NAMED.exec(node.$ref ?? '')?.[1];
    if (name && this.#isCompound(schema)) {
      this.linked.add(name);
      return [h('a', { href: `#schema-${name}` }, name)];
    }
    const values = 'const' in schema ? [schema.const] : listOf(schema.enum);
    const literals = values
      .filter((value) => value !== null)
      .map((value) => [JSON.stringify(value)]);
    if (literals.length > 0) return joined(literals, ' | ');
    const alternatives = alternativesOf(schema).map((part) => this.#type(part));
    if (alternatives.length > 0) return joined(alternatives, ' | ');
    if (schema.items) return ['list of ', ...this.#type(schema.items)];
    return [[schema.type ?? 'any'].flat().join(' | ')];
  }

  /** @param {Node | string} title @param {JsonObject} node */
  #entry(title, node, required = false) {
    const schema = this.#spec.resolve(node);
    const facts = Object.keys(FACTS)
      .filter((key) => key in schema)
      .map((key) => `${FACTS[key]} ${JSON.stringify(schema[key])}`);
    const inner = schema.items ?? node;
    return h(
      'div',
      { class: 'field' },
      h('dt', {}, title, required && h('small', {}, 'required')),
      h(
        'dd',
        {},
        h(
          'p',
          { class: 'type' },
          ...this.#type(node),
          facts.length > 0 && ` · ${facts.join(', ')}`,
        ),
        schema.description && h('p', {}, ...inline(schema.description)),
        !NAMED.test(inner.$ref ?? '') && this.fieldList(inner),
      ),
    );
  }

  /** @param {JsonObject} node @returns {HTMLElement | undefined} */
  fieldList(node) {
    const entries = this.#spec
      .fields(node)
      .map(({ name, schema, required }) => this.#entry(h('code', {}, name), schema, required));
    return entries.length > 0 ? h('dl', { class: 'fields' }, ...entries) : undefined;
  }

  /** @param {string} name */
  section(name) {
    const schema = this.#spec.resolve({ $ref: `#/components/schemas/${name}` });
    const forms = alternativesOf(schema).map((part, index) =>
      this.#entry(index ? 'or' : 'either', part),
    );
    return h(
      'section',
      { id: `schema-${name}`, class: 'schema' },
      h('h3', {}, name),
      ...prose(schema.description),
      forms.length > 0 && h('dl', { class: 'fields' }, ...forms),
      this.fieldList(schema),
    );
  }
}
