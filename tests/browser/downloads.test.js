// Downloading the answer.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { assertNear, useSession } from './support/session.js';

const { daemon, edit, open } = await useSession();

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
    const routes = Object.keys(paths).filter((path) => path.startsWith(`/v1/${resource}`));
    assert.equal(
      await editor.control('radiogroup', 'Format').getByRole('radio').count(),
      routes.length,
    );
    for (const route of routes) {
      const format = route.split('.')[1] ?? 'json';
      await editor.choose(new RegExp(`^${format} `, 'i'));
      const { name, bytes } = await editor.downloaded('Download');
      assert.ok(name.endsWith(`.${format}`), name);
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

test('a download shows that it is under way, and cancelling drops the request', async (t) => {
  const editor = await open(t, { doc: MOTION });
  await editor.page.route('**/v1/motion.gif', () => {}); // never answered
  await editor.press('Download');
  await Promise.all([editor.page.waitForRequest('**/v1/motion.gif'), editor.press('Download')]);
  assert.ok(await editor.control('progressbar', 'Progress').isVisible());
  const [dropped] = await Promise.all([
    editor.page.waitForEvent('requestfailed'),
    editor.press('Cancel'),
  ]);
  assert.equal(dropped.failure().errorText, 'net::ERR_ABORTED');
  await editor.page.getByText('Cancelled.').waitFor();
  assert.ok(await editor.control('progressbar', 'Progress').isHidden());
});

test('a refused download says why, beside the option at fault', async (t) => {
  const editor = await open(t, { doc: MOTION, failures: true });
  await editor.press('Download');
  await editor.setNumber('Width', 50_000);
  await editor.press('Download');
  await editor.page.locator('dialog .row .problem:not([hidden])').waitFor();
  assert.match(await editor.complaintAt('spinbutton', 'Width'), /4096/);
});
