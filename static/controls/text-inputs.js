// Widgets that are typed into. What is half typed stays until the value changes from elsewhere.
import { h, setText } from '../lib/dom.js';
import { roundUp, significant } from '../lib/numbers.js';
import { resolve } from './computed.js';

/** @import { Control, Port, Widget } from './types.js' */

/** About how many steps a slider has, unless the control gives its own. */
const SLIDER_STEPS = 200;
/** A value under this fraction of its range could hardly be adjusted. */
const MIN_FRACTION = 0.05;
/** A range that is made for a value reaches this many times as far. */
const RANGE_FACTOR = 3;

/**
 * A range without a step of its own is only a guess, and gives way to a value that it does not
 * suit.
 * @param {[number, number]} range @param {number} value @param {number} [step]
 */
function sliderScale([low, high], value, step) {
  if (step) return { min: low, max: high, step };
  const fraction = Math.abs(value) / high;
  const suits = value === 0 || value === low || (fraction >= MIN_FRACTION && fraction <= 1);
  const factor = suits ? 1 : roundUp(RANGE_FACTOR * Math.abs(value)) / high;
  const [min, max] = [low, high].map((end) => significant(end * factor, 6));
  return { min, max, step: roundUp((max - min) / SLIDER_STEPS) };
}

/** @param {Control} control @param {Port} port @returns {Widget} */
export function number(control, { id, send, finish, redraw }) {
  /** The field has been typed into, and the value has not changed from elsewhere since. */
  let typing = false;
  /** @type {unknown} */
  let shown;
  const field = h('input', {
    id,
    type: 'number',
    step: control.step === 1 ? 1 : 'any',
    onchange: finish,
    onblur() {
      if (typing) redraw();
      typing = false;
    },
    oninput() {
      typing = true;
      if (!field.validity.badInput) send(field.value === '' ? undefined : field.valueAsNumber);
    },
  });
  const slider = h('input', {
    type: 'range',
    'aria-label': control.label,
    onchange: finish,
    oninput: () => send(slider.valueAsNumber),
  });
  const unit = h('span');
  const box = h('span', { class: 'number' }, field, unit);
  return {
    element: h('div', { class: 'inputs' }, control.range && slider, box),
    show(value, context) {
      const fallback = resolve(control.fallback, context);
      const typed = field.value === '' ? undefined : field.valueAsNumber;
      // A control may pass over what is typed on the way, such as the 0 of 0.5, or nothing at all.
      typing &&= value === shown || value === typed;
      shown = value;
      if (typed !== value && !typing) field.value = typeof value === 'number' ? `${value}` : '';
      field.placeholder = String(fallback ?? '');
      setText(unit, resolve(control.unit ?? '', context));
      box.classList.toggle('wide', unit.textContent.length > 2);
      if (!control.range) return;
      const range = resolve(control.range, context);
      const place = [value, fallback].find((given) => typeof given === 'number') ?? range[0];
      // The scale holds still while the slider is in use.
      if (slider !== document.activeElement)
        Object.assign(slider, sliderScale(range, place, control.step));
      slider.value = String(place);
    },
  };
}

/** @param {unknown} value */
const plainText = (value) => (typeof value === 'string' ? value : JSON.stringify(value));

/** @param {Control} control @param {Port} port @returns {Widget} */
export function text(control, { id, send, finish, refuse }) {
  const { rows, format = plainText, parse = (typed) => typed || undefined } = control;
  /** The value that the text stands for. @type {unknown} */
  let shown;
  const attributes = {
    id,
    class: 'code',
    spellcheck: 'false',
    autocomplete: 'off',
    autocapitalize: 'off',
    onchange: finish,
    oninput() {
      try {
        shown = parse(field.value);
      } catch (error) {
        return refuse(error);
      }
      send(shown);
    },
  };
  const field = rows
    ? h('textarea', { ...attributes, rows })
    : h('input', { ...attributes, type: 'text' });
  return {
    element: field,
    show(value, context) {
      field.placeholder = String(resolve(control.fallback, context) ?? '');
      if (value === shown) return;
      shown = value;
      field.value = value === undefined ? '' : format(value);
      refuse(undefined);
    },
  };
}

/** Reads "0, 1.5, 4" for a text control. @param {string} typed */
export function parseNumbers(typed) {
  const words = typed.split(/[\s,]+/).filter(Boolean);
  const wrong = words.find((word) => !Number.isFinite(Number(word)));
  if (wrong) throw new Error(`“${wrong}” is not a number.`);
  return words.length > 0 ? words.map(Number) : undefined;
}

/** @param {unknown} value */
export const formatNumbers = (value) =>
  Array.isArray(value) ? value.join(', ') : plainText(value);
