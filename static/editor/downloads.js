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
import { snippetFor } from './snippets.js';

/** @import { App } from './app.js' */
/** @import { Choice } from './download-options.js' */
/** @import { Context } from './types.js' */

/** @typedef {{name: string, blob: Blob, excerpt?: string}} Made an image, or the start of a text */

/** As much of a text as the preview has space for. */
const EXCERPT_BYTES = 1500;

/** It is remembered from one download to the next. @type {Choice} */
const choice = { product: 0, format: 'gif', playhead: false };

/**
 * @param {Response} response @param {string} name @param {boolean} image @returns {Promise<Made>}
 */
async function readFile(response, name, image) {
  const blob = await response.blob();
  return { name, blob, excerpt: image ? undefined : await blob.slice(0, EXCERPT_BYTES).text() };
}

class Downloads {
  #image = h('img', { alt: 'Preview', hidden: true });
  #text = h('pre', { hidden: true });
  #preview = h('div', { class: 'preview' }, this.#image, this.#text);
  #code = h('textarea', { class: 'code', readonly: true, 'aria-label': 'Snippet' });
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
  /** @type {Made | undefined} */
  #shown;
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
    const result = h('div', { class: 'result' }, this.#preview, this.#snippet);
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
    dialog.addEventListener('close', () => {
      this.#request.close();
      URL.revokeObjectURL(this.#image.src);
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
    const route = routeOf(product.resource, format.value);
    this.#request.ask({
      route,
      body: product.doc,
      read: (response) => readFile(response, name, format.image),
    });
    const { busy, response: made } = this.#request;
    const problem = busy ? undefined : this.#request.problem;
    this.#form.refresh(context, problem);
    this.#show(problem ? undefined : made);
    if (busy) this.#done = '';
    else if (this.#saving) {
      this.#saving = false;
      if (!problem) saveFile(name, made.blob);
      this.#done = 'Saved';
    }
    const snippet = snippetFor(product, format.value, name) ?? '';
    this.#snippet.hidden = !snippet;
    this.#code.rows = snippet.split('\n').length;
    setText(this.#code, snippet);
    this.#progress.hidden = !busy;
    this.#preview.ariaBusy = String(busy);
    this.#status.classList.toggle('problem', Boolean(problem));
    const facts = () => [name, formatBytes(made.blob.size), this.#done].filter(Boolean).join(' · ');
    setText(this.#status, busy ? `Making ${name}…` : (problem?.message ?? facts()));
  }

  /** @param {Made | undefined} made */
  #show(made) {
    if (made === this.#shown) return;
    this.#shown = made;
    URL.revokeObjectURL(this.#image.src);
    this.#text.hidden = made?.excerpt === undefined;
    this.#image.hidden = !made || !this.#text.hidden;
    setText(this.#text, made?.excerpt ?? '');
    if (made && !this.#image.hidden) this.#image.src = URL.createObjectURL(made.blob);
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
