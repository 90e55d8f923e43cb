// A picture to trace over, and the ruler that gives it a scale.
import { toast } from '../../editor/notices.js';
import { between, distance, fitBox, isBox, scaling } from '../../geometry/plane.js';
import { readPoints } from '../../geometry/point-list.js';
import { toBase64 } from '../../lib/files.js';
import { isObject, omit, setIn } from '../../lib/json.js';
import { significant } from '../../lib/numbers.js';
import { svg } from '../../lib/svg-vdom.js';
import { defaultOf } from '../../service/description.js';
import { label, lineData, path, screenRect } from '../../stage/marks.js';
import { optionsFrom } from '../common.js';
import { transformDocument, transformGeometry } from '../transform.js';
import { examples } from './examples.js';
import { isOnEarth } from './path.js';
import { pinsOf } from './pins.js';
import { formatMeasure, unitOf, UNITS } from './units.js';

/** @import { Section } from '../../controls/types.js' */
/** @import { App } from '../../editor/app.js' */
/** @import { EditorState, Handle } from '../../editor/types.js' */
/** @import { Box, Matrix, Point } from '../../geometry/plane.js' */
/** @import { Camera } from '../../stage/camera.js' */

/** Pixels along a side. A larger picture is reduced, to fit in a request and in autosave. */
const MAX_SIDE = 2048;
/** A larger PNG becomes a JPEG, for the same reason. */
const MAX_BYTES = 1e6;
const JPEG_QUALITY = 0.85;
const DEFAULT_OPACITY = defaultOf('MotionDocument', 'underlay', 'opacity');
/** Speeds are rounded to so many digits when the scale is set. */
const SPEED_DIGITS = 4;

/**
 * @param {Blob} file @returns {Promise<string | undefined>} its media type, if it is a PNG or JPEG
 */
export async function pictureType(file) {
  const [first, second] = new Uint8Array(await file.slice(0, 2).arrayBuffer());
  if (first === 0x89 && second === 0x50) return 'image/png';
  return first === 0xff && second === 0xd8 ? 'image/jpeg' : undefined;
}

/** A JPEG is always drawn afresh, which turns it as its EXIF data says. @param {File} file */
async function readPicture(file) {
  const bitmap = await createImageBitmap(file);
  const scale = Math.min(MAX_SIDE / Math.max(bitmap.width, bitmap.height), 1);
  const [width, height] = [bitmap.width, bitmap.height].map((side) =>
    Math.max(Math.round(side * scale), 1),
  );
  let [type, blob] = [await pictureType(file), /** @type {Blob} */ (file)];
  if (type !== 'image/png' || scale < 1 || file.size > MAX_BYTES) {
    const canvas = /** @type {OffscreenCanvasRenderingContext2D} */ (
      new OffscreenCanvas(width, height).getContext('2d')
    );
    canvas.fillStyle = 'white';
    canvas.fillRect(0, 0, width, height);
    canvas.imageSmoothingQuality = 'high';
    canvas.drawImage(bitmap, 0, 0, width, height);
    type = 'image/jpeg';
    blob = await canvas.canvas.convertToBlob({ type, quality: JPEG_QUALITY });
  }
  if (scale < 1) toast(`The picture was reduced to ${width} × ${height}.`);
  const image = `data:${type};base64,${toBase64(new Uint8Array(await blob.arrayBuffer()))}`;
  return { image, box: /** @type {Box} */ ([0, 0, bitmap.width, bitmap.height]) };
}

/**
 * It goes under the user's own road, or else starts a new one.
 * @param {App} app @param {File} file
 */
export async function openUnderlay(app, file) {
  const underlay = await readPicture(file);
  app.show('road');
  const { state, responses } = app.context;
  if (examples.some(({ doc }) => JSON.stringify(doc.path) === JSON.stringify(state.doc.path))) {
    return app.workspace.open({
      doc: { path: { type: 'natural', points: [] }, duration: 6, underlay, view: underlay.box },
    });
  }
  const place = underlayOf(state)?.box ?? responses.road?.bounds;
  const placed = isBox(place) ? transformGeometry(underlay, fitBox(underlay.box, place)) : underlay;
  app.workspace.edit({ ...state, doc: { ...state.doc, underlay: placed, view: placed.box } });
  app.workspace.camera.refit();
}

/** @param {EditorState} state @returns {{image: string, box: Box, opacity?: number} | undefined} */
export function underlayOf({ doc: { underlay } }) {
  const usable =
    isObject(underlay) && isBox(underlay.box) && String(underlay.image).startsWith('data:image/');
  return usable ? /** @type {any} */ (underlay) : undefined;
}

/** @param {EditorState} state @param {Camera} camera */
export function drawUnderlay(state, camera) {
  const underlay = underlayOf(state);
  if (!underlay) return undefined;
  const { image, box, opacity = DEFAULT_OPACITY } = underlay;
  return svg('image', {
    class: 'underlay',
    href: image,
    opacity,
    preserveAspectRatio: 'none',
    ...screenRect(box, camera),
  });
}

/** @param {EditorState} state */
export const isMeasuring = (state) => Boolean(underlayOf(state)) && state.page.measuring === true;

/**
 * At first it lies across the middle half of the picture.
 * @param {EditorState} state @returns {Point[]}
 */
function rulerOf(state) {
  const ends = readPoints(state.page.ruler);
  const [x, y, width, height] = underlayOf(state)?.box ?? [0, 0, 1, 1];
  return ends.length === 2 ? ends : [0.25, 0.75].map((u) => [x + u * width, y + height / 2]);
}

/** @param {EditorState} state */
const rulerLength = (state) => distance(rulerOf(state)[0], rulerOf(state)[1]);

/** @param {EditorState} state @returns {Handle[]} */
export const rulerHandles = (state) =>
  rulerOf(state).map((at, end, ends) => ({
    id: `ruler-${end}`,
    label: `Ruler, end ${end + 1}`,
    look: 'ruler',
    at,
    move: (to) => setIn(state, '/page/ruler', ends.with(end, to)),
  }));

/** @param {EditorState} state @param {Camera} camera */
export function drawRuler(state, camera) {
  if (!isMeasuring(state)) return undefined;
  const [from, to] = rulerOf(state);
  const [x, y] = camera.toScreen(between(from, to, 0.5));
  return svg('g', {}, [
    path('ruler-line', lineData(camera.matrix, [from, to])),
    label('caption passing', [x, y - 10], formatMeasure(state, rulerLength(state))),
  ]);
}

/**
 * The picture, and all that has been drawn over it.
 * @param {EditorState} state @param {Matrix} matrix @returns {EditorState}
 */
function transformAll(state, matrix) {
  const pins = pinsOf(state).map((pin) => ({ ...pin, path: transformGeometry(pin.path, matrix) }));
  const page = {
    ...state.page,
    ruler: transformGeometry(rulerOf(state), matrix),
    ...(pins.length > 0 && { pins }),
  };
  return {
    ...state,
    doc: transformDocument(state.doc, matrix, SPEED_DIGITS),
    page,
    stashedFields: undefined,
  };
}

/**
 * The route stays on the picture, whose origin goes to its other left corner.
 * @param {EditorState} state @param {boolean} up
 */
function setYUp(state, up) {
  const [, y, , height] = underlayOf(state)?.box ?? [0, 0, 0, 0];
  return setIn(transformAll(state, [1, 0, 0, -1, 0, 2 * y + height]), '/doc/y_up', up || undefined);
}

/** @type {Section} */
export const underlaySection = {
  title: 'Map',
  when: ({ state }) => underlayOf(state),
  controls: [
    {
      kind: 'toggle',
      label: 'Set the scale with a ruler',
      field: '/page/measuring',
      when: ({ state }) => !isOnEarth(state),
      transient: true,
    },
    {
      kind: 'number',
      label: 'Ruler’s length',
      unit: ({ state }) => unitOf(state),
      when: ({ state }) => isMeasuring(state),
      get: ({ state }) => significant(rulerLength(state), 6),
      set({ state }, length) {
        const factor = length / rulerLength(state);
        return factor > 0 && Number.isFinite(factor) ? transformAll(state, scaling(factor)) : state;
      },
      camera: 'fit',
    },
    {
      kind: 'menu',
      label: 'Unit',
      field: '/page/unit',
      options: [{ value: undefined, label: 'None' }, ...optionsFrom(UNITS)],
      when: ({ state }) => !isOnEarth(state),
    },
    {
      kind: 'toggle',
      label: 'y grows upward',
      field: '/doc/y_up',
      when: ({ state }) => !isOnEarth(state),
      set: ({ state }, up) => setYUp(state, up),
      camera: 'fit',
    },
    {
      kind: 'number',
      label: 'Opacity',
      field: '/doc/underlay/opacity',
      fallback: DEFAULT_OPACITY,
      range: [0, 1],
      step: 0.05,
    },
    {
      kind: 'action',
      label: 'Remove the map',
      icon: 'trash',
      set: ({ state }) => ({ ...state, doc: omit(state.doc, ['underlay', 'view']) }),
    },
  ],
};
