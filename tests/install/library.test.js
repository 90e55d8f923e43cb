// libtween, called through Python's ctypes, gives the service's answers to the last digit.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { root, useDaemon } from '../support/daemon.js';
import { seeded } from '../support/random.js';
import { installed, library, runPython } from './support.js';

const daemon = await useDaemon();
const random = seeded(17);

const road = [
  [0, 0],
  [80, 10],
  [120, 60],
  [120, 60],
  [60, 80],
  [20, 50],
  [-40, 70],
];
const headed = road.map(([x, y], i) => ({ x, y, ...(i % 4 === 0 && { heading: 45 * i }) }));
const noisy = Array.from({ length: 120 }, (_, i) => [
  200 * Math.cos(i / 19.1) + random(-1, 1),
  120 * Math.sin(i / 19.1) + random(-1, 1),
]);
const lap = [...noisy, noisy[0]];
const ride = noisy.map(([x, y]) => [8.5 + x / 76e3, 47.2 + y / 111e3]);
const bend = { type: 'natural', points: road };
const limits = { speed: 20, acceleration: 4, lateral: 5 };

const drives = [
  ...['cardinal', 'bezier', 'catmull-rom', 'bspline', 'polyline', 'track', 'natural'].map(
    (type) => ({
      path: { type, points: road },
    }),
  ),
  { path: 'M0 0H90A50 30 20 0 1 40 70Q0 90 0 0Z' },
  { path: { points: headed, tension: 0, closed: true } },
  { path: { type: 'catmull-rom', points: headed, alpha: 0, breaks: [4] } },
  { path: { type: 'natural', points: headed, closed: true } },
  { path: { type: 'polyline', points: road, radius: 9 } },
  { path: { type: 'track', points: lap } },
  { path: { type: 'track', points: lap, closed: false, smooth: 0 } },
  { path: { type: 'track', points: ride, lonlat: true, breaks: [50], smooth: 2 } },
  { path: bend, speed: 9, acceleration: 1, gear: ['reverse'] },
  { path: bend, duration: 8, easing: 'ease-out-back' },
  { path: { points: road }, times: [0, 2, 3, 60, null, 63, 65], max_pause: 2 },
  { path: { type: 'track', points: ride, lonlat: true }, times: ride.map((_, i) => i) },
  { path: bend, limits: { speed: 20, acceleration: 4, start_speed: 3, end_speed: 2 } },
  { path: 'M0 0H50V50', limits: { ...limits, braking: 7, deviation: 1 } },
  { path: 'M0 0Q9 0 9 9Q9 0 20 0', limits, gear: ['forward', 'reverse'] },
  { path: { type: 'track', points: lap }, limits: { ...limits, flying: true, grip: 'ellipse' } },
  {
    path: bend,
    limits: {
      ...limits,
      jerk: 6,
      zones: [{ from: 9, to: 40, speed: 6 }],
      stops: [{ at: 50, wait: 1 }],
    },
  },
];

const square = [
  [0, 0],
  [9, 0],
  [9, 9],
  [0, 9],
];
const kite = [
  [9, 14],
  [0, 4],
  [5, 0],
  [12, 3],
];
const overlap = 'M0 0H9V9H0ZM4 4H13V13H4Z';

const morphs = [
  { keyframes: ['M7 4 20 12 7 20Z', 'M6 4h4v16H6ZM14 4h4v16h-4Z'] },
  { keyframes: ['M4 6H20M4 12H20M4 18H20', 'M18 6 6 18M6 6 18 18'], easing: 'ease-out-back' },
  { keyframes: ['M0 0Q9 0 9 9', 'M0 0Q0 9 9 12'], closed: true, match: 'index', tolerance: 0.1 },
  { keyframes: [{ shape: overlap, fill_rule: 'evenodd' }, square] },
  { keyframes: [overlap, 'M0 0L9 9'].map((shape) => ({ shape, style: { fill: 'none' } })) },
  { keyframes: [{ shape: square, anchors: [[square[0], kite[3]]] }, kite] },
  { keyframes: [square, kite], match: 'auto' },
  { keyframes: [square, kite], method: 'vector', turn: 'ccw' },
  { keyframes: [square, kite], method: 'intrinsic' },
  {
    keyframes: [
      { shape: square, time: 0.1, easing: 'steps(3)' },
      { shape: kite, time: 0.6 },
      { shape: 'M0 0A5 5 0 1 1 0 1Z', time: 2 },
    ],
    method: 'linear',
    easing: 'ease',
  },
];

// The service's fields, as the members of specs. JSON leaves out those that are undefined.
const constant = (prefix, name) => name && `TW_${prefix}_${name.toUpperCase().replace('-', '_')}`;

function pathSpec(path, waits) {
  if (typeof path === 'string') return { svg: path };
  const { type, points, ...same } = path;
  return {
    ...same,
    type: constant('CURVE', type),
    points: points.map((point) => (Array.isArray(point) ? point : [point.x, point.y])),
    count: points.length,
    headings: points === headed ? points.map(({ heading }) => heading) : undefined,
    break_count: path.breaks?.length,
    open: path.closed === false,
    lonlat: undefined,
    waits,
    fit: type === 'track' ? {} : undefined,
  };
}

function motionSpec({ gear, limits: { grip, ...bounds } = {}, ...same }) {
  const drive = same.times ? 'timed' : same.speed ? 'steady' : same.duration ? 'eased' : 'fastest';
  return {
    ...same,
    ...bounds,
    drive: constant('DRIVE', drive),
    reverse: gear?.map((name) => name === 'reverse'),
    reverse_count: gear?.length,
    time_count: same.times?.length,
    zone_count: bounds.zones?.length,
    stop_count: bounds.stops?.length,
    grip_ellipse: grip === 'ellipse',
  };
}

function morphSpec({ keyframes, method, turn, match, closed, ...same }) {
  const full = keyframes.map((keyframe) => (keyframe.shape ? keyframe : { shape: keyframe }));
  return {
    ...same,
    keyframes: full.map(({ shape, easing, anchors, style, fill_rule: rule }) => ({
      ...(typeof shape === 'string'
        ? { svg: shape, closed }
        : { points: shape, count: shape.length }),
      easing,
      anchors,
      anchor_count: anchors?.length,
      fill_rule: constant('FILL', rule),
      unfilled: style?.fill === 'none',
    })),
    count: full.length,
    times: full[0].time && full.map(({ time }) => time),
    method: constant('MORPH', method),
    turn: constant('TURN', turn),
    match: constant('MATCH', match),
  };
}

// Unix times, of which some are missing, repeated or early.
const recorded = ride.map((_, i) => (i % 17 === 0 ? null : 1.7e9 + i - (i % 7 === 3 ? i % 4 : 0)));
const recording = [
  'motion',
  { path: { file: `lon,lat,time\n${ride.map((fix, i) => [...fix, recorded[i]]).join('\n')}` } },
  {
    map: ride,
    path: pathSpec({ type: 'track', points: ride }),
    recorded,
    motion: { drive: 'TW_DRIVE_TIMED' },
  },
];

const at = [0, 0.3, 0.55, 0.8, 1, 2.5, 4, 7, 30, 90];
const cases = [
  recording,
  ...drives.map(({ path, ...drive }) => {
    const moves = Object.keys(drive).length > 0;
    const request = { path: pathSpec(path, 'times' in drive), map: path.lonlat && path.points };
    return [
      moves ? 'motion' : 'path',
      { path, ...drive },
      { ...request, motion: moves ? motionSpec(drive) : undefined },
    ];
  }),
  ...morphs.map((document) => ['morph', document, { morph: morphSpec(document) }]),
];

const answers = JSON.parse(
  runPython(
    [`${root}tests/install/ffi.py`, library, installed('/include/tween.h')],
    JSON.stringify(cases.map(([, , request]) => ({ ...request, at }))),
  ),
);

// The service's answer, without the fields that the library has not.
const like = (model, value) =>
  Array.isArray(value)
    ? value.map((item, i) => like(model[i] ?? item, item))
    : value?.constructor === Object
      ? Object.fromEntries(Object.keys(model).map((key) => [key, like(model[key], value[key])]))
      : value;

cases.forEach(([resource, document], i) => {
  test(`${resource} ${i} is the same in the library and the service`, async () => {
    const served = await daemon.json(`/v1/${resource}`, { ...document, at, precision: 17 });
    assert.equal(JSON.stringify(answers[i]), JSON.stringify(like(answers[i], served)));
  });
});
