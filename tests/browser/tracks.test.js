// Replaying measured tracks.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { assertAccessible } from './support/axe.js';
import { gaps } from './support/plane.js';
import { assertNear, useSession } from './support/session.js';

const { edit, open } = await useSession();

/** Metres in a degree of latitude at the equator, on WGS 84. */
const DEGREE = 110_574.3;
const START = { path: 'M0 0H1' };

// Each point is metres east, metres north and seconds.
function gpx(tracks) {
  const point = ([east, north, seconds]) =>
    `<trkpt lat="${(north / DEGREE).toFixed(8)}" lon="${(east / DEGREE).toFixed(8)}"><time>${new Date(1e12 + seconds * 1000).toISOString()}</time></trkpt>`;
  const track = ([name, points]) =>
    `<trk><name>${name}</name><trkseg>${points.map(point).join('')}</trkseg></trk>`;
  return `<gpx version="1.1">${Object.entries(tracks).map(track).join('')}</gpx>`;
}

// Due north at 5 m/s, with a point every 2 s, a metre to either side in turn.
const NORTH = Array.from({ length: 101 }, (_, i) => [i % 2 ? 1 : -1, 10 * i, 2 * i]);
const EAST = [0, 1, 1, 3].map((seconds, i) => [500 + 10 * i, 0, 900 + seconds]);

test('a ride is dropped, picked, smoothed and replayed', async (t) => {
  const editor = await edit(t, START);
  await editor.dropFile(gpx({ '&lt;b>Out': NORTH, Back: EAST }), 'ride.gpx');
  assert.match(await editor.notices(), /time/);
  await editor.select('In the file', '<b>Out');
  assert.equal(await editor.readout('Points'), 101);

  await editor.setNumber('Smoothing', 0);
  assert.ok((await editor.readout('Length')) > 1015);
  await editor.setNumber('Smoothing', 1.1);
  assertNear(await editor.readout('Length'), 1000, 2);
  await editor.setNumber('Plays in', 8);
  await editor.scrub(0.5);
  const readouts = await editor.readouts();
  assert.deepEqual([readouts.Time, readouts['Real time']], ['4.00 / 8.00 s', '0:01:40']);
  assert.match(readouts.Speed, /^(5\.0|4\.9)\d+ m\/s$/);

  const {
    points: [start, middle, end],
    length,
  } = await editor.curve(0, 0.5, 1);
  assert.ok(end[1] < start[1], 'north is up');
  assertNear((await editor.car()).at, middle, 1);
  await editor.press('Zoom in');
  const [dots] = await editor.vertices('.measured');
  assertNear(Math.min(...gaps(dots)), (1.4 * length * Math.hypot(10, 2)) / 1000, 0.05);
  assert.equal(await editor.count('.handle'), 0);
  assert.ok(await editor.control('switch', 'Closed').isHidden(), 'it has no time for a return');
});

test('the click that makes a track too long to edit still gets its time', async (t) => {
  const times = [...Array(40).keys()];
  const editor = await edit(t, {
    path: { type: 'track', points: times.map((i) => [i, 0]) },
    times,
  });
  await editor.click(await editor.spot(0.9, 0.3));
  assert.deepEqual((await editor.document()).times, [...times, 40]);
});

test('a table whose columns cannot be told asks for them', async (t) => {
  const editor = await open(t, { failures: true });
  await editor.dropFile('a;b;c\n7;0;0\n3;30;40\n5;60;80\n', 'table.csv');
  await assertAccessible(editor.page, 'the columns dialog');
  await editor.select('x, or longitude', 'b');
  await editor.press('Open the file');
  assert.match(await editor.page.innerText('dialog .problem'), /no column for y/);
  await editor.select('y, or latitude', 'c');
  await editor.press('Open the file');
  assertNear(await editor.readout('Length'), 100, 0.05);
  await editor.press('Choose the columns');
  await editor.select('x, or longitude', 'c');
  await editor.select('y, or latitude', 'b');
  await editor.press('Open the file');
  assert.deepEqual((await editor.document()).path.points.at(-1), [80, 60]);
});

test('of tracks that lie far apart the first is shown, and others are picked after a reload', async (t) => {
  const editor = await open(t);
  const far = EAST.map(([east, ...rest]) => [east + 90_000, ...rest]);
  await editor.dropFile(gpx({ Out: NORTH, Far: far }), 'rides.gpx');
  assert.match(await editor.notices(), /2 tracks, far apart/);
  assert.equal(await editor.readout('Points'), 101);
  await editor.reload();
  await editor.select('In the file', 'All the tracks');
  assert.equal(await editor.readout('Points'), 105);
});

test('50,000 points are drawn with few marks, and what cannot be kept is said', async (t) => {
  const editor = await open(t);
  const lap = Array.from({ length: 50_000 }, (_, i) => {
    const radius = 20_000 + 900 * Math.sin(i / 50);
    return [radius * Math.cos(i / 8000), radius * Math.sin(i / 8000), i];
  });
  await editor.page.evaluate(() => localStorage.setItem('other', 'x'.repeat(4.5e6)));
  await editor.dropFile(gpx({ lap }), 'day.gpx');
  assert.equal(await editor.readout('Points'), 50_000);
  const marks = await editor.page.$$eval('#still :is(.curve, .measured)', (paths) =>
    paths.map((path) => path.getAttribute('d').match(/[MLC]/g).length),
  );
  assert.ok(
    marks.every((count) => count > 300 && count < 6000),
    String(marks),
  );
  await editor.page.getByText(/use Save.*does not fit/).waitFor();
  await editor.copied('Share');
  await editor.page.getByText(/Link copied, but it is \d+.*B long/).waitFor();
});
