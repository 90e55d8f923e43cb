// What to paste into a web page, to use a downloaded file there.
import { defaultOf } from '../service/description.js';
import { canvasSize, DEFAULT_PEN } from '../views/common.js';

/** @import { JsonObject } from '../lib/json.js' */
/** @import { Product } from './types.js' */

/** In pixels: of the element that a motion's stylesheet moves. */
export const MOVED_SIZE = [40, 20];

/** That a stylesheet is for. @param {JsonObject} doc @returns {string} */
export const classNameOf = (doc) => doc.name ?? defaultOf('OutputFields', 'name');

/**
 * @param {Product} product @param {string} format @param {string} file its name
 * @returns {string | undefined}
 */
export function snippetFor({ resource, doc }, format, file) {
  const [width, height] = canvasSize(doc);
  if (format === 'svg') return `<img src="${file}" width="${width}" height="${height}" alt="">`;
  if (format === 'lottie.json') {
    return [
      `<div id="${resource}" style="width: ${width}px; height: ${height}px"></div>`,
      '<script src="lottie.min.js"></script><!-- lottie-web -->',
      '<script>',
      `  lottie.loadAnimation({ path: '${file}', loop: ${doc.loop ?? true},`,
      `    container: document.getElementById('${resource}') });`,
      '</script>',
    ].join('\n');
  }
  if (format !== 'css') return undefined;
  const name = classNameOf(doc);
  const link = `<link rel="stylesheet" href="${file}">`;
  /** @param {number[]} size */
  const element = ([across, down]) =>
    `<div class="${name}" style="width: ${across}px; height: ${down}px; background: ${DEFAULT_PEN}"></div>`;
  if (resource === 'morph') return `${link}\n${element([width, height])}`;
  if (resource === 'easing')
    return `${link}\n<div class="${name}" style="transition-duration: 1s">Changes of style here are eased</div>`;
  return [
    link,
    `<div style="position: relative; width: ${width}px; height: ${height}px">`,
    `  ${element(MOVED_SIZE)}`,
    '</div>',
  ].join('\n');
}
