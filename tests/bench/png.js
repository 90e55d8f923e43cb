// Our PNG encoder against libdeflate and ISA-L, at each of their levels and with each filter.
// support/png_encoders.c has the method. Usage: png.js [FILE...]
// A PNG or JPEG file is added as an underlay. A JSON file has `pairs` of icons, as morph-icons.js
// takes them, to use instead of our own.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { TOGGLES } from '../morph/toggles.js';
import { root, startDaemon } from '../support/daemon.js';
import { road } from './support/figures.js';
import { program } from './support/programs.js';

const files = process.argv.slice(2);
const iconFile = files.find((file) => file.endsWith('.json'));
const icons = iconFile ? JSON.parse(readFileSync(iconFile, 'utf8')).pairs : TOGGLES;
const pictures = [`${root}docs/images/page.png`, ...files.filter((file) => file !== iconFile)];

const motion = { path: road(20), duration: 5 };
const readme = {
  path: JSON.parse('[[0,150], [170,20], [330,150], [520,130], [470,20], [400,80], [720,150]]'),
  height: 260,
  easing: 'ease-in-out',
};
const morph = (share) => {
  const { from, to, fill_rule } = icons[Math.floor(share * icons.length)];
  return { keyframes: [from, to], fill_rule, duration: 1 };
};
const layers = [
  motion,
  { ...motion, path: road(12).map(([x, y]) => [y, x]) },
  { ...morph(0.5), path: 'M0 0H700' },
];
const film = (document) => Array.from({ length: 31 }, (_, i) => ({ ...document, time: i / 30 }));
const over = (file) => {
  const type = file.endsWith('.png') ? 'png' : 'jpeg';
  const image = `data:image/${type};base64,${readFileSync(file, 'base64')}`;
  const box = [0, 0, 800, 600];
  return { ...motion, view: box, underlay: { image, box } };
};

const cases = [
  ["the README's road", 'motion', readme],
  ['a frame', 'motion', { ...motion, time: 2 }],
  ['an overview', 'motion', motion],
  ['transparent', 'motion', { ...motion, background: 'transparent' }],
  ['3840 × 2160', 'motion', { ...motion, width: 3840, height: 2160 }],
  ['a bare path', 'path', { path: motion.path }],
  ['a graph', 'easing', { easing: 'spring(1, 100, 8, 0)' }],
  ["a morph's overview", 'morph', morph(0.3)],
  ["a morph's frame", 'morph', { ...morph(0.8), time: 0.4 }],
  ['a scene', 'scene', { layers }],
  ...pictures.map((file) => [`over ${basename(file)}`, 'motion', over(file)]),
  ['APNG: a morph', 'morph', ...film(morph(0))],
  ['APNG: a car', 'motion', ...film(motion)],
  ['APNG: an icon', 'morph', ...film({ ...morph(0.3), width: 96, height: 96, background: 'none' })],
];

const least = (ways, key) => ways.toSorted((a, b) => a[key] - b[key])[0];

/** Its time and size over those of `ours`, and its settings. */
function describe(way, ours) {
  if (!way) return 'none';
  const ratios = `${(way.seconds / ours.seconds).toFixed(1)}× ${(way.bytes / ours.bytes).toFixed(2)}`;
  return `${ratios} (${way.coder[0]}${way.level < 0 ? 'c' : way.level} ${way.filter})`;
}

const encoders = program('png_encoders');
const daemon = await startDaemon();
const drawn = await Promise.all(
  cases.map(async ([name, resource, ...documents]) => {
    const pngs = [];
    for (const document of documents)
      pngs.push(await daemon.bytes(`/v1/${resource}.png`, document));
    return { name, pngs };
  }),
).finally(daemon.stop);

const folder = mkdtempSync(join(tmpdir(), 'tweend-png-'));
const [whole, huffman] = [{}, {}];
try {
  for (const { name, pngs } of drawn) {
    const frames = pngs.map((_, i) => join(folder, `${i}.png`));
    pngs.forEach((png, i) => writeFileSync(frames[i], png));
    const [ours, packing, ourHuffman, zlibHuffman, ...libraries] = encoders(frames);
    const peers = libraries.map((way) => ({ ...way, seconds: way.seconds + packing.seconds }));
    const by = (coder) => peers.filter((way) => way.coder === coder);
    whole[name] = {
      µs: Math.round(1e6 * ours.seconds),
      kB: +(ours.bytes / 1e3).toFixed(1),
      'fastest ISA-L': describe(least(by('ISA-L'), 'seconds'), ours),
      'smallest ISA-L': describe(least(by('ISA-L'), 'bytes'), ours),
      'fastest libdeflate as small': describe(
        least(
          by('libdeflate').filter((way) => way.bytes <= ours.bytes),
          'seconds',
        ),
        ours,
      ),
      'smallest libdeflate': describe(least(by('libdeflate'), 'bytes'), ours),
    };
    if (name.startsWith('over ')) {
      const custom = libraries.find((way) => way.level < 0 && way.filter === ourHuffman.filter);
      huffman[name] = {
        µs: Math.round(1e6 * ourHuffman.seconds),
        kB: +(ourHuffman.bytes / 1e3).toFixed(1),
        'zlib, Huffman only': describe(zlibHuffman, ourHuffman),
        'ISA-L, custom tables and matches': describe(custom, ourHuffman),
      };
    }
  }
} finally {
  rmSync(folder, { recursive: true });
}
console.log(
  'Time and size over ours, then the library (l or I), its level (c: custom tables) and filter.',
);
console.table(whole);
console.log('The Huffman coder alone, on bytes from the Paeth filter.');
console.table(huffman);
