// A seeded stream of good and bad requests, each with the status that it should get.
import { seeded } from '../support/random.js';
import { road } from './client.js';

/** @typedef {import('./client.js').Call & {status: number}} Case */

const canvas = { width: 160, height: 120 };
const keyframes = ['M0 0H100V20H20V60H0Z', 'M0 0C90 -40 140 60 50 90ZM40 20h20v20z'];
const motion = { path: road(8), duration: 2, easing: 'ease-out-back' };
const layers = [motion, { keyframes, start: 0.5, alternate: true }];

/**
 * @param {string} path
 * @param {object | string} document
 * @param {number} [status]
 * @returns {Case}
 */
const post = (path, document, status = 200) => ({
  path,
  body: typeof document === 'string' ? document : JSON.stringify(document),
  status,
});

/** @type {[weight: number, call: Case][]} */
const cases = [
  [100, post('/v1/motion', motion)],
  [30, post('/v1/motion.csv', { path: road(8), limits: { speed: 900, acceleration: 500 } })],
  [50, post('/v1/path', { path: 'M0 0A50 30 20 1 1 90 10q20 40 60 0z', steps: 50 })],
  [50, post('/v1/easing', { easing: 'spring(1, 100, 10, 0)' })],
  [10, post('/v1/morph', { keyframes, steps: 4 })],
  [20, post('/v1/motion.png', { ...motion, ...canvas })],
  [20, post('/v1/motion.svg', motion)],
  [2, post('/v1/scene.gif', { layers, ...canvas, steps: 8 })],
  [2, post('/v1/morph.apng', { keyframes, ...canvas, steps: 8 })],
  [2, post('/v1/motion.webp', { ...motion, ...canvas, steps: 8 })],
  [5, post('/v1/path.csv', 'a,b\n0,0\n50,9\n90,60\nno,point\n')],
  [2, post('/v1/path.svg', '<svg><circle r="9"/><text>A</text></svg>')],
  [2, post('/v1/motion', { ...motion, steps: 30_000 })],
  [2, post('/v1/path', { path: road(3000), steps: 10 })],
  [30, { ...post('/v1/motion', motion), headers: { 'Accept-Encoding': 'gzip' } }],
  [20, { ...post('/v1/motion', motion), headers: { Connection: 'close' } }],
  [
    30,
    { path: `/v1/path?doc=${encodeURIComponent(JSON.stringify({ path: road(4) }))}`, status: 200 },
  ],
  [20, { path: '/openapi.json', headers: { 'If-None-Match': '*' }, status: 304 }],
  [20, { path: '/v1/path', method: 'OPTIONS', status: 204 }],
  [20, { path: '/healthz', method: 'HEAD', status: 200 }],
  [5, { path: '/metrics', status: 200 }],
  [30, post('/v1/motion', '{"path": [[0, 0], [1, ', 400)],
  [30, post('/v1/motion', { ...motion, sped: 1 }, 422)],
  [30, post('/v1/path', { path: 'M0 0C1 2 3 x' }, 422)],
  [30, post('/v1/motion', { ...motion, steps: 1e9 }, 422)],
  [30, post('/v1/scene.png', { layers, style: { stroke: '#12' } }, 422)],
  [20, post('/v1/nowhere', motion, 404)],
  [20, { ...post('/v1/path', motion, 405), method: 'PUT' }],
  [0.5, post('/v1/path', ' '.repeat(5 << 20), 413)],
  [1, { ...post('/v1/path', '{', 0), headers: { 'Content-Length': '99' }, leaveAfter: 5 }],
  [0.3, { ...post('/v1/morph.gif', { keyframes, duration: 100 }, 0), leaveAfter: 20 }],
];

/**
 * @param {number} seed
 * @returns {() => Case}
 */
export function mix(seed) {
  const random = seeded(seed);
  const total = cases.reduce((sum, [weight]) => sum + weight, 0);
  return () => {
    let left = random(0, total);
    return (cases.find(([weight]) => (left -= weight) < 0) ?? cases[0])[1];
  };
}
