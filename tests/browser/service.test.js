// The page and a service that refuses, is slow, is down, or wants a token.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { inflateSync } from 'node:zlib';
import { startDaemon } from '../support/daemon.js';
import { Editor } from './support/editor.js';
import { points } from './support/plane.js';
import { assertNear, useSession } from './support/session.js';

const { daemon, open, profile } = await useSession();

const STRAIGHT = { path: { points: points('0,0 400,0') }, speed: 100 };

const detailOf = async (route, doc) => (await (await daemon.post(route, doc)).json()).detail;

test('an error appears beside the control that it points to, and goes when mended', async (t) => {
  const editor = await open(t, { doc: STRAIGHT, failures: true });
  await editor.select('Sample dots', 'Equal parameter steps');
  for (const [name, bad, good] of [
    ['Tension', 7, 0.5],
    ['Grain', 0, 3],
    ['Speed', -5, 9],
    ['Size', -1, 40],
  ]) {
    await editor.setNumber(name, bad);
    assert.match(await editor.complaintAt('spinbutton', name), new RegExp(`${name}.*${bad}`, 'i'));
    assert.equal(await editor.control('spinbutton', name).getAttribute('aria-invalid'), 'true');
    assert.ok((await editor.curve()).length > 0, 'the last good road stays');
    await editor.setNumber(name, good);
    assert.equal(await editor.page.locator('.problem:not([hidden])').count(), 0);
  }
  await editor.press('Easing');
  await editor.setText('Function as text', '<img src=x>');
  const detail = await detailOf('/v1/easing', { easing: '<img src=x>' });
  assert.equal(await editor.complaintAt('textbox', 'Function as text'), detail);
});

test('an error with no control of its own leads to the document', async (t) => {
  const doc = { ...STRAIGHT, sped: 3 };
  const editor = await open(t, { doc, failures: true });
  const detail = await detailOf('/v1/motion', doc);
  assert.ok((await editor.notices()).includes(detail));
  await editor.press('Show me');
  assert.equal(await editor.complaintAt('textbox', 'JSON'), detail);
});

test('a late answer never overwrites a newer one', async (t) => {
  const editor = await open(t, { doc: STRAIGHT });
  let hold;
  const held = new Promise((resolve) => (hold = resolve));
  await editor.page.route('**/v1/motion', (route) =>
    route.request().postDataJSON().speed === 50 ? hold(route) : route.continue(),
  );
  await editor.control('spinbutton', 'Speed').fill('50');
  const late = await held;
  await editor.setNumber('Speed', 200);
  await late.continue();
  await editor.scrub(0.5);
  assert.equal((await editor.readouts()).Time, '1.00 / 2.00 s');
});

test('while the service is down the page says so, takes edits, and catches up', async (t) => {
  const editor = await open(t, { doc: STRAIGHT, failures: true });
  await editor.page.route('**/v1/**', (route) => route.abort('connectionrefused'));
  const place = await editor.spot(0.5, 0.8);
  await editor.click(place);
  assert.match(await editor.notices(), /cannot be reached/);
  assert.equal((await editor.document()).path.points.length, 3);
  await editor.page.unroute('**/v1/**');
  await editor.page.locator('.notice').waitFor({ state: 'detached' });
  await editor.settle();
  assertNear((await editor.curve(1)).points, place, 1);
});

test('a token is asked for, used, and kept out of links, documents and autosave', async (t) => {
  const token = 'correct-horse-battery';
  const guarded = await startDaemon([], { env: { ...process.env, TWEEND_TOKEN: token } });
  const context = await profile(t, { origin: guarded.url, failures: true });
  t.after(() => guarded.stop());
  const editor = new Editor(await context.newPage());
  const { page } = editor;
  const enter = async (text) => {
    await page.getByLabel('Access token').fill(text);
    await page.keyboard.press('Enter');
  };
  await page.goto('/');
  await enter('wrong');
  await page.getByText('refused that token').waitFor();
  await page.keyboard.press('Escape');
  await editor.control('button', 'Enter it').click();
  await enter(token);
  await page.locator('.car').waitFor();
  await editor.setNumber('Speed', 77);
  await editor.reload();
  assert.equal(await editor.readout('Speed'), 77);

  await editor.unfold('Document');
  const link = await editor.copied('Share');
  const command = await editor.copied('Copy as curl');
  assert.match(command, /Bearer \$TWEEND_TOKEN/);
  for (const text of [
    link + inflateSync(Buffer.from(link.split('#z=')[1], 'base64url')),
    command,
    JSON.stringify(await editor.document()),
    await page.evaluate(() => JSON.stringify(localStorage)),
  ]) {
    assert.ok(!text.includes(token));
  }
});
