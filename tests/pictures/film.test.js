import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { root, useDaemon } from '../support/daemon.js';
import { useScratch } from '../support/scratch.js';
import { BLUE, RED, ROAD, decodeFilm, differing, drawer, ffmpegFrames } from './support.js';
import { hardened, near, pixel, plain, pngUri, run, usePage } from './support.js';

const daemon = await useDaemon();
const page = await usePage(daemon);
const folder = useScratch();
const draw = drawer(daemon);

const manual = readFileSync(`${root}docs/pictures.md`, 'utf8');
const shell = (command) =>
  run('sh', ['-c', `cd "$0" && ${command.replace('localhost:8080', daemon.url)}`, folder]);

const size = { width: 321, height: 201 };
const tiny = { path: ROAD, width: 48, height: 36 };
const film = async (resource, format, document, wanted) =>
  decodeFilm(page, await daemon.bytes(`/v1/${resource}.${format}`, document), format, wanted);

const morph = { keyframes: ['M40 20H140V120H40ZM70 50H110V90H70Z', 'M200 40L300 90L200 180Z'] };
const subjects = [
  ['motion', { path: ROAD, duration: 1 }],
  ['motion', { path: ROAD, duration: 1, style: { marks: ['trail', 'ghosts'], car: 'bus' } }],
  ['morph', morph],
  [
    'scene',
    {
      layers: [
        { path: ROAD, duration: 0.4, alternate: true, start: 0.1 },
        { path: 'M0 100H150V150Z', style: { fill: 'gold' } },
        { path: 'M300 20H20', duration: 1, style: { car: pngUri(2, 1, (x) => (x ? RED : BLUE)) } },
      ],
    },
  ],
];

function assertMatches(format, frame, still, what) {
  if (format === 'gif') {
    assert.equal(differing(frame, hardened(still), 48), 0, what);
    assert.ok(differing(frame, hardened(still), 12) < 0.01 * still.width * still.height, what);
  } else {
    assert.equal(differing(frame, still, 2), 0, what);
  }
}

for (const format of ['gif', 'apng', 'webp']) {
  for (const background of ['white', 'transparent']) {
    test(`${format} frames on ${background} are the PNGs of their times`, async () => {
      for (const [index, [resource, subject]] of subjects.entries()) {
        const document = { ...subject, ...size, background, fps: 10 };
        const bytes = await daemon.bytes(`/v1/${resource}.${format}`, document);
        const wanted = [0, 1, 6, 10];
        const decoded = [(await decodeFilm(page, bytes, format, wanted)).frames];
        if (format !== 'webp')
          decoded.push(ffmpegFrames(bytes, join(folder, `film.${format}`), size));
        for (const k of wanted) {
          const still = await draw(resource, { ...document, time: k / 10 });
          for (const frames of decoded) {
            assert.equal(frames.length, 11);
            assertMatches(format, frames[k], still, `subject ${index}, frame ${k}`);
          }
        }
      }
    });
  }

  test(`${format} plays for its duration, to within a frame`, async () => {
    const cases = [
      [{ duration: 2 }, 1 / 30, 61],
      [{ duration: 1.001 }, 1 / 30, 32],
      [{ duration: 1.3, fps: 7 }, 1 / 7, 11],
      [{ duration: 1, fps: 29.97 }, 1 / 29.97, 31],
      [{ duration: 6, fps: 24 }, 1 / 24, 145],
      [{ duration: 1, fps: 50 }, 1 / 50, 51],
      [{ duration: 1, fps: 90 }, format === 'gif' ? 1 / 50 : 1 / 90, format === 'gif' ? 51 : 91],
      [{ duration: 3, steps: 4 }, 0.75, 5],
      [{ duration: 2, at: [0.5, 0.6, 1.5] }, 0.01, 3],
      [{ duration: 2, at: [2, 0, 1, 0] }, 0.01, 4],
      [{ duration: 2000, steps: 1 }, 2000],
      [{ path: 'M5 5h0', speed: 1 }, 1 / 30, 1],
    ];
    for (const [fields, step, count] of cases) {
      const { duration, delays } = await film('motion', format, { ...tiny, ...fields });
      near(duration, fields.duration ?? 0, step + 1e-6, JSON.stringify(fields));
      if (count) assert.equal(delays.length, count, JSON.stringify(fields));
      if (count !== 1) assert.ok(Math.min(...delays) > 0.01, 'a browser would stretch a delay');
    }
  });

  test(`${format} plays as many times as loop says`, async () => {
    for (const [loop, plays] of [
      [undefined, Infinity],
      [false, 1],
      [2, 2],
      [5, 5],
    ]) {
      // prettier-ignore
      assert.equal((await film('motion', format, { ...tiny, steps: 2, loop })).plays, plays);
    }
  });

  test(`${format} parts add up to the whole, frame for frame`, async () => {
    const document = { path: ROAD, duration: 1, fps: 12, ...size, style: { marks: ['samples'] } };
    const all = [...Array(13).keys()];
    const whole = await film('motion', format, document, all);
    const first = await film('motion', format, { ...document, to: 0.4 }, all);
    const second = await film('motion', format, { ...document, from: 0.4 }, all);
    const joined = [...first.frames, ...second.frames];
    assert.equal(joined.length, 13);
    joined.forEach((frame, k) => assert.equal(differing(frame, whole.frames[k]), 0));
    near(first.duration + second.duration, whole.duration, 0.002);
  });
}

test('a GIF keeps flat colours exactly, also of a car that is only briefly in view', async () => {
  const style = { car: 'M0 0h1v1h-1z', car_color: '#12ab34', car_size: 20, stroke: '#fe0102' };
  const document = { path: 'M-2950 30H7050', duration: 1, fps: 10, background: '#fdfeff' };
  const { frames } = await film('motion', 'gif', { ...document, ...plain(100, 60), style }, [3]);
  assert.deepEqual(pixel(frames[3], 50, 35), [0x12, 0xab, 0x34, 255]);
  assert.deepEqual(pixel(frames[3], 5, 5), [0xfd, 0xfe, 0xff, 255]);
});

test('the manual’s one-liner makes an MP4 of the right length', () => {
  writeFileSync(join(folder, 'car.json'), JSON.stringify({ path: ROAD, duration: 2, ...size }));
  shell(/^curl .*&& ffmpeg .*$/m.exec(manual)[0]);
  const probe = run('ffprobe', ['-of', 'json', '-show_streams', join(folder, 'car.mp4')]);
  const [video] = JSON.parse(probe).streams;
  assert.deepEqual(
    [video.codec_name, video.pix_fmt, video.r_frame_rate],
    ['h264', 'yuv420p', '30/1'],
  );
  near(Number(video.duration), 2, 1 / 30 + 1e-3);
});
