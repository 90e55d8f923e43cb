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

/** A document's colour if it is one, for an attribute. @param {unknown} value */
export const colorOf = (value) =>
  typeof value === 'string' && CSS.supports('color', value) ? value : undefined;

/** By BT.709 luma over white, as the service judges a background. @param {unknown} color */
export function isDark(color) {
  const canvas = colorOf(color) && new OffscreenCanvas(1, 1).getContext('2d');
  if (!canvas) return false;
  for (const coat of ['white', String(color)]) {
    canvas.fillStyle = coat;
    canvas.fillRect(0, 0, 1, 1);
  }
  const [red, green, blue] = canvas.getImageData(0, 0, 1, 1).data;
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue < 118;
}
