// Autosave and share links. The samples in support/stored-*.json are what releases wrote: they
// must open in every later one, so they are never edited.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { deflateSync, inflateSync } from 'node:zlib';
import { Editor } from './support/editor.js';
import { DESKTOP, useSession } from './support/session.js';

const { open } = await useSession();

const SAMPLES = JSON.parse(readFileSync(new URL('support/stored-v1.json', import.meta.url)));
const ROAD_KEY = 'tweend.work.road';
const MINE = '{"version":1,"view":"road","doc":{"path":"M0 0H55","speed":5},"page":{}}';

const linkTo = (record) => `/#z=${deflateSync(record).toString('base64url')}`;
const stored = (editor) => editor.page.evaluate((key) => localStorage.getItem(key), ROAD_KEY);

function fillStorage() {
  for (let size = 2 ** 23; size >= 1; size /= 2) {
    try {
      localStorage.setItem(`filler ${size}`, 'x'.repeat(size));
    } catch {
      // That much no longer fits; half as much may.
    }
  }
}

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
  await editor.press('Keep it');
  await editor.press('My road');
  assert.deepEqual(await editor.document(), { path: 'M0 0H55', speed: 11 });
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

test('full storage is reported, the page works on, and closing it then asks first', async (t) => {
  const editor = await open(t);
  const asks = () =>
    editor.page.evaluate(() => !dispatchEvent(new Event('beforeunload', { cancelable: true })));
  await editor.press('Easing');
  await editor.choose('Bounce');
  assert.equal(await asks(), false);
  await editor.press('Road');
  await editor.page.evaluate(fillStorage);
  await editor.setNumber('Speed', 77);
  await editor.page.getByText('Autosave is not working').waitFor();
  assert.equal(await editor.readout('Speed'), 77);
  assert.equal(await asks(), true);
});

test('a map, its unit and earlier work open as the second release stored them', async (t) => {
  const sample = JSON.parse(readFileSync(new URL('support/stored-with-map.json', import.meta.url)));
  let editor;
  for (const options of [{ address: `/${sample.link}` }, { stored: sample.stored }]) {
    editor = await open(t, options);
    assert.deepEqual(await editor.document(), JSON.parse(sample.stored[ROAD_KEY]).doc);
    assert.match((await editor.readouts()).Length, / ft$/);
    const marks = ['.underlay', '.handle.tangent', '.handle.stop'];
    assert.deepEqual(await Promise.all(marks.map((mark) => editor.count(mark))), [1, 2, 1]);
  }
  await editor.reload();
  await editor.press('My road');
  assert.equal(await editor.readout('Length'), 55);
});

test('earlier work is named by its file, and is kept when local storage has no room', async (t) => {
  const editor = await open(t);
  const padded = (length) => ({ path: `M0 0H${length}${' '.repeat(300_000)}` });
  await editor.page.evaluate(() => localStorage.setItem('other', 'x'.repeat(4.7e6)));
  for (const length of [1, 2, 3, 4]) {
    await editor.dropFile(JSON.stringify(padded(length)), `<i>${length}.json`);
  }
  await editor.reload();
  await editor.press('1 more…');
  await editor.press(/^<i>1\.json/);
  assert.deepEqual(await editor.document(), padded(1));
  assert.equal(await editor.notices(), '');
});

test('earlier work is kept in a browser that refuses IndexedDB', async (t) => {
  const editor = await open(t, { stored: { [ROAD_KEY]: MINE }, ...DESKTOP });
  await editor.page.addInitScript(() => {
    indexedDB.open = () => {
      throw new DOMException('Refused.', 'SecurityError');
    };
  });
  await editor.reload();
  await editor.press('Bézier');
  await editor.setNumber('Duration', 9);
  await editor.reload();
  await editor.press('My road');
  assert.equal(await editor.readout('Length'), 55);
});

const recordOf = (view, doc) => JSON.stringify({ version: 1, view, doc, page: {} });
const chips = (editor) => editor.page.locator('.earlier button:first-child').count();

test('changes to a shared document are kept when they are left behind or replaced', async (t) => {
  const address = linkTo(recordOf('road', { path: 'M0 0H70', speed: 7 }));
  const editor = await open(t, { stored: { [ROAD_KEY]: MINE }, address });
  await editor.press('Back to mine');
  assert.equal(await chips(editor), 0);
  for (const [speed, leave] of [
    [11, () => editor.press('Back to mine')],
    [12, () => editor.press('Race track')],
    [13, () => editor.page.goto('/icon.svg')],
  ]) {
    await editor.visit(address);
    await editor.setNumber('Speed', speed);
    await leave();
    await editor.visit('/');
    await editor.press('My road');
    assert.deepEqual(await editor.document(), { path: 'M0 0H70', speed });
    await editor.press('Undo');
    await editor.page.locator('.earlier button').nth(1).click();
    await editor.settle();
  }
  assert.deepEqual(await editor.document(), JSON.parse(MINE).doc);
});

test('a link neither lands in an open layer, nor leaves one open on another scene', async (t) => {
  const [mine, theirs] = [5, 9].map((n) => ({ layers: [{ path: `M0 0H${n}`, speed: n }] }));
  const editor = await open(t, { doc: mine });
  const follow = async (text) => {
    await editor.page.evaluate((link) => location.assign(link), linkTo(text));
    await editor.control('button', 'Back to mine').waitFor();
    await editor.settle();
  };
  await editor.press('Edit in Road');
  await follow(MINE);
  await editor.press('Back to mine');
  await editor.press('Scene');
  assert.deepEqual(await editor.document(), mine);
  await follow(recordOf('scene', theirs));
  await editor.press('Edit in Road');
  await editor.press('Back to mine');
  assert.equal(await editor.notices(), '');
  assert.deepEqual(await editor.document(), mine);
});

test('work that another tab saved unseen is kept, not written over', async (t) => {
  const editor = await open(t);
  // A page hears nothing of its own writes, as it hears nothing while it is frozen.
  await editor.page.evaluate((items) => void Object.assign(localStorage, items), {
    [ROAD_KEY]: MINE,
  });
  await editor.setNumber('Speed', 77);
  await editor.page.waitForFunction((key) => /"speed":77/.test(localStorage[key]), ROAD_KEY);
  await editor.reload();
  await editor.press('My road');
  assert.equal(await editor.readout('Length'), 55);
});

test('work that did not fit stays reported, and is kept when another tab saves', async (t) => {
  const easing = { 'tweend.work.easing': recordOf('easing', { easing: 'ease-in-out-elastic' }) };
  const editor = await open(t, { stored: { [ROAD_KEY]: MINE, ...easing } });
  const other = await editor.page.context().newPage();
  await other.goto('/icon.svg');
  await editor.page.bringToFront();
  await editor.page.evaluate(fillStorage);
  await editor.setText('Path data', 'M0 0H55V55H110V110H165V165H220V220H275');
  await editor.press('Easing');
  await editor.choose('Bounce');
  await editor.page.waitForFunction(() => /bounce/.test(localStorage['tweend.work.easing']));
  assert.match(await editor.notices(), /road does not fit/);
  await editor.press('Road');
  await other.evaluate((items) => void Object.assign(localStorage, items), {
    [ROAD_KEY]: MINE.replace('55', '66'),
  });
  await editor.press('My road');
  assert.equal(await editor.readout('Length'), 495);
  await editor.press('Forget “My road”');
  assert.equal(await chips(editor), 0);
  await editor.page.evaluate(() => localStorage.clear());
});

test('large work is shelved after the browser has closed the database', async (t) => {
  const doc = { path: `M0 0H7${' '.repeat(300_000)}` };
  const editor = await open(t, { doc });
  await editor.page.evaluate(
    () => new Promise((resolve) => (indexedDB.deleteDatabase('tweend').onsuccess = resolve)),
  );
  await editor.press('Race track');
  assert.equal(await editor.page.evaluate(() => localStorage['tweend.earlier.road']), undefined);
  await editor.press('document.json');
  assert.deepEqual(await editor.document(), doc);
});

test('work that nothing can hold is offered as a file', async (t) => {
  const editor = await open(t, { stored: { [ROAD_KEY]: MINE }, ...DESKTOP });
  await editor.page.addInitScript(() => (indexedDB.open = undefined));
  await editor.reload();
  await editor.page.evaluate(fillStorage);
  await editor.press('Race track');
  assert.deepEqual(JSON.parse((await editor.downloaded('Save it')).bytes), JSON.parse(MINE).doc);
});

test('a database that did not answer is tried again, and takes the work that waited', async (t) => {
  const editor = await open(t, { stored: { [ROAD_KEY]: MINE }, ...DESKTOP });
  // The page's wait for it, its only long one here, is cut short.
  await editor.page.addInitScript(() => {
    const wait = setTimeout;
    window.setTimeout = (run, ms) => wait(run, ms >= 1000 ? 0 : ms);
    indexedDB.open = () => ({});
    window.mend = () => {
      window.setTimeout = wait;
      delete indexedDB.open;
    };
  });
  const waiting = () => editor.page.evaluate(() => 'tweend.earlier.road' in localStorage);
  await editor.reload();
  await editor.press('Race track');
  assert.deepEqual([await chips(editor), await waiting()], [1, true]);
  await editor.page.evaluate(() => window.mend());
  await editor.press('Bézier');
  assert.deepEqual([await chips(editor), await waiting()], [1, false]);
});

test('a page that Back brings out of the cache catches up with other tabs', async (t) => {
  const editor = await open(t);
  // Playwright turns that cache off, so this is what such a page finds and hears.
  await editor.page.evaluate(
    (items) => {
      Object.assign(localStorage, items);
      dispatchEvent(new PageTransitionEvent('pageshow', { persisted: true }));
    },
    { [ROAD_KEY]: MINE },
  );
  await editor.settle();
  assert.equal(await editor.readout('Length'), 55);
});
