// Chromium and Firefox behind one interface: run a function in a blank page, and take a picture.
import { after } from 'node:test';
import { PNG } from 'pngjs';
import { firefoxPath, launchFirefox } from '../browser/support/firefox.js';
import { usePage } from '../pictures/support.js';

// The picture is of the element whose id is "box".
async function chromium(daemon) {
  const page = await usePage(daemon);
  return {
    page,
    run: (code, argument) => page.evaluate(code, argument),
    picture: async () => PNG.sync.read(await page.locator('#box').screenshot()),
  };
}

async function firefox() {
  const command = await launchFirefox({ after }, { 'ui.prefersReducedMotion': 0 });
  await command('NewSession');
  await command('Navigate', { url: 'about:blank' });
  const run = (code, argument = null) =>
    command('ExecuteScript', { script: `return (${code})(...arguments)`, args: [argument] });
  await run(() => (document.body.style.margin = 0));
  async function picture() {
    const [id] = Object.values(await run(() => document.getElementById('box')));
    return PNG.sync.read(Buffer.from(await command('TakeScreenshot', { id }), 'base64'));
  }
  return { run, picture };
}

// Ubuntu has Firefox only as a snap, which does not run in containers.
export const useBrowsers = async (daemon) => ({
  Chromium: await chromium(daemon),
  ...(firefoxPath && { Firefox: await firefox() }),
});
