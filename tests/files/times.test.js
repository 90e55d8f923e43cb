// Mending a file's times. The points are a unit apart, so the right times are plain to see.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { useDaemon } from '../support/daemon.js';
import { seeded } from '../support/random.js';
import { fileClient, gpxFile, gpxTrack } from './support.js';

const daemon = await useDaemon();
const { ask, read } = fileClient(daemon);

const _ = null;
const table = (times) => `x,y,t (s)\n${times.map((time, i) => `${i},0,${time ?? ''}`).join('\n')}`;
const count = (from, length) => Array.from({ length }, (__, i) => from + i);

const cases = {
  'missing in between': [[5, _, _, 8], [0, _, _, 3], /missing at 2 of 4/],
  'missing at the ends': [[_, _, 10, 12, _], [0, _, 4, 6, 8], /missing at 3 of 5/],
  equal: [[0, 0, 2, 2, 2, 5], [0, _, 2, _, _, 5], /3 times equal/],
  'equal at the end': [[0, 1, 2, 2], [0, 1, _, 2], /1 time equal/],
  'one too early': [[0, 1, 2, -50, 4, 5], [0, 1, 2, _, 4, 5], /1 time out of order/],
  'two too early': [[0, 1, 2, -51, -50, 5, 6], [0, 1, 2, _, _, 5, 6], /2 times out of order/],
  'one too late': [[0, 1, 900, 3, 4, 5], [0, 1, _, 3, 4, 5], /1 time out of order/],
  'the first too late': [[900, 1, 2, 3], [0, 1, 2, 3], /1 time out of order/],
  'the last too early': [[0, 1, 2, -900], [0, 1, 2, 3], /1 time out of order/],
  'too late at the start, in a short file': [[0, 900, 2, 3, 4], [0, _, 2, 3, 4], /1 time out/],
  'a clock set back': [
    [...count(3600, 8), ...count(8, 8)],
    count(0, 16),
    /steps backward at 1 point/,
  ],
  'all equal': [[7, 7, 7], undefined, /left out/],
  'only one': [[_, 7, _], undefined, /left out/],
};
for (const [name, [given, expected, note]] of Object.entries(cases)) {
  test(name, async () => {
    const { times, notes } = await read(table(given));
    assert.deepEqual(times, expected);
    assert.match(notes.join(), note);
  });
}

const segment = (...times) => times.map((time) => [8 + time / 1e4, 47, time]);

test('tracks that were saved out of order follow on', async () => {
  const { times } = await read(
    gpxFile(gpxTrack('b', segment(100, 101, 102)), gpxTrack('a', segment(0, 2, 3))),
  );
  assert.deepEqual(times, [0, 1, 2, _, 4, 5]);
});

test('a track that was reversed with its times keeps its direction', async () => {
  const { times, points } = await read(gpxFile(gpxTrack('', segment(9, 4, 3))));
  assert.deepEqual([times, points[0][0]], [[0, 5, 6], 8.0009]);
});

test('times that no vehicle could keep are left out', async () => {
  const { times, notes } = await read(
    gpxFile(
      gpxTrack('', [
        [8, 47, 0],
        [8.1, 47, 0.001],
        [8.2, 47, 0.001],
      ]),
    ),
  );
  assert.deepEqual([times, notes.length], [undefined, 1]);
});

test('whatever the times, the result can be driven, and only a fault gets a note', async () => {
  const random = seeded(3);
  for (let round = 0; round < 200; round++) {
    const faults = random.pick([0, 0.1, 0.5]);
    const spoil = (time) => random.pick([_, time - 1, time - 3, time + 40, -time, 1e9]);
    const clean = count(0, random(2, 25));
    const given = clean.map((time) => (random() < faults ? spoil(time) : time));
    const { times, notes } = await read(table(given));
    const known = times?.filter((time) => time !== _) ?? [];
    assert.ok(
      known.every((time, i) => (i === 0 ? times[0] === 0 : time > known[i - 1])),
      `${given}`,
    );
    const sound = given.every((time, i) => time !== _ && (i === 0 || time > given[i - 1]));
    assert.equal(notes.length === 0, sound, `${given}`);
    const { duration } = await ask('/v1/motion?steps=2&precision=17', table(given));
    assert.equal(duration, times ? times.at(-1) : 3, `${given}`);
  }
});

test('a file’s times drive only if nothing else does', async () => {
  const file = table([0, 0, 4, 6]);
  const timed = await ask('/v1/motion?steps=1', file);
  assert.deepEqual([timed.duration, timed.notes.length], [6, 1]);
  for (const [query, duration] of [
    ['speed=2', 1.5],
    ['duration=7', 7],
    ['easing=ease', 3],
    ['times=0,1,2,9', 9],
  ]) {
    const answer = await ask(`/v1/motion?steps=1&${query}`, file);
    assert.deepEqual([answer.duration, answer.notes], [duration, undefined]);
  }
  assert.ok((await read(file, 'max_pause=9&play_for=2')).times);
  assert.equal((await ask('/v1/path', file)).notes, undefined);
  assert.equal(
    (await ask('/v1/scene?steps=1', { layers: [{ path: { file }, start: 1 }] })).duration,
    7,
  );
  const keyframes = ['M0 0H1V1Z', 'M0 0H2V2Z'];
  assert.equal(
    (await ask('/v1/morph?steps=1', { keyframes, easing: 'ease', path: { file } })).duration,
    6,
  );
});

test('a timed file that is to be closed gets a time for the return', async () => {
  const square = 'x,y,t\n0,0,0\n4,0,2\n4,4,4\n0,4,6\n';
  for (const type of ['track', 'polyline']) {
    assert.equal(
      (await ask(`/v1/motion?steps=1&path.closed&path.type=${type}`, square)).duration,
      8,
    );
    const lap = await ask(`/v1/path?path.type=${type}`, `${square}0,0,8\n`);
    assert.deepEqual([lap.closed, lap.keypoints.length], [true, 5]);
  }
});
