// What the map is shaded by, and its legend.

/** @import {Shading} from "./types.js" */
/** @import {Atlas} from "./model.js" */
/** @import {Look} from "./ground.js" */

import { colourParts, dark, levels, levelsOf, palette, ramp } from "./colours.js";
import { byId, contextOf, kept, offer, say } from "./dom.js";
import { attempt, model, on, tell } from "./model.js";
import { ask } from "./server.js";
import { count, number } from "./words.js";

const choice = byId("shade", HTMLSelectElement), showParts = byId("show-parts", HTMLInputElement);

/** The attribute that is shown, if any. @type {{name: string, values: Float64Array, shading: Shading, categories: string[] | null} | null} */
let attribute = null;

/** @type {Uint8Array | null} */
let shades = null;

/** Returns the level of each node. @param {Atlas} map */
export function shadesOf(map) {
  if (choice.value === "none" || attribute?.categories) return shades ??= new Uint8Array(map.layout.nodes).fill(levels / 3);
  return shades ??= levelsOf(attribute?.values ?? map.weights, attribute?.shading ?? map.shading);
}

/** @param {Atlas} map */
const ownRamp = (map) => (attribute?.shading ?? map.shading).diverging ? palette().diverging : palette().terrain;

const coloursParts = () => showParts.checked && Boolean(model.frame?.report) && !attribute?.categories;

/** @param {Atlas} map @returns {Look} */
export function usualLook(map) {
  const { labels, weights, pins } = map, level = shadesOf(map);
  drawLegend(map);
  if (coloursParts()) {
    const colours = colourParts(map, labels, level);
    const { kind, width, height } = map.layout, stripe = Math.ceil(Math.max(width, height) / 300);
    for (let i = 0; kind === "grid" && i < pins.length; i += 2) { // pinned cells are hatched
      const v = pins[i];
      if (Math.floor((v % width + Math.floor(v / width)) / stripe) % 3 === 0) colours[v] = dark(colours[v]);
    }
    return { colours, labels, weights };
  }
  const own = ramp(ownRamp(map)), hues = palette().parts.flatMap((all) => [ramp(all)[8], ramp(all)[1]]), codes = attribute?.categories && attribute.values;
  // Seven is prime to the number of hues, so that codes in a row differ well.
  const colourOf = (/** @type {number} */ v) => codes && codes[v] > 0 ? hues[codes[v] * 7 % hues.length] : own[codes ? levels : level[v]];
  return { colours: new Uint32Array(labels.length).map((_, v) => weights[v] >= 0 ? colourOf(v) : 0), labels, weights };
}

/** Returns a node's value of the attribute that is shown, or "". @param {number} node */
export function attributeAt(node) {
  if (!attribute) return "";
  const x = attribute.values[node];
  return `${attribute.name}: ${Number.isNaN(x) ? "none" : attribute.categories?.[x - 1] ?? number(x)}`;
}

/** @param {Atlas} map */
function drawLegend(map) {
  const canvas = byId("ramp", HTMLCanvasElement), categories = attribute?.categories;
  const [low, high] = categories ? [count(categories.length, "value"), ""] : (attribute?.shading ?? map.shading).ends;
  byId("scale").hidden = choice.value === "none" || low === high;
  canvas.hidden = Boolean(categories);
  say(byId("scale-low"), low);
  say(byId("scale-high"), high + ((attribute?.shading ?? map.shading).log && !categories ? " (log)" : ""));
  const pixels = ramp(coloursParts() ? palette().grey : ownRamp(map));
  contextOf(canvas).putImageData(new ImageData(new Uint8ClampedArray(pixels.buffer), pixels.length), 0, 0);
}

async function choose() {
  const chosen = choice.value, name = chosen.slice(1), map = model.map;
  attribute = shades = null;
  if (chosen.startsWith("=")) {
    /** @type {{data: {shading: Shading, categories: string[] | null}, arrays: import("./types.js").Arrays} | undefined} */
    const packet = await attempt("map", () => ask("attribute", { name }));
    if (!packet || choice.value !== chosen || model.map !== map) return;
    attribute = { name, values: packet.arrays.float64.values, ...packet.data };
    shades = null;
  }
  tell("paint");
}

choice.onchange = () => {
  kept.set("shade", choice.value);
  choose();
};
showParts.checked = kept.get("parts", true);
showParts.onchange = () => {
  kept.set("parts", showParts.checked);
  tell("paint");
};
on("weights", () => {
  const { map, frame, painted } = model;
  if (frame?.shading) shades = null;
  if (!map || !shades || choice.value !== "weight") return;
  for (let i = 0; i < painted.length; i += 2) shades.set(levelsOf(map.weights.subarray(painted[i], painted[i] + painted[i + 1]), map.shading), painted[i]);
});
on("layout", () => {
  const names = model.map?.layout.attributes.map(({ name }) => name) ?? [];
  offer(choice, [["weight", "weight"], ...names.map((name) => /** @type {[string, string]} */ ([`=${name}`, name])), ["none", "nothing"]]);
  choice.value = kept.get("shade", "weight");
  choice.value ||= "weight";
  choose();
});
