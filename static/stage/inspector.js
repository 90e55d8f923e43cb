// The selected point's coordinates, to type exactly, and a way to delete it without a keyboard.
import { iconButton } from '../lib/buttons.js';
import { capitalised, h, setText } from '../lib/dom.js';

/** @import { Surface } from './surface.js' */

/** @param {Surface} surface */
export function createInspector(surface) {
  /** Typing one number makes one step to undo. */
  let gesture = {};
  const move = () => {
    const handle = surface.selected;
    const [x, y] = fields.map((field) => field.valueAsNumber);
    if (!handle || !Number.isFinite(x + y)) return;
    surface.apply({ state: handle.move([x, y], false), select: handle.id }, gesture);
  };
  const fields = ['x', 'y'].map((name) =>
    h('input', {
      type: 'number',
      step: 'any',
      name,
      oninput: move,
      onchange: () => (gesture = {}),
    }),
  );
  const title = h('strong');
  const remove = iconButton('trash', 'Delete this point', () => surface.remove(surface.selected));
  const element = h(
    'div',
    { class: 'inspector floating', role: 'group', 'aria-label': 'Selected point', hidden: true },
    title,
    ...fields.map((field) => h('label', {}, field.name, field)),
    remove,
  );

  function refresh() {
    const handle = surface.selected;
    element.hidden =
      !handle ||
      (handle.derived && !handle.remove) ||
      ['move', 'turn', 'scale'].includes(handle.look ?? '');
    if (!handle) return;
    setText(title, capitalised(handle.label));
    remove.hidden = !handle.remove;
    fields.forEach((field, axis) => {
      /** @type {HTMLElement} */ (field.parentElement).hidden = Boolean(handle.derived);
      if (field !== document.activeElement) field.value = String(handle.at[axis]);
    });
  }
  return { element, refresh };
}
