// The easings that are shown as little graphs.
import { USUAL_SPRING } from './spring.js';

export const PRESETS = {
  Linear: 'linear',
  Ease: 'ease',
  In: 'ease-in',
  Out: 'ease-out',
  'In-out': 'ease-in-out',
  Snappy: 'cubic-bezier(0.1, 0.9, 0.2, 1)',
  'Wind-up': 'cubic-bezier(0.5, -0.5, 0.7, 0.6)',
  Overshoot: 'cubic-bezier(0.3, 1.6, 0.6, 1)',
  Spring: USUAL_SPRING,
  Elastic: 'ease-out-elastic',
  Bounce: 'ease-out-bounce',
  Steps: 'steps(5)',
};
