// Decoders that share no code with the service, and ways to look at what they decode.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { crc32, inflateSync } from 'node:zlib';
import { after } from 'node:test';
import { PNG } from 'pngjs';
import { launchChromium } from '../support/chromium.js';

export const WHITE = [255, 255, 255, 255];
export const RED = [255, 0, 0, 255];
export const LIME = [0, 255, 0, 255];
export const BLUE = [0, 0, 255, 255];

export const ROAD = [
  [30, 160],
  [90, 40],
  [200, 70],
  [290, 170],
];

// A canvas whose pixels are the document's units.
export const plain = (width, height) => ({ width, height, view: [0, 0, width, height] });

export function decodePng(bytes) {
  // pngjs checks the chunks' checksums, but not the one that ends the zlib stream.
  const data = bytes.indexOf('IDAT');
  inflateSync(bytes.subarray(data + 4, data + 4 + bytes.readUInt32BE(data - 4)));
  return PNG.sync.read(bytes);
}

export function pngChunk(type, data) {
  const chunk = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
  chunk.writeUInt32BE(data.length);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4);
  return chunk;
}

export function pngUri(width, height, colorAt) {
  const png = new PNG({ width, height });
  for (let i = 0; i < width * height; i++) {
    png.data.set(colorAt(i % width, Math.floor(i / width)), 4 * i);
  }
  return `data:image/png;base64,${PNG.sync.write(png).toString('base64')}`;
}

export const drawer = (daemon) => async (resource, document) =>
  decodePng(await daemon.bytes(`/v1/${resource}.png`, document));

export function pixel({ data, width }, x, y) {
  const at = 4 * (Math.floor(y) * width + Math.floor(x));
  return [data[at], data[at + 1], data[at + 2], data[at + 3]];
}

export const is = (color) => (seen) => seen.every((value, i) => value === color[i]);
export const inked = (seen) => !is(WHITE)(seen);

// The count, the mean position and the box of the pixels that pass a test.
export function survey(image, passes = inked) {
  const found = { count: 0, x: 0, y: 0, left: Infinity, top: Infinity, right: 0, bottom: 0 };
  for (let y = 0; y < image.height; y++) {
    for (let x = 0; x < image.width; x++) {
      if (!passes(pixel(image, x, y))) continue;
      found.count++;
      found.x += (x + 0.5 - found.x) / found.count;
      found.y += (y + 0.5 - found.y) / found.count;
      found.left = Math.min(found.left, x);
      found.top = Math.min(found.top, y);
      found.right = Math.max(found.right, x + 1);
      found.bottom = y + 1;
    }
  }
  return found;
}

// How many pixels differ by more than `levels` in alpha, or in a channel weighted by alpha.
export function differing(a, b, levels = 0) {
  assert.deepEqual([a.width, a.height], [b.width, b.height]);
  let count = 0;
  for (let at = 0; at < a.data.length; at += 4) {
    const [alphaA, alphaB] = [a.data[at + 3], b.data[at + 3]];
    let worst = Math.abs(alphaA - alphaB);
    for (let i = at; i < at + 3; i++) {
      worst = Math.max(worst, Math.abs(a.data[i] * alphaA - b.data[i] * alphaB) / 255);
    }
    if (worst > levels) count++;
  }
  return count;
}

// A GIF keeps the pixels that are at least half opaque, at full strength.
export const hardened = (image) => ({
  ...image,
  data: image.data.map((value, i) => (i % 4 < 3 ? value : value < 128 ? 0 : 255)),
});

export function near(actual, expected, tolerance, what = 'the value') {
  assert.ok(
    Math.abs(actual - expected) <= tolerance,
    `${what} is ${actual}, not ${expected} within ${tolerance}`,
  );
}

export function run(command, options) {
  const result = spawnSync(command, options, { maxBuffer: 1 << 28 });
  assert.ifError(result.error);
  assert.equal(result.status, 0, String(result.stderr));
  return result.stdout;
}

// ffmpeg cannot read an APNG from a pipe.
export function ffmpegFrames(bytes, file, { width, height }) {
  writeFileSync(file, bytes);
  const raw = run('ffmpeg', ['-i', file, ...'-vsync 0 -f rawvideo -pix_fmt rgba -'.split(' ')]);
  const size = 4 * width * height;
  return Array.from({ length: raw.length / size }, (_, i) => ({
    width,
    height,
    data: raw.subarray(i * size, (i + 1) * size),
  }));
}

// A blank page for all the tests of a file. Its address is loopback, which ImageDecoder needs.
export async function usePage(daemon) {
  const browser = await launchChromium();
  after(() => browser.close());
  // When a daemon has crashed, its hook throws and the one above never runs.
  daemon.exited.then(() => browser.close());
  const page = await browser.newPage();
  await page.route(daemon.url, (route) =>
    route.fulfill({ contentType: 'text/html', body: '<body style="margin: 0">' }),
  );
  await page.goto(daemon.url);
  return page;
}

// Chromium's reading of an animated file: every delay in seconds, the plays, and chosen frames.
export async function decodeFilm(page, bytes, format, wanted = []) {
  const film = await page.evaluate(
    async ([base64, type, wanted]) => {
      const decoder = new ImageDecoder({
        data: Uint8Array.from(atob(base64), (c) => c.charCodeAt(0)),
        type,
      });
      await decoder.tracks.ready;
      await decoder.completed;
      const track = decoder.tracks.selectedTrack;
      const read = { delays: [], frames: [] };
      for (let frameIndex = 0; frameIndex < track.frameCount; frameIndex++) {
        const { image } = await decoder.decode({ frameIndex });
        read.delays.push(image.duration / 1e6);
        if (wanted.includes(frameIndex)) {
          const size = { width: image.displayWidth, height: image.displayHeight };
          const canvas = Object.assign(document.createElement('canvas'), size);
          canvas.getContext('2d').drawImage(image, 0, 0);
          read.frames[frameIndex] = canvas.toDataURL().split(',')[1];
        }
        image.close();
      }
      read.plays = track.repetitionCount + 1;
      decoder.close();
      return read;
    },
    [bytes.toString('base64'), `image/${format === 'apng' ? 'png' : format}`, wanted],
  );
  film.frames = film.frames.map((frame) => frame && PNG.sync.read(Buffer.from(frame, 'base64')));
  film.duration = film.delays.reduce((sum, delay) => sum + delay);
  return film;
}
