// Widgets that choose among options.
import { icon } from '../lib/buttons.js';
import { colorOf, hexOf } from '../lib/color.js';
import { h, setText } from '../lib/dom.js';
import { listOf, lowerCase } from '../lib/json.js';
import { paint } from '../lib/svg-vdom.js';
import { resolve } from './computed.js';

/** @import { Context } from '../editor/types.js' */
/** @import { Control, Option, Port, Widget } from './types.js' */

/** @param {Control} control @param {Context} context */
const optionsOf = (control, context) => resolve(control.options ?? [], context);

/** @param {Control} control @param {unknown} value @param {Context} context */
const chosen = (control, value, context) => lowerCase(value ?? resolve(control.fallback, context));

/**
 * A row of faces, each with its own input or button. They are kept, so that focus stays.
 * @param {HTMLElement} element @param {(option: () => Option) => HTMLElement} wrap
 */
function optionList(element, wrap) {
  /** @type {Option[]} */
  let current = [];
  /** @param {number} index */
  function add(index) {
    const face = h(
      'span',
      { class: 'face' },
      h('i', { 'aria-hidden': 'true' }),
      h('span'),
      h('small'),
    );
    const item = wrap(() => current[index]);
    const name = current[index].icon;
    item.append(face, ...(name ? [icon(name)] : []));
    return element.appendChild(item);
  }
  /** @param {Option[]} options */
  return (options) => {
    current = options;
    while (element.children.length > options.length) element.lastChild?.remove();
    options.forEach((option, index) => {
      const item = element.children[index] ?? add(index);
      const [picture, label, note] = item.querySelectorAll('.face > *');
      item.setAttribute('title', option.label);
      paint(picture, [option.picture]);
      setText(label, option.label);
      setText(note, option.note ?? '');
    });
    return [...element.querySelectorAll('input')];
  };
}

/** @param {Control} control @param {string} role */
const group = (control, role) => h('div', { class: 'options', role, 'aria-label': control.label });

/** One of several, all on show. @param {Control} control @param {Port} port @returns {Widget} */
export function choice(control, { id, commit }) {
  const element = group(control, 'radiogroup');
  const list = optionList(element, (option) => {
    const onchange = () => commit(option().value);
    return h('label', {}, h('input', { type: 'radio', name: id, onchange }));
  });
  return {
    element,
    show(value, context) {
      const options = optionsOf(control, context);
      const wanted = chosen(control, value, context);
      list(options).forEach((input, i) => (input.checked = options[i].value === wanted));
    },
  };
}

/**
 * Any of several: its value is a list.
 * @param {Control} control @param {Port} port @returns {Widget}
 */
export function several(control, { commit }) {
  /** @type {unknown[]} */
  let values = [];
  const element = group(control, 'group');
  const list = optionList(element, (option) => {
    function onchange() {
      const { value } = option();
      commit(values.includes(value) ? values.filter((kept) => kept !== value) : [...values, value]);
    }
    return h('label', {}, h('input', { type: 'checkbox', onchange }));
  });
  return {
    element,
    show(value, context) {
      const options = optionsOf(control, context);
      values = listOf(value).map(lowerCase);
      list(options).forEach((input, i) => (input.checked = values.includes(options[i].value)));
    },
  };
}

/**
 * A button for each option, which sends its value.
 * @param {Control} control @param {Port} port @returns {Widget}
 */
export function buttons(control, { commit }) {
  const element = group(control, 'group');
  const list = optionList(element, (option) => {
    const onclick = () => commit(option().value);
    return h('button', { type: 'button', class: 'button small', onclick });
  });
  return { element, labelled: true, show: (_, context) => list(optionsOf(control, context)) };
}

/** One of many, in a menu. @param {Control} control @param {Port} port @returns {Widget} */
export function menu(control, { id, commit }) {
  /** @type {Option[]} */
  let options = [];
  const onchange = () => commit(options[element.selectedIndex].value);
  const element = h('select', { id, onchange });
  return {
    element,
    show(value, context) {
      const wanted = chosen(control, value, context);
      options = optionsOf(control, context);
      if (!options.some((option) => option.value === wanted)) {
        options = [...options, { value, label: 'Custom' }];
      }
      element.length = options.length;
      options.forEach(({ label }, i) => setText(element.options[i], label));
      element.selectedIndex = options.findIndex(({ value }) => value === wanted);
      if (element.selectedIndex < 0) element.selectedIndex = options.length - 1;
    },
  };
}

/**
 * Swatches, and the browser's own picker for any other.
 * @param {Control} control @param {Port} port @returns {Widget}
 */
export function color(control, port) {
  const swatches = choice(control, port);
  const picker = h('input', {
    type: 'color',
    title: 'Any colour',
    'aria-label': `${control.label}: any colour`,
    onchange: port.finish,
    oninput: () => port.send(picker.value),
  });
  return {
    element: h('div', { class: 'inputs swatches' }, swatches.element, picker),
    show(value, context) {
      const given = colorOf(chosen(control, value, context));
      swatches.show(value, context);
      picker.value = given ? hexOf(given) : '#ffffff';
    },
  };
}
