// A Lottie file's layers, as SVG. Lottie lists everything from front to back.
import { svg } from '../lib/svg-vdom.js';
import { ANY, checkMembers, unknown } from './features.js';
import { readTransform } from './properties.js';
import { readGroup } from './shapes.js';

/** @import { JsonObject } from '../lib/json.js' */
/** @import { Drawing } from '../lib/svg-vdom.js' */
/** @import { Animated } from './properties.js' */

/** @typedef {(id: string) => JsonObject} Assets */

/** Those of every layer. */
const MEMBERS = { ddd: [0], ind: ANY, ty: ANY, sr: [1], st: [0], ip: ANY, op: ANY, ks: ANY };

/** @type {Record<number, (layer: JsonObject, assets: Assets) => Animated<Drawing>>} */
const CONTENTS = {
  0(layer, assets) {
    checkMembers(layer, 'a precomposition', { ...MEMBERS, refId: ANY, w: ANY, h: ANY });
    const asset = assets(layer.refId);
    checkMembers(asset, 'an asset', { id: ANY, layers: ANY });
    const layers = readLayers(asset.layers, assets);
    return (frame) => [svg('svg', { width: layer.w, height: layer.h }, layers(frame))];
  },
  1(layer) {
    checkMembers(layer, 'a solid', { ...MEMBERS, sw: ANY, sh: ANY, sc: ANY });
    const drawing = [svg('rect', { width: layer.sw, height: layer.sh, fill: layer.sc })];
    return () => drawing;
  },
  2(layer, assets) {
    checkMembers(layer, 'an image layer', { ...MEMBERS, refId: ANY });
    const image = assets(layer.refId);
    checkMembers(image, 'an image', { id: ANY, w: ANY, h: ANY, u: [''], e: [1], p: ANY });
    const drawing = [svg('image', { width: image.w, height: image.h, href: image.p })];
    return () => drawing;
  },
  4(layer) {
    checkMembers(layer, 'a shape layer', { ...MEMBERS, shapes: ANY });
    const groups = /** @type {JsonObject[]} */ (layer.shapes).map(readGroup).reverse();
    return (frame) => groups.map((group) => group(frame));
  },
};

/** @param {JsonObject[]} layers @param {Assets} assets @returns {Animated<Drawing>} */
function readLayers(layers, assets) {
  const drawers = layers.toReversed().map((layer) => {
    const content = CONTENTS[layer.ty]?.(layer, assets);
    if (!content) throw unknown(`a layer of type ${layer.ty}`);
    const transform = readTransform(layer.ks);
    return (/** @type {number} */ frame) =>
      frame >= layer.ip && frame < layer.op && svg('g', transform(frame), content(frame));
  });
  return (frame) => drawers.map((draw) => draw(frame));
}

/**
 * Throws if the file has a feature that is not known here, however late it appears.
 * @param {JsonObject} file @returns {Animated<Drawing>} an <svg> of the file's size
 */
export function readAnimation(file) {
  const header = { v: ANY, ver: ANY, nm: ANY, fr: ANY, ip: [0], op: ANY, w: ANY, h: ANY, ddd: [0] };
  checkMembers(file, 'a file', { ...header, assets: ANY, layers: ANY });
  /** @type {JsonObject[]} */
  const assets = file.assets;
  const layers = readLayers(file.layers, (id) => {
    const asset = assets.find((candidate) => candidate.id === id);
    if (!asset) throw unknown(`the asset “${id}”`);
    return asset;
  });
  const box = { width: file.w, height: file.h, viewBox: `0 0 ${file.w} ${file.h}` };
  return (frame) => [svg('svg', box, layers(frame))];
}
