// Widgets that are simply pressed.
import { button } from '../lib/buttons.js';
import { h } from '../lib/dom.js';
import { chooseFiles } from '../lib/files.js';
import { resolve } from './computed.js';

/** @import { Control, Port, Widget } from './types.js' */

/** @param {Control} control @param {Port} port @returns {Widget} */
export function toggle(control, { id, commit }) {
  const onchange = () => commit(element.checked);
  const element = h('input', { id, type: 'checkbox', role: 'switch', onchange });
  return {
    element,
    show(value, context) {
      element.checked = Boolean(value ?? resolve(control.fallback, context));
    },
  };
}

/** @param {Control} control @param {() => unknown} onclick @returns {Widget} */
const pressed = ({ label, icon }, onclick) => ({
  element: button(label, onclick, { icon, look: 'small' }),
  labelled: true,
  show() {},
});

/** Runs the control's `set`. @param {Control} control @param {Port} port */
export const action = (control, { commit }) => pressed(control, () => commit(undefined));

/** @param {Control} control @param {Port} port */
export const file = (control, { commit, refuse, track }) =>
  pressed(control, async () => {
    const [picked] = await chooseFiles(control.accept ?? '');
    if (picked && control.load) track(control.load(picked).then(commit).catch(refuse));
  });
