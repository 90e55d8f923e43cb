// Documents and responses are never changed in place, so what is derived from one can be kept with
// it.

/**
 * @template {object} Key
 * @template Value
 * @param {(key: Key) => Value} derive
 * @returns {(key: Key) => Value}
 */
export function memo(derive) {
  /** @type {WeakMap<Key, Value>} */
  const known = new WeakMap();
  return (key) => {
    if (!known.has(key)) known.set(key, derive(key));
    return /** @type {Value} */ (known.get(key));
  };
}
