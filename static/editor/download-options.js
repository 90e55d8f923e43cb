// The controls in the download dialog. The picture's options are fields of the document; which
// product and format are wanted is only the dialog's business.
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
    format.image && product.picture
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
  /** @param {Context} context */
  const marks = (context) => MARKS[now(context).product.resource];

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
      when: (context) => now(context).moves && now(context).product.resource !== 'morph',
      set: ({ state }, fps) =>
        setIn({ ...state, doc: omit(state.doc, ['steps', 'at']) }, '/doc/fps', fps),
    },
  ];

  /** @type {Control[]} */
  const picture = [
    {
      kind: 'number',
      label: 'Width',
      unit: 'px',
      field: '/doc/width',
      fallback: defaultOf('PathDocument', 'width'),
      range: [100, 2000],
      step: 10,
    },
    {
      kind: 'number',
      label: 'Height',
      unit: 'px',
      field: '/doc/height',
      fallback: defaultOf('PathDocument', 'height'),
      range: [100, 2000],
      step: 10,
    },
    {
      kind: 'menu',
      label: 'Background',
      field: '/doc/background',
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
