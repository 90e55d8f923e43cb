// Lottie's properties and transforms, as functions of the frame number.
import { blend, indexAt } from '../lib/numbers.js';
import { ANY, checkMembers, unknown } from './features.js';

/** @import { JsonObject } from '../lib/json.js' */

/** @template T @typedef {(frame: number) => T} Animated */

/** Leaves an easing's input within a millionth. */
const BISECTIONS = 20;

/** A cubic Bézier from 0 to 1. @param {number} a @param {number} b @param {number} u */
const cubic = (a, b, u) => 3 * u * (1 - u) * (a * (1 - u) + b * u) + u ** 3;

/** @param {JsonObject} key with the handles `o` and `i` @param {number} x */
function ease({ o, i }, x) {
  if (o.x === o.y && i.x === i.y) return x;
  let u = 0.5;
  for (let step = 2; step <= BISECTIONS; step++) u += Math.sign(x - cubic(o.x, i.x, u)) / 2 ** step;
  return cubic(o.y, i.y, u);
}

/** @param {JsonObject} property @returns {Animated<any>} */
export function readProperty(property) {
  checkMembers(property, 'a property', { a: [0, 1], k: ANY });
  if (!property.a) return () => property.k;
  /** @type {{t: number, s: any[], o: JsonObject, i: JsonObject}[]} */
  const keys = property.k;
  for (const key of keys) {
    checkMembers(key, 'a keyframe', { t: ANY, s: ANY, i: ANY, o: ANY });
    if (key !== keys.at(-1) && ![key.i?.x, key.i?.y, key.o?.x, key.o?.y].every(Number.isFinite)) {
      throw unknown('a keyframe without one easing for all its axes');
    }
  }
  // In a keyframe, a number or a path is a list of one.
  const values = keys.map(({ s }) => (s.length === 1 ? s[0] : s));
  return (frame) => {
    const index = indexAt(keys, frame);
    const [key, next] = [keys[index], keys[index + 1]];
    if (!next || frame <= key.t) return values[index];
    return blend(values[index], values[index + 1], ease(key, (frame - key.t) / (next.t - key.t)));
  };
}

/**
 * @param {JsonObject} transform
 * @returns {Animated<{transform: string, opacity: number}>} the attributes of a group
 */
export function readTransform(transform) {
  checkMembers(transform, 'a transform', { ty: ['tr'], a: ANY, s: ANY, p: ANY, r: ANY, o: ANY });
  const properties = [...'aspro'].map((name) => readProperty(transform[name]));
  return (frame) => {
    const [anchor, scale, position, angle, opacity] = properties.map((at) => at(frame));
    return {
      transform:
        `translate(${position[0]} ${position[1]}) rotate(${angle}) ` +
        `scale(${scale[0] / 100} ${scale[1] / 100}) translate(${-anchor[0]} ${-anchor[1]})`,
      opacity: opacity / 100,
    };
  };
}
