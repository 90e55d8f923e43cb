import assert from 'node:assert/strict';
import { test } from 'node:test';
import { readAnimation } from '../../static/lottie/animation.js';
import { ROAD, drawer, usePage } from '../pictures/support.js';
import { useDaemon } from '../support/daemon.js';
import { lottieWeb, preview, skottie, thorvg } from './lottie_players.js';
import { SIZE, TIMES, TRIANGLE, assertAlike, subjects } from './subjects.js';

const daemon = await useDaemon();
const draw = drawer(daemon);
const page = await usePage(daemon);
const players = {
  'lottie-web': await lottieWeb(page),
  'the page': await preview(await page.context().browser().newPage(), daemon.url),
  ThorVG: await thorvg(),
  Skottie: await skottie(),
};

const nodesOf = (node) =>
  node && typeof node === 'object' ? [node, ...Object.values(node).flatMap(nodesOf)] : [];

// What the specification asks for, and what players need besides.
function assertStructure(file) {
  assert.equal(Object.keys(file)[0], 'v');
  const ids = file.assets.map(({ id }) => id);
  for (const layer of [file, ...file.assets].flatMap(({ layers = [] }) => layers)) {
    assert.deepEqual([layer.ddd, layer.st], [0, 0]);
    assert.ok(layer.ip <= layer.op && layer.op <= file.op);
    assert.equal(ids.includes(layer.refId), layer.ty === 0 || layer.ty === 2);
  }
  for (const { k: keys } of nodesOf(file).filter(({ a }) => a === 1)) {
    keys.forEach(({ t, i, o, s }, index) => {
      const next = keys[index + 1];
      assert.ok(Array.isArray(s) && (!next || next.t > t));
      assert.deepEqual([Boolean(i), Boolean(o)], [Boolean(next), Boolean(next)]);
      assert.equal(s[0].v?.length, keys[0].s[0].v?.length);
    });
  }
  for (const { i, o, v } of nodesOf(file).filter(({ v }) => Array.isArray(v))) {
    assert.deepEqual([i.length, o.length], [v.length, v.length]);
  }
}

for (const [name, [resource, subject]] of Object.entries(subjects)) {
  test(`${name} plays as its PNGs in four players`, async () => {
    const document = { ...subject, ...SIZE };
    const text = String(await daemon.bytes(`/v1/${resource}.lottie.json`, document));
    const file = JSON.parse(text);
    assertStructure(file);
    const { duration } = await daemon.json(`/v1/${resource}`, { ...document, steps: 1 });
    const expected = await Promise.all(
      TIMES.map((t) => draw(resource, { ...document, time: t * duration })),
    );
    for (const [player, play] of Object.entries(players)) {
      const seen = await play(
        text,
        TIMES.map((t) => t * file.fr),
      );
      TIMES.forEach((t, i) => assertAlike(seen[i], expected[i], `${player} at ${t}`));
    }
  });
}

test('the page’s player refuses what it does not know, by name', async () => {
  const [resource, subject] = subjects['a car that overshoots, with a trail'];
  const text = String(await daemon.bytes(`/v1/${resource}.lottie.json`, subject));
  for (const [from, to, named] of [
    ['"ty":4', '"ty":5', /a layer of type 5/],
    ['"sr":1', '"sr":2', /“sr”: 2/],
    ['"ty":"fl"', '"ty":"gf"', /a group of .*gf/],
    ['"ty":"st"', '"ty":"st","d":[]', /“d” in a stroke/],
    ['"m":1,"s":{"a":0,"k":0}', '"m":1,"s":{"a":0,"k":9}', /a trim of a path’s start/],
    ['{"t":0,', '{"t":0,"h":1,', /“h” in a keyframe/],
    ['"ks":{"a":{', '"ks":{"sk":{},"a":{', /“sk” in a transform/],
    ['{"a":0,', '{"a":0,"x":"wiggle(1,9)",', /“x” in a property/],
  ]) {
    assert.throws(() => readAnimation(JSON.parse(text.replace(from, to))), named);
  }
});

test('its last frame is the end, unless that is the start again', async () => {
  const timing = async (document) => {
    const { fr, ip, op } = await daemon.json('/v1/motion.lottie.json', document);
    return [fr, ip, op];
  };
  assert.deepEqual(await timing({ path: ROAD, duration: 2, fps: 24 }), [24, 0, 49]);
  assert.deepEqual(await timing({ path: ROAD, duration: 0.25, fps: 10 }), [12, 0, 4]);
  assert.deepEqual(
    await timing({ path: { points: ROAD, closed: true }, duration: 2 }),
    [30, 0, 60],
  );
  assert.deepEqual(await timing({ path: ROAD, duration: 9, from: 1, to: 2 }), [30, 0, 31]);
});

test("the document's easing is the handles of two keyframes", async () => {
  const keyframes = [TRIANGLE, 'M2 4 22 2 9 20Z'];
  const document = { keyframes, method: 'linear', easing: [0.6, -0.5, 0.3, 1.5], name: 'toggle' };
  const file = await daemon.json('/v1/morph.lottie.json', document);
  const animated = nodesOf(file).filter(({ a }) => a === 1);
  assert.deepEqual(
    animated.map(({ k }) => [k.length, k[0].o, k[0].i]),
    [[2, { x: 0.6, y: -0.5 }, { x: 0.3, y: 1.5 }]],
  );
  assert.equal(file.nm, 'toggle');
});

test('what it cannot hold gets a note', async () => {
  const noteOf = async (fields) =>
    (await daemon.post('/v1/motion.lottie.json', { path: 'M0 0H9', ...fields })).headers.get(
      'tweend-note',
    );
  assert.equal(await noteOf({}), null);
  assert.match(await noteOf({ loop: 2 }), /loop count/);
  assert.match(await noteOf({ style: { stroke: 'currentColor' } }), /currentColor/);
});
