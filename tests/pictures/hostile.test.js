// Small requests whose pictures are far more work than their size suggests.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { constants, deflateRawSync } from 'node:zlib';
import { useDaemon } from '../support/daemon.js';
import { useScratch } from '../support/scratch.js';
import { differing, drawer, ffmpegFrames, pngChunk } from './support.js';

const daemon = await useDaemon();
const folder = useScratch();
const draw = drawer(daemon);

const request = (name) =>
  JSON.parse(readFileSync(new URL(`requests/${name}.json`, import.meta.url), 'utf8'));

test('pixels that LZW cannot compress make a valid GIF', async () => {
  const document = request('gif-noise');
  const bytes = await daemon.bytes('/v1/motion.gif', document);
  const frames = ffmpegFrames(bytes, join(folder, 'noise.gif'), document);
  assert.ok(bytes.length > document.width * document.height, 'the pixels did compress');
  assert.equal(frames.length, 1);
  assert.equal(differing(frames[0], await draw('motion', { ...document, time: 0 })), 0);
});

// One black pixel, and then zeros. The stream lacks its end, which no reader should reach.
function surplusPng(mebibytes) {
  const block = deflateRawSync(Buffer.alloc(1 << 20), { finishFlush: constants.Z_FULL_FLUSH });
  const png = Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    pngChunk('IHDR', Buffer.from([0, 0, 0, 1, 0, 0, 0, 1, 8, 2, 0, 0, 0])),
    pngChunk('IDAT', Buffer.concat([Buffer.from([0x78, 1]), ...Array(mebibytes).fill(block)])),
    pngChunk('IEND', Buffer.alloc(0)),
  ]);
  return `data:image/png;base64,${png.toString('base64')}`;
}

test('a PNG whose data inflates past its declared size is refused for that', async () => {
  const document = { path: 'M0 0H9', time: 0, style: { car: surplusPng(2900) } };
  for (const format of ['png', 'svg', 'gif']) {
    const response = await daemon.post(`/v1/motion.${format}`, document);
    const { status, pointer, detail } = await response.json();
    assert.deepEqual([status, pointer], [422, '/style/car']);
    assert.match(detail, /more data than the 1 by 1 pixels/);
  }
});
