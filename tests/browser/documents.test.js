// Opening, saving and editing the document, and handing it to curl.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { test } from 'node:test';
import { distance, points, shifted } from './support/plane.js';
import { assertNear, useSession } from './support/session.js';

const { daemon, open } = await useSession();

const UNUSUAL = [
  {
    path: { type: 'Catmull-ROM', points: [{ x: 0, y: 0 }, { x: 5, y: 9 }, [9, 2]], alpha: null },
    limits: { speed: 3, acceleration: 1, end_speed: 0.5 },
    fps: 12,
    from: 0.5,
    to: 2,
    precision: 2,
    view: [0, 0, 10, 10],
    style: { car: 3, color_by: 'SPEED', stroke: 'RebeccaPurple', stroke_width: 9, marks: ['Grid'] },
  },
  { path: 'm1,1 2.5.5a1 1 0 012 0zM9 9h1', spacing: 0.5, background: 'transparent' },
  { path: { type: 'BEZIER', points: points('0,0 1,2 3,1') }, at: [0.2, 0.1], construction: true },
  { path: points('0,0 1,1'), at: [2, 1], easing: [0.1, 0.2, 0.3, 1.4], speed: null },
  { easing: ' Steps(3, JUMP-both) ', at: [-1, 0.5, 2], width: 300 },
  {
    keyframes: [
      {
        shape: [
          { x: 0, y: 0 },
          { x: 4, y: 0 },
          { x: 0, y: 3 },
        ],
        time: 1,
      },
      { shape: 'M0 0q5 5 9 0z', time: 2 },
    ],
    path: 'M0 0Q50 50 99 0',
    orient: false,
    method: 'Intrinsic',
    turn: 'CW',
    at: [2, 0, 1.5],
    tolerance: 0.1,
  },
];

test('a valid document opens, is drawn, and is saved just as it was', async (t) => {
  const editor = await open(t);
  for (const doc of UNUSUAL) {
    await editor.openFile(JSON.stringify(doc));
    const drawn = await editor.paths(':is(.curve, .figure)');
    assert.ok(
      drawn.some(({ length }) => length > 20),
      `${JSON.stringify(doc)} is drawn`,
    );
    assert.equal(await editor.page.locator('.problem:not([hidden]), .notice').count(), 0);
    assert.equal(JSON.stringify(await editor.document()), JSON.stringify(doc));
  }
});

test('an edit changes only what it touches', async (t) => {
  const editor = await open(t, { doc: UNUSUAL[0] });
  assert.ok(await editor.control('radio', 'Racer').isChecked());
  await editor.click((await editor.handles())[1]);
  await editor.setNumber('x', 6);
  const expected = structuredClone(UNUSUAL[0]);
  expected.path.points[1].x = 6;
  assert.deepEqual(await editor.document(), expected);
});

test('files open in every encoding that the service takes', async (t) => {
  const editor = await open(t);
  const encodings = [
    (text) => Buffer.from(`\ufeff${text}`),
    (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
    (text) => Buffer.from(text, 'utf16le'),
  ];
  for (const [index, encode] of encodings.entries()) {
    await editor.openFile(encode(`{\r\n"path": "M0 0H${index + 1}"\r\n}\r\n`));
    assert.equal(await editor.readout('Length'), index + 1);
  }
});

test('map-scale and tiny coordinates are drawn and dragged to the pixel', async (t) => {
  const editor = await open(t);
  for (const [origin, unit] of [
    [987_654_321, 1],
    [0, 1e-7],
    [-5e8, 1e6],
  ]) {
    const corners = points('0,0 4,0 4,3').map((point) =>
      point.map((value) => origin + unit * value),
    );
    const path = { type: 'polyline', points: corners };
    await editor.openFile(JSON.stringify({ path, duration: 7, y_up: true }));
    const [a, b, c] = await editor.handles();
    assert.ok(distance(a, b) > 400 && c[1] < b[1], 'it fills the stage, with y up');
    await editor.scrub(0.4);
    assertNear((await editor.car()).at, shifted(a, 0.7 * distance(a, b), 0), 0.2);
    await editor.drag(c, shifted(c, -101, 33));
    assertNear((await editor.curve(1)).points, shifted(c, -101, 33), 1);
  }
});

test('a long road shows its handles once zoomed in', async (t) => {
  const path = Array.from({ length: 3000 }, (_, i) => [i, 300 * Math.sin(i / 200)]);
  const editor = await open(t, { doc: { path, speed: 500 } });
  assert.equal(await editor.readout('Keypoints'), 3000);
  assert.equal(await editor.count('.handle'), 1);
  assert.match(await editor.page.innerText('#hint'), /Zoom in/);
  await editor.page.mouse.move(...(await editor.curve(0.5)).points[0]);
  await editor.page.mouse.wheel(0, -2400);
  await editor.page.waitForFunction(() => document.querySelectorAll('.handle').length > 10);
});

test('a file that is no document is reported, and the work stays', async (t) => {
  const editor = await open(t, { failures: true });
  const before = await editor.document();
  for (const [index, content] of [
    '{"path": [',
    '{"colour": 1}',
    '[1]',
    'hello',
    '<html/>',
  ].entries()) {
    await editor.openFile(content, { name: `<b>${index}</b>.json` });
    assert.ok((await editor.notices()).startsWith(`<b>${index}</b>.json could not be opened.`));
  }
  assert.deepEqual(await editor.document(), before);
});

test('a section is filled in as it unfolds, however late its toggle event comes', async (t) => {
  const editor = await open(t, { doc: { path: 'M0 0H7' } });
  await editor.page.evaluate(() =>
    addEventListener('toggle', (event) => event.stopPropagation(), true),
  );
  await editor.unfold('Document');
  assert.equal(await editor.control('textbox', 'JSON').inputValue(), '{"path": "M0 0H7"}');
});

test('the page stays busy for as long as a file takes to read', async (t) => {
  const editor = await open(t);
  await editor.page.evaluate(() => {
    const { arrayBuffer } = Blob.prototype;
    Blob.prototype.arrayBuffer = async function () {
      for (let frame = 0; frame < 10; frame++) await new Promise(requestAnimationFrame);
      return arrayBuffer.call(this);
    };
  });
  await editor.openFile('{"path": "M0 0H7"}');
  assert.equal(await editor.readout('Length'), 7);
});

test('no JSON, however wrong, stops the page', async (t) => {
  const editor = await open(t, { failures: true });
  const wrong = [7, 'x', true, {}, [null], [[1, 2, 3], { x: 'a' }]];
  const templates = {
    Road: (x) => [
      { path: x },
      { path: { type: x, points: x }, times: x },
      { path: 'M0 0H1', speed: 1, style: { car: x, car_anchor: x, stroke: x } },
    ],
    Easing: (x) => [{ easing: x }],
    Morph: (x) => [{ keyframes: x }, { keyframes: [x, { shape: x, time: x }], steps: x, at: x }],
    Scene: (x) => [{ layers: x }, { layers: [x] }],
  };
  for (const [view, make] of Object.entries(templates)) {
    await editor.press(view);
    await editor.unfold('Document');
    const good = await editor.control('textbox', 'JSON').inputValue();
    for (const doc of wrong.flatMap(make)) await editor.setText('JSON', JSON.stringify(doc));
    await editor.setText('JSON', '{"path": ');
    assert.match(await editor.complaintAt('textbox', 'JSON'), /JSON/);
    await editor.setText('JSON', good);
    assert.equal(await editor.page.locator('.problem:not([hidden]), .notice').count(), 0);
  }
});

function runInShell(command) {
  return new Promise((resolve) => {
    execFile('sh', { maxBuffer: 1e8 }, (_, stdout) => resolve(stdout)).stdin.end(command);
  });
}

test('"Copy as curl" works as pasted, whatever the document holds', async (t) => {
  const editor = await open(t, { failures: true });
  await editor.unfold('Document');
  const long = Array.from({ length: 9000 }, (_, i) => [i + 0.123456, i % 7]);
  for (const doc of [
    { path: 'M0 0\n\tH5', duration: 1, steps: 1 },
    { path: 'M0 0H5', duration: 1, easing: `it's "$HOME" \`x\` \\ !! é😀\u2028\nJSON\n` },
    { path: long, speed: 1, steps: 2 },
  ]) {
    await editor.openFile(JSON.stringify(doc));
    const expected = await (await daemon.post('/v1/motion', doc)).text();
    assert.equal(await runInShell(await editor.copied('Copy as curl')), expected);
  }
});

test('every example is a document that the service takes', async (t) => {
  const editor = await open(t);
  for (const view of ['Road', 'Easing', 'Morph', 'Scene']) {
    await editor.press(view);
    for (const title of await editor.page.locator('#examples button').allTextContents()) {
      await editor.press(title);
      const { name, bytes } = await editor.downloaded('Save');
      await daemon.bytes(`/v1/${name.replace('.json', '')}`, bytes);
      assert.ok(!(await editor.readouts()).Time.endsWith('/ 0.00 s'), `${title} plays`);
    }
  }
});
