// Drawing handles, and finding the one under a pointer.
import { distance, transform } from '../geometry/plane.js';
import { capitalised } from '../lib/dom.js';
import { svg } from '../lib/svg-vdom.js';
import { disc, lineData, path, pixelText } from './marks.js';

/** @import { Point } from '../geometry/plane.js' */
/** @import { Handle } from '../editor/types.js' */
/** @import { Camera } from './camera.js' */

/** With more than this in view they would hide the drawing, so they wait for a closer zoom. */
const MAX_SHOWN = 150;
/** With more than this, Tab stops at one of them only, and Page Up and Page Down do the rest. */
const MAX_TAB_STOPS = 30;

/** The looks that are left out when there are too many. */
const DETAIL = ['point', 'tangent'];

/** Of the knobs that are not the usual size. @type {Partial<Record<string, number>>} */
const RADII = { tangent: 4, anchor: 8, target: 8, stop: 8 };

/** @type {Partial<Record<string, string>>} */
const GLYPHS = {
  move: 'M-6 0H6M0-6V6M-4-2l-2 2 2 2M4-2l2 2-2 2M-2-4l2-2 2 2M-2 4l2 2 2-2',
  turn: 'M4.5 2A5 5 0 1 1 4-3M4.5-6v3.5H1',
  scale: 'M-4-4L4 4M-4 0v-4h4M4 0v4H0',
};

/**
 * The handles to draw, and whether some in view are left out as too many.
 * @param {Handle[]} handles @param {Camera} camera @param {string} [selected]
 */
export function visibleHandles(handles, camera, selected) {
  if (handles.length <= MAX_SHOWN) return { visible: handles, crowded: false };
  const seen = handles.filter((handle) => handle.id === selected || camera.sees(handle.at));
  const crowded = seen.length > MAX_SHOWN;
  const visible = seen.filter(
    ({ id, look }) => !crowded || id === selected || !DETAIL.includes(look ?? 'point'),
  );
  return { visible, crowded };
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
    disc('knob', [0, 0], glyph ? 11 : (RADII[look] ?? 6)),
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
