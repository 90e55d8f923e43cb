// The scene view: several layers on one canvas. It shows the service's own animated SVG and sets
// that picture's clock, so what plays here is exactly what is downloaded.
import { hasAny, omit } from '../../lib/json.js';
import { svg } from '../../lib/svg-vdom.js';
import { TIMELINE_FIELDS } from '../common.js';
import { layersOf, sections } from './controls.js';
import { examples } from './examples.js';

/** @import { Context, View } from '../../editor/types.js' */
/** @import { Box } from '../../geometry/plane.js' */
/** @import { Camera } from '../../stage/camera.js' */

/** @typedef {{element: SVGSVGElement, box: Box}} Picture */

/** At its very end a looping picture is back at its start, so the playhead stops just short. */
const LAST_MOMENT = 1 - 1e-5;

/** @param {Response} response @returns {Promise<Picture>} */
async function readPicture(response) {
  const file = new DOMParser().parseFromString(await response.text(), 'image/svg+xml');
  const element = document.importNode(file.documentElement, true);
  if (!(element instanceof SVGSVGElement)) throw new Error('The answer is not SVG.');
  return { element, box: [0, 0, element.width.baseVal.value, element.height.baseVal.value] };
}

/** @param {Context} context @param {Camera} camera */
function drawStill({ responses: { picture } }, camera) {
  if (!picture) return [];
  const [x, y] = camera.toScreen([0, 0]);
  const place = {
    x,
    y,
    width: picture.box[2] * camera.scale,
    height: picture.box[3] * camera.scale,
  };
  return [
    svg('rect', { class: 'plate', ...place }),
    svg('foreignObject', { class: 'picture', ...place }, picture.element),
  ];
}

/** @type {View} */
export const scene = {
  id: 'scene',
  title: 'Scene',
  examples,
  sections,
  accepts: (doc) => hasAny(doc, ['layers']),
  products: ({ doc }) => [{ label: 'Scene', resource: 'scene', doc }],
  requests({ state: { doc } }) {
    if (Array.isArray(doc.layers) && doc.layers.length === 0) return {};
    return {
      scene: { route: '/v1/scene', body: { ...omit(doc, TIMELINE_FIELDS), steps: 1 } },
      picture: {
        route: '/v1/scene.svg',
        body: omit(doc, ['time', 'from', 'to', 'at']),
        read: readPicture,
      },
    };
  },
  duration: ({ responses }) => (responses.picture && responses.scene?.duration) ?? 0,
  bounds: ({ responses }) => responses.picture?.box,
  snug: () => true,
  yUp: () => false,
  drawStill,
  drawMoment({ responses: { picture, scene } }, _camera, time) {
    picture?.element.pauseAnimations();
    picture?.element.setCurrentTime(Math.min(time, (scene?.duration ?? 0) * LAST_MOMENT));
    return [];
  },
  readouts: ({ state, responses: { picture } }) => ({
    Layers: String(layersOf(state).length),
    Canvas: picture ? `${picture.box[2]} × ${picture.box[3]}` : '–',
  }),
  plot: ({ state }) => ({
    label: '',
    line: [],
    marks: layersOf(state)
      .map((layer) => layer?.start)
      .filter(Number.isFinite),
  }),
  hint: () => 'Add your road or morph as a layer, or edit the document',
};
