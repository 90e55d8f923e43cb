// Drawing handles, and finding the one under a pointer.
import { distance, transform } from '../geometry/plane.js';
import { capitalised } from '../lib/dom.js';
import { svg } from '../lib/svg-vdom.js';
import { disc, lineData, path, pixelText } from './marks.js';

/** @import { Box, Point } from '../geometry/plane.js' */
/** @import { Handle } from '../editor/types.js' */
/** @import { Camera } from './camera.js' */

/** With more than this in view they would hide the drawing, so they wait for a closer zoom. */
const MAX_SHOWN = 150;
/** With more than this, Tab stops at one of them only, and Page Up and Page Down do the rest. */
const MAX_TAB_STOPS = 30;

/** Of the knobs that are not the usual size. @type {Partial<Record<string, number>>} */
const RADII = { tangent: 4, anchor: 7, target: 11, stop: 8 };

/** @type {Partial<Record<string, string>>} */
const GLYPHS = {
  move: 'M-6 0H6M0-6V6M-4-2l-2 2 2 2M4-2l2 2-2 2M-2-4l2-2 2 2M-2 4l2 2 2-2',
  turn: 'M4.5 2A5 5 0 1 1 4-3M4.5-6v3.5H1',
  scale: 'M-4-4L4 4M-4 0v-4h4M4 0v4H0',
};

/** @param {string} look */
const radiusOf = (look) => (GLYPHS[look] ? 11 : (RADII[look] ?? 6));

/** In pixels. @param {Handle} handle @param {Camera} camera @returns {Box} */
export function knobBox({ at, look = 'point' }, camera) {
  const [[x, y], radius] = [camera.toScreen(at), radiusOf(look)];
  return [x - radius, y - radius, 2 * radius, 2 * radius];
}

/**
 * The handles to draw, and a hint if some in view are left out as too many. Tangents go first, but
 * for those at the selected node; and then the points.
 * @param {Handle[]} handles @param {Camera} camera @param {string} [selected]
 * @returns {{visible: Handle[], hint?: string}}
 */
export function visibleHandles(handles, camera, selected) {
  if (handles.length <= MAX_SHOWN) return { visible: handles };
  const seen = handles.filter((handle) => handle.id === selected || camera.sees(handle.at));
  if (seen.length <= MAX_SHOWN) return { visible: seen };
  const chosen = seen.find(({ id }) => id === selected);
  const nodes = chosen ? (chosen.arms ?? [chosen.at]) : [];
  const crowded = seen.filter(({ look }) => look !== 'tangent').length > MAX_SHOWN;
  const visible = seen.filter(
    ({ id, look = 'point', arms = [] }) =>
      id === selected ||
      (look === 'tangent'
        ? arms.some((end) => nodes.some((node) => distance(node, end) === 0))
        : look !== 'point' || !crowded),
  );
  const hint = crowded
    ? 'Zoom in to edit the points'
    : 'Pick a node, or zoom in, to see its handles';
  return { visible, hint };
}

/**
 * @param {Handle} handle @param {Camera} camera @param {boolean} selected @param {boolean} tabStop
 */
function drawHandle({ id, label, at, look = 'point', muted }, camera, selected, tabStop) {
  const glyph = GLYPHS[look];
  const attributes = {
    class: ['handle', look, glyph && 'tool', muted && 'muted', selected && 'selected']
      .filter(Boolean)
      .join(' '),
    transform: `translate(${pixelText(camera.toScreen(at))})`,
    role: 'button',
    tabindex: tabStop ? 0 : -1,
    'aria-label': capitalised(label),
    'data-handle': id,
  };
  return svg('g', attributes, [
    disc('halo', [0, 0], glyph ? 17 : 13),
    disc('knob', [0, 0], radiusOf(look)),
    glyph ? path('glyph', glyph) : null,
  ]);
}

/** @param {Handle[]} visible @param {Camera} camera @param {string} [selected] */
export function drawHandles(visible, camera, selected) {
  const onlyStop = visible.length > MAX_TAB_STOPS && (selected ?? visible[0].id);
  const arms = visible.flatMap(({ at, arms = [] }) =>
    arms.map((end) => lineData(camera.matrix, [at, end])),
  );
  return [
    path('arms', arms.join('')),
    ...visible.map((handle) =>
      drawHandle(handle, camera, handle.id === selected, !onlyStop || handle.id === onlyStop),
    ),
  ];
}

/**
 * The nearest within reach; of equals, the one on top.
 * @param {Handle[]} visible @param {Camera} camera @param {Point} pixel @param {number} reach
 */
export function handleAt(visible, camera, pixel, reach) {
  const { matrix } = camera;
  let nearest;
  for (const handle of visible) {
    const gap = distance(transform(matrix, handle.at), pixel);
    if (gap <= reach) [nearest, reach] = [handle, gap];
  }
  return nearest;
}
