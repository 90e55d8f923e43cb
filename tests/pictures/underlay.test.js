import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { createCanvas } from '@napi-rs/canvas';
import { PNG } from 'pngjs';
import { useDaemon } from '../support/daemon.js';
import { useScratch } from '../support/scratch.js';
import { BLUE, LIME, RED, WHITE, decodeFilm, decodePng, differing, drawer } from './support.js';
import { ffmpegFrames, pixel, plain, pngChunk, pngUri, survey, usePage } from './support.js';

const daemon = await useDaemon();
const page = await usePage(daemon);
const folder = useScratch();
const draw = drawer(daemon);

const BLACK = [0, 0, 0, 255];
const COLORS = [RED, LIME, BLUE, BLACK];
const quarters = pngUri(40, 20, (x, y) => COLORS[(x >= 20) + 2 * (y >= 10)]);
const bare = { path: 'M0 0H1', style: { marks: [] } };

const uri = (type, bytes) => `data:image/${type};base64,${bytes.toString('base64')}`;

// As phones write it: big-endian, with another tag before the orientation.
const exif = (orientation) =>
  Buffer.from(
    `4d4d002a 00000008 0002 010f00020000000241000000 0112000300000001000${orientation}0000 00000000`.replaceAll(
      ' ',
      '',
    ),
    'hex',
  );

function photograph(type, orientation) {
  const canvas = createCanvas(64, 32);
  const context = canvas.getContext('2d');
  COLORS.forEach(([r, g, b], i) => {
    context.fillStyle = `rgb(${r} ${g} ${b})`;
    context.fillRect(32 * (i % 2), 16 * (i >> 1), 32, 16);
  });
  const file = canvas.toBuffer(`image/${type}`);
  const data = exif(orientation);
  const app1 = [Buffer.from([255, 225, 0, data.length + 8]), Buffer.from('Exif\0\0'), data];
  const [at, added] = type === 'png' ? [33, [pngChunk('eXIf', data)]] : [2, app1];
  return Buffer.concat([file.subarray(0, at), ...added, file.subarray(at)]);
}

// Chromium's rendering of a picture at its own size.
async function shown(source) {
  const base64 = await page.evaluate(async (src) => {
    const image = Object.assign(new Image(), { src });
    await image.decode();
    const { naturalWidth: width, naturalHeight: height } = image;
    const canvas = Object.assign(document.createElement('canvas'), { width, height });
    canvas.getContext('2d').drawImage(image, 0, 0);
    return canvas.toDataURL().split(',')[1];
  }, source);
  return PNG.sync.read(Buffer.from(base64, 'base64'));
}

test('every Exif orientation is shown as Chromium shows it, a pixel to a unit', async () => {
  for (const type of ['jpeg', 'png']) {
    for (let orientation = 1; orientation <= 8; orientation++) {
      const underlay = uri(type, photograph(type, orientation));
      const expected = await shown(underlay);
      assert.equal(expected.width, orientation > 4 ? 32 : 64);
      const document = { ...bare, ...plain(expected.width, expected.height), underlay };
      const svg = await daemon.bytes('/v1/path.svg', document);
      assert.equal(
        differing(await shown(uri('svg+xml', svg)), expected, 2),
        0,
        `SVG of ${type} ${orientation}`,
      );
      assert.equal(
        differing(await draw('path', document), expected, 2),
        0,
        `${type} ${orientation}`,
      );
    }
  }
});

test('it covers its box, and stays upright when y points up', async () => {
  const underlay = { image: quarters, box: [10, 20, 80, 60] };
  for (const [y_up, top] of [
    [false, 20],
    [true, 40],
  ]) {
    const image = await draw('path', { ...bare, ...plain(100, 120), y_up, underlay });
    const box = survey(image);
    assert.deepEqual([box.left, box.top, box.right, box.bottom], [10, top, 90, top + 60]);
    const corners = [0, 1, 2, 3].map((i) => pixel(image, i % 2 ? 89 : 10, top + (i > 1 ? 59 : 0)));
    assert.deepEqual(corners, COLORS);
  }
});

test('it fades into the background, behind the road', async () => {
  const underlay = { image: quarters, opacity: 0.2 };
  const document = { path: 'M0 15H40', style: { marks: ['curve'], stroke: 'lime' }, underlay };
  const image = await draw('path', { ...document, ...plain(40, 20) });
  assert.deepEqual(
    [pixel(image, 5, 2), pixel(image, 5, 14.5).map((v) => v > 127)],
    [
      [255, 204, 204, 255],
      [false, true, false, true],
    ],
  );
});

test('a shrunk picture is averaged, and any zoom is drawn', async () => {
  const image = pngUri(400, 400, (x, y) => ((x + y) % 2 ? WHITE : BLACK));
  const small = await draw('path', {
    ...bare,
    ...plain(100, 100),
    underlay: { image, box: [0, 0, 100, 100] },
  });
  assert.equal(survey(small, ([level]) => Math.abs(level - 127.5) > 2).count, 0);
  for (const [view, color] of [
    [[30, 5, 1e-9, 1e-9], LIME],
    [[5, 15, 0.01, 0.01], BLUE],
    [[-1e9, -1e9, 2e9, 2e9], WHITE],
    [[1e9, 0, 9, 9], WHITE],
  ]) {
    const zoomed = await draw('path', { ...bare, width: 20, height: 20, view, underlay: quarters });
    assert.equal(survey(zoomed, (seen) => `${seen}` === `${color}`).count, 400, `${view}`);
  }
});

test('every frame of a film has it, also where the car has passed', async () => {
  const underlay = { image: uri('jpeg', photograph('jpeg', 6)), box: [0, 0, 120, 90] };
  const document = { path: 'M0 45H120', duration: 1, steps: 4, ...plain(120, 90), underlay };
  const still = await draw('motion', { ...document, time: 0.75 });
  for (const format of ['apng', 'gif', 'webp']) {
    const bytes = await daemon.bytes(`/v1/motion.${format}`, document);
    const frames =
      format === 'webp'
        ? (await decodeFilm(page, bytes, format, [3])).frames
        : ffmpegFrames(bytes, join(folder, `film.${format}`), document);
    assert.equal(differing(frames[3], still, format === 'gif' ? 48 : 2), 0, format);
  }
});

test('a form carries the file itself', async () => {
  const jpeg = photograph('jpeg', 8);
  const form = new FormData();
  form.set('doc', JSON.stringify({ ...bare, ...plain(64, 64) }));
  form.set('underlay.image', new Blob([jpeg]), 'map.jpg');
  form.set('underlay.box', '0,0,64,64');
  const response = await fetch(`${daemon.url}/v1/path.png`, { method: 'POST', body: form });
  const underlay = { image: uri('jpeg', jpeg), box: [0, 0, 64, 64] };
  const expected = await draw('path', { ...bare, ...plain(64, 64), underlay });
  assert.equal(differing(decodePng(Buffer.from(await response.arrayBuffer())), expected), 0);
});

test('a wrong underlay is refused by its field and cause', async () => {
  const jpeg = photograph('jpeg', 1);
  const sized = (side) => {
    const copy = Buffer.from(jpeg);
    const frame = copy.indexOf(Buffer.from([255, 192, 0, 17]));
    for (const at of [5, 7]) copy.writeUInt16BE(side, frame + at);
    return { image: uri('jpeg', copy) };
  };
  for (const [underlay, pointer, detail] of [
    [7, '', /object/],
    [{}, '/image', /PNG or JPEG/],
    ['map.png', '', /never opened/],
    [{ image: uri('gif', Buffer.from('GIF89a')) }, '/image', /not a PNG or JPEG/],
    [{ image: uri('jpeg', jpeg.subarray(0, -9)) }, '/image', /cut short/],
    [sized(500), '/image', /damaged/],
    [sized(9000), '/image', /9000 by 9000 pixels; it may have 64000000/],
    [{ image: quarters, box: [0, 0, 0, 1] }, '/box/2', /is 0/],
    [{ image: quarters, opacity: 2 }, '/opacity', /is 2/],
    [{ image: quarters, alpha: 1 }, '/alpha', /not a field/],
  ]) {
    const problem = await (await daemon.post('/v1/path.png', { ...bare, underlay })).json();
    assert.deepEqual([problem.status, problem.pointer], [422, `/underlay${pointer}`]);
    assert.match(problem.detail, detail);
  }
});
