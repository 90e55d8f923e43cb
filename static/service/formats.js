// What each resource can be had as.

/** @typedef {'path' | 'motion' | 'easing' | 'morph' | 'scene'} Resource */

/**
 * @typedef {object} Format
 * @property {string} value its file extension
 * @property {string} label
 * @property {string} note
 * @property {Resource[]} resources
 * @property {boolean} [canvas] it is a picture
 * @property {boolean} [still] it can show a single moment
 */

/** @type {Resource[]} */
const ANIMATED = ['motion', 'morph', 'scene'];
/** @type {Resource[]} */
const ALL = [...ANIMATED, 'path', 'easing'];
const TABLES = ALL.filter((resource) => resource !== 'scene');

/** @type {Format[]} */
export const FORMATS = [
  { value: 'gif', label: 'GIF', note: 'plays anywhere', resources: ANIMATED, canvas: true },
  { value: 'webp', label: 'WebP', note: 'for the web', resources: ANIMATED, canvas: true },
  { value: 'apng', label: 'APNG', note: 'lossless film', resources: ANIMATED, canvas: true },
  { value: 'svg', label: 'SVG', note: 'any size', resources: ALL, canvas: true, still: true },
  { value: 'png', label: 'PNG', note: 'one picture', resources: ALL, canvas: true, still: true },
  { value: 'csv', label: 'CSV', note: 'a table', resources: TABLES },
  { value: 'json', label: 'JSON', note: 'for code', resources: ALL },
];

/** @param {Resource} resource @param {string} [format] */
export const routeOf = (resource, format = 'json') =>
  format === 'json' ? `/v1/${resource}` : `/v1/${resource}.${format}`;

/** Digits for what the page draws: enough for a small shape far from the origin. */
export const PREVIEW_PRECISION = 14;
