// Seeded simple outlines, 300 across, with any start and winding.
import { box, edgesCross } from './measure.js';

/** @typedef {import('./measure.js').Ring} Ring */
/** @typedef {(low?: number, high?: number) => number} Random */

const TURN = 2 * Math.PI;

/** @template T @param {number} length @param {(i: number) => T} make */
const list = (length, make) => Array.from({ length: Math.floor(length) }, (_, i) => make(i));

/** @param {number} radius @param {number} angle @returns {[number, number]} */
const polar = (radius, angle) => [radius * Math.cos(angle), radius * Math.sin(angle)];

/** Reverses stretches of the ring until no two edges cross. @param {Ring} ring */
function untangle(ring) {
  for (let tangled = true; tangled;) {
    tangled = false;
    for (let i = 0; i < ring.length; i++) {
      for (let j = i + 2; j < ring.length; j++) {
        if (edgesCross([ring[i], ring[i + 1]], [ring[j], ring[(j + 1) % ring.length]])) {
          ring.splice(i + 1, j - i, ...ring.slice(i + 1, j + 1).reverse());
          tangled = true;
        }
      }
    }
  }
  return ring;
}

/** A curved strip. @param {number} turns @param {number} inner @param {number} width */
function band(turns, inner, width) {
  const steps = Math.ceil(30 * turns);
  const side = (/** @type {number} */ inset) =>
    list(steps + 1, (i) =>
      polar(inner + ((1 - inner) * i) / steps - inset, (TURN * turns * i) / steps),
    );
  return [...side(0), ...side(width).reverse()];
}

/** A smooth outline with lobes of many sizes. @param {Random} random @param {number} count */
export function lobed(random, count) {
  const waves = list(30, (k) => [k + 2, random(0, 0.4) / (k + 2), random(0, TURN)]);
  return list(count, (i) => {
    const angle = (TURN * i) / count;
    return polar(
      waves.reduce((r, [k, size, phase]) => r + size * Math.sin(k * angle + phase), 1),
      angle,
    );
  });
}

/** @type {Record<string, (random: Random) => Ring>} */
const MAKERS = {
  lobed: (random) => lobed(random, Math.floor(random(40, 160))),
  // Straight borders and ragged coasts.
  territory(random) {
    const corners = untangle(list(random(5, 9), () => [random(0, 1.5), random()]));
    const coast = (a, b, depth) => {
      const bulge = random(-0.22, 0.22);
      const middle = [
        (a[0] + b[0]) / 2 - bulge * (b[1] - a[1]),
        (a[1] + b[1]) / 2 + bulge * (b[0] - a[0]),
      ];
      return depth === 0 ? [a] : [...coast(a, middle, depth - 1), ...coast(middle, b, depth - 1)];
    };
    return untangle(
      corners.flatMap((a, i) =>
        coast(a, corners[(i + 1) % corners.length], random() < 0.4 ? 0 : 4),
      ),
    );
  },
  // Columns on a grid, each overlapping the next, as in an icon.
  blocks(random) {
    const columns = list(random(3, 8), () => [Math.ceil(random(-4, -1)), Math.floor(random(1, 4))]);
    const side = (/** @type {number} */ k) =>
      columns.flatMap((column, x) =>
        [
          [x, column[k]],
          [x + 1, column[k]],
        ].slice(column[k] === columns[x - 1]?.[k] ? 1 : 0),
      );
    return [...side(0), ...side(1).reverse()];
  },
  star: (random) =>
    list(2 * Math.floor(random(4, 20)), (i) => i).map((i, _, all) =>
      polar(i % 2 ? random(0.7, 1) : random(0.2, 0.5), (TURN * i) / all.length),
    ),
  comb(random) {
    const teeth = Math.floor(random(3, 12));
    const width = random(0.3, 0.9);
    return list(teeth, (x) => {
      const tip = teeth * random(0.3, 0.9);
      return [
        [x, x > 0 ? 1 : 0],
        [x, tip + 1],
        [x + width, tip + 1],
        [x + width, x < teeth - 1 ? 1 : 0],
      ];
    }).flat();
  },
  maze: (random) => untangle(list(random(15, 60), () => [random(), random()])),
  clasp: (random) => band(random(0.98, 0.999), 1, random(0.08, 0.5)),
  spiral(random) {
    const turns = random(1.2, 3);
    return band(turns, 0.3, Math.min((0.7 / turns) * random(0.3, 0.75), 0.25));
  },
};

export const PLAIN = ['lobed', 'territory', 'blocks'];
export const HARD = ['star', 'comb', 'maze', 'clasp', 'spiral'];

/** @param {Random} random @param {Ring} ring @param {number} size */
function pose(random, ring, size) {
  const [cos, sin] = polar(1, random(0, TURN));
  const turned = ring.map(([x, y]) => [x * cos - y * sin, x * sin + y * cos]);
  const [left, top, right, bottom] = box(turned);
  const scale = size / Math.max(right - left, bottom - top);
  const placed = turned.map(([x, y]) => [(x - left) * scale, (y - top) * scale]);
  placed.push(...placed.splice(0, Math.floor(random(0, placed.length))));
  return random() < 0.5 ? placed : placed.reverse();
}

/** @param {Random} random @param {string} kind @returns {Ring} */
export const outline = (random, kind) => pose(random, MAKERS[kind](random), 300);

/** A turned and scaled copy, with one more vertex. @param {Random} random @param {Ring} ring */
export function copyOf(random, ring) {
  const middle = [0, 1].map((k) => (ring[0][k] + ring[ring.length - 1][k]) / 2);
  return pose(random, [...ring, middle], random(150, 450));
}

/**
 * Pairs of every kind in turn with a kind picked at random, or with a copy.
 * @param {Random} random @param {string[]} kinds @param {number} count @param {boolean} copies
 */
export const pairs = (random, kinds, count, copies = false) =>
  list(count, (i) => {
    const from = outline(random, kinds[i % kinds.length]);
    const kind = kinds[Math.floor(random(0, kinds.length))];
    return { from, to: copies ? copyOf(random, from) : outline(random, kind) };
  });
