// Measured tracks from GPX, GeoJSON and CSV files: opening one, and its controls.
import { dismiss, warn } from '../../editor/notices.js';
import { isPointList } from '../../geometry/point-list.js';
import { openDialog } from '../../lib/dialog.js';
import { h, messageOf } from '../../lib/dom.js';
import { listOf, pick } from '../../lib/json.js';
import { roundUp, significant } from '../../lib/numbers.js';
import { readOnService } from '../../service/files.js';
import { driveOf, isDriven, sizeOf } from './drive.js';
import { isMeasured, typeOf } from './path.js';
import { unitOf } from './units.js';

/** @import { Section } from '../../controls/types.js' */
/** @import { App } from '../../editor/app.js' */
/** @import { Context } from '../../editor/types.js' */

/** A longer recording is played in this many seconds, and a track with no times takes as long. */
const PLAY_SECONDS = 15;

/**
 * @param {App} app @param {File} blob @param {string} detail the service's, which lists the columns
 */
function askForColumns(app, blob, detail) {
  const names = { x: 'x, or longitude', y: 'y, or latitude', time: 'Time, if there is one' };
  const inputs = Object.keys(names).map((name) =>
    h('input', { type: 'text', name, required: name !== 'time' }),
  );
  const earth = h('input', { type: 'checkbox' });
  function onsubmit() {
    const keys = earth.checked ? ['lon', 'lat', 'time'] : Object.keys(names);
    const given = inputs.flatMap(({ value }, i) =>
      value ? [[keys[i], /^\d+$/.test(value) ? Number(value) : value]] : [],
    );
    reopen(app, blob, { columns: Object.fromEntries(given) });
  }
  const form = h(
    'form',
    { method: 'dialog', class: 'stack', onsubmit },
    h(
      'p',
      {},
      `Give each by its name or number. ${detail.slice(detail.lastIndexOf('Its columns'))}`,
    ),
    ...Object.values(names).map((label, i) => h('label', {}, label, inputs[i])),
    h('label', {}, earth, ' They are longitude and latitude'),
    h('button', { class: 'button primary' }, 'Open the file'),
  );
  openDialog(`Which columns of ${blob.name}?`, form);
}

/** @param {App} app @param {File} blob @param {{select?: number, columns?: object}} [options] */
export async function openTrack(app, blob, options = {}) {
  /** @type {[string, string][]} */
  const settings = Object.entries(options).flatMap(([name, value]) =>
    value === undefined
      ? []
      : [/** @type {[string, string]} */ ([`path.${name}`, JSON.stringify(value)])],
  );
  let answer;
  try {
    answer = await readOnService([['path', blob], ...settings]);
  } catch (error) {
    if (options.columns || !/path\.columns[^]*Its columns/.test(messageOf(error))) throw error;
    return askForColumns(app, blob, messageOf(error));
  }
  const { document: read, tracks } = answer;
  // The service passes on what it does not know, as path data or as a list.
  if (!isPointList(read.path?.points ?? read.path))
    throw new Error('It is not a document, a drawing, a track or a picture.');
  const seconds = listOf(read.times).findLast((time) => time !== null);
  const pace = !read.times
    ? { duration: PLAY_SECONDS }
    : !(seconds <= PLAY_SECONDS) && { play_for: PLAY_SECONDS };
  app.show('road');
  const { state } = app.workspace;
  const again = state.file?.blob === blob;
  const doc = { ...read, ...pace, ...(again && pick(state.doc, ['style'])) };
  const file = tracks && { blob, tracks, selected: options.select };
  if (!again) return app.workspace.open({ doc, file });
  app.workspace.edit({ ...state, doc, file });
  app.workspace.camera.refit();
}

/** @param {App} app @param {File} blob @param {Parameters<typeof openTrack>[2]} options */
function reopen(app, blob, options) {
  dismiss('import');
  app.track(
    openTrack(app, blob, options).catch((error) =>
      warn('import', `${blob.name} could not be opened. ${messageOf(error)}`),
    ),
  );
}

/** @param {Context} context */
const usedSmoothing = ({ responses }) => responses.road?.smooth ?? 0;

/** @type {Section} */
export const trackSection = {
  title: 'Track',
  when: ({ state }) => typeOf(state) === 'track' || isMeasured(state),
  controls: [
    {
      kind: 'menu',
      label: 'In the file',
      when: ({ state }) => state.file,
      options: ({ state }) => [
        { value: undefined, label: 'All the tracks' },
        ...listOf(state.file?.tracks).flatMap((name, value) =>
          name === null ? [] : [{ value, label: name || `Track ${value + 1}` }],
        ),
      ],
      get: ({ state }) => state.file?.selected,
      run(app, select) {
        const { file } = app.workspace.state;
        if (file) reopen(app, file.blob, { select });
      },
    },
    {
      kind: 'number',
      label: 'Smoothing',
      unit: ({ state }) => unitOf(state),
      field: '/doc/path/smooth',
      when: ({ state }) => typeOf(state) === 'track',
      fallback: (context) => significant(usedSmoothing(context), 2),
      range: (context) => [0, roundUp(4 * usedSmoothing(context) || sizeOf(context) / 200)],
    },
    {
      kind: 'toggle',
      label: 'Show the measured points',
      field: '/page/measured',
      fallback: true,
      when: ({ state }) => isMeasured(state),
    },
    {
      kind: 'number',
      label: 'Longest wait',
      unit: 's',
      field: '/doc/max_pause',
      fallback: 'any',
      range: [0, 120],
      step: 1,
      when: ({ state }) => driveOf(state) === 'times',
    },
    {
      kind: 'number',
      label: 'Plays in',
      unit: 's',
      field: '/doc/play_for',
      fallback: ({ responses }) => responses.motion && significant(responses.motion.duration, 3),
      range: [1, 60],
      step: 0.5,
      when: ({ state }) => isDriven(state) && (driveOf(state) !== 'duration' || state.doc.play_for),
    },
  ],
};
