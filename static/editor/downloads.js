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
import { downloadSections, resolveOrder } from './download-options.js';

/** @import { Order } from './download-options.js' */
/** @import { Studio } from './studio.js' */
/** @import { Context, Work } from './types.js' */

/** It is remembered from one download to the next. @type {Order} */
const order = { product: 0, format: 'gif', playhead: false };

class Downloads {
  #status = h('p', { role: 'status' });
  #progress = h('progress', { 'aria-label': 'Progress', hidden: true });
  #start = button('Download', () => this.#download(), { icon: 'download', look: 'primary' });
  #cancel = button('Cancel', () => this.#job?.abort());
  /** @type {AbortController | undefined} */
  #job;
  /** It holds until the work changes. @type {{problem: Problem, work: Work} | undefined} */
  #failure;
  #studio;
  #form;

  /** @param {Studio} studio */
  constructor(studio) {
    this.#studio = studio;
    this.#form = new Form(
      downloadSections(studio.desk.view, order, () => studio.redraw()),
      studio,
    );
    const curl = button('Copy as curl', () => this.#copy(), { icon: 'copy' });
    const dialog = openDialog('Download', this.#form.element);
    const buttons = h('div', { class: 'buttons' }, curl, this.#cancel, this.#start);
    dialog.append(h('div', { class: 'dialog-foot' }, this.#progress, this.#status, buttons));
    dialog.addEventListener('close', () => {
      this.#job?.abort();
      studio.parts.delete(this);
    });
    studio.parts.add(this);
    this.refresh(studio.context);
  }

  /** @param {Context} context */
  refresh(context) {
    this.#form.refresh(
      context,
      this.#failure?.work === context.work ? this.#failure.problem : undefined,
    );
    const hadFocus = [this.#start, this.#cancel].some((one) => one === document.activeElement);
    this.#progress.hidden = this.#cancel.hidden = !this.#job;
    this.#start.hidden = Boolean(this.#job);
    if (hadFocus) (this.#job ? this.#cancel : this.#start).focus();
  }

  #wanted() {
    const { desk, clock } = this.#studio;
    const { product, format, moves } = resolveOrder(desk.view, desk.work, order);
    const moment = moves && format.still && order.playhead;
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
    const { work } = this.#studio.desk;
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
      if (!job.signal.aborted) this.#failure = { problem: Problem.from(error), work };
      this.#report(this.#failure?.problem.message ?? 'Cancelled.');
    }
    this.#job = undefined;
  }

  /**
   * The bar moves by itself until the answer begins, and then follows its bytes.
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
    this.#studio.redraw();
  }
}

/** @param {Studio} studio */
export const openDownloads = (studio) => new Downloads(studio);
