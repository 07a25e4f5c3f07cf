// What lies over the map: pins, the parts' numbers, bridges and a scale bar.

/** @import {Atlas} from "./model.js" */
/** @import {Look, Point} from "./ground.js" */

import { camera, toScreen } from "./camera.js";
import { ink, stroke } from "./ground.js";
import { model } from "./model.js";
import { stage } from "./stage.js";
import { distance } from "./words.js";

/** @type {WeakMap<Look, number[]>} */
const remembered = new WeakMap();

/** Returns for each label a node that lies well inside its part, judged on a sample. @param {Atlas} map @param {Int32Array} labels */
export function middles({ ground, layout }, labels) {
  const size = Math.min(layout.nodes, 250 + 10 * (model.frame?.report?.parts.length ?? 0), 900), golden = (Math.sqrt(5) - 1) / 2;
  const sample = Array.from({ length: size }, (_, i) => {
    const node = Math.floor((i + i * golden % 1 * (1 - size / layout.nodes)) * layout.nodes / size), [x, y] = ground.centre(node);
    return { node, x, y, label: labels[node] };
  });
  /** @type {number[]} */
  const nodes = [], best = /** @type {number[]} */ ([]);
  for (const { node, x, y, label } of sample) {
    let room = Math.min(x, y, layout.width - x, layout.height - y) ** 2, sumX = 0, sumY = 0, own = 0;
    for (let i = 0; i < size; i++) {
      const other = sample[i];
      if (other.label !== label) {
        room = Math.min(room, (other.x - x) * (other.x - x) + (other.y - y) * (other.y - y));
      } else {
        sumX += other.x;
        sumY += other.y;
        own++;
      }
    }
    const score = Math.sqrt(room) - 1.1 * Math.hypot(sumX / own - x, sumY / own - y);
    if (label > 0 && !(score <= best[label])) [nodes[label], best[label]] = [node, score];
  }
  return nodes;
}

/** @param {CanvasRenderingContext2D} c @param {Point} at @param {string} text */
export function badge(c, [x, y], text, background = "#fffffff0", colour = ink) {
  Object.assign(c, { font: "600 12px system-ui, sans-serif", textAlign: "center", textBaseline: "middle" });
  const width = Math.max(20, c.measureText(text).width + 12), shape = new Path2D();
  shape.roundRect(x - width / 2, y - 10, width, 20, 10);
  c.fillStyle = background;
  c.fill(shape);
  stroke(c, shape, "#1d242b50", 1);
  c.fillStyle = colour;
  c.fillText(text, x, y + 0.5);
}

/** @param {CanvasRenderingContext2D} c @param {Atlas} map @param {Look} look */
function drawParts(c, map, look) {
  const { report, locked, depots } = model.frame ?? {}, place = (/** @type {number} */ node) => toScreen(map.ground.centre(node));
  if (!report || look.labels !== map.labels && !look.earlier) return;
  const bridges = new Path2D();
  for (const [a, b] of report.bridges ?? []) {
    bridges.moveTo(...place(a));
    bridges.lineTo(...place(b));
  }
  stroke(c, bridges, ink, 1.5, [4, 3]);
  if (report.parts.length > 99) return;
  const nodes = remembered.get(look) ?? middles(map, look.labels), aside = map.layout.kind === "grid" && camera.scale > 30 ? camera.scale / 2 : 0;
  remembered.set(look, nodes);
  report.parts.forEach(({ pieces }, i) => {
    const node = nodes[i + 1], state = pieces > 1 ? `: in ${pieces} pieces` : locked?.includes(i + 1) ? ": locked" : "";
    if (node === undefined || depots?.length && !state) return;
    const [x, y] = place(node); // on a corner, where a cell has its own number
    badge(c, [x + aside * 0.65, y - aside * 0.65], `${i + 1}${state}`, pieces > 1 ? "#9c3200" : undefined, pieces > 1 ? "#fff" : undefined);
  });
}

/** Puts a dot on each pinned place, unless they are so many or so small that a grid's hatching serves better. @param {CanvasRenderingContext2D} c @param {Atlas} map @param {Look} look */
function drawPins(c, { pins, ground, layout, labels }, look) {
  const most = 2000, dots = new Path2D(), below = layout.kind === "grid" && camera.scale > 30 ? camera.scale / 3 : 0;
  if (look.labels !== labels || pins.length > 2 * most || layout.kind === "grid" && camera.scale < 8 && pins.length > 100) return;
  for (let i = 0; i < pins.length; i += 2) {
    const [x, y] = toScreen(ground.centre(pins[i]));
    dots.roundRect(x - 2, y + below - 2, 4, 4, 2);
  }
  stroke(c, dots, "#fff", 2);
  c.fillStyle = ink;
  c.fill(dots);
}

/** @param {CanvasRenderingContext2D} c @param {Atlas} map */
function drawScale(c, { layout }) {
  if (!layout.metres) return;
  const perPixel = layout.metres / camera.scale, power = 10 ** Math.floor(Math.log10(90 * perPixel));
  const metres = power * ([5, 2].find((step) => step * power <= 90 * perPixel) ?? 1), right = camera.width - 60, y = camera.height - (camera.width < 820 ? 64 : 16); // clear of the legend
  stroke(c, new Path2D(`M${right} ${y - 4}v4h${-metres / perPixel}v-4`), "#5a6570", 1);
  Object.assign(c, { font: "11px system-ui, sans-serif", textAlign: "center", fillStyle: "#5a6570" });
  c.fillText(distance(metres), right - metres / perPixel / 2, y - 5);
}

stage.overlays.push(drawPins, drawParts, drawScale);
