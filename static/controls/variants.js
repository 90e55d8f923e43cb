// Fields that exclude each other, such as the ways to drive. What a switch takes out goes on the
// work's shelf, and comes back if its variant is chosen again.
import { getIn, isObject, omit, pick, setIn } from '../lib/json.js';

/** @import { Work } from '../editor/types.js' */
/** @import { JsonObject } from '../lib/json.js' */

/**
 * @param {Work} work
 * @param {string} pointer to the object that holds the fields
 * @param {string[]} all the fields of every variant
 * @param {string[]} wanted those of the chosen one
 * @param {JsonObject} [fresh] values for wanted fields that are neither there nor on the shelf
 */
export function switchVariant(work, pointer, all, wanted, fresh = {}) {
  const found = getIn(work, pointer);
  const holder = isObject(found) ? found : {};
  const shelf = omit(work.shelf?.[pointer] ?? {}, wanted);
  const restored = pick(work.shelf?.[pointer] ?? {}, wanted);
  const unwanted = all.filter((name) => !wanted.includes(name));
  const start = Object.keys(restored).length > 0 ? restored : fresh;
  const next = { ...omit(holder, unwanted), ...start, ...pick(holder, wanted) };
  return {
    ...setIn(work, pointer, next),
    shelf: { ...work.shelf, [pointer]: { ...shelf, ...pick(holder, unwanted) } },
  };
}
