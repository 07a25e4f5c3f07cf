// The session as this tab knows it, and the one way to change it.

/** @import {Action, Arrays, Exhibit, Fault, Frame, Layout, Shading, Welcome} from "./types.js" */
/** @import {Ground} from "./ground.js" */

import { byId, kept } from "./dom.js";
import { Cells } from "./cells.js";
import { Points } from "./points.js";
import { post } from "./server.js";
import { Shapes } from "./shapes.js";

/**
 * A map's lists are by node. A blocked cell weighs NaN, and the label 0 is no part.
 * @typedef {{layout: Layout, ground: Ground, weights: Float64Array, labels: Int32Array, pins: Int32Array, shading: Shading}} Atlas
 */

export const model = {
  /** @type {Welcome | null} */ welcome: null,
  /** @type {Frame | null} */ frame: null,
  /** @type {Atlas | null} */ map: null,
  /** The start and the length of each stretch of weights that the last frame changed. @type {Int32Array} */ painted: new Int32Array(),
  script: kept.get("script", ""),
  /** @type {(Exhibit & {cells: Int32Array})[]} */ exhibits: [],
  /** An error that arose in this tab. @type {Fault | null} */ fault: null,
};

/**
 * "layout" is a new map, "paint" a change to its look, "marks" one to what lies over it, and "frame" any news.
 * @typedef {"welcome" | "layout" | "weights" | "exhibits" | "paint" | "marks" | "frame" | "fault" | "tab" | "tool" | "drawn"} Topic
 */

const topics = new EventTarget();

/** @param {Topic} topic @param {() => void} listener */
export const on = (topic, listener) => topics.addEventListener(topic, listener);

/** @param {Topic} topic */
export const tell = (topic) => topics.dispatchEvent(new Event(topic));

/** @param {Frame} frame @param {Arrays} arrays */
export function receive(frame, arrays) {
  const before = model.frame, hadMap = model.map !== null;
  model.frame = frame;
  if (frame.welcome) {
    const first = !model.welcome;
    model.welcome = frame.welcome;
    model.exhibits = [];
    if (first) tell("welcome");
  }
  if (frame.script !== undefined) kept.set("script", model.script = frame.script);
  if (frame.layout && frame.shading) {
    const { layout, shading } = frame;
    const ground = new { grid: Cells, shapes: Shapes, points: Points }[layout.kind](layout, arrays);
    model.map = { layout, ground, shading, weights: new Float64Array(layout.nodes), labels: new Int32Array(layout.nodes), pins: new Int32Array() };
  } else if (!frame.name) {
    model.map = null;
  }
  if (model.map) change(model.map, frame, arrays);
  if (frame.exhibits !== undefined) model.exhibits = (frame.exhibits ?? []).map((e, i) => ({ ...e, cells: arrays.int32[`exhibit${i}`] }));
  const { spans, labels, pins } = arrays.int32;
  if (frame.layout || hadMap && !model.map) tell("layout");
  model.painted = spans ?? new Int32Array();
  if (spans) tell("weights");
  if (frame.exhibits !== undefined) tell("exhibits");
  if (spans || labels || pins || `${frame.hues} ${frame.locked}` !== `${before?.hues} ${before?.locked}`) tell("paint");
  tell("frame");
}

/** @param {Atlas} map @param {Frame} frame @param {Arrays} arrays */
function change(map, frame, arrays) {
  const { spans = [], labels = [], pins = map.pins } = arrays.int32;
  for (let i = 0, from = 0; i < spans.length; i += 2) {
    map.weights.set(arrays.float64.weights.subarray(from, from += spans[i + 1]), spans[i]);
  }
  for (let i = 0; i < labels.length; i += 3) map.labels.fill(labels[i + 2], labels[i], labels[i] + labels[i + 1]);
  map.pins = pins;
  map.shading = frame.shading ?? map.shading;
}

/**
 * Runs some work, and shows any error by a control.
 * @template T
 * @param {string} control
 * @param {() => Promise<T>} work
 */
export async function attempt(control, work) {
  complain(control, "");
  try {
    return await work();
  } catch (error) {
    complain(control, error instanceof Error ? error.message : String(error));
    return undefined;
  }
}

/** @param {string} control @param {string} message */
export function complain(control, message) {
  model.fault = message ? { control, message } : null;
  tell("fault");
}

/** The posts that await a reply, and the latest ticket that one brought. */
let posting = 0, latest = 0;

/** Tells assistive software, and tests, whether an action's outcome is still to come. */
function showBusy() {
  const { answered = -1, ticket = 0, busy = "" } = model.frame ?? {};
  byId("answer").ariaBusy = String(posting > 0 || answered < Math.max(latest, ticket) || busy !== "");
}

/** Posts an action or some files, and returns the ticket if they were taken. @param {string} control @param {string} path @param {Action | FormData} body */
export async function submit(control, path, body) {
  posting++;
  showBusy();
  /** @type {number | undefined} */
  const ticket = await attempt(control, async () => (await post(path, body)).json());
  latest = ticket ?? latest;
  posting--;
  showBusy();
  return ticket;
}

/** @param {Action} action */
export const act = (action) => submit(action.control, "act", action);

on("frame", showBusy);
