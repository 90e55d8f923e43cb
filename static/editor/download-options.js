// The controls in the download dialog. The picture's options are fields of the document; which
// product and format are wanted is only the dialog's business.
import { capitalised } from '../lib/dom.js';
import { hasAny, omit, setIn } from '../lib/json.js';
import { defaultOf } from '../service/description.js';
import { formatsOf } from '../service/formats.js';
import { optionsFrom } from '../views/common.js';

/** @import { Control, Section } from '../controls/types.js' */
/** @import { Resource } from '../service/formats.js' */
/** @import { Context, EditorState, Product, View } from './types.js' */

/** @typedef {{product: number, format: string, playhead: boolean}} Choice */

const ROAD_MARKS = ['curve', 'keypoints', 'samples', 'controls', 'construction', 'grid'];

/** @type {Partial<Record<Resource, string[]>>} */
const MARKS = {
  path: ROAD_MARKS,
  motion: [...ROAD_MARKS, 'ghosts', 'trail', 'profile'],
  morph: ['keyframes', 'ghosts', 'vertices', 'matches', 'grid'],
};

/** @param {string} side @returns {Control} */
const sideControl = (side) => ({
  kind: 'number',
  label: capitalised(side),
  unit: 'px',
  field: `/doc/${side}`,
  fallback: defaultOf('OutputFields', side),
  range: [16, 2000],
  step: 8,
});

/**
 * The product and format that a choice selects in this state.
 * @param {View} view @param {EditorState} state @param {Choice} choice
 */
export function resolveChoice(view, state, choice) {
  const products = view.products(state);
  const product = products[choice.product] ?? products[0];
  const formats = formatsOf(product.resource).filter(
    ({ value }) => value !== 'geojson' || product.doc.path?.lonlat,
  );
  const format = formats.find(({ value }) => value === choice.format) ?? formats[0];
  const moves = ['motion', 'morph', 'scene'].includes(product.resource);
  /** @type {Product} */
  const source =
    product.picture &&
    format.canvas &&
    formatsOf('scene').some(({ value }) => value === format.value)
      ? { ...product, resource: 'scene', doc: product.picture }
      : product;
  return { products, product, source, formats, format, moves };
}

/** @param {View} view @param {Choice} choice @param {() => void} onChange @returns {Section[]} */
export function downloadSections(view, choice, onChange) {
  /** @param {Context} context */
  const now = ({ state }) => resolveChoice(view, state, choice);
  /** @param {keyof Choice} name @returns {Pick<Control, 'get' | 'set'>} */
  const ofChoice = (name) => ({
    get: () => choice[name],
    set(_, value) {
      Object.assign(choice, { [name]: value });
      onChange();
    },
  });
  /** It draws nothing itself. @param {Context} context */
  const isStylesheet = (context) => now(context).format.value === 'css';
  /** @param {Context} context */
  const marks = (context) =>
    isStylesheet(context) ? undefined : MARKS[now(context).product.resource];

  /** @type {Control[]} */
  const what = [
    {
      kind: 'choice',
      label: 'What to download',
      look: 'segments unlabelled',
      when: (context) => now(context).products.length > 1,
      options: (context) => now(context).products.map(({ label }, value) => ({ label, value })),
      ...ofChoice('product'),
      get: (context) => Math.min(choice.product, now(context).products.length - 1),
    },
    {
      kind: 'choice',
      label: 'Format',
      look: 'cards unlabelled',
      options: (context) => now(context).formats,
      ...ofChoice('format'),
      get: (context) => now(context).format.value,
    },
    {
      kind: 'toggle',
      label: 'Only the moment at the playhead',
      when: (context) => now(context).moves && now(context).format.still,
      ...ofChoice('playhead'),
    },
    {
      kind: 'number',
      label: 'Frame rate',
      unit: 'fps',
      field: '/doc/fps',
      fallback: ({ state }) =>
        hasAny(state.doc, ['steps', 'at']) ? 'as is' : defaultOf('MotionDocument', 'fps'),
      range: [1, 60],
      step: 1,
      when: (context) =>
        now(context).moves && now(context).product.resource !== 'morph' && !isStylesheet(context),
      set: ({ state }, fps) =>
        setIn({ ...state, doc: omit(state.doc, ['steps', 'at']) }, '/doc/fps', fps),
    },
    {
      kind: 'text',
      label: 'Class name',
      field: '/doc/name',
      fallback: defaultOf('OutputFields', 'name'),
      when: isStylesheet,
    },
  ];

  /** @type {Control[]} */
  const picture = [
    sideControl('width'),
    sideControl('height'),
    {
      kind: 'menu',
      label: 'Background',
      field: '/doc/background',
      when: (context) => !isStylesheet(context),
      options: [
        { value: undefined, label: 'White' },
        ...optionsFrom({ '#14171f': 'Dark', transparent: 'Transparent' }),
      ],
    },
    {
      kind: 'toggle',
      label: 'Loop',
      field: '/doc/loop',
      fallback: defaultOf('MotionDocument', 'loop'),
      when: (context) => now(context).moves,
    },
    {
      kind: 'toggle',
      label: 'Choose what is drawn',
      when: marks,
      get: ({ state }) => Array.isArray(state.doc.style?.marks),
      set: (context, on) =>
        setIn(context.state, '/doc/style/marks', on ? marks(context)?.slice(0, 2) : undefined),
    },
    {
      kind: 'several',
      label: 'Marks',
      look: 'chips unlabelled',
      field: '/doc/style/marks',
      when: (context) => marks(context) && Array.isArray(context.state.doc.style?.marks),
      options: (context) => (marks(context) ?? []).map((value) => ({ value, label: value })),
    },
  ];

  return [
    { title: 'Format', controls: what },
    { title: 'Picture', controls: picture, when: (context) => now(context).format.canvas },
  ];
}
