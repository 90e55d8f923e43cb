// Parts of a control that may depend on the state.

/** @import { Context } from '../editor/types.js' */

/**
 * @template T @param {import('./types.js').Computed<T>} computed @param {Context} context
 * @returns {T}
 */
export const resolve = (computed, context) =>
  computed instanceof Function ? computed(context) : computed;
