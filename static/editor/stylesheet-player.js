// Plays a downloadable stylesheet on an element like the snippet's. A shadow root keeps its rules
// from the page, and a constructed sheet needs no exception to the security policy.
import { h } from '../lib/dom.js';
import { canvasSize, DEFAULT_PEN } from '../views/common.js';
import { classNameOf, MOVED_SIZE } from './snippets.js';

/** @import { Product } from './types.js' */

/** In pixels. An easing has no canvas. */
const EASING_SIZE = [400, 120];

/** The file's rules come after these, and set the timing of the easing's slide. */
const OWN_RULES = `
  #canvas { position: absolute; left: 50%; top: 50%; translate: -50% -50%; overflow: hidden;
    background: var(--surface); }
  [data-for] { background: ${DEFAULT_PEN}; }
  :where([data-for='motion']) { width: ${MOVED_SIZE[0]}px; height: ${MOVED_SIZE[1]}px; }
  :where([data-for='morph']) { width: 100%; height: 100%; }
  :where([data-for='easing']) { margin: 40px 80px; width: 40px; height: 40px; border-radius: 50%;
    animation: preview-slide 1.5s infinite; }
  @keyframes preview-slide { to { translate: 200px; } }`;

/** @param {string} text */
function sheetOf(text) {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(text);
  return sheet;
}

export class StylesheetPlayer {
  element = h('div', { class: 'player', role: 'img', 'aria-label': 'The stylesheet, playing' });
  #root = this.element.attachShadow({ mode: 'open' });
  #canvas = this.#root.appendChild(h('div', { id: 'canvas' }));
  #size = EASING_SIZE;

  constructor() {
    new ResizeObserver(() => this.#fit()).observe(this.element);
  }

  /** @param {string} text @param {Product} product what it was made from */
  play(text, { resource, doc }) {
    this.#size = resource === 'easing' ? EASING_SIZE : canvasSize(doc);
    [this.#canvas.style.width, this.#canvas.style.height] = this.#size.map((side) => `${side}px`);
    this.#canvas.replaceChildren(h('div', { class: classNameOf(doc), 'data-for': resource }));
    this.#root.adoptedStyleSheets = [OWN_RULES, text].map(sheetOf);
    this.#fit();
  }

  #fit() {
    const { clientWidth, clientHeight } = this.element;
    const scale = Math.min(clientWidth / this.#size[0], clientHeight / this.#size[1], 1);
    this.#canvas.style.scale = String(scale);
  }
}
