// Turns tables of controls into a form, keeps it in step with the state, and puts each of the
// service's errors beside the control that it points to.
import { h, messageOf, setText, uniqueId } from '../lib/dom.js';
import { getIn, setIn } from '../lib/json.js';
import { buttons, choice, color, menu, several } from './choices.js';
import { resolve } from './computed.js';
import { action, file, toggle } from './buttons.js';
import { number, text } from './text-inputs.js';

/** @import { App } from '../editor/app.js' */
/** @import { Context } from '../editor/types.js' */
/** @import { Problem } from '../service/client.js' */
/** @import { Control, Section } from './types.js' */

const WIDGETS = { action, buttons, choice, color, file, menu, number, several, text, toggle };

class Row {
  /** Why the input gives no value. */
  #inputError = '';
  /** What the service says of the value. */
  #serviceError = '';
  #gesture = {};
  #message = h('p', { class: 'problem', id: uniqueId(), role: 'alert', hidden: true });
  #app;
  #widget;

  /** @param {Control} control @param {App} app */
  constructor(control, app) {
    const id = uniqueId();
    const finish = () => (this.#gesture = {});
    this.control = control;
    this.#app = app;
    this.#widget = WIDGETS[control.kind](control, {
      id,
      finish,
      send: (value) => this.#send(value),
      commit: (value) => this.#send(value, finish()),
      refuse: (error) => this.#refuse(error),
      redraw: () => app.redraw(),
      track: (task) => app.track(task),
    });
    const { element, labelled } = this.#widget;
    const hasInput = element.id === id || element.querySelector(`#${id}`);
    const label = hasInput ? h('label', { for: id }) : h('span', { 'aria-hidden': 'true' });
    label.append(control.label);
    this.element = h('div', { class: `row kind-${control.kind} ${control.look ?? ''}` });
    this.element.append(...(labelled ? [] : [label]), element, this.#message);
  }

  /** @param {Context} context */
  field(context) {
    return resolve(this.control.field ?? '', context);
  }

  /** @param {Context} context */
  show(context) {
    const { get, field } = this.control;
    this.#widget.show(
      get ? get(context) : field && getIn(context.state, this.field(context)),
      context,
    );
  }

  /** @param {string} serviceError */
  showError(serviceError) {
    const message = this.#inputError || serviceError;
    this.#serviceError = serviceError;
    if (message === this.#message.textContent) return;
    setText(this.#message, message);
    this.#message.hidden = !message;
    for (const input of this.element.querySelectorAll('input, select, textarea')) {
      input.ariaInvalid = message ? 'true' : null;
      input.setAttribute('aria-describedby', this.#message.id);
    }
  }

  /** @param {unknown} error */
  #refuse(error) {
    this.#inputError = error ? messageOf(error) : '';
    this.showError(this.#serviceError);
  }

  /** @param {unknown} value */
  #send(value, gesture = this.#gesture) {
    const { set, run, camera, transient } = this.control;
    if (run) return run(this.#app, value);
    const { context, workspace } = this.#app;
    const state = set ? set(context, value) : setIn(context.state, this.field(context), value);
    this.#refuse(undefined);
    if (camera) workspace.camera.following = camera !== 'hold';
    if (camera === 'fit') workspace.camera.refit();
    if (state && transient) workspace.amend(state);
    else if (state) workspace.edit(state, gesture);
  }
}

export class Form {
  #sections;

  /** @param {Section[]} sections @param {App} app */
  constructor(sections, app) {
    this.#sections = sections.map(({ title, controls, folded, when }) => {
      const rows = controls.map((control) => new Row(control, app));
      const redraw = () => app.redraw();
      // Folded rows are not kept up to date, and `toggle` may fire frames after they appear.
      const element = h(
        'details',
        { class: 'section', open: !folded, ontoggle: redraw },
        h('summary', { onclick: redraw }, h('h2', {}, title)),
        h('div', { class: 'rows' }, ...rows.map((row) => row.element)),
      );
      return { element, rows, when };
    });
    this.element = h('div', {}, ...this.#sections.map(({ element }) => element));
  }

  /**
   * @param {Context} context @param {Problem} [problem]
   * @returns {HTMLElement | undefined} the row that shows it
   */
  refresh(context, problem) {
    const target = problem?.pointer === undefined ? '' : `/doc${problem.pointer}/`;
    /** @type {Row | undefined} */
    let culprit;
    let longest = 0; // the most specific control shows it, and of equals the last
    for (const { element, rows, when } of this.#sections) {
      element.hidden = Boolean(when && !when(context));
      for (const row of element.hidden ? [] : rows) {
        row.element.hidden = Boolean(row.control.when && !row.control.when(context));
        if (row.element.hidden) continue;
        if (element.open) row.show(context);
        const field = row.control.errorPointer
          ? `/doc${row.control.errorPointer}`
          : row.field(context);
        if (field && field.length >= longest && target.startsWith(`${field}/`)) {
          [culprit, longest] = [row, field.length];
        }
      }
    }
    for (const row of this.#sections.flatMap(({ rows }) => rows)) {
      row.showError(problem && row === culprit ? problem.message : '');
    }
    return culprit?.element;
  }
}
