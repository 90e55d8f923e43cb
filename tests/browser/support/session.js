// One daemon and one Chromium for a file of tests, and a fresh profile for each test. A test fails
// if the page logs an error, throws, breaks its security policy or asks another host for anything.
import assert from 'node:assert/strict';
import { after } from 'node:test';
import { launchChromium } from '../../support/chromium.js';
import { useDaemon } from '../../support/daemon.js';
import { Editor } from './editor.js';

export const DESKTOP = { viewport: { width: 1280, height: 800 } };
export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };

/** Long enough for a sanitized daemon on a busy machine. */
const PATIENCE_MS = 20_000;

/** What Chromium itself logs for a failed request. */
const FAILED_REQUEST = /^Failed to load resource/;

export async function useSession(flags) {
  const browser = await launchChromium();
  after(() => browser.close());
  const daemon = await useDaemon(flags);

  // Reduced motion is the default here, as it leaves the playhead wherever a test puts it.
  async function profile(t, { failures = false, origin = daemon.url, ...options } = {}) {
    const context = await browser.newContext({
      ...DESKTOP,
      reducedMotion: 'reduce',
      permissions: ['clipboard-read', 'clipboard-write'],
      baseURL: origin,
      ...options,
    });
    context.setDefaultTimeout(PATIENCE_MS);
    const errors = [];
    context.on('weberror', (error) => errors.push(error.error().stack));
    context.on('console', (message) => {
      const expected = failures && FAILED_REQUEST.test(message.text());
      if (message.type() === 'error' && !expected) errors.push(message.text());
    });
    context.on('request', (request) => {
      const url = request.url();
      if (/^https?:/.test(url) && !url.startsWith(origin)) errors.push(`asked for ${url}`);
    });
    t.after(async () => {
      await context.close();
      assert.deepEqual(errors, []);
    });
    return context;
  }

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

  return { daemon, profile, open };
}

export function assertNear(actual, expected, tolerance, what = 'value') {
  const [found, wanted] = [[actual].flat(Infinity), [expected].flat(Infinity)];
  assert.ok(
    found.length === wanted.length && found.every((x, i) => Math.abs(x - wanted[i]) <= tolerance),
    `${what} is ${JSON.stringify(actual)}, not within ${tolerance} of ${JSON.stringify(expected)}`,
  );
}
