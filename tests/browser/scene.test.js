// Scenes, which play as the service's own picture.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { PNG } from 'pngjs';
import { assertNear, useSession } from './support/session.js';

const { edit } = await useSession();

const SCENE = {
  view: [0, 0, 800, 600],
  style: { car: 'ball', car_color: '#00ff00', car_size: 40 },
  layers: [{ path: 'M100 300H700', duration: 2, start: 1, alternate: true }],
};

// The middle of the green pixels, in the scene's coordinates.
async function ball(editor) {
  const clip = await editor.page.locator('#stage .picture').boundingBox();
  const { data, width } = PNG.sync.read(await editor.page.screenshot({ clip }));
  const columns = [];
  for (let i = 0; i < data.length; i += 4) {
    if (data[i + 1] - Math.max(data[i], data[i + 2]) > 100) columns.push((i / 4) % width);
  }
  assert.ok(columns.length > 200, 'the ball is drawn');
  return ((columns.reduce((sum, x) => sum + x) / columns.length + 0.5) * 800) / width;
}

test('a scene opens and plays each layer on its own schedule', async (t) => {
  const editor = await edit(t, SCENE);
  for (const [time, x] of [
    [1.5, 250],
    [3, 700],
    [4, 400],
    [5, 100],
  ]) {
    await editor.scrub(time / 5);
    assertNear(await ball(editor), x, 4, `the ball at ${time} s`);
  }
  assert.deepEqual(await editor.document(), SCENE);
});

test('layers are timed by controls, and added from the other views', async (t) => {
  const editor = await edit(t, SCENE);
  await editor.setSwitch('Back and forth', false);
  await editor.setNumber('Starts at', 0);
  await editor.scrub(0.75);
  assertNear(await ball(editor), 550, 4);
  await editor.press('Add my morph');
  await editor.press('Add my road');
  assert.equal(await editor.notices(), '');
  assert.equal(await editor.readout('Layers'), 3);
  await editor.press('Remove');
  assert.ok((await editor.document()).layers.at(-1).keyframes);
});
