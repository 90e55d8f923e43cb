// "Copy as curl".
import { copyText } from '../lib/clipboard.js';
import { curlCommand } from '../service/curl.js';
import { routeOf } from '../service/formats.js';
import { currentToken } from '../service/token.js';

/** @import { Product } from './types.js' */

/**
 * JSON goes to the terminal, and anything else to a file.
 * @param {Product} product @returns {Promise<string>} what to tell the user
 */
export async function copyCurl({ resource, doc }, format = 'json') {
  const file = format === 'json' ? undefined : `${resource}.${format}`;
  if (!(await copyText(curlCommand(routeOf(resource, format), doc, file)))) return '';
  return currentToken() ? 'Copied. It reads your token from $TWEEND_TOKEN.' : 'Command copied.';
}
