// An easing's graph in the unit square, with a lane beside it for the eased ball and one for
// linear.
import { boxAround } from '../../geometry/plane.js';
import { memo } from '../../lib/memo.js';
import { clamp, mix, significant } from '../../lib/numbers.js';
import { svg } from '../../lib/svg-vdom.js';
import { disc, label, lineData, path } from '../../stage/marks.js';

/** @import { Context } from '../../editor/types.js' */
/** @import { Point } from '../../geometry/plane.js' */
/** @import { Camera } from '../../stage/camera.js' */

const PLAY_SECONDS = 1.5;

/** Where the lanes are, to the right of the square. */
const LANES = { eased: 1.24, linear: 1.52 };
/** Room above and below the square, so that a handle can be pulled out of it. */
const HEADROOM = 0.25;
/** Room for the captions, a ball or a handle at the edge of the drawing. */
const PADDING = 0.15;

export const graphOf = memo((/** @type {{samples: {x: number, y: number}[]}} */ { samples }) =>
  samples.map(({ x, y }) => /** @type {Point} */ ([x, y])),
);

/** A spring takes its own time to settle. @param {Context} context */
export const usualSeconds = ({ responses }) =>
  significant(responses.easing?.duration ?? PLAY_SECONDS, 3);

/** @param {Context} context */
export function playSeconds(context) {
  const { seconds } = context.state.page;
  return typeof seconds === 'number' && seconds > 0 ? seconds : usualSeconds(context);
}

/**
 * Where on the graph the playhead is.
 * @param {Context} context @param {number} time @returns {Point | undefined}
 */
export function pointAt(context, time) {
  if (!context.responses.easing) return undefined;
  const graph = graphOf(context.responses.easing);
  const x = time / playSeconds(context);
  const place = x * (graph.length - 1);
  const index = clamp(Math.floor(place), 0, graph.length - 2);
  return [x, mix(graph[index][1], graph[index + 1][1], place - index)];
}

/**
 * From the document where it spells them out, so that a drag need not wait.
 * @param {Context} context @returns {Point[]}
 */
export function controlPoints({ state, responses }) {
  const { easing } = state.doc;
  const written = typeof easing === 'string' && /^\s*cubic-bezier\((.*)\)\s*$/i.exec(easing);
  const values = [
    written ? written[1].split(',').map(Number) : easing,
    responses.easing?.handles,
  ].find((list) => Array.isArray(list) && list.length === 4 && list.every(Number.isFinite));
  return values ? [values.slice(0, 2), values.slice(2)] : [];
}

/** @param {Context} context */
export const bounds = (context) =>
  boxAround([
    [-PADDING, -HEADROOM],
    [LANES.linear + PADDING, 1 + HEADROOM],
    ...[
      ...controlPoints(context),
      ...(context.responses.easing ? graphOf(context.responses.easing) : []),
    ].map(([x, y]) => /** @type {Point} */ ([x, y + (Math.sign(y - 0.5) * PADDING) / 2])),
  ]);

/** @param {Context} context @param {Camera} camera */
export function drawStill(context, camera) {
  /** @param {string} look @param {Point[]} points */
  const line = (look, ...points) => path(look, lineData(camera.matrix, points));
  /** @param {string} text @param {Point} at @param {Point} offset in pixels */
  const caption = (text, at, [dx, dy]) => {
    const [x, y] = camera.toScreen(at);
    return label('caption', [x + dx, y + dy], text);
  };
  const quarters = [0.25, 0.5, 0.75].flatMap((u) => [
    line('grid', [u, 0], [u, 1]),
    line('grid', [0, u], [1, u]),
  ]);
  const lanes = Object.entries(LANES).flatMap(([name, x]) => [
    line('lane', [x, 0], [x, 1]),
    caption(name, [x, 0], [0, 36]),
  ]);
  const arms = controlPoints(context).map((point, end) => line('arm', [end, end], point));
  const graph = context.responses.easing ? graphOf(context.responses.easing) : [];
  return [
    line('plate', [0, 0], [1, 0], [1, 1], [0, 1], [0, 0]),
    ...quarters,
    ...lanes,
    line('guide', [0, 0], [1, 1]),
    caption('0', [0, 0], [-14, 18]),
    caption('1', [0, 1], [-14, 4]),
    caption('time', [0.5, 0], [0, 36]),
    svg('g', {}, arms),
    path('curve bold', lineData(camera.matrix, graph)),
  ];
}

/** @param {Context} context @param {Camera} camera @param {number} time */
export function drawMoment(context, camera, time) {
  const point = pointAt(context, time);
  if (!point) return [];
  const [x, y] = point;
  const radius = clamp(camera.scale / 24, 8, 15);
  return [
    path('guide', lineData(camera.matrix, [[x, 0], point, [LANES.eased, y]])),
    disc('tracer', camera.toScreen(point), 5),
    disc('ball linear', camera.toScreen([LANES.linear, x]), radius),
    disc('ball eased', camera.toScreen([LANES.eased, y]), radius),
  ];
}
