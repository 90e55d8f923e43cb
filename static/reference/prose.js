// The little Markdown that descriptions use: paragraphs, lists and `code`.
import { h } from '../lib/dom.js';

/** @param {string} text */
export const inline = (text) =>
  text.split('`').map((part, index) => (index % 2 ? h('code', {}, part) : part));

/** @param {string} [text] */
export const prose = (text = '') =>
  text
    .split(/\n{2,}/)
    .filter(Boolean)
    .map((block) =>
      block.startsWith('- ')
        ? h(
            'ul',
            {},
            ...block
              .slice(2)
              .split('\n- ')
              .map((item) => h('li', {}, ...inline(item))),
          )
        : h('p', {}, ...inline(block)),
    );
