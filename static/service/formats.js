// The formats of each resource, found from the service's routes.
import { spec } from './description.js';

/** @typedef {'path' | 'motion' | 'easing' | 'morph' | 'scene'} Resource */

/**
 * @typedef {object} Format
 * @property {string} value its file extension
 * @property {string} label
 * @property {string} [note]
 * @property {boolean} image an `<img>` can show it
 * @property {boolean} [canvas] it takes a picture's fields
 * @property {boolean} [still] it can show a single moment
 */

/**
 * How to present them, in this order. One that is not here is offered last, under its suffix.
 * @type {Record<string, Partial<Format>>}
 */
const PRESENTATION = {
  gif: { note: 'plays anywhere' },
  webp: { label: 'WebP', note: 'for the web' },
  apng: { note: 'lossless film' },
  svg: { note: 'any size', still: true },
  'lottie.json': { label: 'Lottie', note: 'for apps', canvas: true },
  css: { note: 'a stylesheet', canvas: true },
  png: { note: 'one picture', still: true },
  csv: { note: 'a table' },
  geojson: { label: 'GeoJSON', note: 'for maps' },
  json: { note: 'for code' },
};

/** @param {Resource} resource @param {string} [format] */
export const routeOf = (resource, format = 'json') =>
  format === 'json' ? `/v1/${resource}` : `/v1/${resource}.${format}`;

/** @param {Resource} resource @returns {Format[]} */
export function formatsOf(resource) {
  const { paths } = spec.root;
  const suffixes = Object.keys(paths).map((path) => path.split('.').slice(1).join('.'));
  return [...new Set([...Object.keys(PRESENTATION), ...suffixes])].flatMap((value) => {
    const success = paths[routeOf(resource, value)]?.post.responses[200];
    if (!success) return [];
    const image = Object.keys(spec.resolve(success).content)[0].startsWith('image/');
    return [{ value, label: value.toUpperCase(), image, canvas: image, ...PRESENTATION[value] }];
  });
}

/** Digits for what the page draws: enough for a small shape far from the origin. */
export const PREVIEW_PRECISION = 14;
