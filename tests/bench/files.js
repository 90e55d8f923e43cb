// Reading, fitting and timing a recorded ride of 10,000 and 100,000 points, in each format. Each size
// gets a fresh daemon. Time is the median that it logs; memory is its peak, less its idle.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { gpx as toGeoJson } from '@tmcw/togeojson';
import { DOMParser } from '@xmldom/xmldom';
import { root, startDaemon } from '../support/daemon.js';
import { seeded } from '../support/random.js';
import { median, megabytes } from './support/figures.js';

const ROUNDS = 7;
const SIZES = [1e4, 1e5];

/** A point a second at about 6 m/s, with a metre of noise. @param {number} count */
function ride(count) {
  const random = seeded(7);
  let [x, y] = [0, 0];
  return Array.from({ length: count }, (_, i) => {
    const heading = 2.5 * Math.sin(i / 90) + Math.sin(i / 23) + i / 3000;
    [x, y] = [x + 6 * Math.cos(heading), y + 6 * Math.sin(heading)];
    return {
      lon: 8.5 + (x + random(-1.7, 1.7)) / 75550,
      lat: 47.2 + (y + random(-1.7, 1.7)) / 111195,
      time: new Date(1.7e12 + 1000 * i).toISOString(),
    };
  });
}

/** @typedef {ReturnType<typeof ride>} Ride */

/** @param {string[]} points */
const gpxOf = (points) =>
  `<gpx xmlns="http://www.topografix.com/GPX/1/1" xmlns:ns3="urn:watch"><trk><trkseg>${points.join('')}</trkseg></trk></gpx>`;

/** @type {Record<string, (fixes: Ride) => string>} */
const formats = {
  GPX: (fixes) =>
    gpxOf(
      fixes.map(
        ({ lon, lat, time }) =>
          `<trkpt lat="${lat.toFixed(7)}" lon="${lon.toFixed(7)}"><ele>412.6</ele><time>${time}</time></trkpt>\n`,
      ),
    ),
  'GPX of a watch': (fixes) =>
    gpxOf(
      fixes.map(
        ({ lon, lat, time }) => `
      <trkpt lat="${lat.toFixed(29)}" lon="${lon.toFixed(29)}">
        <ele>412.600006103515625</ele>
        <time>${time}</time>
        <extensions>
          <ns3:TrackPointExtension>
            <ns3:atemp>21.0</ns3:atemp>
            <ns3:hr>131</ns3:hr>
            <ns3:cad>84</ns3:cad>
          </ns3:TrackPointExtension>
        </extensions>
      </trkpt>`,
      ),
    ),
  CSV: (fixes) =>
    `time,lat,lon\n${fixes.map(({ lon, lat, time }) => `${time},${lat.toFixed(7)},${lon.toFixed(7)}\n`).join('')}`,
  GeoJSON: (fixes) =>
    JSON.stringify({
      type: 'Feature',
      geometry: { type: 'LineString', coordinates: fixes.map(({ lon, lat }) => [lon, lat]) },
      properties: { coordTimes: fixes.map(({ time }) => time) },
    }),
};

/** The sizes take turns, so that a slow spell of the machine falls on both.
 * @param {string} route @param {Buffer[]} files */
async function measure(route, files) {
  const runs = [];
  for (const file of files) {
    const daemon = await startDaemon();
    runs.push({ daemon, file, idle: megabytes(daemon.child.pid, 'VmRSS'), memory: 0 });
  }
  for (let round = 0; round < ROUNDS; round++) {
    for (const run of runs) {
      const response = await run.daemon.post(route, run.file, {
        headers: { 'accept-encoding': 'identity' },
      });
      if (!response.ok) throw new Error(await response.text());
      await response.arrayBuffer();
      run.memory ||= megabytes(run.daemon.child.pid, 'VmHWM') - run.idle;
    }
  }
  await Promise.all(runs.map(({ daemon }) => daemon.stop()));
  return runs.map(({ daemon, memory }) => ({
    time: median([...daemon.log.matchAll(/ ms=([\d.]+)/g)].map(([, ms]) => Number(ms))),
    memory,
  }));
}

const rides = SIZES.map(ride);
const table = {};
for (const [name, write] of Object.entries(formats)) {
  const files = rides.map((fixes) => Buffer.from(write(fixes)));
  const [small, large] = await measure('/v1/motion?steps=100', files);
  table[name] = {
    'file MB': Number((files[1].length / 2 ** 20).toFixed(1)),
    ms: Math.round(large.time),
    'memory MB': Math.round(large.memory),
    'time grows': `${(large.time / small.time).toFixed(1)}×`,
    'memory grows': `${(large.memory / small.memory).toFixed(1)}×`,
  };
}
console.table(table);

const text = formats.GPX(rides[0]);
const [ours] = await measure('/v1/document', [Buffer.from(text)]);
const theirs = Array.from({ length: ROUNDS }, () => {
  const start = performance.now();
  JSON.stringify(toGeoJson(new DOMParser().parseFromString(text, 'text/xml')));
  return performance.now() - start;
});
console.log(
  `${SIZES[0]} GPX points to JSON: ${ours.time} ms, and ${median(theirs).toFixed(0)} ms with togeojson`,
);

execFileSync('ninja', ['-C', `${root}build`, 'tests/bench/split_form']);
const splitter = spawn(`${root}build/tests/bench/split_form`);
const [port] = await once(splitter.stdout, 'data');
const body = new FormData();
body.append('path', new Blob([formats['GPX of a watch'](rides[1])]));
const response = await fetch(`http://127.0.0.1:${Number(port)}`, { method: 'POST', body });
const [split, processed] = await response.json();
splitter.stdin.end();
if (!response.ok) throw new Error('the two ways to split a form disagree');
console.log(
  `Splitting a form with the watch's GPX: ${split} ms, and ${processed} ms with libmicrohttpd`,
);
