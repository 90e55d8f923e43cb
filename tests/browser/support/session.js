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

export async function useSession() {
  const browser = await launchChromium();
  after(() => browser.close());
  const daemon = await useDaemon();
  let shared;

  // Reduced motion is the default here, as it leaves the playhead wherever a test puts it.
  async function watchedContext({ failures = false, origin = daemon.url, ...options } = {}) {
    const context = await browser.newContext({
      ...DESKTOP,
      reducedMotion: 'reduce',
      permissions: ['clipboard-read', 'clipboard-write'],
      baseURL: origin,
      ...options,
    });
    const errors = [];
    context.setDefaultTimeout(PATIENCE_MS);
    context.on('weberror', (error) => errors.push(error.error().stack));
    context.on('console', (message) => {
      const expected = failures && FAILED_REQUEST.test(message.text());
      if (message.type() === 'error' && !expected) errors.push(message.text());
    });
    return { context, errors };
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

  // The editor in a fresh profile, whose local storage holds what is `stored`.
  async function open(t, { doc, view, address = '/', stored, ...options } = {}) {
    const localStorage = Object.entries(stored ?? {}).map(([name, value]) => ({ name, value }));
    const storageState = { cookies: [], origins: [{ origin: daemon.url, localStorage }] };
    const context = await profile(t, { ...(stored && { storageState }), ...options });
    const editor = new Editor(await context.newPage());
    await editor.visit(address);
    if (view) await editor.press(view);
    if (doc) await editor.openFile(JSON.stringify(doc));
    return editor;
  }

  // Opens a document in an editor that the file's tests share, which is several times quicker.
  async function edit(t, doc) {
    if (!shared) {
      const { context, errors } = await watchedContext();
      shared = { editor: new Editor(await context.newPage()), errors };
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
