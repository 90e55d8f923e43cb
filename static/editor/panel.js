// The panel of controls, and the report of whatever is wrong with the latest answer.
import { Form } from '../controls/form.js';
import { byId } from '../lib/dom.js';
import { formatJson, parseDocument } from '../lib/json.js';
import { allowTokenDialog } from '../service/client.js';
import { copyCurl } from './copy-curl.js';
import { dismiss, note, toast, warn } from './notices.js';

/** @import { Section } from '../controls/types.js' */
/** @import { Problem } from '../service/client.js' */
/** @import { Part, App } from './app.js' */
/** @import { View } from './types.js' */

/** @param {View} view @returns {Section} */
const documentSection = (view) => ({
  title: 'Document',
  folded: true,
  controls: [
    {
      kind: 'text',
      label: 'JSON',
      look: 'unlabelled',
      rows: 14,
      field: '/doc',
      parse: parseDocument,
      format: formatJson,
      camera: 'follow',
    },
    {
      kind: 'action',
      label: 'Copy as curl',
      icon: 'copy',
      set: ({ state }) => void copyCurl(view.products(state)[0]).then(toast),
    },
  ],
});

/** @param {HTMLElement} row */
function isInSight(row) {
  const { x, y, width, height } = row.getBoundingClientRect();
  const onTop = (/** @type {number} */ at) => document.elementFromPoint(x + width / 2, at);
  const open = row.closest('details')?.open;
  return open && [y + 1, y + height - 1].some((at) => row.contains(onTop(at)));
}

/** @param {HTMLElement} row */
function reveal(row) {
  row.closest('details')?.setAttribute('open', '');
  row.scrollIntoView({ block: 'center' });
}

/**
 * @param {App} app @param {Problem} problem
 * @param {HTMLElement | undefined} row where it is shown already
 */
function report(app, problem, row) {
  const retry = () => {
    allowTokenDialog();
    app.responses.retry();
  };
  if (problem.status === 401) warn('answer', 'This service needs a token.', { 'Enter it': retry });
  else if (problem.transient) {
    warn('answer', `${problem.message} Your work is safe, and the page keeps trying.`, {
      'Try now': retry,
    });
  } else if (!row) warn('answer', problem.message, {});
  else if (isInSight(row)) dismiss('answer');
  else warn('answer', problem.message, { 'Show me': () => reveal(row) });
}

/** On a phone it is the page that scrolls. */
export function scrollToTop() {
  byId('panel').scrollTop = document.documentElement.scrollTop = 0;
}

/** @param {App} app @returns {Part} */
export function createPanel(app) {
  const forms = new Map(
    app.workspaces.map(({ view }) => [
      view,
      new Form([...view.sections, documentSection(view)], app),
    ]),
  );
  addEventListener('scrollend', () => app.responses.problem && app.redraw(), true);
  return {
    refresh(context) {
      const form = forms.get(app.workspace.view);
      const { problem } = app.responses;
      if (form && !form.element.isConnected) {
        byId('controls').replaceChildren(form.element);
        scrollToTop();
      }
      const row = form?.refresh(context, problem);
      if (problem) report(app, problem, row);
      else dismiss('answer');
      note('answer', app.responses.notes);
    },
  };
}
