// The playhead. It moves by elapsed time, never by counting frames.

/** A loop rests on its last frame for this many seconds, so that the end can be seen. */
const REST = 0.6;

export class Clock {
  /** Nothing starts by itself for someone who has asked for less motion. */
  playing = !matchMedia('(prefers-reduced-motion: reduce)').matches;
  looping = true;
  rate = 1;
  duration = 0;
  #position = 0;
  #lastTick = performance.now();

  get time() {
    return Math.min(this.#position, this.duration);
  }

  /** @param {number} duration */
  tick(duration) {
    const now = performance.now();
    const elapsed = (now - this.#lastTick) / 1000;
    const running = this.playing && this.duration > 0 && duration > 0;
    this.#lastTick = now;
    this.duration = duration;
    if (!running) return;
    this.#position += elapsed * this.rate;
    if (this.looping) this.#position %= duration + REST * this.rate;
    else if (this.#position >= duration) this.playing = false;
  }

  /** @param {number} time */
  seek(time) {
    this.#position = time;
    this.#lastTick = performance.now();
  }

  toggle() {
    this.playing = !this.playing;
    this.seek(this.playing && this.time >= this.duration ? 0 : this.time);
  }
}
