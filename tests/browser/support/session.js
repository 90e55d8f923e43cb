// One daemon and one Chromium for a file of tests. A test fails if the page logs an error or throws.
// A breach of the security policy, such as a request to another host, is logged as an error.
import assert from 'node:assert/strict';
import { after } from 'node:test';
import { launchChromium } from '../../support/chromium.js';
import { useDaemon } from '../../support/daemon.js';
import { Editor, PATIENCE_MS } from './editor.js';

export const DESKTOP = { viewport: { width: 1280, height: 800 } };
export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };

/** What Chromium itself logs for a failed request. */
const FAILED_REQUEST = /^Failed to load resource/;

/** Of the page's origin, with no script. */
const BLANK = '/icon.svg';

/** A sanitized daemon on a busy machine must not run into its time limits. */
const PATIENT = ['--max-seconds', '300', '--client-seconds', '300'];

// Runs in the page, so that it comes after the page's own last writes, which the browser's clearing
// of site data could overtake.
const clearStorage = () =>
  new Promise((resolve) => {
    localStorage.clear();
    indexedDB.deleteDatabase('tweend').onsuccess = () => resolve();
  });

export async function useSession() {
  const browser = await launchChromium();
  after(() => browser.close());
  const daemon = await useDaemon(PATIENT);
  let shared;
  /** Tabs that earlier tests are done with. */
  const idle = [];

  // Reduced motion is the default here, as it leaves the playhead wherever a test puts it.
  async function watchedContext({ failures = false, origin = daemon.url, ...options } = {}) {
    const context = await browser.newContext({
      ...DESKTOP,
      reducedMotion: 'reduce',
      permissions: ['clipboard-read', 'clipboard-write'],
      baseURL: origin,
      ...options,
    });
    const watch = { context, errors: [], failures };
    context.setDefaultTimeout(PATIENCE_MS);
    context.on('weberror', (error) => watch.errors.push(error.error().stack));
    context.on('console', (message) => {
      const expected = watch.failures && FAILED_REQUEST.test(message.text());
      if (message.type() === 'error' && !expected) watch.errors.push(message.text());
    });
    return watch;
  }

  // A fresh browser profile, for one test.
  async function profile(t, options) {
    const { context, errors } = await watchedContext(options);
    t.after(async () => {
      await context.close();
      assert.deepEqual(errors, []);
    });
    return context;
  }

  // A tab with empty storage. Using one again saves starting a renderer and compiling the page.
  async function emptyTab(t, failures) {
    const tab = idle.pop() ?? (await watchedContext());
    tab.page ??= await tab.context.newPage();
    tab.failures = failures;
    t.after(async () => {
      const errors = tab.errors.splice(0);
      for (const other of tab.context.pages()) if (other !== tab.page) await other.close();
      await tab.page.unrouteAll({ behavior: 'ignoreErrors' });
      await tab.page.goto(BLANK);
      await tab.page.evaluate(clearStorage);
      tab.errors.length = 0;
      idle.push(tab);
      assert.deepEqual(errors, []);
    });
    return tab.page;
  }

  // The editor as on a first visit, but for what local storage has `stored`.
  async function open(t, { doc, view, address = '/', stored, failures, ...options } = {}) {
    const page =
      Object.keys(options).length > 0
        ? await (await profile(t, { failures, ...options })).newPage()
        : await emptyTab(t, failures);
    if (stored) {
      if (!page.url().endsWith(BLANK)) await page.goto(BLANK);
      await page.evaluate((items) => void Object.assign(localStorage, items), stored);
    }
    const editor = new Editor(page);
    await editor.visit(address);
    if (view) await editor.press(view);
    if (doc) await editor.openFile(JSON.stringify(doc));
    return editor;
  }

  // Opens a document in an editor that the file's tests share, which is quicker still.
  async function edit(t, doc) {
    if (!shared) {
      shared = await watchedContext();
      shared.editor = new Editor(await shared.context.newPage());
      await shared.editor.visit('/');
    }
    t.after(() => assert.deepEqual(shared.errors.splice(0), []));
    await shared.editor.key('Escape'); // closes any dialog
    await shared.editor.openFile(JSON.stringify(doc));
    return shared.editor;
  }

  return { daemon, profile, open, edit };
}

export function assertNear(actual, expected, tolerance, what = 'value') {
  const [found, wanted] = [[actual].flat(Infinity), [expected].flat(Infinity)];
  assert.ok(
    found.length === wanted.length && found.every((x, i) => Math.abs(x - wanted[i]) <= tolerance),
    `${what} is ${JSON.stringify(actual)}, not within ${tolerance} of ${JSON.stringify(expected)}`,
  );
}
