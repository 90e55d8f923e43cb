// The download dialog. It shows that work is under way; cancelling drops the connection, which is
// what tells the service to stop.
import { Form } from '../controls/form.js';
import { button } from '../lib/buttons.js';
import { openDialog } from '../lib/dialog.js';
import { h, setText } from '../lib/dom.js';
import { saveFile } from '../lib/files.js';
import { formatBytes, significant } from '../lib/numbers.js';
import { allowTokenDialog, Problem, request } from '../service/client.js';
import { routeOf } from '../service/formats.js';
import { copyCurl } from './copy-curl.js';
import { downloadSections, resolveChoice } from './download-options.js';

/** @import { Choice } from './download-options.js' */
/** @import { App } from './app.js' */
/** @import { Context, EditorState } from './types.js' */

/** It is remembered from one download to the next. @type {Choice} */
const choice = { product: 0, format: 'gif', playhead: false };

class Downloads {
  #status = h('p', { role: 'status' });
  #progress = h('progress', { 'aria-label': 'Progress', hidden: true });
  #start = button('Download', () => this.#download(), { icon: 'download', look: 'primary' });
  #cancel = button('Cancel', () => this.#job?.abort());
  /** @type {AbortController | undefined} */
  #job;
  /**
   * It holds until the state changes.
   * @type {{problem: Problem, state: EditorState} | undefined}
   */
  #failure;
  #app;
  #form;

  /** @param {App} app */
  constructor(app) {
    this.#app = app;
    this.#form = new Form(
      downloadSections(app.workspace.view, choice, () => app.redraw()),
      app,
    );
    const curl = button('Copy as curl', () => this.#copy(), { icon: 'copy' });
    const dialog = openDialog('Download', this.#form.element);
    const buttons = h('div', { class: 'buttons' }, curl, this.#cancel, this.#start);
    dialog.append(h('div', { class: 'dialog-foot' }, this.#progress, this.#status, buttons));
    dialog.addEventListener('close', () => {
      this.#job?.abort();
      app.parts.delete(this);
    });
    app.parts.add(this);
    this.refresh(app.context);
  }

  /** @param {Context} context */
  refresh(context) {
    this.#form.refresh(
      context,
      this.#failure?.state === context.state ? this.#failure.problem : undefined,
    );
    const hadFocus = [this.#start, this.#cancel].some((one) => one === document.activeElement);
    this.#progress.hidden = this.#cancel.hidden = !this.#job;
    this.#start.hidden = Boolean(this.#job);
    if (hadFocus) (this.#job ? this.#cancel : this.#start).focus();
  }

  #wanted() {
    const { workspace, clock } = this.#app;
    const { product, format, moves } = resolveChoice(workspace.view, workspace.state, choice);
    const moment = moves && format.still && choice.playhead;
    // Rounded down, so that the end of the playhead is never past the end of the animation.
    const time = significant(Math.floor(clock.time * 1e6) / 1e6, 12);
    return {
      product: moment ? { ...product, doc: { ...product.doc, time } } : product,
      format: format.value,
    };
  }

  async #copy() {
    const { product, format } = this.#wanted();
    setText(this.#status, await copyCurl(product, format));
  }

  async #download() {
    const { product, format } = this.#wanted();
    const { state } = this.#app.workspace;
    const name =
      format === 'json' ? `${product.resource}-answer.json` : `${product.resource}.${format}`;
    const job = (this.#job = new AbortController());
    this.#failure = undefined;
    this.#progress.removeAttribute('value');
    this.#report(`Making ${name}…`);
    allowTokenDialog();
    try {
      const route = routeOf(product.resource, format);
      const blob = await this.#receive(
        await request(route, JSON.stringify(product.doc), job.signal),
      );
      saveFile(name, blob);
      this.#report(`Saved ${name}, ${formatBytes(blob.size)}.`);
    } catch (error) {
      if (!job.signal.aborted) this.#failure = { problem: Problem.from(error), state };
      this.#report(this.#failure?.problem.message ?? 'Cancelled.');
    }
    this.#job = undefined;
  }

  /**
   * The bar moves by itself until the response begins, and then follows its bytes.
   * @param {Response} response
   */
  #receive({ body, headers }) {
    const total = headers.has('Content-Encoding') ? 0 : Number(headers.get('Content-Length'));
    let received = 0;
    const counter = new TransformStream({
      transform: (chunk, stream) => {
        received += chunk.length;
        if (total > 0) this.#progress.value = received / total;
        stream.enqueue(chunk);
      },
    });
    return new Response(body?.pipeThrough(counter), { headers }).blob();
  }

  /** @param {string} text */
  #report(text) {
    setText(this.#status, text);
    this.#status.classList.toggle('problem', Boolean(this.#failure));
    this.#app.redraw();
  }
}

/** @param {App} app */
export const openDownloads = (app) => new Downloads(app);
