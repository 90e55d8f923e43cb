// The same document, as people save and send it.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { useDaemon } from '../support/daemon.js';
import { client } from './contract.js';

const daemon = await useDaemon();
const { ask, refusal } = client(daemon);

const text =
  '{\r\n  "path": {"type": "PolyLine", "points": [[0, 0], {"y": 4e0, "x": 3.0}]}\r\n}\r\n';
const utf16 = (source) => Buffer.from(source, 'utf16le');
const utf32 = (source) =>
  Buffer.from(Uint32Array.from(source, (character) => character.codePointAt(0)).buffer);

const encodings = {
  'UTF-8': (source) => Buffer.from(source),
  'UTF-16LE': utf16,
  'UTF-16BE': (source) => utf16(source).swap16(),
  'UTF-32LE': utf32,
  'UTF-32BE': (source) => utf32(source).swap32(),
};

for (const [name, encode] of Object.entries(encodings)) {
  test(`${name}, with a byte-order mark and without`, async () => {
    for (const mark of ['', '\ufeff']) {
      assert.equal((await ask('/v1/path', encode(mark + text))).length, 5);
      const { pointer } = await refusal('/v1/path', encode(`${mark}{"é€🚗\\n": 1}`));
      assert.equal(pointer, '/é€🚗\n');
    }
  });
}

test('text that is not JSON gets its line and column', async () => {
  const cases = [
    ['', 1, 1, /empty/],
    ['{"path":\n [[0,0],]}', 2, 9, /line 2, column 9/],
    ['{"fps": 1, "fps": 2}', 1, 16, /duplicate/],
    ['{"fps": 1e999}', 1, 13, /overflow/],
    ["'{path:1}'", 1, 1, /single quotes/],
    ['['.repeat(100000), 1, 2049, /depth/],
    [Buffer.from('{"caf\xe9": 1}', 'latin1'), 1, 5, /byte 0xe9/],
    [utf16('{\n"\ud800": 1}'), 2, 2, /UTF-16/],
    [utf16('{}').subarray(0, 3), 1, 2, /UTF-16/],
  ];
  for (const [body, line, column, detail] of cases) {
    const problem = await refusal('/v1/path', body, 400);
    assert.deepEqual([problem.line, problem.column], [line, column]);
    assert.match(problem.detail, detail);
  }
});

test('null is as good as absent', async () => {
  const answer = await ask('/v1/motion', { path: 'M0 0H9', speed: null, fps: null, style: null });
  assert.equal(answer.duration, 3);
});

test('the query sets top-level fields', async () => {
  const answer = await ask('/v1/motion?duration=.5&steps=2&y_up&', { path: 'M0 0H9', duration: 7 });
  assert.deepEqual(
    answer.poses.map(({ t }) => t),
    [0, 0.25, 0.5],
  );
  const listed = await ask('/v1/motion?at=1,2.5&y_up=True', { path: 'M0 0H9' });
  assert.deepEqual(
    listed.poses.map(({ x }) => x),
    [3, 7.5],
  );
  const alone = await fetch(`${daemon.url}/v1/easing?easing=steps(2)&at=[0.6]`);
  assert.deepEqual((await alone.json()).samples, [{ x: 0.6, y: 0.5 }]);
});

test('a dotted name reaches inside objects and lists, in any order', async () => {
  const limits = 'limits.speed=10&limits.acceleration=1';
  assert.equal((await ask(`/v1/motion?${limits}`, { path: 'M0 0H16' })).duration, 8);
  const square = 'path.type=polyline&path.closed&path=[[0,0],[2,0],[2,2],[0,2]]';
  assert.equal((await ask(`/v1/path?${square}`, {})).length, 8);
  const scene = { layers: [{ path: 'M0 0H9', speed: 3 }] };
  assert.equal((await ask('/v1/scene?layers.0.start=2', scene)).duration, 5);
  const morph = { keyframes: ['M0 0H9V9Z', 'M0 0H5V5Z'] };
  assert.equal((await ask('/v1/morph?keyframes.1.time=4', morph)).duration, 4);

  assert.match((await refusal('/v1/scene?layers.1.start=2', scene)).detail, /no item 1/);
  assert.match((await refusal('/v1/scene?fps=1&fps.x=2', scene)).detail, /no field "x"/);
  assert.equal((await refusal('/v1/scene?style.strok=red', scene)).pointer, '/style/strok');
  assert.match((await refusal(`/v1/scene?${'a.'.repeat(999)}`, scene)).detail, /999 dots/);
});

test('the query spells a list without brackets', async () => {
  const path = 'M0 0H9';
  assert.equal((await ask('/v1/motion?at=1', { path })).poses[0].x, 3);
  assert.deepEqual(
    await ask('/v1/path.svg?style.marks=curve,grid', { path }),
    await ask('/v1/path.svg', { path, style: { marks: ['curve', 'grid'] } }),
  );
});

test("the query's choice of frames or samples replaces the body's", async () => {
  const path = 'M0 0H9';
  assert.equal((await ask('/v1/motion?steps=2', { path, fps: 60 })).poses.length, 3);
  assert.equal((await ask('/v1/path?spacing=3', { path, grain: 50 })).samples.length, 4);
  assert.match((await refusal('/v1/motion?steps=2&fps=1', { path })).detail, /both given/);
});

test('a query that cannot be meant is refused', async () => {
  const document = { path: 'M0 0H9' };
  assert.match((await refusal('/v1/path?steps=1&steps=2', document)).detail, /twice/);
  assert.match((await refusal('/v1/path?doc={}', document)).detail, /both/);
  assert.match((await refusal('/v1/path?steps=many', document)).detail, /"many"/);
  assert.match((await refusal('/v1/path?widht=1', document)).detail, /"width"/);
  assert.match((await refusal('/v1/path?steps=%ff', document, 400)).detail, /UTF-8/);
});
