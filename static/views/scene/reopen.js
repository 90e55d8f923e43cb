// Editing a scene's layer in its own view. That view's own work is set aside meanwhile, and each
// edit goes straight into the scene.
import { dismiss, inform } from '../../editor/notices.js';
import { omit, pick, setIn } from '../../lib/json.js';
import { isOnEarth } from '../road/path.js';
import { inScene, roomForRide } from './adding.js';
import { activeOf, asLayer, kindOf, layersOf, PLAYBACK_FIELDS, sceneYUp } from './layers.js';

/** @import { App } from '../../editor/app.js' */

/** @param {App} app */
export function reopenLayer(app) {
  const scene = app.workspace;
  const before = scene.state;
  const canvas = app.context.responses.picture?.box;
  const index = activeOf(scene.state);
  const layer = layersOf(scene.state)[index];
  const editor = app.workspaceOf(kindOf(layer) === 'Morph' ? 'morph' : 'road');
  const doc = {
    ...omit(layer, PLAYBACK_FIELDS),
    ...pick(scene.state.doc, ['underlay']),
    ...(sceneYUp(scene.state) && { y_up: true }),
  };
  app.show(editor.view.id);
  editor.beginVisit({ doc, page: {} });

  /** The whole visit is one step to undo in the scene. */
  const gesture = {};
  const opened = editor.state.origin;
  let written = doc;
  const stop = app.onEdit(() => {
    if (app.workspace !== editor) {
      stop();
      dismiss('layer');
      editor.endVisit(false);
    } else if (scene.state.origin !== before.origin) {
      app.show(scene.view.id); // a link or another tab has replaced the scene
    } else if (editor.state.doc !== written) {
      written = editor.state.doc;
      // A file or an example that takes the layer's place is brought in as a new layer would be.
      const replaced = editor.state.origin !== opened;
      const ride = replaced && isOnEarth(editor.state);
      const base = ride ? roomForRide(before, editor.state, canvas) : before;
      const placed = inScene(base, editor.state, replaced ? canvas : undefined);
      const edited = {
        ...(replaced && pick(layer, ['style'])),
        ...asLayer(placed),
        ...pick(layer, PLAYBACK_FIELDS),
      };
      const next = setIn(base, `/doc/layers/${index}`, edited);
      const underlay = placed.underlay ?? (replaced ? base.doc.underlay : undefined);
      scene.edit(setIn(next, '/doc/underlay', underlay), gesture);
    }
  });
  inform('layer', `Changes here go to layer ${index + 1} of the scene.`, {
    'Back to the scene': () => app.show(scene.view.id),
  });
}
