// The editor's entry point.
import { createStage } from '../stage/stage.js';
import { Autosave } from '../store/autosave.js';
import { Visits } from '../store/sharing.js';
import { easing } from '../views/easing/view.js';
import { morph } from '../views/morph/view.js';
import { createTrackFileLoader } from '../views/road/track-file.js';
import { createUnderlayMeasurer } from '../views/road/underlay.js';
import { road } from '../views/road/view.js';
import { scene } from '../views/scene/view.js';
import { createExamples } from './examples.js';
import { createHeader } from './header.js';
import { listenForImports } from './import.js';
import { createLayerBars } from './layer-bars.js';
import { createPanel } from './panel.js';
import { App } from './app.js';
import { createTransport } from './transport.js';

const app = new App([road, easing, morph, scene]);
await new Visits(app, new Autosave(app)).openAddress();
listenForImports(app);
app.start(
  [
    createTrackFileLoader,
    createUnderlayMeasurer,
    createHeader,
    createExamples,
    createPanel,
    createTransport,
    createLayerBars,
    createStage,
  ].map((create) => create(app)),
);
