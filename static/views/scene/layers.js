// A scene's layers: what each is, when it plays, and adding, replacing and reordering them.
import { isDark } from '../../lib/color.js';
import { hasAny, isObject, listOf, omit, setIn } from '../../lib/json.js';
import { significant } from '../../lib/numbers.js';
import { fieldNames, LAYER_COLORS } from '../../service/description.js';
import { activeIndex, CANVAS_FIELDS, DEFAULT_PEN, TIMELINE_FIELDS } from '../common.js';
import { carOf } from '../road/cars.js';
import { isDriven } from '../road/drive.js';

/** @import { Context, EditorState } from '../../editor/types.js' */
/** @import { JsonObject } from '../../lib/json.js' */

/** What a layer may say, and a document of its own may not. */
export const PLAYBACK_FIELDS = fieldNames('LayerFields').filter(
  (name) => !fieldNames('MotionDocument').includes(name),
);

/** @param {EditorState} state @returns {JsonObject[]} */
export const layersOf = ({ doc }) =>
  listOf(doc.layers).map((layer) => (isObject(layer) ? layer : {}));

/** @param {EditorState} state */
export const activeOf = (state) => activeIndex(state, 'layers', 'layer');

/** @param {EditorState} state @param {number} index */
export const activate = (state, index) => setIn(state, '/page/layer', index);

/** @param {EditorState} state @returns {boolean} */
export const sceneYUp = (state) =>
  state.doc.y_up ?? layersOf(state).some(({ path }) => path?.lonlat === true);

/** @param {JsonObject} doc */
export function kindOf(doc = {}) {
  if (hasAny(doc, ['keyframes'])) return 'Morph';
  return isDriven({ doc, page: {} }) ? 'Drive' : 'Path';
}

/**
 * Its own pen, the scene's, or the one for its place in the list.
 * @param {EditorState} state @param {number} index
 */
export function penOf(state, index) {
  const palette = LAYER_COLORS[isDark(state.doc.background) ? 'dark' : 'light'];
  return (
    layersOf(state)[index]?.style?.stroke ??
    state.doc.style?.stroke ??
    palette[index % palette.length]
  );
}

/** @param {JsonObject} layer @param {JsonObject} defaults @returns {JsonObject} */
const withStyle = (layer, defaults) => ({ ...layer, style: { ...defaults, ...layer.style } });

/**
 * Whether its pen would come from the palette.
 * @param {JsonObject} layer @param {JsonObject} [shared] the scene's style
 */
function takesPalette(layer, shared) {
  const style = { ...shared, ...layer.style };
  if (kindOf(layer) !== 'Morph') return !hasAny(style, ['stroke']);
  const painted = listOf(layer.keyframes).some(
    (item) => (item?.shape ?? item)?.parts || item?.style,
  );
  return !painted && !hasAny(style, ['stroke', 'fill']);
}

/**
 * A car that is alone in a picture has its model's colour.
 * @param {Context} context @param {JsonObject} layer @param {JsonObject} [shared]
 */
function withOwnCarColor(context, layer, shared) {
  const style = { ...shared, ...layer.style };
  const color = carOf({ ...context, state: { doc: { style }, page: {} } })?.color;
  const unset = kindOf(layer) === 'Drive' && !hasAny(style, ['car_color']);
  return unset && color ? withStyle(layer, { car_color: color }) : layer;
}

/**
 * Default colours depend on a layer's place and on the other layers, so they are written out before
 * either changes.
 * @param {Context} context
 */
function layersWithColors(context) {
  const { state } = context;
  const oneCar = layersOf(state).filter((layer) => kindOf(layer) === 'Drive').length === 1;
  return layersOf(state).map((layer, index) => {
    const penned = takesPalette(layer, state.doc.style)
      ? withStyle(layer, { stroke: penOf(state, index) })
      : layer;
    return oneCar ? withOwnCarColor(context, penned, state.doc.style) : penned;
  });
}

/** @param {JsonObject} doc */
export const asLayer = (doc) =>
  omit(doc, [...CANVAS_FIELDS, ...(kindOf(doc) === 'Path' ? [] : TIMELINE_FIELDS)]);

/**
 * It keeps its colours, and the scene lasts until its last layer ends.
 * @param {Context} context @param {JsonObject} doc
 */
export function appendLayer(context, doc) {
  const layer = withOwnCarColor(context, asLayer(doc));
  const layers = [
    ...layersWithColors(context),
    takesPalette(layer) ? withStyle(layer, { stroke: DEFAULT_PEN }) : layer,
  ];
  const { state } = context;
  return activate(
    { ...state, doc: { ...omit(state.doc, ['duration']), layers } },
    layers.length - 1,
  );
}

/** @param {Context} context */
export function removeLayer(context) {
  const index = activeOf(context.state);
  const rest = setIn(context.state, '/doc/layers', layersWithColors(context).toSpliced(index, 1));
  return activate(rest, Math.max(index - 1, 0));
}

/** @param {Context} context @param {number} from @param {number} to */
export function reorder(context, from, to) {
  if (from === to) return activate(context.state, to);
  const layers = layersWithColors(context);
  return activate(
    setIn(context.state, '/doc/layers', layers.toSpliced(from, 1).toSpliced(to, 0, layers[from])),
    to,
  );
}

/**
 * `plays` is infinite for a layer that repeats until the scene ends.
 * @param {Context} context @param {number} index
 */
export function playbackOf({ state, responses }, index) {
  const { start, repeat, alternate, play_for } = layersOf(state)[index];
  const real = responses.scene?.layers[index]?.duration ?? 0;
  return {
    start: Number(start) || 0,
    period: real > 0 && play_for > 0 ? Number(play_for) : real,
    plays: repeat === true ? Infinity : Number(repeat ?? (alternate ? 2 : 1)) || 1,
  };
}

/**
 * Sets one of a layer's playback fields. A scene with a duration of its own grows to hold the
 * layer.
 * @param {Context} context @param {number} index @param {string} name @param {unknown} value
 */
export function setPlayback(context, index, name, value) {
  const state = setIn(context.state, `/doc/layers/${index}/${name}`, value);
  const { start, period, plays } = playbackOf({ ...context, state }, index);
  const end = significant(start + period * (Number.isFinite(plays) ? plays : 1), 9);
  return end > (state.doc.duration ?? Infinity) ? setIn(state, '/doc/duration', end) : state;
}
