// The download dialog. It shows the very file that Download saves, and makes it afresh as the
// options change. Closing drops the connection, which is what tells the service to stop.
import { Form } from '../controls/form.js';
import { button } from '../lib/buttons.js';
import { copyText } from '../lib/clipboard.js';
import { openDialog } from '../lib/dialog.js';
import { h, setText } from '../lib/dom.js';
import { saveFile } from '../lib/files.js';
import { formatBytes, significant } from '../lib/numbers.js';
import { allowTokenDialog } from '../service/client.js';
import { routeOf } from '../service/formats.js';
import { LatestRequest } from '../service/latest-request.js';
import { copyCurl } from './copy-curl.js';
import { downloadSections, resolveChoice } from './download-options.js';
import { Preview, readMade } from './preview.js';
import { snippetFor } from './snippets.js';

/** @import { Format } from '../service/formats.js' */
/** @import { App } from './app.js' */
/** @import { Choice } from './download-options.js' */
/** @import { Context, Product } from './types.js' */

/** It is remembered from one download to the next. @type {Choice} */
const choice = { product: 0, format: 'gif', playhead: false };

/** @param {Product} product @param {Format} format */
const fileRequest = (product, format) => ({
  route: routeOf(product.resource, format.value),
  body: product.doc,
  read: (/** @type {Response} */ response) => readMade(response, product, format),
});

class Downloads {
  #preview = new Preview();
  #code = h('textarea', { class: 'code', readonly: true, wrap: 'off', 'aria-label': 'Snippet' });
  #snippet = h(
    'div',
    { class: 'snippet' },
    h('span', {}, 'To use it in a web page'),
    button('Copy snippet', () => this.#copySnippet(), { icon: 'copy', look: 'small quiet' }),
    this.#code,
  );
  #status = h('p', { role: 'status' });
  #progress = h('progress', { 'aria-label': 'Progress' });
  #request = new LatestRequest(() => this.#app.redraw());
  /** Download has been pressed, and waits for the file. */
  #saving = false;
  /** What was last done, which the status gives until the file changes. */
  #done = '';
  #app;
  #form;

  /** @param {App} app */
  constructor(app) {
    this.#app = app;
    this.#form = new Form(
      downloadSections(app.workspace.view, choice, () => app.redraw()),
      app,
    );
    const curl = button('Copy as curl', () => this.#copyCurl(), { icon: 'copy' });
    const save = button('Download', () => this.#save(), { icon: 'download', look: 'primary' });
    const result = h('div', { class: 'result' }, ...this.#preview.elements, this.#snippet);
    const dialog = openDialog('Download', result, this.#form.element);
    dialog.classList.add('downloads');
    dialog.append(
      h(
        'div',
        { class: 'dialog-foot' },
        this.#progress,
        this.#status,
        h('div', { class: 'buttons' }, curl, save),
      ),
    );
    const { playing } = app.clock;
    dialog.addEventListener('close', () => {
      if (playing) app.clock.toggle();
      this.#request.close();
      this.#preview.close();
      app.parts.delete(this);
      app.redraw();
    });
    // The file plays in the preview, and "the moment at the playhead" must hold still.
    app.clock.playing = false;
    allowTokenDialog();
    app.parts.add(this);
    this.refresh(app.context);
    app.redraw();
  }

  get busy() {
    return this.#request.busy;
  }

  /** @param {Context} context */
  refresh(context) {
    const { product, format, name } = this.#wanted();
    this.#request.ask(fileRequest(product, format));
    const { busy, response: made } = this.#request;
    const problem = busy ? undefined : this.#request.problem;
    this.#form.refresh(context, problem);
    this.#preview.show(problem ? undefined : made, busy);
    if (busy) this.#done = '';
    else if (this.#saving) {
      this.#saving = false;
      if (!problem) saveFile(name, made.blob);
      this.#done = problem ? '' : 'Saved';
    }
    const snippet = snippetFor(product, format.value, name) ?? '';
    this.#snippet.hidden = !snippet;
    this.#code.rows = snippet.split('\n').length;
    setText(this.#code, snippet);
    this.#progress.hidden = !busy;
    this.#status.classList.toggle('problem', Boolean(problem));
    const facts = () => [name, formatBytes(made.blob.size), this.#done].filter(Boolean).join(' · ');
    setText(this.#status, busy ? `Making ${name}…` : (problem?.message ?? facts()));
  }

  #wanted() {
    const { workspace, clock } = this.#app;
    const { product, source, format, moves } = resolveChoice(
      workspace.view,
      workspace.state,
      choice,
    );
    const moment = moves && format.still && choice.playhead;
    // Rounded down, so that the end of the playhead is never past the end of the animation.
    const time = significant(Math.floor(clock.time * 1e6) / 1e6, 12);
    return {
      product: moment ? { ...source, doc: { ...source.doc, time } } : source,
      name: `${product.resource}${format.value === 'json' ? '-answer' : ''}.${format.value}`,
      format,
    };
  }

  #save() {
    this.#saving = true;
    allowTokenDialog();
    this.#request.retry();
    this.#app.redraw();
  }

  async #copyCurl() {
    const { product, format } = this.#wanted();
    this.#done = await copyCurl(product, format.value);
    this.#app.redraw();
  }

  async #copySnippet() {
    if (await copyText(this.#code.value)) this.#done = 'Snippet copied.';
    this.#app.redraw();
  }
}

/** @param {App} app */
export const openDownloads = (app) => new Downloads(app);
