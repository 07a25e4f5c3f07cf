// Draws the map. A drawing is made off screen, in slices, and the last whole one is moved with
// the camera meanwhile. So panning is smooth however long a drawing takes.

/** @import {Atlas} from "./model.js" */
/** @import {Look, View} from "./ground.js" */

import { camera, view } from "./camera.js";
import { byId, contextOf, make } from "./dom.js";
import { model, on, tell } from "./model.js";
import { usualLook } from "./shading.js";

/** The milliseconds of one frame that go to drawing, while the map moves and while it rests. */
const movingBudget = 5, restingBudget = 70;

export const stage = {
  /** Each may give the map another look than the usual. @type {((map: Atlas) => Look | null)[]} */
  looks: [],
  /** Each draws over the map, in CSS pixels. @type {((c: CanvasRenderingContext2D, map: Atlas, look: Look) => void)[]} */
  overlays: [],
  /** The last action whose outcome is on the screen. */
  answered: 0,
};

const canvas = byId("map", HTMLCanvasElement);

/** @typedef {{canvas: HTMLCanvasElement, view: View, look: Look, answered: number}} Sheet */

/** @type {Sheet | null} */
let shown = null;
/** @type {(Sheet & {slices: Generator<void>}) | null} */
let draft = null;
/** @type {Look | null} */
let look = null;
let spare = make("canvas", {}), outdated = true, requested = false;

function request() {
  if (!requested) requestAnimationFrame(drawFrame);
  requested = true;
}

/** Clears a canvas, and gives it the size of the stage. @param {HTMLCanvasElement} target */
function blank(target) {
  const width = Math.round(camera.width * devicePixelRatio), height = Math.round(camera.height * devicePixelRatio), c = contextOf(target);
  if (target.width !== width || target.height !== height) Object.assign(target, { width, height });
  c.reset();
  c.scale(devicePixelRatio, devicePixelRatio);
  return c;
}

/** @param {Atlas} map */
function begin(map) {
  if (!look) map.ground.dress(look = stage.looks.reduce((/** @type {Look | null} */ found, other) => found ?? other(map), null) ?? usualLook(map));
  const c = blank(spare), sight = view();
  c.transform(camera.scale, 0, 0, camera.scale, camera.x, camera.y);
  outdated = false;
  const last = shown && JSON.stringify(shown.view) === JSON.stringify(sight) && shown.canvas.width === spare.width ? shown.canvas : undefined;
  return { canvas: spare, view: sight, look, answered: model.frame?.answered ?? 0, slices: map.ground.draw(c, sight, last) };
}

/** Goes on with the drawing for some time. @param {Atlas} map */
function advance(map) {
  const start = performance.now(), budget = start - camera.movedAt < 150 ? movingBudget : restingBudget;
  if (!draft && outdated) draft = begin(map);
  while (draft) {
    if (draft.slices.next().done) {
      spare = shown?.canvas ?? make("canvas", {});
      [shown, draft] = [draft, null];
      return;
    }
    // A canvas only lists its work until something needs the pixels.
    contextOf(canvas).drawImage(draft.canvas, 0, 0, 1, 1, 0, 0, 1, 1);
    if (performance.now() - start > budget && map.layout.kind !== "grid") return;
  }
}

function drawFrame() {
  const { map } = model;
  requested = false;
  if (!map) return;
  advance(map);
  const c = blank(canvas);
  if (shown) {
    const { left, top, right, bottom } = shown.view, { x, y, scale } = camera, drawn = shown.look;
    c.drawImage(shown.canvas, x + left * scale, y + top * scale, (right - left) * scale, (bottom - top) * scale);
    for (const overlay of stage.overlays) {
      c.save();
      overlay(c, map, drawn);
      c.restore();
    }
  }
  if (draft || outdated) request();
  if (!shown) return;
  stage.answered = shown.look === look ? model.frame?.answered ?? 0 : shown.answered;
  tell("drawn");
}

camera.onMove = () => {
  outdated = true;
  request();
};
on("layout", () => { shown = draft = look = null; });
on("paint", () => {
  look = null;
  outdated = true;
  request();
});
on("marks", request);
on("frame", request);
