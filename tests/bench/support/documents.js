// Requests for each resource, from the usual to the awkward. A string is sent as a file.
import { spirals } from '../../load/client.js';
import { outline } from '../../morph/outlines.js';
import { pngUri } from '../../pictures/support.js';
import { seeded } from '../../support/random.js';
import { road } from './figures.js';

const random = seeded(3);
const shapes = (kind) => [outline(random, kind), outline(random, kind)];
const icons = ['M7 4 20 12 7 20Z', 'M6 4h4v16H6ZM14 4h4v16h-4Z'];
const scribble = Array.from({ length: 2000 }, () => [random(0, 800), random(0, 600)]);
const limits = { speed: 3000, acceleration: 4000, lateral: 4000 };
const large = { width: 1920, height: 1080 };

const picture = pngUri(1024, 1024, (x, y) => [x & 255, y & 255, (x >> 3) & 255, 255]);

// A fix a second, 5 m apart, with a metre of noise.
const fixes = (count) =>
  Array.from({ length: count }, (_, i) => ({
    lon: (8 + 7e-5 * i + random(-1e-5, 1e-5)).toFixed(7),
    lat: (50 + 2e-3 * Math.sin(i / 50) + random(-1e-5, 1e-5)).toFixed(7),
    time: new Date(1.7e12 + 1000 * i).toISOString(),
  }));
const gpx = (count) =>
  `<gpx><trk><trkseg>${fixes(count)
    .map(({ lon, lat, time }) => `<trkpt lat="${lat}" lon="${lon}"><time>${time}</time></trkpt>`)
    .join('\n')}</trkseg></trk></gpx>`;
const csv = (count) => ['lon,lat,time', ...fixes(count).map(Object.values)].join('\n');
const drawing = (count) =>
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 800 600">${Array.from(
    { length: count },
    (_, i) =>
      `<circle cx="${random(0, 800)}" cy="${random(0, 600)}" r="${5 + (i % 20)}" fill="#${100 + (i % 900)}"/>`,
  ).join('')}</svg>`;

export const documents = {
  document: { gpx: gpx(50_000), csv: csv(50_000), svg: drawing(2000) },
  path: {
    usual: { path: road(20) },
    'many points': { path: road(20_000) },
    'many samples': { path: road(20), steps: 200_000 },
    arcs: { path: `M0 0${'a90 3 20 1 1 9 2'.repeat(2000)}`, tolerance: 0.1 },
    'short gpx': gpx(100),
    'long csv': csv(20_000),
    scribble: { path: scribble, ...large },
  },
  motion: {
    usual: { path: road(20) },
    large: { path: road(20), duration: 1, ...large, style: { color_by: 'speed' } },
    long: { path: road(20), duration: 60, width: 200, height: 150 },
    limits: { path: road(2000), limits, steps: 60 },
    jerk: { path: road(200), limits: { ...limits, jerk: 20_000 }, steps: 30 },
    gpx: { path: { file: gpx(5000) }, play_for: 2 },
    pictures: {
      path: road(20),
      duration: 1,
      underlay: { image: picture },
      style: { car: picture },
    },
    trail: { path: scribble, steps: 10, style: { marks: ['curve', 'trail'], car_size: 300 } },
  },
  easing: {
    usual: { easing: 'ease' },
    spring: { easing: 'spring(1, 4000, 1)', steps: 100_000, ...large },
  },
  morph: {
    icons: { keyframes: icons, width: 96, height: 96 },
    lobed: { keyframes: shapes('lobed'), match: 'auto' },
    maze: { keyframes: shapes('maze'), match: 'auto', steps: 10, ...large },
    spiral: spirals,
    drawings: { keyframes: [drawing(50), drawing(60)], steps: 10 },
    'many vertices': {
      keyframes: [road(10_000), road(10_000).reverse()],
      method: 'linear',
      steps: 5,
    },
  },
  scene: {
    usual: { layers: [{ path: road(20), duration: 2 }, { keyframes: icons }] },
    crowd: {
      layers: Array.from({ length: 200 }, (_, i) => ({ path: road(5 + (i % 20)), duration: 1 })),
      fps: 10,
    },
  },
};
