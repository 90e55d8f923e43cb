// Parses an SVG file, and looks up its elements' properties: in the style attribute, then the
// file's style sheets, then the attribute of that name. Among rules the last wins, whatever its
// specificity.
import { memo } from '../lib/memo.js';

/**
 * The page's security policy objects to styles even in a document that is never shown, so they go
 * by this name.
 */
const INERT = 'inert-style';

/** @param {string} text @throws {Error} if it is not SVG */
export function parseSvg(text) {
  const renamed = text.replace(/(\s)style(?=\s*=)|(<\/?(?:\w+:)?)style\b/g, `$1$2${INERT}`);
  const file = new DOMParser().parseFromString(renamed.trim(), 'image/svg+xml');
  if (file.querySelector('parsererror')) throw new Error('It is not well-formed SVG.');
  if (file.documentElement.localName !== 'svg') throw new Error('It is XML, but not SVG.');
  return file.documentElement;
}

/**
 * The rules that match each element, last first. The sheet is never applied, so it fetches nothing.
 */
const rulesIn = memo((/** @type {Document} */ file) => {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync([...file.querySelectorAll(INERT)].map((style) => style.textContent).join('\n'));
  /** @type {Map<Element, CSSStyleDeclaration[]>} */
  const matches = new Map();
  for (const rule of sheet.cssRules) {
    // A selector with a namespace means nothing outside its sheet.
    if (!(rule instanceof CSSStyleRule) || rule.selectorText.includes('|')) continue;
    for (const element of file.querySelectorAll(rule.selectorText)) {
      matches.set(element, [rule.style, ...(matches.get(element) ?? [])]);
    }
  }
  return matches;
});

/** @param {Element} element @param {string} name */
export function propertyOf(element, name) {
  const inline = new RegExp(`(?:^|;)\\s*${name}\\s*:([^;!]*)`).exec(
    element.getAttribute(INERT) ?? '',
  );
  const rules = rulesIn(element.ownerDocument).get(element) ?? [];
  const ruled = rules.map((rule) => rule.getPropertyValue(name)).find(Boolean);
  const value = (inline?.[1] ?? ruled ?? element.getAttribute(name))?.trim();
  return value === 'inherit' ? undefined : value;
}
