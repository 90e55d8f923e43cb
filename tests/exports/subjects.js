// Documents of one second that between them use all that an export has to hold.
import assert from 'node:assert/strict';
import { BLUE, RED, ROAD, pngUri } from '../pictures/support.js';

export const SIZE = { width: 300, height: 200 };

// Between the frames of any usual rate.
export const TIMES = [0, 0.213, 0.41, 0.77, 0.95];

const icon = (content) =>
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24">${content}</svg>`;
export const RING = 'M2 12a10 10 0 0 0 20 0a10 10 0 0 0-20 0ZM8 9h8v6H8Z';
export const TRIANGLE = 'M7 4 20 12 7 20Z';
const picture = pngUri(32, 16, (x) => (x < 16 ? BLUE : RED));

export const subjects = {
  'a car that overshoots, with a trail': [
    'motion',
    {
      path: ROAD,
      duration: 1,
      easing: [0.5, -0.4, 0.4, 1.4],
      style: { marks: ['curve', 'trail'] },
    },
  ],
  'a car under limits, with ghosts, y up': [
    'motion',
    {
      path: ROAD,
      limits: { speed: 90, acceleration: 60, lateral: 50 },
      play_for: 1,
      y_up: true,
      style: { car: 'racer', color_by: 'speed', marks: ['curve', 'ghosts', 'grid'] },
    },
  ],
  'a trail over several subpaths, and a construction': [
    'scene',
    {
      layers: [
        { path: 'M0 0H90M0 30Q50 90 90 30M0 90H90', duration: 1, style: { marks: ['trail'] } },
        { path: { type: 'bezier', points: ROAD }, duration: 1, style: { marks: ['construction'] } },
      ],
    },
  ],
  'a morph with a hole and three keyframes': [
    'morph',
    { keyframes: [RING, TRIANGLE, 'M4 4H20V20H4Z'], easing: 'ease' },
  ],
  'a shape that turns': [
    'morph',
    { keyframes: ['M0 0H80V20H20V50H0Z', 'M50 0V80H30V20H0V0Z'], easing: 'ease-out-bounce' },
  ],
  'paint that changes': [
    'morph',
    {
      keyframes: [
        icon('<circle cx="12" cy="12" r="8" fill="gold" stroke="navy" stroke-width="3"/>'),
        icon('<rect x="4" y="6" width="16" height="12" fill="teal" stroke="red" opacity=".7"/>'),
      ],
      easing: 'ease-in-out',
    },
  ],
  'a scene with start times, repeats, a picture car and an underlay': [
    'scene',
    {
      duration: 1,
      background: '#123',
      underlay: { image: picture, box: [20, 20, 200, 100], opacity: 0.5 },
      layers: [
        { path: ROAD, duration: 0.3, repeat: true, style: { car: picture, car_anchor: [1, 0.5] } },
        {
          keyframes: ['M0 0L60 30L0 60Z', 'M0 0h60v30h-60z'],
          path: ROAD,
          duration: 40,
          play_for: 0.4,
          easing: 'ease-in',
          start: 0.15,
          alternate: true,
        },
      ],
    },
  ],
};

// Pixels of `a` that are far from every colour within a pixel of their place in `b`. Rasterisers shade
// edges differently, but none of them moves an edge by a pixel or changes a flat colour.
function strays(a, b) {
  const at = (image, x, y, channel) =>
    image.data[
      4 *
        (Math.min(Math.max(y, 0), a.height - 1) * a.width + Math.min(Math.max(x, 0), a.width - 1)) +
        channel
    ];
  let count = 0;
  for (let i = 0; i < a.width * a.height; i++) {
    const [x, y] = [i % a.width, Math.floor(i / a.width)];
    count += [0, 1, 2].some((channel) => {
      const value = a.data[4 * i + channel];
      if (Math.abs(value - b.data[4 * i + channel]) <= 12) return false;
      const around = [-1, 0, 1].flatMap((dy) =>
        [-1, 0, 1].map((dx) => at(b, x + dx, y + dy, channel)),
      );
      const [low, high] = [Math.min(...around), Math.max(...around)];
      // Beside an edge, a thin line may be darker in one picture than in the other.
      const slack = high - low > 24 ? 72 : 12;
      return value < low - slack || value > high + slack;
    });
  }
  return count;
}

export function assertAlike(seen, expected, what) {
  assert.deepEqual([seen.width, seen.height], [expected.width, expected.height]);
  const count = strays(seen, expected) + strays(expected, seen);
  assert.ok(count <= 4, `${count} pixels are wrong in ${what}`);
}
