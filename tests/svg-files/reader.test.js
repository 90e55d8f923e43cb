// What /v1/document makes of an SVG file.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { near } from '../pictures/support.js';
import { useDaemon } from '../support/daemon.js';
import { SAMPLES } from './samples.js';
import { assertAlike, librsvg, svg } from './support.js';

const daemon = await useDaemon();
const BOX = '<rect width="10" height="10"/>';

async function read(shape, select) {
  const keyframes = [{ shape, select }, 'M0 0H9V9Z'];
  const { document, notes = [] } = await daemon.json('/v1/document', { keyframes });
  return { ...document.keyframes[0].shape, notes };
}

const lengthOf = async (file, select) =>
  (await daemon.json('/v1/path', { path: { file, select } })).length;

async function refusal(file, select) {
  const response = await daemon.post('/v1/path', { path: { file, select } });
  assert.ok([400, 422].includes(response.status), `the status is ${response.status}`);
  return response.json();
}

function asSvg({ parts, view_box }) {
  const names = {
    linecap: 'stroke-linecap',
    linejoin: 'stroke-linejoin',
    miter_limit: 'stroke-miterlimit',
  };
  const attribute = ([key, value]) => `${names[key] ?? key.replace('_', '-')}="${value}"`;
  const paths = parts.map((part) => `<path ${Object.entries(part).map(attribute).join(' ')}/>`);
  return svg(paths.join(''), `viewBox="${view_box.join(' ')}"`);
}

for (const [name, file] of Object.entries(SAMPLES)) {
  test(`parts draw what the file does: ${name}`, async () => {
    const shape = await read(file);
    assert.deepEqual(shape.notes, []);
    assertAlike(librsvg(asSvg(shape)), librsvg(file));
  });
}

test('arcs stay exact through a transform', async () => {
  const file = svg('<circle r="10" transform="rotate(20) scale(-2 1) rotate(50)"/>');
  // 4·20·E(3/4), the perimeter of an ellipse with radii 20 and 10
  near(await lengthOf(file), 96.884482205477, 1e-8);
  assert.match((await read(file)).parts[0].d, /^M[^A-Z]+(A20 10 [^A-Z]+){4}Z$/);
});

test('a path is the painted shapes, or all of them if none has paint', async () => {
  const frame = '<path d="M0 0h24v24H0z" stroke="none"/>';
  assert.equal(await lengthOf(svg(`${frame}<path d="m1 1h5"/>`, 'fill="none" stroke="red"')), 5);
  assert.equal(await lengthOf(svg('<path d="m1 1h5"/><path d="m0 3h2"/>', 'fill="none"')), 7);
});

test('select takes an index, an id or a name, wherever the element is', async () => {
  const file = svg(`
    <path d="M0 0h1"/>
    <g transform="scale(10)"><path id="b" d="M0 0h2"/><path d="M0 0h3"><title>Road</title></path></g>
    <g inkscape:label="Guide" display="none"><path d="M0 0h4"/><path d="M0 1h4"/></g>
    <symbol id="icon" viewBox="0 0 8 8"><path d="M0 0h5"/></symbol>`);
  const picks = [undefined, 0, 2, 'b', '#b', 'Road', 'Guide', 'icon'];
  const lengths = await Promise.all(picks.map((select) => lengthOf(file, select)));
  assert.deepEqual(lengths, [51, 1, 30, 20, 20, 30, 8, 5]);
  assert.deepEqual((await read(file, 'icon')).view_box, [0, 0, 8, 8]);
  assert.match((await refusal(file, 3)).detail, /0 to 2/);
  assert.match((await refusal(file, 'c')).detail, /"b", "icon"/);
});

test('a gradient becomes its mean over the shape', async () => {
  const { parts, notes } = await read(
    svg(`
      <linearGradient id="a"><stop stop-color="#c80000"/><stop offset="1" style="stop-color:#000064"/></linearGradient>
      <linearGradient id="b" href="#a" gradientUnits="userSpaceOnUse" x2="40"/>
      <rect width="20" height="9" fill="url(#a)"/><rect width="20" height="9" fill="url(#b)"/>`),
  );
  assert.deepEqual([parts[0].fill, parts[1].fill], ['#640032', '#960019']);
  assert.match(notes.join(), /gradient/);
});

test('a CSS variable has its value in the file, or else its fallback', async () => {
  const { parts } = await read(
    svg(`<style>:root { --ink: red }</style>
      <g fill="var(--ink, lime)" style="stroke: var(--edge, var(--none, rgb(0, 0, 255)))">${BOX}</g>`),
  );
  assert.deepEqual([parts[0].fill, parts[0].stroke], ['#ff0000', '#0000ff']);
});

test('what cannot be kept gets a note', async () => {
  const shadow = '<filter id="f"><feGaussianBlur in="SourceAlpha"/></filter>';
  const star = '<clipPath id="c"><path d="M0 0H9L4 4 9 9H0z"/></clipPath>';
  for (const [content, note, partCount] of [
    ['<text>a</text>', /text/, 1],
    ['<image href="a.png"/>', /images/, 1],
    ['<use href="other.svg#a"/>', /nothing is fetched/, 1],
    ['<g id="a"><use href="#a"/></g>', /itself/, 1],
    [`<g filter="blur(2px)">${BOX}</g>`, /filters/, 2],
    [`${shadow}<g filter="url(#f)">${BOX}</g>`, /filters/, 1],
    [`${star}<g clip-path="url(#c)">${BOX}</g>`, /clip path/, 2],
    [`<mask id="m">${BOX}${BOX}</mask><g mask="url(#m)">${BOX}</g>`, /mask/, 2],
    [`<pattern id="p"/><g fill="url(#p)">${BOX}</g>`, /pattern/, 2],
    [`<g opacity=".5">${BOX}${BOX}</g>`, /opacity of a group/, 3],
    [`<g fill="bleu">${BOX}</g>`, /fill "bleu"/, 2],
    ['<path d="M0 0H9V9 oops"/>', /<path> at line 1/, 2],
    ['<path d="M0 0H9" stroke="red" marker-end="url(#m)"/>', /markers/, 2],
    ['<style>@import "a.css"; rect:hover { display: none }</style>', /@import.*selector/, 1],
    ['<circle r="1"><animate attributeName="r"/></circle>', /animation/, 2],
  ]) {
    const { parts, notes } = await read(svg(BOX + content));
    assert.match(notes.join(), note, content);
    assert.equal(parts.length, partCount, content);
  }
});

test('a bad file is refused with its cause', async () => {
  const levels = (write) => Array.from({ length: 12 }, (_, i) => write(i + 1, i)).join('');
  const uses = levels((i, j) => `<g id="u${i}">${`<use href="#u${j}"/>`.repeat(10)}</g>`);
  const entities = levels((i, j) => `<!ENTITY e${i} "${`&e${j};`.repeat(10)}">`);
  const chain = Array.from({ length: 300 }, (_, i) => `<use id="c${i}" href="#c${i + 1}"/>`);
  for (const [file, cause] of [
    [svg(`<defs><g id="u0"/>${uses}</defs><use href="#u12"/>`), /<use>/],
    [svg(chain.join('')), /too deeply/],
    [svg('<g>'.repeat(300) + '</g>'.repeat(300)), /too deeply/],
    [`<!DOCTYPE svg [<!ENTITY e0 "x">${entities}]>${svg('<g id="&e12;"/>')}`, /entities/],
    [`<!DOCTYPE svg [<!ENTITY e SYSTEM "none.txt">]>${svg('&e;')}`, /never fetched/],
    [svg('<rect width="1" height="1" transform="scale(1e12)"/>'), /max-coordinate/],
    [svg('<text>a</text>'), /only text/],
    [svg(`<symbol id="play">${BOX}</symbol>`), /select.*play/],
  ]) {
    assert.match(JSON.stringify(await refusal(file)), cause);
  }
  const { status, line, column } = await refusal('<svg>\n<g></svg>');
  assert.deepEqual([status, line, column], [400, 2, 6]);
});
