// Keyboard, touch, small and dense screens, and light and dark.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { PNG } from 'pngjs';
import { assertAccessible } from './support/axe.js';
import { between, distance, points, shifted } from './support/plane.js';
import { assertNear, DESKTOP, PHONE, useSession } from './support/session.js';

const { open } = await useSession();

const CORNER = { path: { type: 'polyline', points: points('0,0 300,0 300,100') }, duration: 4 };

for (const [name, options, bright] of [
  ['a light desktop', { ...DESKTOP, colorScheme: 'light' }, true],
  ['a dark phone', { ...PHONE, colorScheme: 'dark' }, false],
]) {
  test(`every view is accessible on ${name}`, async (t) => {
    const editor = await open(t, { ...options, failures: true });
    const clip = { x: 2, y: 200, width: 1, height: 1 };
    assert.equal(PNG.sync.read(await editor.page.screenshot({ clip })).data[0] > 128, bright);
    for (const view of ['Easing', 'Morph', 'Scene', 'Road']) {
      await editor.press(view);
      const { width, height } = await editor.page.locator('#stage').boundingBox();
      assert.ok(width >= 390 && height >= 280, `the stage is ${width} × ${height}`);
      if (view === 'Road') await editor.setNumber('Tension', 7);
      await assertAccessible(editor.page, view);
    }
    await editor.press('Download');
    await assertAccessible(editor.page, 'the download dialog');
  });
}

test('the keyboard picks, moves, adds and removes keypoints, and plays', async (t) => {
  const editor = await open(t, { doc: CORNER });
  const [a, b, c] = await editor.handles();
  await editor.page.locator('#stage').focus();
  for (const key of ['Tab', 'Tab', 'ArrowUp', 'ArrowUp', 'Enter', 'ArrowLeft'])
    await editor.key(key);
  const moved = shifted(b, 0, -20);
  const added = shifted(between(moved, c, 0.5), -10, 0);
  assertNear(await editor.handles(), [a, moved, added, c], 2);
  for (const key of ['PageDown', 'Delete']) await editor.key(key);
  assertNear((await editor.curve(1)).points, added, 2);
  await editor.key('Space');
  assert.ok(await editor.control('button', 'Pause').isVisible());
  await editor.control('slider', 'Playhead').press('End');
  await editor.settle();
  assertNear((await editor.car()).at, added, 2);
});

test('fingers tap, drag and pinch', async (t) => {
  const editor = await open(t, { ...PHONE, doc: CORNER });
  const session = await editor.page.context().newCDPSession(editor.page);
  const swipe = async (from, to) => {
    for (const [type, places] of [
      ['touchStart', from],
      ['touchMove', to],
      ['touchEnd', []],
    ]) {
      const touchPoints = places.map(([x, y], id) => ({ x, y, id }));
      await session.send('Input.dispatchTouchEvent', { type, touchPoints });
      await editor.settle();
    }
  };
  const [a, b, c] = await editor.handles();
  const spot = await editor.spot(0.4, 0.8);
  await editor.page.touchscreen.tap(...spot);
  await editor.settle();
  await swipe([shifted(b, -12, 12)], [shifted(b, -52, -28)]);
  assertNear(await editor.handles(), [a, shifted(b, -40, -40), c, spot], 1.5);
  const middle = await editor.spot(0.4, 0.55);
  const apart = (gap) => [shifted(middle, -gap, 0), shifted(middle, gap, 0)];
  await swipe(apart(80), apart(40));
  const [first, , third] = await editor.handles();
  assertNear(distance(first, third) / distance(a, c), 0.5, 0.01);
});

test('on a phone, hints speak of touch, and the controls scroll up to the stage', async (t) => {
  const editor = await open(t, PHONE);
  assert.match(await editor.page.innerText('#hint'), /^Tap.*double-tap/);
  await editor.page.evaluate(() => scrollTo(0, 400));
  const stage = await editor.page.locator('#stage').boundingBox();
  assert.ok(stage.y === 0 && stage.height < 0.4 * PHONE.viewport.height);
  assert.ok(
    await editor.page.evaluate(
      (y) => !!document.elementFromPoint(99, y).closest('#panel'),
      stage.height + 9,
    ),
  );
});

test('on a phone, the zoom button hides none of a layer’s tools', async (t) => {
  const editor = await open(t, { ...PHONE, view: 'Scene' });
  const onTop = (places) =>
    places.map((at) => !!document.elementFromPoint(...at).closest('#stage'));
  assert.deepEqual(await editor.page.evaluate(onTop, await editor.handles()), [true, true]);
});

test('on a phone, the hint hides none of the tools of an icon that fills its box', async (t) => {
  const editor = await open(t, PHONE);
  const icon = (d) =>
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><path d="${d}"/></svg>`;
  await editor.dropFiles({ 'a.svg': icon('M0 0H9V9H0Z'), 'b.svg': icon('M0 0H9V9Z') });
  const hint = await editor.page.locator('#hint').boundingBox();
  for (const tool of ['Move', 'Turn']) {
    const [[, y]] = await editor.handles(tool);
    assert.ok(y - 12 > hint.y + hint.height, tool);
  }
});

test('on a phone, no readout or caption runs into another', async (t) => {
  const zones = [{ from: 1000, to: 1600, speed: 3 }];
  const stops = [1400, 1500].map((at) => ({ at, wait: 2 }));
  const doc = { path: 'M0 0H9000V3000', limits: { speed: 10, acceleration: 2, zones, stops } };
  const editor = await open(t, { ...PHONE, doc });
  await editor.scrub(0.9);
  const boxes = await editor.page.$$eval('#readouts dd, .passing, .modes', (elements) =>
    elements.map((element) => {
      const range = new Range();
      range.selectNodeContents(element);
      return range.getBoundingClientRect().toJSON();
    }),
  );
  assert.equal(await editor.count('.passing'), 3);
  for (const [i, a] of boxes.entries()) {
    for (const b of boxes.slice(0, i)) {
      assert.ok(
        a.left > b.right + 4 || b.left > a.right + 4 || a.top >= b.bottom || b.top >= a.bottom,
      );
    }
  }
});

test('lines are as sharp as the screen is dense', async (t) => {
  const editor = await open(t, {
    ...PHONE,
    deviceScaleFactor: 3,
    doc: { path: 'M0 0H100', style: { stroke: 'black' } },
  });
  const [[x, y]] = (await editor.curve(0.43)).points;
  const { data } = PNG.sync.read(
    await editor.page.screenshot({ clip: { x, y: y - 5, width: 1, height: 10 } }),
  );
  const column = data.filter((_, i) => i % 12 === 0);
  assert.ok(column.filter((red) => red < 20).length >= 6, 'the line is solid');
  assert.ok(column.filter((red) => red >= 20 && red < 200).length <= 2, 'each edge is one pixel');
});

test('the page comes with a strict security policy', async (t) => {
  const editor = await open(t);
  const policy = (await editor.page.reload()).headers()['content-security-policy'];
  assert.match(policy, /default-src 'none'/);
  assert.doesNotMatch(policy, /unsafe|\*|https?:/);
});
