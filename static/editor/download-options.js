// The controls in the download dialog. The picture's options are fields of the document; which
// product and format are wanted is only the dialog's business.
import { hasAny, omit, setIn } from '../lib/json.js';
import { FORMATS } from '../service/formats.js';
import { optionsFrom } from '../views/common.js';

/** @import { Control, Section } from '../controls/types.js' */
/** @import { Resource } from '../service/formats.js' */
/** @import { Context, View, Work } from './types.js' */

/** @typedef {{product: number, format: string, playhead: boolean}} Order */

const ROAD_MARKS = ['curve', 'keypoints', 'samples', 'controls', 'construction', 'grid'];

/** @type {Partial<Record<Resource, string[]>>} */
const MARKS = {
  path: ROAD_MARKS,
  motion: [...ROAD_MARKS, 'ghosts', 'trail'],
  morph: ['keyframes', 'ghosts', 'vertices', 'matches', 'grid'],
};

/**
 * What an order comes to for this work.
 * @param {View} view @param {Work} work @param {Order} order
 */
export function resolveOrder(view, work, order) {
  const products = view.products(work);
  const product = products[order.product] ?? products[0];
  const formats = FORMATS.filter(({ resources }) => resources.includes(product.resource));
  const format = formats.find(({ value }) => value === order.format) ?? formats[0];
  const moves = ['motion', 'morph', 'scene'].includes(product.resource);
  return { products, product, formats, format, moves };
}

/** @param {View} view @param {Order} order @param {() => void} onChange @returns {Section[]} */
export function downloadSections(view, order, onChange) {
  /** @param {Context} context */
  const now = ({ work }) => resolveOrder(view, work, order);
  /** @param {keyof Order} name @returns {Pick<Control, 'get' | 'set'>} */
  const ordered = (name) => ({
    get: () => order[name],
    set(_, value) {
      Object.assign(order, { [name]: value });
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
      ...ordered('product'),
      get: (context) => Math.min(order.product, now(context).products.length - 1),
    },
    {
      kind: 'choice',
      label: 'Format',
      look: 'cards unlabelled',
      options: (context) => now(context).formats,
      ...ordered('format'),
      get: (context) => now(context).format.value,
    },
    {
      kind: 'toggle',
      label: 'Only the moment at the playhead',
      when: (context) => now(context).moves && now(context).format.still,
      ...ordered('playhead'),
    },
    {
      kind: 'number',
      label: 'Frame rate',
      unit: 'fps',
      field: '/doc/fps',
      fallback: ({ work }) => (hasAny(work.doc, ['steps', 'at']) ? 'as is' : 30),
      range: [1, 60],
      step: 1,
      when: (context) => now(context).moves,
      set: ({ work }, fps) =>
        setIn({ ...work, doc: omit(work.doc, ['steps', 'at']) }, '/doc/fps', fps),
    },
  ];

  /** @type {Control[]} */
  const picture = [
    {
      kind: 'number',
      label: 'Width',
      unit: 'px',
      field: '/doc/width',
      fallback: 800,
      range: [100, 2000],
      step: 10,
    },
    {
      kind: 'number',
      label: 'Height',
      unit: 'px',
      field: '/doc/height',
      fallback: 600,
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
      fallback: true,
      when: (context) => now(context).moves,
    },
    {
      kind: 'toggle',
      label: 'Choose what is drawn',
      when: marks,
      get: ({ work }) => Array.isArray(work.doc.style?.marks),
      set: (context, on) =>
        setIn(context.work, '/doc/style/marks', on ? marks(context)?.slice(0, 2) : undefined),
    },
    {
      kind: 'several',
      label: 'Marks',
      look: 'chips unlabelled',
      field: '/doc/style/marks',
      when: (context) => marks(context) && Array.isArray(context.work.doc.style?.marks),
      options: (context) => (marks(context) ?? []).map((value) => ({ value, label: value })),
    },
  ];

  return [
    { title: 'Format', controls: what },
    { title: 'Picture', controls: picture, when: (context) => now(context).format.canvas },
  ];
}
