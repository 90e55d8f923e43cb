// Each recipe of docs/exports.md is a command and a page. These run the one and open the other.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { symlinkSync, writeFileSync } from 'node:fs';
import { test } from 'node:test';
import { promisify } from 'node:util';
import { near, usePage } from '../pictures/support.js';
import { root, useDaemon } from '../support/daemon.js';
import { codeBlocks } from '../support/manual.js';
import { useScratch } from '../support/scratch.js';

const daemon = await useDaemon();
const page = await usePage(daemon);
const scratch = useScratch();
const blocks = codeBlocks('docs/exports.md');

symlinkSync(`${root}tests/node_modules`, `${scratch}/node_modules`);
await page.route(`${daemon.url}/site/**`, (route) =>
  route.fulfill({ path: `${scratch}/${route.request().url().split('/site/')[1]}` }),
);

async function open(file) {
  const index = blocks.findIndex(({ code }) => code.includes(`-o ${file}`));
  const command = blocks[index].code.replace('localhost:8080', new URL(daemon.url).host);
  await promisify(execFile)('bash', ['-c', command], { cwd: scratch });
  writeFileSync(
    `${scratch}/index.html`,
    `<!doctype html><meta charset="utf-8">${blocks[index + 1].code}`,
  );
  await page.goto(`${daemon.url}/site/index.html`);
}

test('the button goes from play to pause and back', async () => {
  await open('toggle.svg');
  // The middle of the icon is inside the triangle, and between the two bars.
  const settles = (time, inked) =>
    page.waitForFunction(
      ([time, inked]) => {
        const svg = document.querySelector('svg');
        const { x, y } = svg?.getBoundingClientRect() ?? {};
        return (
          Math.abs(svg?.getCurrentTime() - time) < 1e-6 &&
          (document.elementFromPoint(x + 24, y + 22).tagName === 'path') === inked
        );
      },
      [time, inked],
    );
  await settles(0, true);
  await page.click('button');
  await settles(0.3, false);
  assert.equal(await page.getAttribute('button', 'aria-pressed'), 'true');
  await page.click('button');
  await settles(0, true);
});

test('the Lottie plays', async () => {
  await open('car.json');
  await page.waitForFunction(() => window.lottie.getRegisteredAnimations()[0]?.currentFrame > 1);
  assert.deepEqual(
    await page.evaluate(() => window.lottie.getRegisteredAnimations()[0].getDuration(true)),
    91,
  );
});

test('the element passes the top of its parabola halfway', async () => {
  await open('fly.css');
  const [x, y] = await page.evaluate(() => {
    for (const animation of document.getAnimations()) {
      animation.pause();
      animation.currentTime = 1000;
    }
    const [box, { x, y, width, height }] = ['div', '.fly'].map((selector) =>
      document.querySelector(selector).getBoundingClientRect(),
    );
    return [x + width / 2 - box.x, y + height / 2 - box.y];
  });
  near(Math.hypot(x - 200, y - 40), 0, 0.4);
});
