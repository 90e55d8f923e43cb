// The download dialog's preview: a picture, a stylesheet or a Lottie as it plays, and a text by its
// start.
import { button } from '../lib/buttons.js';
import { h, messageOf, setText } from '../lib/dom.js';
import { StylesheetPlayer } from './stylesheet-player.js';

/** @import { Format } from '../service/formats.js' */
/** @import { Product } from './types.js' */

/**
 * A file that the service has made.
 * @typedef {object} Made
 * @property {Product} product
 * @property {Format} format
 * @property {Blob} blob
 * @property {string[]} notes
 * @property {string} [text] all of a stylesheet, and the start of any other text
 * @property {HTMLElement | string} [lottie] its player, or why it cannot be played
 */

/** As much of a text as is worth scrolling through. */
const EXCERPT_BYTES = 4000;
const REDUCED_MOTION = matchMedia('(prefers-reduced-motion: reduce)');

/** @param {Blob} blob @param {Product} product */
async function loadLottie(blob, { doc: { loop = true } }) {
  try {
    const { lottiePlayer } = await import('../lottie/player.js');
    return lottiePlayer(await blob.text(), loop === true ? Infinity : Number(loop) || 1);
  } catch (error) {
    return `There is no preview. ${messageOf(error)}`;
  }
}

/**
 * @param {Response} response @param {Product} product @param {Format} format
 * @returns {Promise<Made>}
 */
export async function readMade(response, product, format) {
  const blob = await response.blob();
  const start = format.value === 'css' ? blob : blob.slice(0, EXCERPT_BYTES);
  const text = format.image && format.value !== 'svg' ? undefined : await start.text();
  // Browsers join a repeated header with commas, and each note is a sentence.
  const notes = response.headers.get('Tweend-Note')?.split(/(?<=\.), /) ?? [];
  const lottie = format.value === 'lottie.json' ? await loadLottie(blob, product) : undefined;
  return { product, format, blob, text, lottie, notes: notes.map(decodeURIComponent) };
}

/** Why it does not play. @param {Made} made @param {boolean} reading */
function caveatOf({ format, lottie }, reading) {
  if (typeof lottie === 'string') return lottie;
  return format.value === 'css' && !reading && REDUCED_MOTION.matches
    ? 'Your system asks for less motion, so the stylesheet stands still.'
    : '';
}

export class Preview {
  #image = h('img', { alt: 'Preview', hidden: true });
  #player = new StylesheetPlayer();
  #lottie = h('div', { class: 'lottie' });
  #text = h('pre', { hidden: true, tabindex: 0, role: 'group', 'aria-label': 'Text of the file' });
  #frame = h(
    'div',
    { class: 'preview' },
    this.#image,
    this.#player.element,
    this.#lottie,
    this.#text,
  );
  #remarks = h('p', { class: 'aside' });
  #switch = button('Show the text', () => this.#turn(), { look: 'small quiet' });
  elements = [this.#frame, h('div', { class: 'remarks' }, this.#remarks, this.#switch)];
  #reading = false;
  /** @type {Made | undefined} */
  #made;

  /** @param {Made | undefined} made @param {boolean} busy */
  show(made, busy) {
    if (made !== this.#made) {
      this.close();
      if (made?.format.image) this.#image.src = URL.createObjectURL(made.blob);
      this.#lottie.replaceChildren(made?.lottie instanceof Element ? made.lottie : '');
      if (made?.format.value === 'css') this.#player.play(made.text ?? '', made.product);
      setText(this.#text, made?.text?.slice(0, EXCERPT_BYTES) ?? '');
    }
    this.#made = made;
    this.#frame.ariaBusy = String(busy);
    this.#arrange();
  }

  close() {
    URL.revokeObjectURL(this.#image.src);
  }

  #turn() {
    this.#reading = !this.#reading;
    this.#arrange();
  }

  #arrange() {
    const { format, text, lottie, notes = [] } = this.#made ?? {};
    const styled = format?.value === 'css';
    const plays = Boolean(styled || format?.image || lottie instanceof Element);
    const reading = text !== undefined && (this.#reading || !plays);
    this.#text.hidden = !reading;
    this.#text.classList.toggle('rows', format?.value === 'csv');
    this.#image.hidden = reading || !format?.image;
    this.#lottie.hidden = reading || !lottie;
    this.#player.element.hidden = reading || !styled;
    this.#switch.hidden = !plays || text === undefined;
    setText(this.#switch, reading ? 'Play it' : 'Show the text');
    const caveat = this.#made ? caveatOf(this.#made, reading) : '';
    setText(this.#remarks, [caveat, ...notes].join(' ').trim());
  }
}
