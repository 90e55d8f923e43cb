// Plays a Lottie file. Only the download dialog loads this folder, and only for a Lottie.
import { h } from '../lib/dom.js';
import { paint } from '../lib/svg-vdom.js';
import { readAnimation } from './animation.js';

/**
 * An element that plays from the start whenever it comes into sight, and rests while it is not.
 * @param {string} text @param {number} plays which the file does not hold
 * @throws {Error} whose message names what the player does not know
 */
export function lottiePlayer(text, plays) {
  const file = JSON.parse(text);
  const draw = readAnimation(file);
  const element = h('div', { role: 'img', 'aria-label': 'The Lottie, playing' });
  let request = 0;
  /** @param {number} now @param {number} start */
  function tick(now, start = now) {
    const frame = ((now - start) / 1000) * file.fr;
    const over = frame >= plays * file.op;
    paint(element, draw(over ? file.op - 1 : frame % file.op));
    if (!over) request = requestAnimationFrame((next) => tick(next, start));
  }
  paint(element, draw(0));
  new IntersectionObserver((entries) => {
    cancelAnimationFrame(request);
    if (element.isConnected && entries.at(-1)?.isIntersecting)
      request = requestAnimationFrame(tick);
  }).observe(element);
  return element;
}
