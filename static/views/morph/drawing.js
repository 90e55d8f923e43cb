// Draws one morph, with its keyframes to edit.
import { boxAround, cornersOf } from '../../geometry/plane.js';
import { memo } from '../../lib/memo.js';
import { counted, thin } from '../../lib/numbers.js';
import { svg } from '../../lib/svg-vdom.js';
import { answerData, dots, grid, label, lineData, path, screenRect } from '../../stage/marks.js';
import { PALETTE } from '../common.js';
import { frameCorners } from './editing.js';
import { drawFrame, drawOutline, drawSkins, frameIndexAt, sweptBox } from './frames.js';
import { activeOf, keyframesOf } from './keyframes.js';
import { TRACK_SAMPLES } from './requests.js';

/** @import { Context } from '../../editor/types.js' */
/** @import { Camera } from '../../stage/camera.js' */
/** @import { Frame, Morph } from './frames.js' */
/** @import { Keyframe } from './keyframes.js' */

/** More lines than this cannot be told apart. */
const MAX_TRACKS = 24;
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
    ...keyframesOf(state).flatMap(({ box }) => cornersOf(box)),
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

/** @param {Keyframe} keyframe @param {boolean} active @param {Camera} camera */
function drawKeyframe(keyframe, active, camera) {
  const { x, y, width, height } = screenRect(keyframe.box ?? [0, 0, 0, 0], camera);
  const text = `${keyframe.name} · ${vertexCount(keyframe)}`;
  return svg('g', { class: active ? 'active' : undefined }, [
    ...drawOutline(keyframe, camera.matrix),
    keyframe.box && label('caption name', [x + width / 2, y + height + 44], text),
  ]);
}

/** @param {Context} context @param {Camera} camera */
export const drawStill = ({ state, responses }, camera) => [
  grid(camera),
  path('polygon', answerData(camera.matrix, responses.route)),
  drawSkins(state, responses.morph, camera.matrix),
  svg(
    'g',
    {},
    keyframesOf(state).map((keyframe, k) => drawKeyframe(keyframe, k === activeOf(state), camera)),
  ),
  path('guide', lineData(camera.matrix, frameCorners(state, camera), true)),
];

/** @param {Context} context @param {Camera} camera @param {number} time */
export const drawMoment = ({ state, responses }, camera, time) => [
  drawFrame(state, responses.morph, camera.matrix, time),
  ...(responses.tracks ? drawTracks(responses.tracks, camera, time) : []),
];
