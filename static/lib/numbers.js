// Rounding and showing numbers of any magnitude.

/** @param {number} value @param {number} low @param {number} high */
export const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

/** @param {number} a @param {number} b @param {number} u */
export const mix = (a, b, u) => a + (b - a) * u;

/**
 * Numbers, and lists and objects of them. Anything else stays as in `a`.
 * @param {any} a @param {any} b @param {number} u @returns {any}
 */
export function blend(a, b, u) {
  if (a === null || b === null) return a;
  if (typeof a === 'number') return mix(a, b, u);
  if (Array.isArray(a)) return a.map((item, index) => blend(item, b[index], u));
  if (typeof a !== 'object') return a;
  return Object.fromEntries(Object.keys(a).map((key) => [key, blend(a[key], b[key], u)]));
}

/** @param {number} value @param {number} digits */
export const significant = (value, digits) => Number(value.toPrecision(digits));

/** Rounds to the largest power of ten within `step`. @param {number} value @param {number} step */
export function roundTo(value, step) {
  const places = -Math.floor(Math.log10(step));
  return Number(value.toFixed(clamp(places, 0, 100)));
}

/** The least of 1, 2, 5, 10, 20… (or 0.5, 0.2…) that reaches `value`. @param {number} value */
export function roundUp(value) {
  const power = 10 ** Math.floor(Math.log10(value));
  return significant(power * ([1, 2, 5].find((step) => step * power >= value) ?? 10), 1);
}

/** By decimal places. Making one takes far longer than using it. @type {Intl.NumberFormat[]} */
const FIXED = [];
const ROUND = new Intl.NumberFormat('en', { maximumSignificantDigits: 6 });

/**
 * Shows four digits of `reference`, so that a changing value keeps its decimal places.
 * @param {number | null | undefined} value @param {number} [reference]
 */
export function formatNumber(value, reference = value ?? 0) {
  if (typeof value !== 'number') return '–';
  const places = clamp(3 - Math.floor(Math.log10(Math.abs(reference) || 1)), 0, 20);
  const options = { minimumFractionDigits: places, maximumFractionDigits: places };
  FIXED[places] ??= new Intl.NumberFormat('en', options);
  return FIXED[places].format(Number(value.toFixed(places)) + 0);
}

/** A round number, such as a tick's, with no more digits than it has. @param {number} value */
export const formatRound = (value) => ROUND.format(value + 0);

/** @param {number} time */
export const formatSeconds = (time) => `${time.toFixed(2)} s`;

/** @param {number} count */
export function formatBytes(count) {
  if (count < 1e3) return `${count} bytes`;
  return count < 1e6 ? `${(count / 1e3).toFixed(1)} kB` : `${(count / 1e6).toFixed(1)} MB`;
}

/** @param {number} count @param {string} one @param {string} [many] */
export const counted = (count, one, many = `${one}s`) =>
  `${count.toLocaleString('en')} ${count === 1 ? one : many}`;

/**
 * At most `max` of the items, evenly spread.
 * @template T @param {T[]} items @param {number} max
 */
export function thin(items, max) {
  if (items.length <= max) return items;
  return Array.from({ length: max }, (_, i) => items[Math.floor(((i + 0.5) * items.length) / max)]);
}

/**
 * The last of the sorted items whose `t` is at most `time`.
 * @param {{t: number}[]} items @param {number} time
 */
export function indexAt(items, time) {
  let low = 0;
  let high = items.length - 1;
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (items[middle].t <= time) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** As h:mm:ss. @param {number} time in seconds */
export function formatClock(time) {
  const whole = Math.round(time);
  const [minutes, seconds] = [Math.floor(whole / 60) % 60, whole % 60].map((part) =>
    String(part).padStart(2, '0'),
  );
  return `${Math.floor(whole / 3600)}:${minutes}:${seconds}`;
}
