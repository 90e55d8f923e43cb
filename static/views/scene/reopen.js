// Editing a scene's layer in its own view. That view's own work is set aside meanwhile, and each
// edit goes straight into the scene.
import { dismiss, inform } from '../../editor/notices.js';
import { omit, pick, setIn } from '../../lib/json.js';
import { activeOf, asLayer, kindOf, layersOf, PLAYBACK_FIELDS } from './layers.js';

/** @import { App } from '../../editor/app.js' */

/** @param {App} app */
export function reopenLayer(app) {
  const scene = app.workspace;
  const index = activeOf(scene.state);
  const layer = layersOf(scene.state)[index];
  const editor = app.workspaceOf(kindOf(layer) === 'Morph' ? 'morph' : 'road');
  const doc = { ...omit(layer, PLAYBACK_FIELDS), ...pick(scene.state.doc, ['y_up']) };
  app.show(editor.view.id);
  editor.beginVisit({ doc, page: {} });

  /** The whole visit is one step to undo in the scene. */
  const gesture = {};
  let written = doc;
  const stop = app.onEdit(() => {
    if (app.workspace !== editor) {
      stop();
      dismiss('layer');
      editor.endVisit(false);
    } else if (editor.state.doc !== written) {
      written = editor.state.doc;
      const edited = { ...asLayer(written), ...pick(layer, PLAYBACK_FIELDS) };
      scene.edit(setIn(scene.state, `/doc/layers/${index}`, edited), gesture);
    }
  });
  inform('layer', `Changes here go to layer ${index + 1} of the scene.`, {
    'Back to the scene': () => app.show(scene.view.id),
  });
}
