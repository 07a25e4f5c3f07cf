// A stroke of the brush, which stays on the map until its outcome is there.

/** @import {Atlas} from "./model.js" */
/** @import {Gesture} from "./input.js" */
/** @import {Point} from "./ground.js" */

import { camera, toMap, toScreen } from "./camera.js";
import { partColour } from "./colours.js";
import { byId } from "./dom.js";
import { ink, stroke } from "./ground.js";
import { input } from "./input.js";
import { act, complain, model, on, tell } from "./model.js";
import { stage } from "./stage.js";

/** @typedef {{line: Point[], radius: number, colour: string, ended: number, ticket: number}} Stroke */

/** @type {Set<Stroke>} */
const strokes = new Set();

const size = byId("size", HTMLInputElement);

export const brush = {
  visible: false,

  /** Returns the part under a place on the screen, or NaN. @param {Point} at @param {Atlas} map */
  partAt: (at, map) => map.labels[map.ground.nodeAt(toMap(at), camera.scale)] || NaN,

  /** @param {Point} at @param {Atlas} map @param {{kind: string, part?: number, amount?: number}} what @returns {Gesture} */
  press(at, map, what) {
    if (Number.isNaN(what.part) || Number.isNaN(what.amount)) {
      complain("map", Number.isNaN(what.part) ? "start the stroke inside a part, or choose one above" : "the weight must be a number");
      return {};
    }
    holdStill();
    const colour = what.part ? partColour(what.part) : what.kind === "unblock" ? "#fff" : ink;
    /** @type {Stroke} */
    const own = { line: [toMap(at)], radius: size.valueAsNumber / camera.scale, colour, ended: 0, ticket: Infinity };
    strokes.add(own);
    return {
      move: (to) => own.line.push(toMap(to)),
      cancel: () => strokes.delete(own),
      async end() {
        own.ended = performance.now();
        const covered = map.ground.stroke(own.line, own.radius, camera.scale);
        const ticket = covered.nodes.length ? await act({ control: "map", ...what, ...covered }) : undefined;
        if (ticket) own.ticket = ticket;
        else strokes.delete(own);
        tell("marks");
      },
    };
  },
};

/** Stops a search for better answers, so that the borders do not move under the hand. */
export function holdStill() {
  if (model.frame?.busy === "Improving") act({ kind: "stop", control: "map" });
}

stage.overlays.push((c) => {
  c.globalAlpha = 0.55;
  for (const { line, radius, colour, ticket } of strokes) {
    if (ticket <= stage.answered) continue;
    const path = new Path2D();
    for (const at of [line[0], ...line]) path.lineTo(...toScreen(at));
    path.lineTo(toScreen(line[line.length - 1])[0] + 0.01, toScreen(line[line.length - 1])[1]); // a click has no length
    stroke(c, path, colour, Math.max(2 * radius * camera.scale, 3));
  }
  if (!brush.visible || !input.cursor) return;
  const ring = new Path2D();
  ring.arc(...input.cursor, size.valueAsNumber, 0, 2 * Math.PI);
  c.globalAlpha = 0.9;
  stroke(c, ring, "#fff", 3);
  stroke(c, ring, ink, 1);
});

on("drawn", () => {
  for (const own of strokes) {
    if (own.ticket > stage.answered) continue;
    strokes.delete(own);
    tell("marks");
    // The browser's profiler and the benchmark read this. A timer runs once the frame has been painted.
    setTimeout(() => performance.measure("stroke", { start: own.ended }));
  }
});
size.oninput = () => tell("marks");
