// The player knows the part of Lottie 1.0 that the service writes, and refuses a file with anything
// else in it: a preview that left something out would not be a preview of that file.

/** @import { JsonObject } from '../lib/json.js' */

/** In a table of members: one that may have any value. */
export const ANY = undefined;

/** @param {string} feature */
export const unknown = (feature) => new Error(`This page’s player does not know ${feature}.`);

/**
 * @param {JsonObject} node @param {string} what it is called in a message
 * @param {Record<string, unknown[] | typeof ANY>} members each with the values that it may have
 */
export function checkMembers(node, what, members) {
  for (const [name, value] of Object.entries(node)) {
    if (!Object.hasOwn(members, name)) throw unknown(`“${name}” in ${what}`);
    if (members[name]?.includes(value) === false) {
      throw unknown(`“${name}”: ${JSON.stringify(value)} in ${what}`);
    }
  }
}
