// Anchors say which place goes where, and steer the rest of the match.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { useDaemon } from '../support/daemon.js';
import { assertNear } from '../support/near.js';
import { area, crosses, distance } from './measure.js';

const daemon = await useDaemon();
const SQUARE = 'M4 4H20V20H4Z';
const PLAY = 'M7 4 20 12 7 20Z';
const PAUSE = 'M6 4h4v16H6ZM14 4h4v16h-4Z';

/** From "x,y>x,y x,y>x,y". */
const anchorsIn = (text) =>
  text.split(' ').map((pair) => pair.split('>').map((point) => point.split(',').map(Number)));

const morph = (shape, next, anchors, fields) =>
  daemon.json('/v1/morph', { keyframes: [{ shape, anchors }, next], steps: 10, ...fields });

async function steered(shape, next, text, fields) {
  const anchors = anchorsIn(text);
  const answer = await morph(shape, next, anchors, fields);
  const [starts, ends] = [0, -1].map((index) => answer.frames.at(index).rings.flat());
  for (const [from, to] of anchors) {
    assert.ok(
      starts.some((start, i) => distance(start, from) + distance(ends[i], to) < 1e-7),
      `no vertex goes from ${from} to ${to}`,
    );
  }
  return answer;
}

test('an anchor is met at a corner or inside an edge, by every method', async () => {
  for (const method of ['auto', 'linear', 'vector', 'intrinsic']) {
    for (const text of ['4,4>20,4', '6,4>15,4', '4,4>20,9', '9,4>20,20', '6,4>9,4 12,20>4,11']) {
      await steered(SQUARE, SQUARE, text, { method });
    }
  }
});

test('anchors on a stroke set its direction, and may share a place', async () => {
  for (const text of ['0,0>10,0', '2,0>7,0', '0,0>10,0 0,0>10,0', '0,0>5,0 5,0>5,0']) {
    await steered('M0 0H10', 'M0 0H10', text);
  }
  await steered('M15 18 9 12 15 6', 'M9 18 15 12 9 6', '9,12>15,12 15,18>15,12');
});

test('anchors that the morph meets anyway change nothing', async () => {
  const cases = [
    [PLAY, PAUSE, '7,4>6,4 7,20>6,20'],
    [SQUARE, 'M14 4H30V20H14Z', '9,4>19,4'],
    [SQUARE, `${SQUARE}M20 10H26V14H20Z`, '4,4>4,4'],
  ];
  for (const [shape, next, text] of cases) {
    assert.deepEqual(await morph(shape, next, anchorsIn(text)), await morph(shape, next));
  }
});

test('a star turns rigidly when one tip is sent to the next', async () => {
  const star = Array.from({ length: 10 }, (_, i) => {
    const [radius, angle] = [i % 2 ? 4 : 10, (i * Math.PI) / 5];
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  });
  const { frames } = await steered(star, star, `${star[0]}>${star[2]}`);
  const [halfway] = frames[5].rings;
  assert.equal(halfway.length, star.length);
  star.forEach(([x, y], i) => {
    const [cos, sin] = [Math.cos(Math.PI / 5), Math.sin(Math.PI / 5)];
    assertNear(distance(halfway[i], [x * cos - y * sin, x * sin + y * cos]), 0, 1e-6);
  });
});

test('an anchored shape turns the way that is asked', async () => {
  const reach = 8 * Math.SQRT2;
  for (const [turn, corner] of [
    ['cw', [12, 12 - reach]],
    ['ccw', [12, 12 + reach]],
  ]) {
    const { frames } = await steered(SQUARE, SQUARE, '4,4>20,4', { turn });
    assertNear(distance(frames[5].rings[0][0], corner), 0, 1e-6);
  }
});

test('a part that anchors send to two partners is cut between them', async () => {
  for (const text of ['7,4>10,4', '7,4>10,4 20,12>18,4', '7,4>18,4 7,20>6,4']) {
    const { frames } = await steered(PLAY, PAUSE, text);
    // Each half of the triangle has 52, and each bar 64.
    for (const { rings } of frames.slice(1, -1)) {
      assert.equal(rings.length, 2);
      assert.ok(
        rings.every((ring) => Math.abs(area(ring)) > 30),
        text,
      );
      assert.ok(!crosses(rings), text);
    }
  }
});

test('anchors that cannot be met are refused', async () => {
  const framed = `${SQUARE}M8 8H16V16H8Z`;
  for (const text of ['4,4>4,4 20,4>20,20 20,20>20,4', '4,4>8,8']) {
    await assert.rejects(morph(framed, framed, anchorsIn(text)), /anchors cannot all be met/);
  }
});
