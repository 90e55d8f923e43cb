// Noise, stripes and gradients at real sizes, through every encoder and back through decoders that
// share no code with it. A pattern goes in as a PNG car that moves by whole pixels, so every frame
// is known beforehand. `./dev valgrind` runs the tests named "sample" with the daemon under valgrind.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { useDaemon } from '../support/daemon.js';
import { seeded } from '../support/random.js';
import { useScratch } from '../support/scratch.js';
import { decodeFilm, decodePng, differing, ffmpegFrames, hardened } from './support.js';
import { plain, pngUri, usePage } from './support.js';

const daemon = await useDaemon(['--max-body', '16000000', '--max-seconds', '600']);
const page = await usePage(daemon);
const folder = useScratch();

const FRAMES = 3;

// LZW's worst case, which chance does not produce: no two colours are neighbours twice. Each pass
// through 211 colours takes another stride.
function unrepeated(_, channel) {
  let n = 0;
  return () => {
    const color = (n * (1 + (Math.floor(n++ / 211) % 210))) % 211;
    return ((Math.floor(color / 6 ** channel) % 6) + 0.5) / 6;
  };
}

// Each makes, for a channel, a function from a place to a level from 0 to 1.
const patterns = {
  noise(random) {
    let state = Math.floor(random(1, 2 ** 31));
    return () => (state = (state * 48271) % (2 ** 31 - 1)) / 2 ** 31;
  },
  stripes(random) {
    const [across, down] = [0, 1].map(() => random.pick([0, 1, 1, 2, -1]));
    const period = random.pick([2, 3, 7, 64, 86, 258]);
    return (x, y) => Math.abs((x * across + y * down) % period) / period;
  },
  gradient(random) {
    const [cx, cy, length] = [random(-200, 900), random(-200, 700), random(100, 1500)];
    return (x, y) => (Math.hypot(x - cx, y - cy) / length) % 1;
  },
};

// With `few`, there are 216 colours, which a GIF must keep exactly.
function paint(pattern, random, { width, height, few, alpha }) {
  const channels = [0, 1, 2, 3].map((channel) => pattern(random, channel));
  const data = new Uint8Array(4 * width * height).fill(255);
  for (let i = 0; i < width * height; i++) {
    for (let k = 0; k < (alpha ? 4 : 3); k++) {
      const level = channels[k](i % width, Math.floor(i / width));
      const steps = !few ? 256 : k < 3 ? 6 : 2;
      data[4 * i + k] = (Math.floor(level * steps) * 255) / (steps - 1);
    }
  }
  return { width, height, data };
}

// The picture fills the canvas at first, and then moves right by a pixel a frame.
function frameAt(picture, k, alpha) {
  const { width, height } = picture;
  const data = new Uint8Array(4 * width * height).fill(alpha ? 0 : 255);
  for (let y = 0; y < height; y++) {
    const row = picture.data.subarray(4 * y * width, 4 * ((y + 1) * width - k));
    data.set(row, 4 * (y * width + k));
  }
  return { width, height, data };
}

// A car's bitmap has twice the canvas's resolution, up to 1,024 pixels a side. Given at just that
// resolution, a picture reaches the encoder unchanged.
function request(picture, alpha) {
  const { width, height, data } = picture;
  const zoom = width === 1024 ? 1 : 2;
  const car = pngUri(zoom * width, zoom * height, (x, y) => {
    const at = 4 * (Math.floor(y / zoom) * width + Math.floor(x / zoom));
    return data.subarray(at, at + 4);
  });
  return {
    path: `M0 0H${FRAMES - 1}`,
    speed: 10,
    steps: FRAMES - 1,
    ...plain(width, height),
    background: alpha ? 'transparent' : 'white',
    style: { marks: [], car, car_size: width, car_anchor: [0, 0] },
  };
}

const byFfmpeg = (bytes, format, size) => ffmpegFrames(bytes, join(folder, `x.${format}`), size);

const decoders = {
  png: (bytes) => [decodePng(bytes)],
  apng: byFfmpeg,
  gif: byFfmpeg,
  webp: async (bytes) => (await decodeFilm(page, bytes, 'webp', [...Array(FRAMES).keys()])).frames,
};

async function roundTrip(pattern, seed, look) {
  const picture = paint(pattern, seeded(seed), look);
  const document = request(picture, look.alpha);
  for (const [format, decode] of Object.entries(decoders)) {
    const bytes = await daemon.bytes(`/v1/motion.${format}`, { ...document, time: 0 });
    const frames = await decode(bytes, format, document);
    assert.equal(frames.length, format === 'png' ? 1 : FRAMES, format);
    for (const [k, frame] of frames.entries()) {
      const expected = frameAt(picture, k, look.alpha);
      // 216 colours on a lattice are within 26 levels of any other. Choosing farthest first is at
      // most twice as far off, in a distance that weighs the channels unequally.
      const wrong =
        format === 'gif'
          ? differing(frame, hardened(expected), look.few ? 0 : 110)
          : differing(frame, expected, look.alpha ? 1 : 0);
      assert.equal(wrong, 0, `${format}, frame ${k}`);
    }
  }
}

// PATTERN_ROUNDS in the environment asks for more seeds.
for (let round = 0; round < Number(process.env.PATTERN_ROUNDS ?? 1); round++) {
  for (const [i, [name, pattern]] of Object.entries(patterns).entries()) {
    const seed = 3 * round + i;
    const random = seeded(seed);
    const side = (low, high) => Math.floor(random(low, high));
    const looks = [
      { width: 1024, height: side(250, 350), few: seed % 2 === 1, alpha: false },
      { width: side(100, 400), height: side(100, 300), few: seed % 2 === 0, alpha: true },
    ];
    for (const look of looks) {
      test(`${name}, seed ${seed}: ${JSON.stringify(look)}`, () => roundTrip(pattern, seed, look));
    }
  }
}

test('sample: pixels that do not compress', () =>
  roundTrip(unrepeated, 100, { width: 200, height: 170, few: true, alpha: false }));

test('sample: noise with transparency', () =>
  roundTrip(patterns.noise, 101, { width: 90, height: 70, few: false, alpha: true }));
