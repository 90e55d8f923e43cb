// The easings that menus offer. Any other that the service knows can be typed.

const FAMILIES = [
  'sine',
  'quad',
  'cubic',
  'quart',
  'quint',
  'expo',
  'circ',
  'back',
  'elastic',
  'bounce',
];
const DIRECTIONS = ['ease-in', 'ease-out', 'ease-in-out'];

export const EASING_NAMES = [
  'linear',
  'ease',
  ...DIRECTIONS,
  ...FAMILIES.flatMap((family) => DIRECTIONS.map((direction) => `${direction}-${family}`)),
  'spring(1, 100, 10, 0)',
  'steps(5)',
  'steps(5, jump-start)',
  'step-start',
  'step-end',
];

/** The ones that are shown as little graphs. */
export const PRESETS = {
  Linear: 'linear',
  Ease: 'ease',
  In: 'ease-in',
  Out: 'ease-out',
  'In-out': 'ease-in-out',
  Snappy: 'cubic-bezier(0.1, 0.9, 0.2, 1)',
  'Wind-up': 'cubic-bezier(0.5, -0.5, 0.7, 0.6)',
  Overshoot: 'cubic-bezier(0.3, 1.6, 0.6, 1)',
  Spring: 'spring(1, 100, 10, 0)',
  Elastic: 'ease-out-elastic',
  Bounce: 'ease-out-bounce',
  Steps: 'steps(5)',
};
