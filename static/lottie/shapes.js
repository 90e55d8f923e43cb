// A shape layer's groups, as SVG. Each has paths or ellipses, then a trim, a stroke and a fill, any
// of which may be missing, and then its transform. That makes one <path>, stroked over its fill.
import { memo } from '../lib/memo.js';
import { svg } from '../lib/svg-vdom.js';
import { ANY, checkMembers, unknown } from './features.js';
import { readProperty, readTransform } from './properties.js';

/** @import { JsonObject } from '../lib/json.js' */
/** @import { SvgNode } from '../lib/svg-vdom.js' */
/** @import { Animated } from './properties.js' */

/** The types of a group's items. Only a lone path is trimmed, and then only stroked. */
const ORDER = /^(sh tm st |(sh |el )*(st )?(fl )?)tr$/;

/** @type {(path: {v: number[][], i: number[][], o: number[][], c: boolean}) => string} */
const pathData = memo(({ v, i, o, c }) => {
  let d = `M${v[0]}`;
  for (let from = 0; from < v.length - Number(!c); from++) {
    const to = (from + 1) % v.length;
    const [[x0, y0], [x1, y1]] = [v[from], v[to]];
    d += `C${x0 + o[from][0]} ${y0 + o[from][1]} ${x1 + i[to][0]} ${y1 + i[to][1]} ${x1} ${y1}`;
  }
  return c ? `${d}Z` : d;
});

/** @type {Record<string, (item: JsonObject) => Animated<string>>} */
const OUTLINES = {
  sh(item) {
    checkMembers(item, 'a path', { ty: ANY, ks: ANY });
    const path = readProperty(item.ks);
    return (frame) => pathData(path(frame));
  },
  el(item) {
    checkMembers(item, 'an ellipse', { ty: ANY, d: [1], p: ANY, s: ANY });
    const [centre, size] = [item.p, item.s].map(readProperty);
    return (frame) => {
      const [[x, y], [width, height]] = [centre(frame), size(frame)];
      const half = `a${width / 2} ${height / 2} 0 0 1 0`;
      return `M${x} ${y - height / 2}${half} ${height}${half} ${-height}Z`;
    };
  },
};

/** @param {JsonObject} item @returns {Animated<string>} */
function readPaint(item) {
  const [color, opacity] = [item.c, item.o].map(readProperty);
  return (frame) => {
    const [red, green, blue] = color(frame);
    return `rgb(${255 * red} ${255 * green} ${255 * blue} / ${opacity(frame)}%)`;
  };
}

/** @type {Record<string, (item: JsonObject) => Animated<SvgNode['attributes']>>} */
const STYLES = {
  tm(item) {
    checkMembers(item, 'a trim', { ty: ANY, m: [1], s: ANY, o: ANY, e: ANY });
    if (item.s.k !== 0 || item.o.k !== 0) throw unknown('a trim of a path’s start');
    const end = readProperty(item.e);
    // One dash, then a gap past the end. A dash of no length would still have its caps.
    return (frame) => ({
      pathLength: 100,
      'stroke-dasharray': end(frame) < 100 ? `${Math.max(end(frame), 0)} 200` : undefined,
      display: end(frame) > 0 ? undefined : 'none',
    });
  },
  st(item) {
    const kinds = [1, 2, 3];
    const members = { ty: ANY, lc: kinds, lj: kinds, ml: ANY, c: ANY, o: ANY, w: ANY };
    checkMembers(item, 'a stroke', members);
    const [paint, width] = [readPaint(item), readProperty(item.w)];
    return (frame) => ({
      stroke: paint(frame),
      'stroke-width': Math.max(width(frame), 0),
      'stroke-linecap': ['butt', 'round', 'square'][item.lc - 1],
      'stroke-linejoin': ['miter', 'round', 'bevel'][item.lj - 1],
      'stroke-miterlimit': item.ml,
    });
  },
  fl(item) {
    checkMembers(item, 'a fill', { ty: ANY, r: [1, 2], c: ANY, o: ANY });
    const paint = readPaint(item);
    return (frame) => ({ fill: paint(frame), 'fill-rule': item.r === 1 ? 'nonzero' : 'evenodd' });
  },
  tr: readTransform,
};

/** @param {JsonObject} group @returns {Animated<SvgNode>} */
export function readGroup(group) {
  checkMembers(group, 'a shape', { ty: ['gr'], it: ANY });
  /** @type {JsonObject[]} */
  const items = group.it;
  const types = items.map(({ ty }) => ty);
  if (!ORDER.test(types.join(' '))) throw unknown(`a group of ${[...new Set(types)].join(', ')}`);
  const outlines = items.flatMap((item) => OUTLINES[item.ty]?.(item) ?? []);
  const styles = items.flatMap((item) => STYLES[item.ty]?.(item) ?? []);
  return (frame) => {
    const d = outlines.map((outline) => outline(frame)).join('');
    return svg('path', Object.assign({ d, fill: 'none' }, ...styles.map((style) => style(frame))));
  };
}
