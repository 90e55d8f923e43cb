// Fields that exclude each other, such as the ways to drive. What a switch takes out goes into the
// state's stashed fields, and comes back if its variant is chosen again.
import { getIn, isObject, omit, pick, setIn } from '../lib/json.js';

/** @import { EditorState } from '../editor/types.js' */
/** @import { JsonObject } from '../lib/json.js' */

/**
 * @param {EditorState} state
 * @param {string} pointer to the object that holds the fields
 * @param {string[]} all the fields of every variant
 * @param {string[]} wanted those of the chosen one
 * @param {JsonObject} [fresh] values for wanted fields that are neither present nor stashed
 */
export function switchVariant(state, pointer, all, wanted, fresh = {}) {
  const found = getIn(state, pointer);
  const holder = isObject(found) ? found : {};
  const stashedFields = omit(state.stashedFields?.[pointer] ?? {}, wanted);
  const restored = pick(state.stashedFields?.[pointer] ?? {}, wanted);
  const unwanted = all.filter((name) => !wanted.includes(name));
  const start = Object.keys(restored).length > 0 ? restored : fresh;
  const next = { ...omit(holder, unwanted), ...start, ...pick(holder, wanted) };
  return {
    ...setIn(state, pointer, next),
    stashedFields: {
      ...state.stashedFields,
      [pointer]: { ...stashedFields, ...pick(holder, unwanted) },
    },
  };
}
