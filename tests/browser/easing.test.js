// Shaping an easing. Chromium's own animations say what each one should give.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { assertNear, useSession } from './support/session.js';

const { daemon, edit, open } = await useSession();

// Maps between the graph's unit square and the window.
async function square(editor) {
  const [[origin, right, corner]] = await editor.vertices('path.plate');
  const side = right[0] - origin[0];
  assertNear(origin[1] - corner[1], side, 0.1, 'the height of the square');
  return {
    place: (x, y) => [origin[0] + x * side, origin[1] - y * side],
    output: ([, y]) => (origin[1] - y) / side,
  };
}

const browserValue = (editor, easing, input) =>
  editor.page.evaluate(
    ([easing, currentTime]) => {
      const effect = new KeyframeEffect(null, null, { duration: 1, fill: 'both', easing });
      new Animation(effect).currentTime = currentTime;
      return effect.getComputedTiming().progress;
    },
    [easing, input],
  );

async function assertPlays(editor, css, inputs) {
  const { output } = await square(editor);
  for (const input of inputs) {
    await editor.scrub(input);
    const [linear, eased] = (await editor.centres('.ball')).map(output);
    assertNear([linear, eased], [input, await browserValue(editor, css, input)], 0.004, css);
  }
}

test('handles go outside 0…1 in y but not in x, and the ball follows the copied CSS', async (t) => {
  const editor = await edit(t, { easing: 'EASE-in-out' });
  const { place } = await square(editor);
  assertNear(await editor.handles(), [place(0.42, 0), place(0.58, 1)], 0.1);
  await editor.drag(place(0.42, 0), place(0.5, -0.3));
  await editor.drag(place(0.58, 1), place(-0.2, 1.3));
  assertNear(await editor.handles(), [place(0.5, -0.3), place(0, 1.3)], 1.5);
  const css = await editor.copied('Copy CSS');
  assertNear(css.match(/-?[\d.]+/g).map(Number), [0.5, -0.3, 0, 1.3], 0.005);
  await assertPlays(editor, css, [0.1, 0.5, 0.8]);
  const lowest = Math.max(...(await editor.vertices('.curve'))[0].map(([, y]) => y));
  assert.ok(lowest > place(0, -0.01)[1], 'the graph dips below 0');
});

test('presets play as the CSS that they copy', async (t) => {
  const editor = await open(t, { view: 'Easing' });
  assert.equal(await editor.page.locator('.thumbnail').count(), 12);
  for (const [name, handles] of [
    ['Overshoot', 2],
    ['Spring', 0],
    ['Bounce', 0],
    ['Steps', 0],
  ]) {
    await editor.choose(name);
    assert.equal(await editor.count('.handle'), handles);
    await assertPlays(editor, await editor.copied('Copy CSS'), [0.25, 0.7]);
  }
});

test('a spring has a slider for each of its numbers', async (t) => {
  const editor = await edit(t, { easing: 'Spring(2, 50)' });
  const peak = async () =>
    (await square(editor)).output([
      0,
      Math.min(...(await editor.vertices('.curve'))[0].map(([, y]) => y)),
    ]);
  await editor.control('slider', 'Damping').fill('4');
  await editor.settle();
  assert.deepEqual(await editor.document(), { easing: 'spring(2, 50, 4, 0)' });
  const ratio = 4 / (2 * Math.sqrt(2 * 50));
  assertNear(await peak(), 1 + Math.exp((-Math.PI * ratio) / Math.sqrt(1 - ratio ** 2)), 0.01);
  await editor.choose('Bounce');
  assert.ok(await editor.control('slider', 'Damping').isHidden());
});

test('every easing in the menu is one that the service takes', async (t) => {
  const editor = await open(t, { view: 'Easing' });
  const labels = await editor.control('combobox', 'Function').locator('option').allTextContents();
  const names = labels.filter((label) => !['spring', 'Custom'].includes(label));
  assert.ok(names.includes('ease-in-out-bounce') && names.includes('step-end'));
  for (const easing of names) await daemon.bytes('/v1/easing', { easing, steps: 1 });
  await editor.select('Function', 'spring');
  const { easing } = await editor.document();
  assert.match(easing, /^spring\((\d+, ){3}\d+\)$/);
  const [spelt, bare] = await Promise.all(
    [easing, 'spring()'].map((text) => daemon.bytes('/v1/easing', { easing: text })),
  );
  assert.ok(spelt.equals(bare), 'the sliders start at the service’s defaults');
});

test('the shaped easing can drive the car', async (t) => {
  const editor = await edit(t, { easing: [0.1, 0.7, 0.2, 0.9] });
  await editor.openFile('{"path": "M0 0H1000", "duration": 1}');
  await editor.select('Easing', 'From the Easing tab');
  await editor.scrub(0.3);
  const expected = await browserValue(editor, 'cubic-bezier(0.1, 0.7, 0.2, 0.9)', 0.3);
  assertNear((await editor.car()).at, (await editor.curve(expected)).points, 0.5);
});
