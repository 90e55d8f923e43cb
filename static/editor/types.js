// What the editor asks of a view. A view holds no state: each function maps work and answers to a
// description, or to new work.

/** @import { Box, Point } from '../geometry/plane.js' */
/** @import { Command } from '../geometry/path-data.js' */
/** @import { JsonObject } from '../lib/json.js' */
/** @import { Drawing } from '../lib/shapes.js' */
/** @import { Section } from '../controls/types.js' */
/** @import { Questions } from '../service/answers.js' */
/** @import { Resource } from '../service/formats.js' */
/** @import { Camera } from '../stage/camera.js' */

/**
 * One step of the undo history. Only `doc` and `page` are ever stored.
 * @typedef {object} Work
 * @property {JsonObject} doc the very JSON that the API takes
 * @property {JsonObject} page settings that the API knows nothing of, such as pinned curves
 * @property {JsonObject} [shelf] fields put aside by a choice, for when it is chosen again
 * @property {symbol} [origin] shared by all the steps that come from one opening
 */

/**
 * @typedef {object} Context
 * @property {Work} work
 * @property {Record<string, any>} answers the last good answer to each of the view's questions
 * @property {(view: string) => Work} workOf another view's work
 */

/**
 * New work, and the id of the handle to select in it.
 * @typedef {{work: Work, select?: string}} Change
 */

/**
 * Something on the stage that can be dragged. Its functions start from the work that it was made
 * for, so a drag is one change from where it began and gathers no rounding.
 * @typedef {object} Handle
 * @property {string} id
 * @property {string} label
 * @property {Point} at
 * @property {(to: Point, constrained: boolean) => Work} move
 * @property {'point' | 'start' | 'control' | 'move' | 'turn' | 'scale'} [look]
 * @property {boolean} [muted] it belongs to something other than what is being edited
 * @property {() => Work} [choose] makes that the thing being edited
 * @property {() => Work} [remove]
 * @property {() => Change} [insertAfter]
 */

/** @typedef {{title: string, doc: JsonObject, page?: JsonObject}} Example */
/** @typedef {{label: string, resource: Resource, doc: JsonObject}} Product */
/**
 * A path from outside. Pasted `text` is kept as it is.
 * @typedef {{strokes: Command[], areas: Command[], text?: string}} Artwork
 */
/**
 * A graph over time, and moments to mark on it.
 * @typedef {{label: string, line: Point[], marks: number[]}} Plot
 */

/**
 * @typedef {object} View
 * @property {string} id stored in links and autosave, so it never changes
 * @property {string} title
 * @property {Example[]} examples the first is what it opens on
 * @property {Section[]} sections its controls
 * @property {(doc: JsonObject) => boolean} accepts
 * @property {(work: Work) => Product[]} products what can be downloaded; the first is the document
 * @property {(context: Context) => Questions} questions
 * @property {(context: Context) => number} duration 0 while there is nothing to play
 * @property {(context: Context, camera: Camera) => Box | undefined} bounds
 * @property {(context: Context) => boolean} [snug] whether its bounds need next to no margin
 * @property {(work: Work) => boolean} yUp
 * @property {(context: Context, camera: Camera) => Drawing} drawStill
 * @property {(context: Context, camera: Camera, time: number) => Drawing} drawMoment
 * @property {(context: Context, time: number) => Record<string, string | false>} readouts
 * @property {(context: Context) => Plot | undefined} plot
 * @property {(context: Context) => string} hint
 * @property {(context: Context, camera: Camera) => Handle[]} [handles]
 * @property {(context: Context, camera: Camera, at: Point) => Handle | undefined} [grab]
 *   what a drag takes hold of where there is no handle
 * @property {(context: Context, camera: Camera, at: Point) => Change | undefined} [tap]
 * @property {(work: Work, artwork: Artwork) => Work} [adopt]
 */

export {};
