// Depots: each part has one, and gathers round it.

/** @import {Atlas} from "./model.js" */
/** @import {Gesture} from "./input.js" */
/** @import {Point} from "./ground.js" */

import { holdStill } from "./brush.js";
import { camera, toMap, toScreen } from "./camera.js";
import { byId } from "./dom.js";
import { ink, stroke } from "./ground.js";
import { panning } from "./input.js";
import { badge, middles } from "./marks.js";
import { act, complain, model } from "./model.js";
import { stage } from "./stage.js";

/** A marker's head is so many pixels above its place. */
const lift = 19;

/** @type {{index: number, at: Point} | null} */
let dragged = null;

/** @param {number[]} nodes */
const place = (nodes) => act({ kind: "depots", control: "map", nodes });

/** Returns the first depots: one where the user clicked, and one in the middle of each other part. @param {number} node @param {Atlas} map */
function firstDepots(node, map) {
  const nodes = middles(map, map.labels), own = map.labels[node];
  if (!own) return [node];
  return (model.frame?.report?.parts ?? []).map((_, i) => i + 1 === own ? node : nodes[i + 1] ?? map.labels.indexOf(i + 1)).filter((v) => v >= 0);
}

/** @param {Point} from @param {Atlas} map @returns {Gesture} */
export function depotGesture(from, map) {
  const depots = model.frame?.depots ?? [], spot = (/** @type {number} */ node) => toScreen(map.ground.centre(node));
  const index = depots.findLastIndex((node) => Math.hypot(spot(node)[0] - from[0], spot(node)[1] - lift * 0.7 - from[1]) < 17);
  /** @param {Point} at @param {(node: number) => number[]} changed */
  const drop = (at, changed) => {
    const node = map.ground.nodeAt(at, camera.scale);
    if (node < 0) complain("map", "a depot must stand on the map");
    else place(changed(node));
  };
  if (index < 0) return panning(from, (at) => drop(at, (node) => depots.length ? [...depots, node] : firstDepots(node, map)));
  const [x, y] = spot(depots[index]);
  holdStill();
  return {
    move(at) {
      if (dragged || Math.hypot(at[0] - from[0], at[1] - from[1]) > 3) dragged = { index, at: [x + at[0] - from[0], y + at[1] - from[1]] };
    },
    end() {
      if (dragged) drop(toMap(dragged.at), (node) => depots.with(index, node));
      else place(depots.toSpliced(index, 1));
      dragged = null;
    },
    cancel() { dragged = null; },
  };
}

stage.overlays.push((c, map) => model.frame?.depots?.forEach((node, i) => {
  const [x, y] = dragged?.index === i ? dragged.at : toScreen(map.ground.centre(node));
  const tip = new Path2D(`M${x} ${y}l-8 ${6 - lift}h16z`);
  stroke(c, tip, "#fff", 2);
  c.fillStyle = ink;
  c.fill(tip);
  badge(c, [x, y - lift], `${i + 1}`, ink, "#fff");
}));
byId("clear-depots").onclick = () => place([]);
