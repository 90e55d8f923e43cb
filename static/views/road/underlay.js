// A picture to trace over.
import { toast } from '../../editor/notices.js';
import { extentOf, fitBox, inflate, isBox } from '../../geometry/plane.js';
import { isGiven, isObject, setIn } from '../../lib/json.js';
import { pictureSize, readPicture } from '../../lib/pictures.js';
import { svg } from '../../lib/svg-vdom.js';
import { defaultOf } from '../../service/description.js';
import { screenRect } from '../../stage/marks.js';
import { canvasFor } from '../common.js';
import { transformGeometry } from '../transform.js';
import { examples } from './examples.js';

/** @import { App, Part } from '../../editor/app.js' */
/** @import { EditorState } from '../../editor/types.js' */
/** @import { Box } from '../../geometry/plane.js' */
/** @import { Camera } from '../../stage/camera.js' */

/** @typedef {{image: string, box: Box, opacity?: number}} Underlay */

export const DEFAULT_OPACITY = defaultOf('MotionDocument', 'underlay', 'opacity');

/** A map that goes under a road reaches past it by this fraction of its size. */
const MARGIN = 0.08;

/** Anything else would be fetched from somewhere. @param {unknown} image */
const isDataUri = (image) => typeof image === 'string' && /^data:image\//i.test(image);

/** Downloads show all of it. @param {EditorState} state @param {Underlay} underlay */
export const withUnderlay = (state, underlay) => ({
  ...state,
  doc: { ...canvasFor(underlay.box), ...state.doc, underlay, view: underlay.box },
});

/**
 * It goes under the user's own road, or else starts a new one.
 * @param {App} app @param {File} file
 */
export async function openUnderlay(app, file) {
  const { uri, size, reduced } = await readPicture(file);
  /** @type {Underlay} */
  const underlay = { image: uri, box: [0, 0, size[0], size[1]] };
  if (reduced) toast(`The picture was reduced to ${reduced.join(' × ')}.`);
  app.show('road');
  const { state, responses } = app.context;
  if (examples.some(({ doc }) => JSON.stringify(doc.path) === JSON.stringify(state.doc.path))) {
    const doc = { path: { type: 'natural', points: [] }, duration: 6 };
    return app.workspace.open(withUnderlay({ doc, page: { title: file.name } }, underlay));
  }
  const { bounds } = responses.road ?? {};
  const place = underlayOf(state)?.box ?? inflate(bounds, MARGIN * extentOf(bounds));
  const matrix = isBox(place) && fitBox(underlay.box, place, Math.max);
  const placed = matrix ? transformGeometry(underlay, matrix) : underlay;
  app.workspace.edit(withUnderlay(state, placed));
  app.workspace.camera.refit();
}

/**
 * An underlay with no `box` is given the one that the service takes it to have, so that it can be
 * drawn and scaled.
 * @param {App} app @returns {Part}
 */
export function createUnderlayMeasurer(app) {
  /** @type {unknown} */
  let pending;
  return {
    refresh({ state: { doc } }) {
      const { workspace } = app;
      const given = doc.underlay;
      const underlay = isObject(given) ? given : { image: given };
      if (given === pending || isGiven(underlay.box) || !isDataUri(underlay.image)) return;
      pending = given;
      /** @param {number[]} size */
      const complete = (size) => {
        pending = undefined;
        if (workspace.state.doc.underlay !== given) return;
        workspace.amend(
          setIn(workspace.state, '/doc/underlay', { ...underlay, box: [0, 0, ...size] }),
        );
      };
      const damaged = () => toast('The document’s underlay is not a picture that can be shown.');
      app.track(pictureSize(underlay.image).then(complete, damaged));
    },
  };
}

/** @param {EditorState} state @returns {Underlay | undefined} */
export const underlayOf = ({ doc: { underlay } }) =>
  isBox(underlay?.box) && isDataUri(underlay.image) ? underlay : undefined;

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
