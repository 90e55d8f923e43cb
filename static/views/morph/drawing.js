// Draws one morph, with its keyframes to edit.
import { boxAround, cornersOf } from '../../geometry/plane.js';
import { memo } from '../../lib/memo.js';
import { counted, thin } from '../../lib/numbers.js';
import { shape } from '../../lib/shapes.js';
import { answerData, curveData, dots, grid, label, lineData, path } from '../../stage/marks.js';
import { PALETTE } from '../common.js';
import { frameCorners } from './editing.js';
import { drawFrame, drawSkins, frameIndexAt, sweptBox } from './frames.js';
import { activeOf, keyframesOf } from './keyframes.js';
import { TRACK_SAMPLES } from './questions.js';

/** @import { Context } from '../../editor/types.js' */
/** @import { Camera } from '../../stage/camera.js' */
/** @import { Frame, Morph } from './frames.js' */
/** @import { Keyframe } from './keyframes.js' */

/** More would be a tangle. */
const MOST_TRACKS = 24;
const TRACK_COLORS = Object.values(PALETTE);

const verticesOf = memo((/** @type {Frame} */ { rings }) => rings.flat());

/** @param {Keyframe} keyframe */
export const vertexCount = ({ shape, vertices }) =>
  typeof shape === 'string'
    ? counted(vertices.length, 'node')
    : counted(vertices.length, 'vertex', 'vertices');

/** @param {Context} context */
export const bounds = ({ work, answers: { morph } }) =>
  boxAround([
    ...keyframesOf(work).flatMap(({ box }) => cornersOf(box)),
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
  const tracks = thin([...stations[0].keys()], MOST_TRACKS).map((vertex) =>
    stations.flatMap((vertices) => vertices.slice(vertex, vertex + 1)),
  );
  return tracks.map((track, index) =>
    shape('g', { color: TRACK_COLORS[index % TRACK_COLORS.length] }, [
      path('track', lineData(matrix, track)),
      dots('joints', matrix, [track[0], track[track.length - 1]]),
    ]),
  );
}

/** @param {Keyframe} keyframe @param {boolean} active @param {Camera} camera */
function drawKeyframe(keyframe, active, camera) {
  const corners = cornersOf(keyframe.box).map((corner) => camera.toScreen(corner));
  const [x, y, width, height] = boxAround(corners) ?? [0, 0, 0, 0];
  const text = `${keyframe.name} · ${vertexCount(keyframe)}`;
  return shape('g', { class: active ? 'active' : undefined }, [
    path('keyframe', curveData(camera.matrix, keyframe.commands)),
    keyframe.box && label('caption name', [x + width / 2, y + height + 44], text),
  ]);
}

/** @param {Context} context @param {Camera} camera */
export const drawStill = ({ work, answers }, camera) => [
  grid(camera),
  path('polygon', answerData(camera.matrix, answers.route)),
  drawSkins(work, answers.morph, camera.matrix),
  shape(
    'g',
    {},
    keyframesOf(work).map((keyframe, k) => drawKeyframe(keyframe, k === activeOf(work), camera)),
  ),
  path('guide', lineData(camera.matrix, frameCorners(work, camera), true)),
];

/** @param {Context} context @param {Camera} camera @param {number} time */
export const drawMoment = ({ work, answers }, camera, time) => [
  drawFrame(work, answers.morph, camera.matrix, time),
  ...(answers.tracks ? drawTracks(answers.tracks, camera, time) : []),
];
