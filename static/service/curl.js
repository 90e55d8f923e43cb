// A request as a curl command for a POSIX shell.
import { urlOf } from './client.js';
import { currentToken } from './token.js';

/** Linux refuses an argument over 128 KiB, so a longer body goes in a here-document. */
const MAX_ARGUMENT_LENGTH = 100_000;

/**
 * JSON in printable ASCII with no apostrophe, which no shell or locale alters.
 * @param {unknown} doc
 */
const inertJson = (doc) =>
  JSON.stringify(doc).replace(
    /[^ -&(-~]/g,
    (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

/**
 * A token stays out of the text: the command takes it from $TWEEND_TOKEN.
 * @param {string} route @param {unknown} [doc] @param {string} [file] where to put the response
 */
export function curlCommand(route, doc, file) {
  const words = ['curl', '--fail-with-body', `'${urlOf(route).replaceAll("'", '%27')}'`];
  if (currentToken()) words.push('-H', '"Authorization: Bearer $TWEEND_TOKEN"');
  if (file) words.push('-o', file);
  if (doc === undefined) return words.join(' ');
  const body = inertJson(doc);
  words.push(
    '-d',
    body.length > MAX_ARGUMENT_LENGTH ? `@- <<'JSON'\n${body}\nJSON\n` : `'${body}'`,
  );
  return words.join(' ');
}
