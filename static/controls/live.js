// Parts of a control that may depend on the work.

/** @import { Context } from '../editor/types.js' */

/** @template T @param {import('./types.js').Live<T>} live @param {Context} context @returns {T} */
export const resolve = (live, context) => (live instanceof Function ? live(context) : live);
