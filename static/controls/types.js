// Controls are rows in tables. The least that one needs is a kind, a label and a field:
//   { kind: 'number', label: 'Wheelbase', field: '/doc/wheelbase' }

/** @import { App } from '../editor/app.js' */
/** @import { Context, EditorState } from '../editor/types.js' */
/** @import { IconName } from '../lib/buttons.js' */
/** @import { SvgNode } from '../lib/svg-vdom.js' */

/**
 * A value, or a function that finds it.
 * @template T @typedef {T | ((context: Context) => T)} Computed
 */

/**
 * @typedef {object} Option
 * @property {any} value
 * @property {string} label
 * @property {string} [note]
 * @property {SvgNode} [picture]
 * @property {IconName} [icon]
 */

/**
 * @typedef {'action' | 'buttons' | 'choice' | 'color' | 'file' | 'menu' | 'number' | 'several'
 *   | 'text' | 'toggle'} Kind
 */

/**
 * @typedef {object} Control
 * @property {Kind} kind
 * @property {string} label
 * @property {Computed<string>} [field] a JSON Pointer into the state; errors at or below it show
 *   here
 * @property {string} [errorPointer] where errors point in the request, if that is not its field
 * @property {(context: Context) => unknown} [get] instead of reading the field
 * @property {(context: Context, value: any) => EditorState | void} [set] instead of writing the
 *   field
 * @property {(app: App, value: any) => void} [run] instead of changing this view's state
 * @property {(context: Context) => unknown} [when] it is hidden unless this is truthy
 * @property {Computed<string | number | boolean | undefined>} [fallback] what holds while it is
 *   unset
 * @property {Computed<[low: number, high: number]>} [range] of a number's slider; any may be typed
 * @property {number} [step] of the slider
 * @property {Computed<string>} [unit]
 * @property {Computed<Option[]>} [options]
 * @property {string} [look] a class for its row
 * @property {IconName} [icon]
 * @property {number} [rows] of a text that is more than one line
 * @property {(text: string) => unknown} [parse] a text's value; what it throws is shown
 * @property {(value: any) => string} [format] a value's text
 * @property {string} [accept] file types
 * @property {(file: File) => Promise<unknown>} [load] a file's value; what it throws is shown
 * @property {'follow' | 'fit' | 'hold'} [camera] whether it should then keep the result in view,
 *   frame it afresh, or stay where it is
 * @property {boolean} [transient] using it is not a step to undo
 */

/**
 * @typedef {object} Section
 * @property {string} title
 * @property {Control[]} controls
 * @property {boolean} [folded] at first
 * @property {(context: Context) => unknown} [when]
 */

/**
 * How a widget reports to its form.
 * @typedef {object} Port
 * @property {string} id for the input that the row's label names
 * @property {(value: unknown) => void} send values sent before `finish` make one step to undo
 * @property {() => void} finish
 * @property {(value: unknown) => void} commit sends and finishes
 * @property {(error: unknown) => void} refuse shows why the input gives no value
 * @property {() => void} redraw
 * @property {(task: Promise<unknown>) => unknown} track keeps the page busy until it is over
 */

/**
 * @typedef {object} Widget
 * @property {HTMLElement} element
 * @property {(value: any, context: Context) => void} show
 * @property {boolean} [labelled] it shows the label itself
 */

export {};
