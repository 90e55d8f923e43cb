// What the editor asks of a view. A view has no variables: each function maps the editor state and
// the responses to a description, or to a new state.

/** @import { Box, Point } from '../geometry/plane.js' */
/** @import { JsonObject } from '../lib/json.js' */
/** @import { Drawing } from '../lib/svg-vdom.js' */
/** @import { Section } from '../controls/types.js' */
/** @import { Requests } from '../service/responses.js' */
/** @import { Resource } from '../service/formats.js' */
/** @import { Camera } from '../stage/camera.js' */

/**
 * One step of the undo history. Only `doc` and `page` are ever stored.
 * @typedef {object} EditorState
 * @property {JsonObject} doc the very JSON that the API takes
 * @property {JsonObject} page settings that the API knows nothing of, such as pinned curves
 * @property {JsonObject} [stashedFields] fields that a choice removed, restored if it is chosen
 *   again
 * @property {symbol} [origin] the same for all the steps since a document was opened
 */

/**
 * @typedef {object} Context
 * @property {EditorState} state
 * @property {Record<string, any>} responses the last good response to each of the view's requests
 * @property {(view: string) => EditorState} stateOf another view's state
 */

/**
 * New state, and the id of the handle to select in it.
 * @typedef {{state: EditorState, select?: string}} Change
 */

/**
 * @typedef {'point' | 'start' | 'control' | 'tangent' | 'anchor' | 'target' | 'ruler' | 'zone' |
 *   'stop' | 'move' | 'turn' | 'scale'} Look
 */

/**
 * Something on the stage that can be dragged. Its functions start from the state that it was made
 * for, so a drag is one change from where it began and gathers no rounding.
 * @typedef {object} Handle
 * @property {string} id
 * @property {string} label
 * @property {Point} at
 * @property {(to: Point, constrained: boolean) => EditorState} move
 * @property {Look} [look]
 * @property {Point[]} [arms] places that it is joined to by a line
 * @property {boolean} [derived] its coordinates are not in the document, so they cannot be typed
 * @property {boolean} [muted] it belongs to something other than what is being edited
 * @property {() => EditorState} [choose] makes that the thing being edited
 * @property {() => EditorState} [remove]
 * @property {() => Change} [insertAfter]
 */

/** @typedef {{title: string, doc: JsonObject, page?: JsonObject}} Example */
/**
 * Something to download. Its pictures come from the scene in `picture`, if that shows more.
 * @typedef {{label: string, resource: Resource, doc: JsonObject, picture?: JsonObject}} Product
 */
/**
 * Where something was dropped: on a point of the stage, or on one of a list of cards.
 * @typedef {{at?: Point, card?: number}} DropPlace
 */
/**
 * A graph over time, and moments to mark on it.
 * @typedef {{label: string, line: Point[], marks: number[]}} Plot
 */

/**
 * A layer on the timeline.
 * @typedef {object} Bar
 * @property {string} label
 * @property {string} [color]
 * @property {boolean} active
 * @property {number} start
 * @property {number} period of one play; 0 if it stands still
 * @property {number} plays
 * @property {(start: number, index: number) => EditorState} move also makes it the active one
 */

/**
 * @typedef {object} View
 * @property {string} id stored in links and autosave, so it never changes
 * @property {string} title
 * @property {Example[]} examples the first is what it opens on
 * @property {Section[]} sections its controls
 * @property {(doc: JsonObject) => boolean} accepts
 * @property {(state: EditorState) => Product[]} products what can be downloaded; the first is the
 *   document
 * @property {(context: Context) => Requests} requests
 * @property {(context: Context) => number} duration 0 while there is nothing to play
 * @property {(context: Context, camera: Camera) => Box | undefined} bounds
 * @property {(context: Context) => boolean} [snug] whether its bounds need next to no margin
 * @property {(state: EditorState) => boolean} yUp
 * @property {(context: Context, camera: Camera, handles: Handle[]) => Drawing} drawStill
 * @property {(context: Context, camera: Camera, time: number) => Drawing} drawMoment
 * @property {(context: Context, time: number) => Record<string, string | false>} readouts
 * @property {(context: Context) => Plot | undefined} plot
 * @property {(context: Context) => Bar[]} [bars] from back to front
 * @property {(context: Context) => string} hint
 * @property {(context: Context, camera: Camera) => Handle[]} [handles]
 * @property {(context: Context, camera: Camera, at: Point) => Handle | undefined} [grab]
 *   what a drag takes hold of where there is no handle
 * @property {(context: Context, camera: Camera, at: Point) => Change | undefined} [tap]
 */

export {};
