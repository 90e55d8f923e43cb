// The API reference.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { assertAccessible } from './support/axe.js';
import { assertNear, DESKTOP, PHONE, useSession } from './support/session.js';

const { daemon, profile } = await useSession();

const spec = await (await fetch(`${daemon.url}/openapi.json`)).json();

async function openReference(t, options) {
  const page = await (await profile(t, options)).newPage();
  await page.goto('/reference');
  await page.waitForSelector('body[aria-busy=false]');
  return page;
}

async function run(trial) {
  await trial.getByRole('button', { name: 'Run' }).click();
  return trial
    .getByRole('status')
    .filter({ hasText: /^\d{3} / })
    .innerText();
}

test('it has every route, and each link leads somewhere', async (t) => {
  const page = await openReference(t);
  const offered = await page.locator('[aria-label=Format] option').allTextContents();
  assert.deepEqual(offered.sort(), Object.keys(spec.paths).sort());
  const fields = await page.locator('#route-v1-motion dt code').allTextContents();
  for (const name of ['path', 'speed', 'limits', 'poses', '422'])
    assert.ok(fields.includes(name), name);
  assert.match(await page.locator('#route-v1-motion').textContent(), /at most 17, default 10\D/);
  const broken = await page.$$eval('a[href^="#"]', (links) =>
    links.map(({ hash }) => hash).filter((hash) => !document.getElementById(hash.slice(1))),
  );
  assert.deepEqual(broken, []);
});

test('every example runs', async (t) => {
  const page = await openReference(t);
  for (const trial of await page.locator('.try-it').all()) {
    const menu = trial.getByLabel('Example');
    const count = await menu.locator('option').count();
    for (let index = 0; index < Math.max(count, 1); index++) {
      if (index > 0) await menu.selectOption({ index });
      assert.match(await run(trial), /^200 /);
    }
  }
});

test('an example can be changed, run as a picture, and get an error', async (t) => {
  const page = await openReference(t, { failures: true });
  const trial = page.locator('#route-v1-path .try-it');
  const answer = async () => JSON.parse(await trial.locator('pre').innerText());
  await trial.getByLabel('Request body').fill('{"path": "M0 0L3 4", "steps": 1, "width": 123}');
  await run(trial);
  assertNear((await answer()).length, 5, 1e-9);
  await trial.getByLabel('Format').selectOption('/v1/path.png');
  await run(trial);
  assert.equal(
    await trial.locator('img').evaluate((image) => image.decode().then(() => image.naturalWidth)),
    123,
  );
  await trial.getByLabel('Request body').fill('{"path": 1}');
  assert.match(await run(trial), /^422 /);
  assert.equal((await answer()).pointer, '/path');
});

test('it is accessible, wide and narrow, light and dark', async (t) => {
  for (const options of [{ ...DESKTOP, colorScheme: 'dark' }, PHONE]) {
    await assertAccessible(await openReference(t, options), 'the reference');
  }
});
