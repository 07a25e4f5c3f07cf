// The pointer and the keyboard on the map. Both move one cursor, which works the chosen tool.

/** @import {Point} from "./ground.js" */

import { camera, fit, pan, toMap, zoom } from "./camera.js";
import { byId } from "./dom.js";
import { tell } from "./model.js";

/**
 * A gesture gets places in CSS pixels.
 * @typedef {{move?: (at: Point) => void, end?: (at: Point) => void, cancel?: () => void}} Gesture
 */

export const input = {
  /** @type {Point | null} */ cursor: null,
  /** @type {Gesture | null} */ gesture: null,
  byKeyboard: false,
  /** Begins the chosen tool's gesture. @type {(at: Point) => Gesture} */
  press: (at) => panning(at),
};

const canvas = byId("map", HTMLCanvasElement);

/** Pans the map, or if the cursor hardly moves, clicks it. @param {Point} from @param {(at: Point) => void} [click] @returns {Gesture} */
export function panning(from, click) {
  let last = from, moved = false;
  return {
    move(at) {
      moved ||= Math.hypot(at[0] - from[0], at[1] - from[1]) > 3;
      if (!moved) return;
      pan(at[0] - last[0], at[1] - last[1]);
      last = at;
    },
    end: (at) => moved || click?.(toMap(at)),
  };
}

/** @param {Point | null} at @param {boolean} byKeyboard */
function moveTo(at, byKeyboard) {
  input.cursor = at;
  byId("stage").classList.toggle("keyboard", input.byKeyboard = byKeyboard);
  if (at) input.gesture?.move?.(at);
  tell("marks");
}

/** @param {boolean} complete */
function release(complete) {
  const { gesture, cursor } = input;
  input.gesture = null;
  if (complete && cursor) gesture?.end?.(cursor);
  else gesture?.cancel?.();
  tell("marks");
}

/** @param {MouseEvent} event @returns {Point} */
function placeOf({ clientX, clientY }) {
  const { left, top } = canvas.getBoundingClientRect();
  return [clientX - left, clientY - top];
}

canvas.addEventListener("pointerdown", (event) => {
  if (!event.isPrimary) return;
  const at = placeOf(event);
  release(false);
  canvas.setPointerCapture(event.pointerId);
  moveTo(at, false);
  input.gesture = event.button === 0 && !event.shiftKey ? input.press(at) : panning(at);
});
canvas.addEventListener("pointermove", (event) => event.isPrimary && moveTo(placeOf(event), false));
canvas.addEventListener("pointerup", (event) => event.isPrimary && release(true));
canvas.onpointercancel = canvas.onblur = () => release(false);
canvas.onpointerleave = () => input.gesture || moveTo(null, false);
canvas.addEventListener("contextmenu", (event) => event.preventDefault());
canvas.addEventListener("wheel", (event) => {
  event.preventDefault();
  const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
  zoom(Math.exp(-pixels / (event.ctrlKey ? 100 : 400)), placeOf(event)); // a pinch comes with Ctrl
}, { passive: false });

/** @returns {Point} */
const cursor = () => input.cursor ?? [camera.width / 2, camera.height / 2];

/** @param {number} dx @param {number} dy @param {boolean} pans */
function arrow(dx, dy, pans) {
  const step = 10, [x, y] = cursor(), to = /** @type {Point} */ ([x + dx * step, y + dy * step]);
  if (pans) pan(-5 * dx * step, -5 * dy * step);
  else if (to[0] < 0 || to[1] < 0 || to[0] > camera.width || to[1] > camera.height) pan(-dx * step, -dy * step);
  else moveTo(to, true);
}

function toggle() {
  if (input.gesture) release(true);
  else input.gesture = input.press(cursor());
}

canvas.onfocus = () => canvas.matches(":focus-visible") && moveTo(cursor(), true);
canvas.addEventListener("keydown", (event) => {
  /** @type {Record<string, () => void>} */
  const keys = {
    ArrowLeft: () => arrow(-1, 0, event.shiftKey), ArrowRight: () => arrow(1, 0, event.shiftKey),
    ArrowUp: () => arrow(0, -1, event.shiftKey), ArrowDown: () => arrow(0, 1, event.shiftKey),
    "+": () => zoom(1.5, cursor()), "=": () => zoom(1.5, cursor()), "-": () => zoom(1 / 1.5, cursor()), 0: fit,
    " ": toggle,
    Enter() {
      input.gesture ??= input.press(cursor());
      release(true);
    },
  };
  if (event.key === "Escape") release(false);
  if (event.ctrlKey || event.metaKey || event.altKey || !Object.hasOwn(keys, event.key)) return;
  event.preventDefault();
  moveTo(cursor(), true);
  keys[event.key]();
});
