// Draws one morph, with its keyframes to edit.
import { boxAround, cornersOf, inflate } from '../../geometry/plane.js';
import { memo } from '../../lib/memo.js';
import { counted, thin } from '../../lib/numbers.js';
import { svg } from '../../lib/svg-vdom.js';
import { responseData } from '../../stage/long-curves.js';
import { dots, grid, label, lineData, path, screenRect } from '../../stage/marks.js';
import { isArtwork } from '../artwork.js';
import { PALETTE } from '../common.js';
import { anchorsOf, drawAnchors } from './anchors.js';
import { frameCorners, overlap, showsNodes } from './editing.js';
import {
  canvasColorOf,
  drawFrame,
  drawOutline,
  drawSkins,
  frameIndexAt,
  isPainted,
  sweptBox,
} from './frames.js';
import { activeKeyframe, keyframesOf, viewBoxOf } from './keyframes.js';
import { TRACK_SAMPLES } from './requests.js';

/** @import { Context } from '../../editor/types.js' */
/** @import { Camera } from '../../stage/camera.js' */
/** @import { Frame, Morph } from './frames.js' */
/** @import { Keyframe } from './keyframes.js' */

/** More lines than this cannot be told apart. */
const MAX_TRACKS = 24;
/** In pixels, around shapes that have no view box. */
const CANVAS_MARGIN = 12;
const TRACK_COLORS = Object.values(PALETTE);

const verticesOf = memo((/** @type {Frame} */ { rings }) => rings.flat());

/** @param {Keyframe} keyframe */
export const vertexCount = ({ shape, vertices }) =>
  !Array.isArray(shape)
    ? counted(vertices.length, 'node')
    : counted(vertices.length, 'vertex', 'vertices');

/** @param {Context} context */
export const bounds = ({ state, responses: { morph } }) =>
  boxAround([
    ...keyframesOf(state).flatMap(({ box, shape }) => [
      ...cornersOf(box),
      ...cornersOf(viewBoxOf(shape)),
    ]),
    ...cornersOf(morph && sweptBox(morph)),
  ]);

/**
 * Which vertex goes where: a line along the way that each takes, in the interval at the playhead.
 * @param {Morph} morph @param {Camera} camera @param {number} time
 */
function drawTracks(morph, { matrix }, time) {
  const index = frameIndexAt(morph, time);
  const first = index - (index % TRACK_SAMPLES);
  const stations = morph.frames.slice(first, first + TRACK_SAMPLES).map(verticesOf);
  const tracks = thin([...stations[0].keys()], MAX_TRACKS).map((vertex) =>
    stations.flatMap((vertices) => vertices.slice(vertex, vertex + 1)),
  );
  return tracks.map((track, index) =>
    svg('g', { color: TRACK_COLORS[index % TRACK_COLORS.length] }, [
      path('track', lineData(matrix, track)),
      dots('joints', matrix, [track[0], track[track.length - 1]]),
    ]),
  );
}

/**
 * Shapes that lie on one another leave space for the active one's name only.
 * @param {Context} context @param {Camera} camera
 */
function drawKeyframes({ state }, camera) {
  const active = activeKeyframe(state);
  /**
   * A file is outlined only where it stands apart, or while it is being worked on.
   * @param {Keyframe} keyframe
   */
  const outlined = (keyframe) =>
    !isArtwork(keyframe.shape) ||
    anchorsOf(state).length > 0 ||
    (keyframe === active && showsNodes(state)) ||
    !keyframesOf(state).some((other) => other !== keyframe && overlap(other, keyframe));
  const groups = keyframesOf(state).map((keyframe) => {
    const { x, y, width, height } = screenRect(
      viewBoxOf(keyframe.shape) ?? keyframe.box ?? [0, 0, 0, 0],
      camera,
    );
    const named = keyframe.box && (keyframe === active || !active || !overlap(keyframe, active));
    return svg('g', { class: keyframe === active ? 'active' : undefined }, [
      ...(outlined(keyframe) ? drawOutline(keyframe, camera.matrix) : []),
      named &&
        label(
          'caption name',
          [x + width / 2, y + height + 44],
          `${keyframe.name} · ${vertexCount(keyframe)}`,
        ),
    ]);
  });
  return svg('g', { class: isPainted(state) ? 'painted' : undefined }, groups);
}

/** @param {Context} context @param {Camera} camera */
function drawCanvas(context, camera) {
  const { state } = context;
  const all = bounds(context);
  const box =
    keyframesOf(state)
      .map(({ shape }) => viewBoxOf(shape))
      .find(Boolean) ?? inflate(all, CANVAS_MARGIN / camera.scale);
  const fill = canvasColorOf(state);
  return (
    fill !== undefined && box && svg('rect', { class: 'canvas', fill, ...screenRect(box, camera) })
  );
}

/** @param {Context} context @param {Camera} camera */
export function drawStill(context, camera) {
  const { state, responses } = context;
  return [
    grid(camera),
    drawCanvas(context, camera),
    path('polygon', responseData(camera, responses.route)),
    drawSkins(state, responses.morph, camera.matrix),
    drawKeyframes(context, camera),
    path('guide', lineData(camera.matrix, frameCorners(state, camera), true)),
  ];
}

/** @param {Context} context @param {Camera} camera @param {number} time */
export const drawMoment = ({ state, responses }, camera, time) => [
  drawFrame(state, responses.morph, camera.matrix, time),
  drawAnchors(state, camera),
  ...(responses.tracks ? drawTracks(responses.tracks, camera, time) : []),
];
