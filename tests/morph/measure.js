// Measures of rings that share no code with the service.

/** @typedef {[number, number][]} Ring */

/** @param {Ring} ring @param {boolean} closed */
const edges = (ring, closed = true) =>
  ring.slice(0, closed ? undefined : -1).map((point, i) => [point, ring[(i + 1) % ring.length]]);

/** @param {number[]} a @param {number[]} b */
export const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** @param {Ring} ring */
export const area = (ring) =>
  Math.abs(edges(ring).reduce((sum, [a, b]) => sum + a[0] * b[1] - a[1] * b[0], 0)) / 2;

/** @param {Ring} ring */
export const perimeter = (ring) => edges(ring).reduce((sum, [a, b]) => sum + distance(a, b), 0);

/** @param {Ring} ring @returns {number[]} left, top, right and bottom */
export const box = (ring) =>
  [Math.min, Math.max].flatMap((pick) => [0, 1].map((k) => pick(...ring.map((p) => p[k]))));

/** @param {number[]} a @param {number[]} b @param {number[]} c */
const side = (a, b, c) => Math.sign((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]));

/** Whether two edges cross in their middles. @param {number[][]} first @param {number[][]} second */
export const edgesCross = ([a, b], [c, d]) =>
  side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0;

/** Tries every pair of edges. @param {Ring[]} rings @param {boolean[]} closed */
export function crosses(rings, closed = []) {
  const all = rings.flatMap((ring, i) => edges(ring, closed[i]));
  return all.some((edge, i) => all.some((other, j) => j > i && edgesCross(edge, other)));
}

export const FRACTIONS = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9];

/**
 * The share of in-betweens that cross, and their mean errors of area and perimeter.
 * @param {{from: Ring, to: Ring, frames: Ring[]}[]} morphs each with a frame for every fraction
 */
export function quality(morphs) {
  const sums = { crossing: 0, area: 0, perimeter: 0 };
  const count = morphs.length * FRACTIONS.length;
  for (const { from, to, frames } of morphs) {
    FRACTIONS.forEach((u, i) => {
      const wanted = ((1 - u) * Math.sqrt(area(from)) + u * Math.sqrt(area(to))) ** 2;
      const length = (1 - u) * perimeter(from) + u * perimeter(to);
      sums.crossing += Number(crosses([frames[i]])) / count;
      sums.area += Math.abs(area(frames[i]) / wanted - 1) / count;
      sums.perimeter += Math.abs(perimeter(frames[i]) / length - 1) / count;
    });
  }
  return sums;
}
