// Scenes to start from.

/** @param {number} y */
const lane = (y) => `M60 ${y}H740`;

/** @type {import('../../editor/types.js').Example[]} */
// prettier-ignore
export const examples = [
  {
    title: 'Around the pond',
    doc: {
      style: { marks: ['curve'] },
      layers: [
        {
          path: { closed: true, points: [[90, 300], [190, 130], [400, 90], [620, 130], [720, 300], [630, 470], [400, 520], [180, 470]] },
          duration: 6,
        },
        {
          path: { type: 'polyline', closed: true, radius: 100, points: [[220, 420], [580, 420], [580, 200], [220, 200]] },
          duration: 3,
          repeat: true,
          style: { car: 'sports' },
        },
        {
          keyframes: ['M400 275A42 42 0 0 1 400 359A42 42 0 0 1 400 275Z', 'M400 265L414 300L452 303L423 327L432 364L400 344L368 364L377 327L348 303L386 300Z'],
          duration: 1.5,
          easing: 'ease-in-out',
          alternate: true,
          repeat: true,
        },
      ],
    },
  },
  {
    title: 'Easings race',
    doc: {
      layers: [
        { path: lane(150), duration: 3, easing: 'linear', style: { car: 'bus' } },
        { path: lane(250), duration: 3, easing: 'ease-in-out', style: { car: 'sedan' } },
        { path: lane(350), duration: 3, easing: 'ease-in-expo', style: { car: 'racer' } },
        { path: lane(450), duration: 3, easing: 'ease-out-bounce', style: { car: 'pickup' } },
      ],
    },
  },
];
