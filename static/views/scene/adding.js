// Bringing a road or a morph into a scene, so that it looks as it does in its own view: the same
// way up, on its map, and of a size that can be seen.
import { toast } from '../../editor/notices.js';
import { isExample } from '../../editor/workspace.js';
import { boxAround, compose, cornersOf, fitBox } from '../../geometry/plane.js';
import { readPoints } from '../../geometry/point-list.js';
import { boxOfSegments } from '../../geometry/segments.js';
import { omit, pick, setIn } from '../../lib/json.js';
import { isUnfinished as isUnfinishedShape, keyframesOf } from '../morph/keyframes.js';
import { isOnEarth, isUnfinished, itemsOf, roadYUp, segmentsOfRoad } from '../road/path.js';
import { underlayOf } from '../road/underlay.js';
import { intoSight, mirrorWithin, transformDocument } from '../transform.js';
import { examples } from './examples.js';
import { appendLayer, layersOf, sceneYUp } from './layers.js';

/** @import { Context, EditorState } from '../../editor/types.js' */
/** @import { Box, Matrix } from '../../geometry/plane.js' */

/** Along a meridian, roughly. */
const METRES_PER_DEGREE = 111_200;
/** What the first layer brings to an empty scene. */
const FRAMING = ['underlay', 'view', 'y_up', 'width', 'height', 'background'];

/** Roughly. @param {EditorState} source */
const boxOf = (source) =>
  underlayOf(source)?.box ??
  boxAround([
    ...readPoints(itemsOf(source)),
    ...cornersOf(boxOfSegments(segmentsOfRoad(source.doc))),
    ...keyframesOf(source).flatMap(({ box }) => cornersOf(box)),
  ]);

/**
 * The document in the scene's plane. On the scene's own map, it keeps its place on that.
 * @param {EditorState} scene @param {EditorState} source
 * @param {Box} [canvas] what the scene shows, if the source may be fitted to that
 */
export function inScene(scene, source, canvas) {
  const box = boxOf(source);
  if (!box || isOnEarth(source)) return source.doc;
  const [own, shared] = [underlayOf(source), underlayOf(scene)];
  /** @type {Matrix[]} */
  const maps = [];
  if (own && own.image === shared?.image) {
    if (String(own.box) !== String(shared.box)) maps.push(fitBox(own.box, shared.box));
  } else if (canvas && own && !shared) maps.push(fitBox(box, canvas));
  else if (canvas) maps.push(...intoSight(box, canvas));
  if (roadYUp(source) !== sceneYUp(scene)) maps.push(mirrorWithin(box));
  return maps.length > 0 ? transformDocument(source.doc, compose(...maps)) : source.doc;
}

/**
 * Roughly, in metres east and north of its first point.
 * @param {EditorState} ride
 */
function boxOnEarth(ride) {
  const points = readPoints(itemsOf(ride));
  const [lon, lat] = points[0] ?? [0, 0];
  const east = METRES_PER_DEGREE * Math.cos((lat * Math.PI) / 180);
  // The short way round, for one that crosses the 180th meridian.
  return boxAround(
    points.map(([x, y]) => [(((x - lon + 540) % 360) - 180) * east, (y - lat) * METRES_PER_DEGREE]),
  );
}

/**
 * A ride on the Earth has its own size and north up, so what is in the scene already gives way: it
 * is mirrored to look the same, and scaled if either would be a speck beside the other.
 * @param {EditorState} scene @param {EditorState} ride @param {Box} [canvas] what the scene shows
 */
export function roomForRide(scene, ride, canvas) {
  const box = boxOnEarth(ride);
  const fixed = underlayOf(scene) || layersOf(scene).some(({ path }) => path?.lonlat);
  const maps = [
    ...(canvas && box && !fixed ? intoSight(canvas, box) : []),
    ...(sceneYUp(scene) ? [] : [mirrorWithin(canvas)]),
  ];
  const unframed = setIn(scene, '/doc/view', undefined);
  if (maps.length === 0) return unframed;
  const matrix = compose(...maps);
  const layers = layersOf(scene).map((layer) =>
    layer.path?.lonlat ? layer : transformDocument(layer, matrix),
  );
  return { ...scene, doc: { ...omit(transformDocument(unframed.doc, matrix), ['y_up']), layers } };
}

/**
 * A map or a ride takes the place of an untouched example.
 * @param {Context} context @param {EditorState} source
 */
export function addLayer(context, source) {
  const shapes = keyframesOf(source);
  if (shapes.length > 0 ? shapes.some(isUnfinishedShape) : isUnfinished(source)) {
    toast(`Finish drawing it in ${shapes.length > 0 ? 'Morph' : 'Road'} first.`);
    return undefined;
  }
  let scene = context.state;
  const placed = underlayOf(source) || isOnEarth(source);
  if (placed && isExample({ examples }, scene)) scene = { ...scene, doc: {} };
  if (layersOf(scene).length === 0) {
    const kept = omit(scene.doc, ['underlay', 'view', 'y_up']);
    const doc = { ...pick(source.doc, FRAMING), ...kept };
    return appendLayer({ ...context, state: { ...scene, doc } }, source.doc);
  }
  const doc = inScene(scene, source, context.responses.picture?.box);
  if (isOnEarth(source)) scene = roomForRide(scene, source, context.responses.picture?.box);
  if (doc.underlay && !scene.doc.underlay) scene = setIn(scene, '/doc/underlay', doc.underlay);
  else if (doc.underlay && doc.underlay.image !== scene.doc.underlay.image) {
    toast('A scene has one map, so this road comes without its own.');
  }
  return appendLayer({ ...context, state: scene }, doc);
}
