// JSON values treated as immutable, and addressed by JSON Pointer. A change shares every part that
// it does not touch, so a long history of a large document stays small.

/** @typedef {Record<string, any>} JsonObject */

/** @param {unknown} value @returns {value is JsonObject} */
export const isObject = (value) =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** The service reads null as absent. @param {unknown} value */
export const isGiven = (value) => value !== undefined && value !== null;

/** @param {unknown} value @returns {any[]} */
export const listOf = (value) => (Array.isArray(value) ? value : []);

/** Enumerated values may come in any letter case. @param {unknown} value */
export const lowerCase = (value) => (typeof value === 'string' ? value.toLowerCase() : value);

/** @param {string} pointer */
const keysOf = (pointer) =>
  pointer
    .split('/')
    .slice(1)
    .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));

/** @param {any} root @param {string} pointer @returns {any} undefined if absent or null */
export const getIn = (root, pointer) =>
  keysOf(pointer).reduce((value, key) => value?.[key] ?? undefined, root);

/** @param {any} parent @param {string[]} keys @param {unknown} value @returns {any} */
function replace(parent, [key, ...rest], value) {
  if (key === undefined) return value;
  const inList = Array.isArray(parent) && /^\d+$/.test(key);
  /** @type {any} */
  const copy = inList ? [...parent] : { ...(isObject(parent) ? parent : {}) };
  copy[key] = replace(copy[key], rest, value);
  if (copy[key] === undefined) delete copy[key];
  return copy;
}

/**
 * A copy with one value replaced. Undefined removes the field.
 * @template T @param {T} root @param {string} pointer @param {unknown} value @returns {T}
 */
export const setIn = (root, pointer, value) =>
  getIn(root, pointer) === value ? root : replace(root, keysOf(pointer), value);

/** @param {JsonObject} object @param {string[]} names @returns {JsonObject} */
export const pick = (object, names) =>
  Object.fromEntries(Object.entries(object).filter(([k, v]) => names.includes(k) && isGiven(v)));

/** @param {JsonObject} object @param {string[]} names @returns {JsonObject} */
export const omit = (object, names) =>
  Object.fromEntries(Object.entries(object).filter(([key]) => !names.includes(key)));

/** @param {JsonObject} object @param {string[]} names */
export const hasAny = (object, names) => names.some((name) => isGiven(object[name]));

/** @param {string} text @returns {JsonObject} @throws {Error} saying what is wrong */
export function parseDocument(text) {
  const value = JSON.parse(text, (_key, item) => {
    if (item === Infinity || item === -Infinity) throw new Error('A number is too large.');
    return item;
  });
  if (!isObject(value)) throw new Error('A document is a JSON object, in braces.');
  return value;
}

/** Whatever fits in this many characters stays on one line, as a point should. */
const SHORT_LINE = 44;

/** Indented JSON for people to read. @param {unknown} value @returns {string} */
export function formatJson(value, indent = '') {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const inner = `${indent}  `;
  const isList = Array.isArray(value);
  const items = Object.entries(value).map(
    ([key, item]) => (isList ? '' : `${JSON.stringify(key)}: `) + formatJson(item, inner),
  );
  const [open, close] = isList ? '[]' : '{}';
  const line = items.join(', ');
  if (line.length <= SHORT_LINE) return open + line + close;
  return `${open}\n${inner}${items.join(`,\n${inner}`)}\n${indent}${close}`;
}
