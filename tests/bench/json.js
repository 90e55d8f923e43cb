// The daemon's JSON reader against jansson's own, on documents as programs write them.
// Usage: json.js [FILE...]
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { road } from './support/figures.js';
import { program } from './support/programs.js';

const parse = program('parse_json');
const documents = {
  '20 keypoints': JSON.stringify({ path: road(20), speed: 300, steps: 99 }),
  '50,000 points of 17 digits': JSON.stringify({ path: road(5e4).map(([x, y]) => [x / 7, y / 7]) }),
  '10,000 objects, indented': JSON.stringify(
    { path: road(1e4).map(([x, y]) => ({ x: x / 10, y: y / 10 })) },
    null,
    2,
  ),
};
for (const file of process.argv.slice(2)) documents[basename(file)] = readFileSync(file);

const table = {};
for (const [name, input] of Object.entries(documents)) {
  const [[ours, theirs]] = parse([], { input });
  table[name] = { 'ours, µs': ours, 'jansson, µs': theirs, ratio: +(theirs / ours).toFixed(1) };
}
console.table(table);
