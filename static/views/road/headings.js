// An arm at each keypoint, to set the direction in which the road passes it.
import { bearing } from '../../geometry/plane.js';
import { listOf } from '../../lib/json.js';
import { HEADED_TYPES, isMeasured, itemsOf, pointsOf, typeOf, withItems } from './path.js';
import { sampleAt } from './poses.js';

/** @import { Context, EditorState, Handle } from '../../editor/types.js' */
/** @import { Camera } from '../../stage/camera.js' */

/** In pixels. */
const ARM = 46;
/** With Shift held, a heading goes in steps of this many degrees. */
const STEP = 15;

/** @param {EditorState} state */
const hasHeadings = (state) =>
  listOf(itemsOf(state)).some((item) => typeof item?.heading === 'number');

/** Waypoints are what a natural spline or a map is for. @param {EditorState} state */
export const offersHeadings = (state) =>
  HEADED_TYPES.includes(typeOf(state)) &&
  !isMeasured(state) &&
  (typeOf(state) === 'natural' || Boolean(state.doc.underlay) || hasHeadings(state));

/** @param {EditorState} state */
export const showsHeadings = (state) =>
  offersHeadings(state) && Boolean(state.page.headings ?? hasHeadings(state));

/**
 * One that is not set follows the road, and is muted.
 * @param {Context} context @param {Camera} camera @returns {Handle[]}
 */
export function headingHandles({ state, responses: { road } }, camera) {
  if (!showsHeadings(state) || !road) return [];
  const items = itemsOf(state);
  return pointsOf(state).map(([x, y], index) => {
    const given = typeof items[index].heading === 'number';
    const heading = given ? items[index].heading : sampleAt(road, road.keypoints[index]?.s).heading;
    const [angle, arm] = [(heading * Math.PI) / 180, ARM / camera.scale];
    return {
      id: `heading-${index}`,
      label: `Heading at keypoint ${index + 1}`,
      look: 'tangent',
      muted: !given,
      derived: true,
      at: [x + arm * Math.cos(angle), y + arm * Math.sin(angle)],
      arms: [[x, y]],
      move(to, constrained) {
        const step = constrained ? STEP : 1;
        return withItems(
          state,
          items.with(index, { x, y, heading: Math.round(bearing([x, y], to) / step) * step }),
        );
      },
      remove: given ? () => withItems(state, items.with(index, [x, y])) : undefined,
    };
  });
}
