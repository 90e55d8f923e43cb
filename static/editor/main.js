// The editor's entry point.
import { createStage } from '../stage/stage.js';
import { Autosave } from '../store/autosave.js';
import { Visits } from '../store/sharing.js';
import { easing } from '../views/easing/view.js';
import { morph } from '../views/morph/view.js';
import { road } from '../views/road/view.js';
import { scene } from '../views/scene/view.js';
import { createExamples } from './examples.js';
import { createHeader } from './header.js';
import { listenForIntake } from './intake.js';
import { createPanel } from './panel.js';
import { Studio } from './studio.js';
import { createTransport } from './transport.js';

const studio = new Studio([road, easing, morph, scene]);
new Autosave(studio);
await new Visits(studio).openAddress();
listenForIntake(studio);
studio.start(
  [createHeader, createExamples, createPanel, createTransport, createStage].map((create) =>
    create(studio),
  ),
);
