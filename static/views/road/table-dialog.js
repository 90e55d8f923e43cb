// Asks how to read a CSV: which column holds what, and what its decimals follow.
import { openDialog } from '../../lib/dialog.js';
import { h, messageOf } from '../../lib/dom.js';
import { readText } from '../../lib/files.js';
import { isGiven } from '../../lib/json.js';
import { readOnService } from '../../service/files.js';

/** @import { ReadOptions } from './track-file.js' */

/** @typedef {[value: unknown, label: string]} Item */

const EXCERPT = { bytes: 2000, lines: 6 };
/** The service names the columns of a header that fits in a message. Others go by number. */
const MIN_NUMBERED = 12;
/** @type {Item} */
const UNSET = [undefined, 'Automatic'];

/** Whether this dialog can answer a refusal. @param {string} detail */
export const isAboutTable = (detail) => /path\.(columns|decimal)/.test(detail);

/**
 * The service lists them when it is asked for one that is not there.
 * @param {File} file @param {string} line any of its rows @returns {Promise<Item[]>}
 */
async function columnsOf(file, line) {
  const absent = '{"x": "(none)", "y": "(none)"}';
  const detail = await readOnService([
    ['path', file],
    ['path.columns', absent],
  ]).then(String, messageOf);
  const named = [...detail.matchAll(/(\d+) "(.*?)"(?=, \d|\.$)/g)];
  const names = new Map(named.map(([, index, name]) => [Number(index), name]));
  const count = detail.endsWith('".')
    ? Math.max(...names.keys()) + 1
    : Math.max(line.split(/[,;\t]/).length, MIN_NUMBERED);
  return Array.from({ length: count }, (_, i) => [i, names.get(i) ?? `Column ${i + 1}`]);
}

/** @param {string} label @param {Item[]} items @param {unknown} chosen */
function menu(label, items, chosen) {
  const options = items.map(([value, text]) => h('option', { selected: value === chosen }, text));
  const select = h('select', { 'aria-label': label }, ...options);
  return {
    row: h('label', { class: 'row' }, h('span', {}, label), select),
    value: () => items[select.selectedIndex][0],
  };
}

/**
 * @param {File} file @param {ReadOptions} options as they were last tried
 * @param {string | undefined} refusal the service's
 * @param {(options: ReadOptions) => void} onAnswer
 */
export async function askAboutTable(file, { columns = {}, decimal }, refusal, onAnswer) {
  const lines = (await readText(file.slice(0, EXCERPT.bytes))).trim().split(/[\r\n]+/);
  const excerpt = lines.slice(0, EXCERPT.lines);
  const names = [UNSET, ...(await columnsOf(file, excerpt[excerpt.length - 1]))];
  /** @type {Item[]} */
  const kinds = [
    [false, 'x and y on a plane'],
    [true, 'Longitude and latitude'],
  ];
  /** @type {Item[]} */
  const marks = [UNSET, ['point', 'A point, as in 1.5'], ['comma', 'A comma, as in 1,5']];
  const menus = {
    across: menu('x, or longitude', names, columns.x ?? columns.lon),
    down: menu('y, or latitude', names, columns.y ?? columns.lat),
    earth: menu('They are', kinds, isGiven(columns.lon)),
    time: menu('Time', [...names, [false, 'None']], columns.time),
    mark: menu('Decimals follow', marks, decimal),
  };
  function onsubmit() {
    const [across, down, earth, time, mark] = Object.values(menus).map(({ value }) => value());
    const pair = earth ? { lon: across, lat: down } : { x: across, y: down };
    onAnswer({ columns: { ...pair, time }, decimal: mark ? String(mark) : undefined });
  }
  const form = h(
    'form',
    { method: 'dialog', class: 'stack table-form', onsubmit },
    // What follows its first clause is advice on JSON.
    refusal && h('p', { class: 'problem' }, `${refusal.split(/; |\. (?=[A-Z])/)[0]}.`),
    h('pre', { tabindex: 0, role: 'group', 'aria-label': 'First lines' }, excerpt.join('\n')),
    ...Object.values(menus).map(({ row }) => row),
    h('button', { class: 'button primary' }, 'Open the file'),
  );
  openDialog(`Which columns of ${file.name}?`, form);
}
