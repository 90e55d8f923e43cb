// Reading an OpenAPI 3.1 description.
import { getIn, listOf } from '../lib/json.js';

/** @import { JsonObject } from '../lib/json.js' */

/** @typedef {{path: string, method: string, operation: JsonObject}} Endpoint */
/**
 * A path together with the paths that only add a format's suffix to it.
 * @typedef {{path: string, endpoints: Endpoint[]}} Route
 */
/** @typedef {{name: string, schema: JsonObject, required: boolean}} Field */

const METHODS = ['post', 'get'];

export class Spec {
  /** @param {JsonObject} root */
  constructor(root) {
    this.root = root;
  }

  /**
   * Follows `$ref`; whatever stands beside it wins.
   * @param {JsonObject | undefined} node @returns {JsonObject}
   */
  resolve(node) {
    const { $ref, ...own } = node ?? {};
    return $ref
      ? { ...this.resolve(getIn(this.root, decodeURIComponent($ref.slice(1)))), ...own }
      : own;
  }

  /** @returns {Route[]} */
  get routes() {
    /** @type {Map<string, Endpoint[]>} */
    const routes = new Map();
    for (const [path, node] of Object.entries(this.root.paths ?? {})) {
      const bare = path.replace(/\.[\w.]+$/, '');
      const home = bare in this.root.paths ? bare : path;
      const item = this.resolve(node);
      const endpoints = METHODS.filter((method) => item[method]).map((method) => ({
        path,
        method: method.toUpperCase(),
        operation: this.resolve(item[method]),
      }));
      routes.set(home, [...(routes.get(home) ?? []), ...endpoints]);
    }
    return [...routes].map(([path, endpoints]) => ({ path, endpoints }));
  }

  /** Of a request body or a response. @param {JsonObject | undefined} node @returns {JsonObject} */
  content(node) {
    return Object.values(this.resolve(node).content ?? {})[0] ?? {};
  }

  /** @param {Endpoint} endpoint @returns {{title: string, doc: unknown}[]} */
  examples({ operation }) {
    return Object.entries(this.content(operation.requestBody).examples ?? {}).map(
      ([name, node]) => {
        const { summary = name, value } = this.resolve(node);
        return { title: summary, doc: value };
      },
    );
  }

  /**
   * An object's own properties, and those of everything that it combines.
   * @param {JsonObject} node @returns {Field[]}
   */
  fields(node) {
    const schema = this.resolve(node);
    const own = Object.entries(schema.properties ?? {}).map(([name, property]) => ({
      name,
      schema: property,
      required: listOf(schema.required).includes(name),
    }));
    const all = [...own, ...listOf(schema.allOf).flatMap((part) => this.fields(part))];
    return all.filter(({ name }, index) => all.findIndex((field) => field.name === name) === index);
  }
}
