// Building HTML. Text only ever goes in as text, never as markup.

/** @typedef {Node | string | false | null | undefined} Child */

/**
 * An attribute that is a function becomes a listener, as in `onclick`.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag @param {Record<string, any>} [attributes] @param {Child[]} children
 */
export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') element.addEventListener(name.slice('on'.length), value);
    else if (value === true) element.setAttribute(name, '');
    else if (value !== false && value !== undefined) element.setAttribute(name, value);
  }
  for (const child of children) if (child) element.append(child);
  return element;
}

/** @param {string} id */
export function byId(id) {
  const element = document.getElementById(id);
  if (!element) throw new Error(`The page has no #${id}.`);
  return element;
}

let idCount = 0;

export const uniqueId = () => `id-${++idCount}`;

/**
 * Leaves equal text alone, so that a selection in it survives.
 * @param {Node} node @param {string} text
 */
export function setText(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

/** Whether keys and pasted text belong to the event's target. @param {Event} event */
export const isTyping = ({ target }) =>
  target instanceof Element &&
  target.matches('textarea, input[type=text], input[type=number], input[type=password]');

/** @param {unknown} error */
export const messageOf = (error) => (error instanceof Error ? error.message : String(error));

/** @param {string} text */
export const capitalised = (text) => text.replace(/^./, (letter) => letter.toUpperCase());
