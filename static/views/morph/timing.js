// A morph's in-betweens and its playback rate. Either is set without changing the other, and the
// duration follows from the two.
import { hasAny, isObject, listOf, omit, setIn } from '../../lib/json.js';
import { significant } from '../../lib/numbers.js';
import { defaultOf } from '../../service/description.js';
import { easingControls } from '../easing/chooser.js';

/** @import { Section } from '../../controls/types.js' */
/** @import { Context, EditorState } from '../../editor/types.js' */

const DIGITS = 9;

/** A ride sets the duration itself. @param {Context} context */
const isPaced = ({ state }) => hasAny(state.doc, ['speed', 'acceleration', 'times', 'limits']);

/** From the document, so that a slider need not wait for a response. @param {Context} context */
function timingOf({ state: { doc }, responses: { morph } }) {
  const last = listOf(doc.keyframes).at(-1)?.time;
  const duration =
    [doc.duration ?? last, morph?.duration].find(Number.isFinite) ??
    defaultOf('MorphDocument', 'duration');
  const fps = doc.fps ?? defaultOf('MorphDocument', 'fps');
  const steps = doc.steps ?? (doc.at ? listOf(doc.at).length - 1 : Math.ceil(duration * fps));
  return { duration, steps, rate: hasAny(doc, ['steps', 'at']) ? steps / duration : fps };
}

/**
 * The keyframes' own times are stretched with it.
 * @param {Context} context @param {number} duration @returns {EditorState}
 */
function setDuration(context, duration) {
  const { state } = context;
  const factor = duration / timingOf(context).duration;
  if (!(factor > 0 && Number.isFinite(factor)) || isPaced(context)) return state;
  const keyframes = listOf(state.doc.keyframes).map((item) =>
    isObject(item) && item.time ? { ...item, time: significant(item.time * factor, DIGITS) } : item,
  );
  const lastIsTimed = keyframes.at(-1)?.time && !state.doc.duration;
  return setIn(
    setIn(state, '/doc/keyframes', keyframes),
    '/doc/duration',
    lastIsTimed ? undefined : significant(duration, DIGITS),
  );
}

/** @param {Context} context @param {number} steps @param {number} rate */
function setFrames(context, steps, rate) {
  const state = setDuration(context, steps / rate);
  return { ...state, doc: { ...omit(state.doc, ['fps', 'at']), steps } };
}

/** @type {Section} */
export const timingSection = {
  title: 'Timing',
  controls: [
    {
      kind: 'number',
      label: 'In-betweens',
      look: 'half',
      field: '/doc/steps',
      range: [0, 120],
      step: 1,
      get: (context) => timingOf(context).steps - 1,
      set: (context, count) =>
        count === undefined ? context.state : setFrames(context, count + 1, timingOf(context).rate),
    },
    {
      kind: 'number',
      label: 'Frames a second',
      look: 'half',
      field: '/doc/fps',
      range: [1, 60],
      step: 1,
      when: (context) => !isPaced(context),
      get: (context) => significant(timingOf(context).rate, 4),
      set: (context, rate) =>
        rate > 0 ? setFrames(context, timingOf(context).steps, rate) : context.state,
    },
    {
      kind: 'number',
      label: 'Duration',
      unit: 's',
      field: '/doc/duration',
      fallback: ({ responses }) => responses.morph?.duration,
      range: [0.2, 10],
      step: 0.1,
      set: (context, seconds) =>
        seconds > 0
          ? setDuration(context, seconds)
          : setIn(context.state, '/doc/duration', seconds),
    },
    ...easingControls('Easing', '/doc/easing'),
  ],
};
