// What the server sends. Each type mirrors the Go type of its name.

/**
 * @typedef {object} Frame
 * @property {Welcome} [welcome]
 * @property {Layout} [layout]
 * @property {Shading} [shading]
 * @property {string} [script]
 * @property {Exhibit[] | null} [exhibits]
 * @property {string} name
 * @property {number} total
 * @property {boolean} rectangle
 * @property {Report | null} report
 * @property {number[] | null} hues
 * @property {Record<string, string> | null} settings
 * @property {number[] | null} depots
 * @property {number[] | null} locked
 * @property {{name: string, parts: number, cut: number}[] | null} scenarios
 * @property {number} ticket
 * @property {number} answered
 * @property {string} busy
 * @property {Fault | null} fault
 * @property {string[] | null} notes
 * @property {string} output
 * @property {boolean} byHand
 * @property {boolean} canUndo
 * @property {boolean} canRedo
 * @property {boolean} canFinish
 */

/**
 * @typedef {object} Action
 * @property {string} kind
 * @property {string} control
 * @property {string} [name]
 * @property {string} [text]
 * @property {number[]} [nodes]
 * @property {number} [radius]
 * @property {number} [amount]
 * @property {number} [part]
 * @property {boolean} [on]
 */

/**
 * @typedef {object} Layout
 * @property {"grid" | "shapes" | "points"} kind
 * @property {number} nodes
 * @property {number} width
 * @property {number} height
 * @property {number} metres
 * @property {string[] | null} names
 * @property {{name: string, numeric: boolean}[]} attributes
 * @property {{title: string, extension: string, each: boolean}[]} exports
 * @property {string} cutUnit
 */

/**
 * @typedef {object} Report
 * @property {Part[]} parts
 * @property {number} cut
 * @property {string} objective
 * @property {number} value
 * @property {number | null} moved
 * @property {boolean} optimal
 * @property {string} verdict
 * @property {boolean} sound
 * @property {[number, number][] | null} bridges
 */

/**
 * @typedef {{name?: string, weight: number, min: number | null, max: number | null}} Amount
 * @typedef {Amount & {target: number, deviation: number, pieces: number, within: boolean, also: Amount[] | null}} Part
 * @typedef {{control: string, message: string}} Fault
 * @typedef {{name: string, doc: string, choices?: string[], switch: boolean, field: boolean}} Control
 * @typedef {{parts: number[][], grey: number[], terrain: number[], diverging: number[]}} Palette
 * @typedef {{palette: Palette, controls: Control[], examples: {name: string, title: string, text: string}[], maxUpload: number}} Welcome
 * @typedef {{low: number, high: number, log: boolean, diverging: boolean, ends: [string, string]}} Shading
 * @typedef {{kind: string, name: string, error?: string, value: number, bound: number, cut: number, seconds: number}} Exhibit
 * @typedef {{reports: [Report, Report], places: number, moved: number, renumbered: number | null, script: string}} Comparison
 * @typedef {{int32: Record<string, Int32Array>, float32: Record<string, Float32Array>, float64: Record<string, Float64Array>}} Arrays
 */

export {};
