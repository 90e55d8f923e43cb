// Slow zones and stops, which `limits` places by distance along the road. Their handles slide along
// it.
import { nearestLeg } from '../../geometry/plane.js';
import { getIn, isObject, listOf, omit, setIn } from '../../lib/json.js';
import { clamp, formatSeconds, mix, roundTo, significant } from '../../lib/numbers.js';
import { svg } from '../../lib/svg-vdom.js';
import { Captions } from '../../stage/captions.js';
import { lineData, path } from '../../stage/marks.js';
import { placeOf, polylinesOf, sampleAt } from './poses.js';
import { unitOf } from './units.js';

/** @import { Control } from '../../controls/types.js' */
/** @import { Context, EditorState, Handle } from '../../editor/types.js' */
/** @import { Point } from '../../geometry/plane.js' */
/** @import { JsonObject } from '../../lib/json.js' */
/** @import { Camera } from '../../stage/camera.js' */

/** @typedef {'zones' | 'stops'} Kind */

/** As fractions of the road: the steps in which a place moves, and a new zone's length. */
const FINENESS = 1e-3;
const ZONE_LENGTH = 0.12;
/** Each new one goes this fraction of the road further on, so that none lands on another. */
const GOLDEN = 0.381966;
/** In pixels: from the road to a caption beside it or above it, and on to the next one. */
const STAND_OFF = { across: 14, above: 24, row: 17 };

/** @param {EditorState} state @param {Kind} kind @returns {JsonObject[]} */
const listIn = (state, kind) =>
  listOf(getIn(state, `/doc/limits/${kind}`)).map((item) => (isObject(item) ? item : {}));

/** The one whose controls are shown. @param {EditorState} state @param {Kind} kind */
const activeIn = (state, kind) => (listIn(state, kind)[state.page[kind]] ? state.page[kind] : 0);

/**
 * @param {EditorState} state @param {Kind} kind @param {JsonObject[]} list @param {number} active
 */
const withList = (state, kind, list, active) =>
  setIn(
    setIn(state, `/doc/limits/${kind}`, list.length > 0 ? list : undefined),
    `/page/${kind}`,
    active,
  );

/** @param {any} road @param {number} s */
const tidy = (road, s) => Math.min(roundTo(s, FINENESS * road.length), road.length);

/** @param {any} road @param {Point} point */
function distanceAt(road, point) {
  const { index, u } = nearestLeg(road.samples.map(placeOf), point);
  return tidy(road, mix(road.samples[index].s, road.samples[index + 1].s, u));
}

/** @param {any} road @param {JsonObject} stop */
const distanceOfStop = (road, { at, keypoint }) => at ?? road.keypoints[keypoint]?.s;

/** @param {Context} context @returns {Handle[]} */
export function zoneHandles({ state, responses: { road } }) {
  if (!road) return [];
  /**
   * @param {Kind} kind @param {number} index @param {string} label @param {number} s
   * @param {(s: number) => JsonObject} moved
   * @returns {Handle}
   */
  const handle = (kind, index, label, s, moved) => ({
    id: label,
    label,
    look: kind === 'zones' ? 'zone' : 'stop',
    derived: true,
    at: placeOf(sampleAt(road, s)),
    choose:
      index === activeIn(state, kind) ? undefined : () => setIn(state, `/page/${kind}`, index),
    move: (to) =>
      withList(state, kind, listIn(state, kind).with(index, moved(distanceAt(road, to))), index),
    remove: () => withList(state, kind, listIn(state, kind).toSpliced(index, 1), 0),
  });
  const gap = 2 * FINENESS * road.length;
  return [
    ...listIn(state, 'zones').flatMap((zone, i) => [
      handle('zones', i, `Zone ${i + 1}, start`, zone.from, (s) => ({
        ...zone,
        from: clamp(tidy(road, zone.to - gap), 0, s),
      })),
      handle('zones', i, `Zone ${i + 1}, end`, zone.to, (s) => ({
        ...zone,
        to: Math.max(s, tidy(road, zone.from + gap)),
      })),
    ]),
    ...listIn(state, 'stops').map((stop, i) =>
      handle('stops', i, `Stop ${i + 1}`, distanceOfStop(road, stop), (at) => ({
        ...omit(stop, ['keypoint']),
        at,
      })),
    ),
  ];
}

/** @param {Context} context @param {Camera} camera @param {Captions} captions */
export function drawZones({ state, responses: { road } }, camera, captions) {
  if (!road) return svg('g', {});
  /** Across the road from its place, on either side. @param {number} s @param {string} text */
  const caption = (s, text) => {
    const sample = sampleAt(road, s);
    const [x, y] = camera.toScreen(placeOf(sample));
    const steep = Math.abs(Math.tan((sample.heading * Math.PI) / 180)) > 1;
    const half = Captions.widthOf(text) / 2;
    /** @type {(side: number, row: number) => Point} */
    const spot = (side, row) =>
      steep
        ? [x + side * (STAND_OFF.across + half), y + row * STAND_OFF.row]
        : [x, y - side * (STAND_OFF.above + Math.abs(row) * STAND_OFF.row)];
    const spots = [0, 1, -1, 2].flatMap((row) => [spot(1, row), spot(-1, row)]);
    captions.add(text, spots);
  };
  const zones = listIn(state, 'zones').map(({ from, to, speed }) => {
    const inside = road.samples.filter((/** @type {{s: number}} */ { s }) => s > from && s < to);
    const lines = polylinesOf([sampleAt(road, from), ...inside, sampleAt(road, to)]);
    caption((from + to) / 2, `≤ ${speed} ${unitOf(state, '/s')}`.trim());
    return path('zone-band', lines.map((line) => lineData(camera.matrix, line)).join(''));
  });
  for (const stop of listIn(state, 'stops')) {
    caption(distanceOfStop(road, stop), `wait ${formatSeconds(Number(stop.wait) || 0)}`);
  }
  return svg('g', {}, zones);
}

/**
 * @param {Kind} kind @param {string} label
 * @param {(s: number, context: Context) => JsonObject} create @returns {Control}
 */
const addControl = (kind, label, create) => ({
  kind: 'action',
  label,
  icon: 'plus',
  field: `/doc/limits/${kind}`,
  when: ({ responses }) => responses.road,
  set(context) {
    const { state, responses } = context;
    const count = listIn(state, 'zones').length + listIn(state, 'stops').length;
    const s = tidy(
      responses.road,
      (((count + 1) * GOLDEN) % 1) * (1 - ZONE_LENGTH) * responses.road.length,
    );
    const list = listIn(state, kind);
    return withList(state, kind, [...list, create(s, context)], list.length);
  },
});

/** @param {Kind} kind @param {string} name @returns {Pick<Control, 'field' | 'when' | 'set'>} */
function ofActive(kind, name) {
  /** @param {Context} context */
  const field = ({ state }) => `/doc/limits/${kind}/${activeIn(state, kind)}/${name}`;
  return {
    field,
    when: ({ state }) => listIn(state, kind).length > 0,
    set: (context, value) =>
      value === undefined ? context.state : setIn(context.state, field(context), value),
  };
}

/** @type {Control[]} */
export const zoneControls = [
  addControl('zones', 'Add a slow zone', (from, { state, responses: { road } }) => ({
    from,
    to: tidy(road, from + ZONE_LENGTH * road.length),
    speed: significant(state.doc.limits.speed / 4 || 1, 2),
  })),
  addControl('stops', 'Add a stop', (at) => ({ at, wait: 1 })),
  {
    kind: 'number',
    label: 'Speed in zone',
    unit: ({ state }) => unitOf(state, '/s'),
    range: ({ state: { doc } }) => [doc.limits.speed / 100 || 0, Number(doc.limits.speed) || 1],
    ...ofActive('zones', 'speed'),
  },
  {
    kind: 'number',
    label: 'Wait at stop',
    unit: 's',
    range: [0, 10],
    step: 0.1,
    ...ofActive('stops', 'wait'),
  },
];
