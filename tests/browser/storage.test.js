// Autosave and share links. The samples in support/stored-v1.json are what version 1 wrote: they
// must open in every release, so they are never edited.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { deflateSync, inflateSync } from 'node:zlib';
import { Editor } from './support/editor.js';
import { useSession } from './support/session.js';

const { open } = await useSession();

const SAMPLES = JSON.parse(readFileSync(new URL('support/stored-v1.json', import.meta.url)));
const ROAD_KEY = 'tweend.work.road';
const MINE = '{"version":1,"view":"road","doc":{"path":"M0 0H55","speed":5},"page":{}}';

const linkTo = (record) => `/#z=${deflateSync(record).toString('base64url')}`;
const stored = (editor) => editor.page.evaluate((key) => localStorage.getItem(key), ROAD_KEY);

const CHECKS = {
  async road(editor) {
    assert.equal((await editor.readouts()).Time, '0.00 / 7.00 s');
    assert.equal((await editor.vertices('.samples'))[0].length, 5);
    assert.equal((await editor.paths('.pinned'))[0].color, 'rgb(146, 86, 217)');
    assert.equal(await editor.count('.passing'), 3);
  },
  async easing(editor) {
    await editor.scrub(0.5);
    assert.deepEqual(await editor.readouts(), {
      Time: '2.00 / 4.00 s',
      Input: '0.500',
      Output: '0.250',
    });
  },
  async morph(editor) {
    assert.ok(await editor.control('radio', 'Last 3 vertices').isChecked());
    assert.deepEqual([await editor.count('.track'), await editor.count('.skin')], [3, 0]);
  },
  async scene(editor) {
    assert.equal((await editor.readouts()).Time, '0.00 / 5.00 s');
    assert.equal(await editor.control('spinbutton', 'Starts at').inputValue(), '2');
  },
};

for (const [view, { autosave, link }] of Object.entries(SAMPLES)) {
  test(`a version 1 ${view} opens from autosave and from a link`, async (t) => {
    const saved = { [`tweend.work.${view}`]: autosave, 'tweend.view': view };
    for (const options of [{ stored: saved }, { address: `/${link}` }]) {
      const editor = await open(t, options);
      await CHECKS[view](editor);
      assert.deepEqual(await editor.document(), JSON.parse(autosave).doc);
    }
  });
}

test('work is there after a reload, even straight after an edit', async (t) => {
  const editor = await open(t);
  await editor.setNumber('Speed', 77);
  await editor.press('Easing');
  await editor.choose('Bounce');
  await editor.reload();
  assert.deepEqual(await editor.document(), { easing: 'ease-out-bounce' });
  await editor.press('Road');
  assert.equal(await editor.readout('Speed'), 77);
});

test('work that an example replaces is kept, also when the example is edited', async (t) => {
  const editor = await open(t, { stored: { [ROAD_KEY]: MINE } });
  await editor.setNumber('Speed', 11);
  await editor.press('Race track');
  await editor.reload();
  assert.deepEqual(await editor.document(), { path: 'M0 0H55', speed: 11 });
  await editor.press('Bézier');
  await editor.setNumber('Duration', 9);
  await editor.reload();
  await editor.press('My road');
  assert.deepEqual(await editor.document(), { path: 'M0 0H55', speed: 11 });
  await editor.press('My road');
  assert.equal((await editor.document()).duration, 9);
  await editor.press('Forget “My road”');
  assert.equal(await editor.page.locator('.earlier button').count(), 0);
});

// Safari refuses the clipboard once the click is over.
test('Share writes to the clipboard during the click itself', async (t) => {
  const editor = await open(t);
  await editor.page.evaluate(() => {
    for (const name of ['write', 'writeText']) {
      const write = navigator.clipboard[name].bind(navigator.clipboard);
      navigator.clipboard[name] = (data) =>
        data === '' || window.event?.type === 'click'
          ? write(data)
          : Promise.reject(new Error('Too late.'));
    }
  });
  assert.match(await editor.copied('Share'), /#z=/);
});

test('a share link holds a versioned record, and draws the same elsewhere', async (t) => {
  const editor = await open(t, { stored: { [ROAD_KEY]: SAMPLES.road.autosave } });
  const link = await editor.copied('Share');
  const record = inflateSync(Buffer.from(link.split('#z=')[1], 'base64url'));
  assert.deepEqual(JSON.parse(record), JSON.parse(SAMPLES.road.autosave));
  const elsewhere = await open(t, { address: link });
  assert.deepEqual(await elsewhere.curve(0.3), await editor.curve(0.3));
});

test('a link and edits to it leave autosaved work alone, until it is kept', async (t) => {
  const address = `/${SAMPLES.road.link}`;
  const editor = await open(t, { stored: { [ROAD_KEY]: MINE }, address });
  await editor.setNumber('Speed', 350);
  await editor.page.waitForFunction((old) => location.hash !== old, SAMPLES.road.link);
  await editor.reload();
  assert.equal((await editor.readouts()).Time, '0.00 / 2.00 s');
  assert.equal(await stored(editor), MINE);
  await editor.press('Back to mine');
  assert.equal(await editor.readout('Length'), 55);

  await editor.visit(address);
  await editor.press('Keep this one');
  await editor.reload();
  assert.equal(await editor.readout('Length'), 700);
  assert.equal(await editor.notices(), '');
});

test('a damaged or newer link is reported, and nothing is lost', async (t) => {
  const { link } = SAMPLES.road;
  const editor = await open(t, { stored: { [ROAD_KEY]: MINE } });
  for (const [address, reason] of [
    [`/${link.slice(0, -3)}`, /damaged/],
    [`/${link.slice(0, 40)}A${link.slice(41)}`, /damaged/],
    ['/#z=%%%', /damaged/],
    [linkTo('{"version":1,"view":"road","doc":[]}'), /damaged/],
    [linkTo('{"version":2,"anything":true}'), /newer release/],
  ]) {
    await editor.page.goto('about:blank');
    await editor.visit(address);
    assert.match(await editor.notices(), reason);
    assert.equal(await editor.readout('Length'), 55);
    assert.equal(await stored(editor), MINE);
  }
});

test('a damaged or newer autosave is reported and never written over', async (t) => {
  for (const [text, reason] of [
    [MINE.slice(0, 30), /damaged/],
    ['{"version":2}', /newer release/],
  ]) {
    const editor = await open(t, { stored: { [ROAD_KEY]: text } });
    await editor.setNumber('Speed', 77);
    await editor.reload();
    assert.match(await editor.notices(), reason);
    assert.equal(await stored(editor), text);
    assert.equal(String((await editor.downloaded('Save a copy')).bytes), text);
    await editor.setNumber('Speed', 78);
    await editor.press('Discard it');
    assert.equal(JSON.parse(await stored(editor)).doc.speed, 78);
  }
});

test('two tabs follow each other, so that neither saves over the other', async (t) => {
  const one = await open(t);
  const other = new Editor(await one.page.context().newPage());
  await other.visit('/');
  await other.setNumber('Speed', 77);
  await one.page.bringToFront();
  await one.page.locator('#readouts', { hasText: '77.0' }).waitFor();
  await one.setNumber('Acceleration', 0);
  await one.reload();
  const { speed, acceleration } = await one.document();
  assert.deepEqual([speed, acceleration], [77, 0]);
});

test('full storage is reported, and the page works on', async (t) => {
  const editor = await open(t);
  await editor.page.evaluate(() => {
    for (let size = 2 ** 23; size >= 1; size /= 2) {
      try {
        localStorage.setItem(`filler ${size}`, 'x'.repeat(size));
      } catch {
        // That much no longer fits; half as much may.
      }
    }
  });
  await editor.setNumber('Speed', 77);
  await editor.page.getByText('Autosave is not working').waitFor();
  assert.equal(await editor.readout('Speed'), 77);
});
