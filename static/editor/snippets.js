// What to paste into a web page, to use a downloaded file there.
import { defaultOf } from '../service/description.js';

/** @import { Product } from './types.js' */

/**
 * @param {Product} product @param {string} format @param {string} file its name
 * @returns {string | undefined}
 */
export function snippetFor({ resource, doc }, format, file) {
  const [width, height] = ['width', 'height'].map(
    (side) => doc[side] ?? defaultOf('PathDocument', side),
  );
  if (format === 'svg') return `<img src="${file}" width="${width}" height="${height}" alt="">`;
  if (format === 'lottie.json') {
    return [
      `<div id="${resource}" style="width: ${width}px; height: ${height}px"></div>`,
      '<script src="lottie.min.js"></script> <!-- from the lottie-web package -->',
      '<script>',
      `  lottie.loadAnimation({ container: document.getElementById('${resource}'),`,
      `    path: '${file}', loop: ${doc.loop ?? true} });`,
      '</script>',
    ].join('\n');
  }
  if (format !== 'css') return undefined;
  const name = doc.name ?? 'tweend';
  const link = `<link rel="stylesheet" href="${file}">`;
  /** @param {number} across @param {number} down */
  const element = (across, down) =>
    `<div class="${name}" style="width: ${across}px; height: ${down}px; background: #2f6bed"></div>`;
  if (resource === 'morph') return `${link}\n${element(width, height)}`;
  if (resource === 'easing')
    return `${link}\n<div class="${name}" style="transition-duration: 1s">Changes of style here are eased</div>`;
  return [
    link,
    `<div style="position: relative; width: ${width}px; height: ${height}px">`,
    `  ${element(40, 20)}`,
    '</div>',
  ].join('\n');
}
