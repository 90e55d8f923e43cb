// Morphs to start from.

const TIMING = { duration: 2, steps: 60 };

/** @type {import('../../editor/types.js').Example[]} */
// prettier-ignore
export const examples = [
  {
    title: 'House to star',
    doc: {
      keyframes: [
        [[150, 190], [260, 290], [230, 290], [230, 400], [70, 400], [70, 290], [40, 290]],
        [[640, 180], [672, 262], [759, 266], [691, 322], [713, 406], [640, 359], [567, 406], [589, 322], [521, 266], [608, 262]],
      ],
      match: 'auto',
      easing: 'ease-in-out',
      ...TIMING,
    },
  },
  {
    title: 'Box, barely turning',
    doc: {
      keyframes: [
        [[0, 0], [140, 0], [140, 90], [0, 90]],
        [[220, 0], [400, 10], [408, 120], [224, 126]],
      ],
      ...TIMING,
    },
    page: { compare: true },
  },
  {
    title: 'Arrow, half a turn',
    doc: {
      keyframes: [
        [[0, 40], [100, 40], [100, 0], [180, 60], [100, 120], [100, 80], [0, 80]],
        [[440, 78], [340, 82], [340, 120], [260, 60], [340, 0], [340, 38], [440, 42]],
      ],
      ...TIMING,
    },
    page: { compare: true },
  },
  {
    title: 'Heart, ring, pause',
    doc: {
      keyframes: [
        { shape: 'M120 390C60 345 20 310 20 265C20 200 100 190 120 245C140 190 220 200 220 265C220 310 180 345 120 390Z', time: 0, easing: 'ease-in-out' },
        { shape: 'M400 200A100 100 0 0 1 500 300A100 100 0 0 1 400 400A100 100 0 0 1 300 300A100 100 0 0 1 400 200ZM400 250A50 50 0 0 0 400 350A50 50 0 0 0 400 250Z', time: 1.5, easing: 'ease-out-back' },
        { shape: 'M600 210H660V390H600ZM700 210H760V390H700Z', time: 3 },
      ],
      steps: 90,
      style: { stroke: '#e5484d' },
    },
  },
];
