// The scene view: several layers on one canvas. It shows the service's own animated SVG, and sets
// that picture's clock.
import { colorOf } from '../../lib/color.js';
import { hasAny, omit } from '../../lib/json.js';
import { svg } from '../../lib/svg-vdom.js';
import { PREVIEW_PRECISION } from '../../service/formats.js';
import { lineData, path, screenRect } from '../../stage/marks.js';
import { TIMELINE_FIELDS } from '../common.js';
import { carNameOf, modelsOf } from '../road/cars.js';
import { sections } from './controls.js';
import { examples } from './examples.js';
import {
  activeOf,
  kindOf,
  layersOf,
  penOf,
  playbackOf,
  reorder,
  sceneYUp,
  setPlayback,
} from './layers.js';
import { activeFrame, grab, handles, tap } from './placing.js';

/** @import { Bar, Context, View } from '../../editor/types.js' */
/** @import { JsonObject } from '../../lib/json.js' */
/** @import { Requests } from '../../service/responses.js' */
/** @import { Camera } from '../../stage/camera.js' */

/** At its very end a looping picture is back at its start, so the playhead stops just short. */
const LAST_MOMENT = 1 - 1e-5;
/** Frames from which to find how far a morph swings out, or a car overshoots. */
const BOUNDS_STEPS = 12;

/** With the box of the plane that it shows. @param {Response} response */
async function readPicture(response) {
  const file = new DOMParser().parseFromString(await response.text(), 'image/svg+xml');
  const element = document.importNode(file.documentElement, true);
  if (!(element instanceof SVGSVGElement)) throw new Error('The answer is not SVG.');
  return { element, box: element.dataset.view?.split(' ').map(Number) };
}

/** @param {Context} context @returns {Requests} */
function requests(context) {
  const { doc } = context.state;
  const cars = { route: '/v1/cars' };
  if (Array.isArray(doc.layers) && doc.layers.length === 0) return { cars };
  const precision = PREVIEW_PRECISION;
  const paths = layersOf(context.state).flatMap(({ path }) => (path ? [{ path, steps: 1 }] : []));
  return {
    scene: {
      route: '/v1/scene',
      body: { ...omit(doc, [...TIMELINE_FIELDS, 'underlay']), steps: BOUNDS_STEPS, precision },
    },
    paths: paths.length > 0 && {
      route: '/v1/scene',
      body: { layers: paths, precision },
      auxiliary: true,
    },
    picture: {
      route: '/v1/scene.svg',
      body: omit(doc, ['time', 'from', 'to', 'at', 'play_for']),
      read: readPicture,
    },
    cars,
  };
}

/** @param {Context} context @param {Camera} camera */
function drawStill(context, camera) {
  const { picture } = context.responses;
  if (!picture) return [];
  const place = screenRect(picture.box, camera);
  return [
    svg('rect', { class: 'plate', ...place }),
    svg('foreignObject', { class: 'picture', ...place }, picture.element),
    path('guide on-picture', lineData(camera.matrix, activeFrame(context, camera), true)),
  ];
}

/**
 * The name of a layer's car, if it is one of the service's.
 * @param {Context} context @param {JsonObject} layer
 */
function modelOf(context, layer) {
  const style = { ...context.state.doc.style, ...layer.style };
  const name = carNameOf({ ...context, state: { doc: { style }, page: {} } });
  return modelsOf(context).some((model) => model.name === name) && name;
}

/** @param {Context} context @returns {Bar[]} */
function bars(context) {
  const { state } = context;
  return layersOf(state).map((layer, index) => ({
    ...playbackOf(context, index),
    label: [kindOf(layer), kindOf(layer) === 'Drive' && modelOf(context, layer)]
      .filter(Boolean)
      .join(', '),
    color: colorOf(penOf(state, index)),
    active: index === activeOf(state),
    move(start, to) {
      const moved =
        start === (layer.start ?? 0)
          ? state
          : setPlayback(context, index, 'start', start || undefined);
      return reorder({ ...context, state: moved }, index, to);
    },
  }));
}

/** @type {View} */
export const scene = {
  id: 'scene',
  title: 'Scene',
  examples,
  sections,
  accepts: (doc) => hasAny(doc, ['layers']),
  products: ({ doc }) => [{ label: 'Scene', resource: 'scene', doc }],
  requests,
  duration: ({ responses }) => (responses.picture && responses.scene?.duration) ?? 0,
  bounds: ({ responses }) => responses.picture?.box,
  snug: () => true,
  yUp: sceneYUp,
  drawStill,
  drawMoment({ responses: { picture, scene } }, _camera, time) {
    picture?.element.pauseAnimations();
    picture?.element.setCurrentTime(Math.min(time, (scene?.duration ?? 0) * LAST_MOMENT));
    return [];
  },
  handles,
  grab,
  tap,
  bars,
  readouts: ({ state, responses: { picture } }) => ({
    Layers: String(layersOf(state).length),
    Canvas: picture
      ? `${picture.element.width.baseVal.value} × ${picture.element.height.baseVal.value}`
      : '–',
  }),
  plot: () => undefined,
  hint: ({ state }) =>
    layersOf(state).length > 0
      ? 'Drag a layer to move it · drag its bar to time or reorder it'
      : 'Add your road or morph as a layer',
};
