// Drawings are plain descriptions of SVG elements. Painting one reuses the elements already there,
// place by place, so that focus survives and an unchanged attribute costs nothing.

/**
 * @typedef {object} SvgNode
 * @property {string} tag
 * @property {Record<string, string | number | undefined>} attributes
 * @property {Drawing | string | Element} content
 */

/** @typedef {(SvgNode | false | null | undefined)[]} Drawing */

const SVG = 'http://www.w3.org/2000/svg';

/** @type {WeakMap<Element, SvgNode>} */
const painted = new WeakMap();

/**
 * @param {string} tag @param {SvgNode['attributes']} attributes
 * @param {SvgNode['content']} [content]
 * @returns {SvgNode}
 */
export const svg = (tag, attributes, content = []) => ({ tag, attributes, content });

/** @param {Element} element @param {SvgNode} next */
function update(element, next) {
  const last = painted.get(element);
  if (last === next) return;
  painted.set(element, next);
  for (const name of Object.keys({ ...last?.attributes, ...next.attributes })) {
    const value = next.attributes[name];
    if (value === undefined) element.removeAttribute(name);
    else if (value !== last?.attributes[name]) element.setAttribute(name, String(value));
  }
  if (Array.isArray(next.content)) paint(element, next.content);
  else if (next.content !== last?.content) element.replaceChildren(next.content);
}

/** @param {Element} parent @param {Drawing} drawing */
export function paint(parent, drawing) {
  let element = parent.firstElementChild;
  for (const next of drawing) {
    if (!next) continue;
    if (element?.localName !== next.tag) {
      element = parent.insertBefore(document.createElementNS(SVG, next.tag), element);
    }
    update(element, next);
    element = element.nextElementSibling;
  }
  while (element) {
    const spare = element;
    element = element.nextElementSibling;
    spare.remove();
  }
}

/** @param {SvgNode} description */
export function render(description) {
  const element = document.createElementNS(SVG, description.tag);
  update(element, description);
  return element;
}
