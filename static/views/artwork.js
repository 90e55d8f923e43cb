// An SVG file as the service gives it: {parts, view_box}, where each part is path data and its
// paint.
import { parseSegments } from '../geometry/segments.js';
import { colorOf } from '../lib/color.js';
import { isObject, listOf } from '../lib/json.js';
import { memo } from '../lib/memo.js';
import { svg } from '../lib/svg-vdom.js';

/** @import { JsonObject } from '../lib/json.js' */

/** @param {any} value */
export const isArtwork = (value) => Array.isArray(value?.parts);

/** With the segments of each. */
export const partsOf = memo((/** @type {JsonObject} */ { parts }) =>
  listOf(parts).map((part) => ({
    paint: isObject(part) ? part : {},
    segments: parseSegments(typeof part?.d === 'string' ? part.d : ''),
  })),
);

/**
 * @param {JsonObject} paint @param {string} d in pixels
 * @param {number} scale pixels to a unit of its stroke's width
 */
export const drawPart = (paint, d, scale) =>
  svg('path', {
    d,
    fill: paint.fill === 'none' ? 'none' : colorOf(paint.fill),
    'fill-rule': paint.fill_rule,
    'fill-opacity': paint.fill_opacity,
    stroke: colorOf(paint.stroke),
    'stroke-width': (Number(paint.stroke_width ?? 1) || 0) * scale,
    'stroke-opacity': paint.stroke_opacity,
    'stroke-linecap': paint.linecap,
    'stroke-linejoin': paint.linejoin,
    'stroke-miterlimit': paint.miter_limit,
    opacity: paint.opacity,
  });
