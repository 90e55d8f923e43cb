// Path data and SVG files. Chromium's own geometry for the same file is the reference.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { assertNear, useSession } from './support/session.js';

const { open, profile } = await useSession();

const svg = (body) =>
  `<?xml version="1.0"?><svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink">${body}</svg>`;

const SHAPES = [
  '<path d="m10 10 20-5.5.5 9h4v-7q9 9 20 0t15 3c1 9 9 9 12 0s9-9 14 2z"/>',
  '<path transform="skewX(25) scale(-1.5 .7)" d="M5 5a30 12 40 1020 10A2 1 0 0 1 60 40a0 9 0 0 0 9 9"/>',
  '<g transform="translate(30,5)"><g transform="rotate(30 10 10)"><rect x="2" width="60" height="30" rx="8"/></g></g>',
  '<a transform="matrix(1 .5 -.3 2 4 5)"><circle cx="9" cy="1mm" r="20"/></a>',
  '<ellipse rx="30" ry="10" transform="skewY(-20)"/>',
  '<line x1="1" y1="2" x2="40" y2="30" stroke="red"/>',
  '<polygon points="0,0 40,5 20,30" style="transform: rotate(20deg); transform-origin: 9px 40px"/>',
  '<svg x="10" width="100" height="60" viewBox="5 5 10 10"><rect x="6" y="6" width="50%" height="3"/></svg>',
];

// The bounds of the file's one shape, from points along it, and where it starts and ends.
async function measure(page, text) {
  await page.setContent(text);
  return page.$eval('path, rect, circle, ellipse, line, polygon', (shape) => {
    const along = Array.from({ length: 501 }, (_, i) => {
      const { x, y } = shape.getPointAtLength((i / 500) * shape.getTotalLength());
      const point = new DOMPoint(x, y).matrixTransform(shape.getScreenCTM());
      return [point.x, point.y];
    });
    const reach = [0, 1, 2, 3, 4, 5].map((angle) =>
      Math.max(...along.map(([x, y]) => x * Math.cos(angle) + y * Math.sin(angle))),
    );
    return [along[0], along[500], reach];
  });
}

test('each kind of shape and transform lands where Chromium draws it', async (t) => {
  const editor = await open(t);
  const reference = await (await profile(t)).newPage();
  for (const shape of SHAPES) {
    await editor.dropFile(svg(shape));
    const { path } = await editor.document();
    const [ours, theirs] = [svg(`<path d="${path}"/>`), svg(shape)];
    assertNear(await measure(reference, ours), await measure(reference, theirs), 0.4, shape);
  }
});

test('what is used is taken, what is hidden is not, and what is left out is named', async (t) => {
  const editor = await open(t);
  await editor.dropFile(
    svg(`<style>.off { display: none }</style><path class="off" d="M0 0H97"/>
      <defs><path id="bar" d="M0 0H10"/><symbol id="s" viewBox="0 0 1 1"><path d="M0 0V1"/></symbol></defs>
      <path d="M0 0H24V24H0Z" fill="none"/>
      <g style="display: none"><path d="M0 0H99"/></g><path visibility="hidden" d="M0 0H98"/>
      <g id="ring"><use xlink:href="#bar" y="5" transform="scale(2)"/><use href="#ring"/></g>
      <use href="#s" x="3" width="7" height="7"/><text>label</text>`),
  );
  assert.equal((await editor.document()).path, 'M0 10L20 10M3 0L3 7');
  assert.equal(await editor.readout('Length'), 27);
  assert.match(await editor.page.innerText('#toast'), /Left out.*text/);
});

test('a file with nothing to take says why', async (t) => {
  const editor = await open(t);
  await editor.dropFile(svg('<text>words</text>'), 'words.svg');
  assert.match(await editor.notices(), /words\.svg.*no shapes/);
});

test('pasted path data becomes the road, and an error in it gives its place', async (t) => {
  const editor = await open(t, { view: 'Easing', failures: true });
  await editor.paste('M0 0A5 5 0 0110 0');
  assertNear(await editor.readout('Length'), 5 * Math.PI, 0.005);
  await editor.scrub(1);
  assertNear((await editor.car()).at, (await editor.curve(1)).points, 0.2);
  await editor.paste('M0 0L10 oops');
  assert.match(await editor.complaintAt('textbox', 'Path data'), /\b[89]\b/);
});
