// Five seconds of a car at 800 × 600 and 30 fps: tweend against Skia frames piped into ffmpeg.
// The peer draws the same road and car, and is given its poses for free. Times are the best of a
// few runs by the clock. Memory is the daemon's peak resident size, which only Linux reports here.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createCanvas, Path2D } from '@napi-rs/canvas';
import { startDaemon } from '../support/daemon.js';

/** @typedef {{x: number, y: number, heading: number}} Pose */
/** @typedef {{d: string, fill: string, opacity: number}} Part */
/** @typedef {{color: string, length: number, size: number, parts: Part[]}} Car */
/** @typedef {{road: string, poses: Pose[], car: Car}} Film */
/** @typedef {{ms: number, bytes: number}} Result */

const [WIDTH, HEIGHT, FPS, RUNS] = [800, 600, 30, 3];
const STROKE = '#2f6bed';

const points = Array.from({ length: 20 }, (_, i) => [
  40 + 38 * i,
  Math.round(300 + 220 * Math.sin(1.3 * i) * Math.cos(0.4 * i)),
]);
const request = { path: points, duration: 5, fps: FPS, view: [0, 0, WIDTH, HEIGHT] };

/** What ffmpeg is told, for each of our formats and each usual way to make it. */
const peers = [
  ['gif', 'palettegen', ['-vf', 'split[a][b];[a]palettegen[p];[b][p]paletteuse']],
  ['gif', 'fixed palette', []],
  ['apng', 'defaults', ['-plays', '0']],
  ['webp', 'lossless', ['-c:v', 'libwebp_anim', '-lossless', '1']],
];

/**
 * @param {Film} film
 * @returns {Generator<Buffer>} RGBA frames
 */
function* skiaFrames({ road, poses, car }) {
  const canvas = createCanvas(WIDTH, HEIGHT);
  const context = canvas.getContext('2d');
  const curve = new Path2D(road);
  const parts = car.parts.map((part) => ({ ...part, path: new Path2D(part.d) }));
  for (const pose of poses) {
    context.reset();
    Object.assign(context, { fillStyle: 'white', strokeStyle: STROKE, lineWidth: 3 });
    context.fillRect(0, 0, WIDTH, HEIGHT);
    context.stroke(curve);
    context.lineWidth = 2.5;
    for (const [x, y] of points) {
      context.beginPath();
      context.arc(x, y, 4.25, 0, 2 * Math.PI);
      context.fill();
      context.stroke();
    }
    context.translate(pose.x, pose.y);
    context.rotate((pose.heading * Math.PI) / 180);
    context.scale(car.size / car.length, car.size / car.length);
    for (const part of parts) {
      context.fillStyle = part.fill === 'paint' ? car.color : part.fill;
      context.globalAlpha = part.opacity;
      context.fill(part.path);
    }
    yield Buffer.from(canvas.data());
  }
}

/**
 * @param {Film} film
 * @param {string[]} options
 * @param {string} file
 * @returns {Promise<number>} the size of the file
 */
async function runPeer(film, options, file) {
  const input = `-f rawvideo -pix_fmt rgba -s ${WIDTH}x${HEIGHT} -r ${FPS} -i -`.split(' ');
  const ffmpeg = spawn('ffmpeg', ['-v', 'error', '-y', ...input, ...options, file], {
    stdio: ['pipe', 'inherit', 'inherit'],
  });
  const closed = once(ffmpeg, 'close');
  for (const frame of skiaFrames(film)) {
    if (!ffmpeg.stdin.write(frame)) await once(ffmpeg.stdin, 'drain');
  }
  ffmpeg.stdin.end();
  const [status] = await closed;
  if (status !== 0) throw new Error(`ffmpeg ended with ${status}`);
  return statSync(file).size;
}

/**
 * @param {() => Promise<number>} make returns the size of what it made
 * @returns {Promise<Result>}
 */
async function best(make) {
  const result = { ms: Infinity, bytes: 0 };
  for (let run = 0; run < RUNS; run++) {
    const start = performance.now();
    result.bytes = await make();
    result.ms = Math.min(result.ms, performance.now() - start);
  }
  return result;
}

/**
 * @param {string} format
 * @param {number} duration
 * @returns {Promise<number>} the megabytes that one film adds to a fresh daemon's peak
 */
async function peakMemory(format, duration) {
  const fresh = await startDaemon();
  const peak = () =>
    Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${fresh.child.pid}/status`, 'utf8'))?.[1]);
  try {
    const idle = peak();
    await fresh.bytes(`/v1/motion.${format}`, { ...request, duration });
    return (peak() - idle) * 1.024e-3;
  } finally {
    await fresh.stop();
  }
}

/**
 * @param {number} value
 * @param {number} [decimals]
 */
const rounded = (value, decimals = 0) => Number(value.toFixed(decimals));

const daemon = await startDaemon();
const folder = mkdtempSync(join(tmpdir(), 'tweend-film-'));
try {
  const film = {
    road: (await daemon.json('/v1/path', { path: points })).d,
    poses: (await daemon.json('/v1/motion', request)).poses,
    car: (await (await fetch(`${daemon.url}/v1/cars`)).json()).cars[0],
  };
  const rows = {};
  for (const [format, way, options] of peers) {
    const ours = await best(
      async () => (await daemon.bytes(`/v1/motion.${format}`, request)).length,
    );
    const peer = await best(() => runPeer(film, options, join(folder, `peer.${format}`)));
    rows[`${format}, ${way}`] = {
      'tweend ms': rounded(ours.ms),
      'peer ms': rounded(peer.ms),
      'times as fast': rounded(peer.ms / ours.ms, 1),
      'tweend kB': rounded(ours.bytes / 1e3),
      'peer kB': rounded(peer.bytes / 1e3),
      'size ratio': rounded(ours.bytes / peer.bytes, 2),
    };
  }
  console.table(rows);
} finally {
  rmSync(folder, { recursive: true });
  await daemon.stop();
}

const memory = {};
for (const format of ['gif', 'apng', 'webp']) {
  memory[format] = {
    'peak MB, 5 s': rounded(await peakMemory(format, 5), 1),
    'peak MB, 60 s': rounded(await peakMemory(format, 60), 1),
  };
}
console.log(`One raw frame is ${(WIDTH * HEIGHT * 4) / 1e6} MB.`);
console.table(memory);
