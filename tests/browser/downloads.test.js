// Downloading the answer.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { PNG } from 'pngjs';
import { PATIENCE_MS } from './support/editor.js';
import { assertNear, useSession } from './support/session.js';

const { daemon, edit, open, profile } = await useSession();

const SMALL = { width: 120, height: 90 };
const MOTION = { path: 'M0 0H100', duration: 2, fps: 2, ...SMALL };
const DOCUMENTS = {
  path: { path: 'M0 0H100', grain: 3, ...SMALL },
  motion: MOTION,
  easing: { easing: 'ease', ...SMALL },
  morph: { keyframes: ['M0 0H9V9Z', 'M20 0H29V9H20Z'], steps: 2, ...SMALL },
  scene: { layers: [{ path: 'M0 0H100', duration: 1 }], fps: 2, ...SMALL },
};

const { paths } = await (await fetch(`${daemon.url}/openapi.json`)).json();

for (const [resource, doc] of Object.entries(DOCUMENTS)) {
  test(`a ${resource} downloads in every format that the service has`, async (t) => {
    const editor = await edit(t, doc);
    await editor.press('Download');
    // GeoJSON is offered only for a path on the Earth.
    const routes = Object.keys(paths).filter(
      (path) => path.startsWith(`/v1/${resource}`) && !path.endsWith('.geojson'),
    );
    assert.equal(
      await editor.control('radiogroup', 'Format').getByRole('radio').count(),
      routes.length,
    );
    for (const route of routes) {
      const format = route.split('.')[1] ?? 'json';
      await editor.choose(new RegExp(`^${format} `, 'i'));
      const { name, bytes } = await editor.downloaded('Download');
      assert.ok(name.includes(`.${format}`), name);
      assert.ok(bytes.equals(await daemon.bytes(route, doc)), `${route} gives the same bytes`);
    }
  });
}

test('options go into the document, and the playhead picks a still', async (t) => {
  const editor = await open(t, { doc: MOTION });
  await editor.scrub(0.25);
  await editor.press('Download');
  await editor.choose(/^PNG/);
  await editor.setSwitch('Only the moment at the playhead', true);
  await editor.setNumber('Width', 200);
  await editor.select('Background', 'Transparent');
  const wanted = { ...MOTION, width: 200, background: 'transparent' };
  const { bytes } = await editor.downloaded('Download');
  assert.ok(bytes.equals(await daemon.bytes('/v1/motion.png', { ...wanted, time: 0.5 })));
  await editor.key('Escape');
  assert.deepEqual(await editor.document(), wanted);
});

test("a drive's path downloads alone, sampled as its dots are", async (t) => {
  const editor = await open(t, { doc: MOTION });
  await editor.select('Sample dots', 'Equal distances');
  await editor.setNumber('Steps', 4);
  await editor.press('Download');
  await editor.choose('Path only');
  await editor.choose(/^JSON/);
  const { samples } = JSON.parse((await editor.downloaded('Download')).bytes);
  assertNear(
    samples.map(({ x }) => x),
    [0, 25, 50, 75, 100],
    1e-9,
  );
});

test('the preview is the very file, with its size', async (t) => {
  const editor = await edit(t, MOTION);
  await editor.press('Download');
  await editor.choose(/^PNG/);
  await editor.setNumber('Width', 150);
  const { bytes } = await editor.downloaded('Download');
  const preview = editor.control('img', 'Preview');
  const shown = await preview.evaluate(async (image) => {
    await image.decode();
    const canvas = new OffscreenCanvas(image.naturalWidth, image.naturalHeight).getContext('2d');
    canvas.drawImage(image, 0, 0);
    return [...canvas.getImageData(0, 0, image.naturalWidth, image.naturalHeight).data];
  });
  assert.ok(PNG.sync.read(bytes).data.equals(Buffer.from(shown)));
  const size = `${(bytes.length / 1000).toFixed(1)} kB`;
  assert.ok((await editor.control('status').innerText()).includes(`motion.png · ${size}`));
  await editor.choose(/^CSV/);
  assert.equal(
    await editor.page.textContent('.preview pre'),
    String(await daemon.bytes('/v1/motion.csv', MOTION)),
  );
});

test('a stylesheet plays in the preview, and does not style the page', async (t) => {
  const doc = { ...MOTION, view: [0, 0, 120, 90], path: 'M10 30H110', name: 'preview' };
  const editor = await open(t, { doc, reducedMotion: 'no-preference' });
  await editor.press('Download');
  await editor.choose(/^CSS/);
  const centre = await editor.page.locator('[data-for]').evaluate((element) => {
    for (const animation of element.getAnimations()) {
      animation.pause();
      animation.currentTime = 500;
    }
    const [own, canvas] = [element, element.parentNode].map((one) => one.getBoundingClientRect());
    return [own.x + own.width / 2 - canvas.x, own.y + own.height / 2 - canvas.y];
  });
  assertNear(centre, [35, 30], 0.5);
  // A button may still be fading from the pointer's touch; that is a transition.
  const animations = () => document.getAnimations().filter((one) => one instanceof CSSAnimation);
  assert.deepEqual(await editor.page.evaluate(animations), []);
  await editor.press('Show the text');
  assert.equal(
    await editor.page.innerText('.preview pre'),
    String(await daemon.bytes('/v1/motion.css', doc)),
  );
});

test('the dialog gives the service’s notes', async (t) => {
  const style = { fill: 'red' };
  const doc = {
    ...DOCUMENTS.morph,
    keyframes: DOCUMENTS.morph.keyframes.map((shape) => ({ shape, style })),
  };
  const editor = await edit(t, doc);
  await editor.press('Download');
  await editor.choose(/^CSS/);
  assert.match(await editor.page.innerText('.remarks'), /colours are left out/);
});

test('a Lottie plays from its own bytes, or the dialog names what the player lacks', async (t) => {
  const editor = await open(t, { doc: { ...MOTION, background: '#123456' } });
  let change = (text) => text.replace('#123456', '#654321');
  await editor.page.route('**/v1/motion.lottie.json', async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: change(await response.text()) });
  });
  const loaded = () => performance.getEntriesByType('resource').map(({ name }) => name);
  await editor.press('Download');
  assert.doesNotMatch(String(await editor.page.evaluate(loaded)), /lottie/);
  await editor.choose(/^Lottie/);
  const player = editor.control('img', 'The Lottie, playing');
  assert.equal(await player.locator('rect').getAttribute('fill'), '#654321');
  await editor.page.waitForFunction(
    (before) => document.querySelector('.lottie > div').innerHTML !== before,
    await player.innerHTML(),
  );
  change = (text) => text.replace('"sw":', '"masksProperties":[],"sw":');
  await editor.choose(/^CSV/);
  await editor.choose(/^Lottie/);
  assert.match(await editor.page.innerText('.remarks'), /no preview.*“masksProperties” in a solid/);
  assert.equal(await player.count(), 0);
  assert.match(String((await editor.downloaded('Download')).bytes), /masksProperties/);
});

test('the Lottie preview plays as often as `loop` says, and rests on its last frame', async (t) => {
  const editor = await open(t, { doc: { ...MOTION, loop: 2 } });
  await editor.press('Download');
  // The test runs the player's frames itself. The file has 5 frames, at 2 a second.
  await editor.page.evaluate(() => {
    const real = requestAnimationFrame;
    window.ticks = [];
    window.requestAnimationFrame = (tick) =>
      new Error().stack.includes('/lottie/') ? void (window.ticks = [tick]) : real(tick);
  });
  await editor.choose(/^Lottie/);
  await editor.page.waitForFunction(() => window.ticks.length > 0);
  const [start, end, again, over] = await editor.page.evaluate(() =>
    [0, 2000, 2500, 5000].map((now) => {
      window.ticks.pop()(now);
      return document.querySelector('.lottie').innerHTML;
    }),
  );
  assert.notEqual(end, start);
  assert.deepEqual([again, over], [start, end]);
  assert.equal(await editor.page.evaluate(() => window.ticks.length), 0);
});

test('each snippet, pasted into a page beside its file, shows the animation', async (t) => {
  const editor = await edit(t, {
    ...MOTION,
    style: { car: 'ball', car_color: '#2f6bed', stroke: 'none' },
  });
  const page = await (await profile(t, { reducedMotion: 'no-preference' })).newPage();
  const player = new URL('../node_modules/lottie-web/build/player/lottie.min.js', import.meta.url);
  const files = { 'lottie.min.js': readFileSync(player) };
  await page.route('**/site/*', (route) => {
    const name = route.request().url().split('/').at(-1);
    const types = {
      html: 'text/html',
      svg: 'image/svg+xml',
      css: 'text/css',
      js: 'text/javascript',
    };
    return route.fulfill({ body: files[name], contentType: types[name.split('.').at(-1)] });
  });
  const blueAt = async () => {
    const { data } = PNG.sync.read(
      await page.screenshot({ clip: { x: 0, y: 0, width: 140, height: 110 } }),
    );
    return data.indexOf(Buffer.from('2f6bedff', 'hex'));
  };
  await editor.press('Download');
  for (const format of [/^SVG/, /^CSS/, /^Lottie/]) {
    await editor.choose(format);
    const { name, bytes } = await editor.downloaded('Download');
    files[name] = bytes;
    files['index.html'] =
      `<!doctype html><link rel="icon" href="data:,">${await editor.copied('Copy snippet')}`;
    await page.goto('/site/index.html');
    const places = new Set([-1]);
    for (const deadline = Date.now() + PATIENCE_MS; places.size < 3; places.add(await blueAt())) {
      assert.ok(Date.now() < deadline, `${name} does not move`);
    }
  }
});

test('downloaded SVGs keep their own cars when pasted into one page', async (t) => {
  const colors = ['ff0000', '00ff00', '0000ff'];
  const pictures = await Promise.all(
    colors.map((color) =>
      daemon.bytes('/v1/motion.svg', { ...MOTION, style: { car: 'ball', car_color: `#${color}` } }),
    ),
  );
  const page = await (await profile(t)).newPage();
  await page.setContent(pictures.join(''));
  const { data } = PNG.sync.read(
    await page.screenshot({ clip: { x: 0, y: 0, width: 400, height: 110 } }),
  );
  const pixels = data.toString('hex').match(/.{8}/g);
  assert.deepEqual(
    colors.filter((color) => pixels.includes(`${color}ff`)),
    colors,
  );
});

test('pinned curves are in the pictures, and not in the tables', async (t) => {
  const editor = await edit(t, { ...MOTION, path: 'M0 50H100', width: 400, height: 300 });
  await editor.press('Pin curve');
  await editor.setText('Path data', 'M0 0H100');
  await editor.press('Download');
  await editor.choose(/^PNG/);
  const { data } = PNG.sync.read((await editor.downloaded('Download')).bytes);
  const rowOf = (color) => Math.floor(data.indexOf(Buffer.from(color, 'hex')) / 4 / 400);
  assert.ok(rowOf('2f6bedff') > 0 && rowOf('9256d9ff') > rowOf('2f6bedff') + 100);
  await editor.choose(/^Lottie/);
  // #9256d9, the pin's violet.
  assert.match(String((await editor.downloaded('Download')).bytes), /\[0\.572\d,0\.337\d,0\.851/);
  await editor.choose(/^CSV/);
  assert.match(await editor.page.textContent('.preview pre'), /^t,x,y/);
});

test('the dialog shows that a file is being made, and closing it drops the request', async (t) => {
  const editor = await open(t, { doc: MOTION });
  await editor.page.route('**/v1/motion.gif', () => {}); // never answered
  await Promise.all([
    editor.page.waitForRequest('**/v1/motion.gif'),
    editor.control('button', 'Download').click(),
  ]);
  assert.ok(await editor.control('progressbar', 'Progress').isVisible());
  const [dropped] = await Promise.all([
    editor.page.waitForEvent('requestfailed'),
    editor.press('Close'),
  ]);
  assert.equal(dropped.failure().errorText, 'net::ERR_ABORTED');
});

test('a refused download says why, beside the option at fault', async (t) => {
  const editor = await open(t, { doc: MOTION, failures: true });
  await editor.press('Download');
  await editor.setNumber('Width', 50_000);
  await editor.press('Download');
  await editor.page.locator('dialog .row .problem:not([hidden])').waitFor();
  assert.match(await editor.complaintAt('spinbutton', 'Width'), /4096/);
});
