// The tool bar, and the settings of the chosen tool.

/** @import {Atlas} from "./model.js" */
/** @import {Gesture} from "./input.js" */
/** @import {Point} from "./ground.js" */

import { brush } from "./brush.js";
import { camera } from "./camera.js";
import { depotGesture } from "./depots.js";
import { byId, icon, kept, make, offer, say } from "./dom.js";
import { input, panning } from "./input.js";
import { act, model, on, tell } from "./model.js";
import { chooseEnd } from "./paper.js";

const part = byId("part", HTMLSelectElement), amount = byId("amount", HTMLInputElement), mode = byId("mode", HTMLSelectElement);
const adjust = byId("adjust", HTMLInputElement);

/**
 * @typedef {object} Tool
 * @property {string} name
 * @property {string} title
 * @property {string} key
 * @property {string} hint
 * @property {(at: Point, map: Atlas) => Gesture} press
 * @property {boolean} [paints]
 * @property {(map: Atlas) => boolean} [suits]
 */

/** @param {Atlas} map */
const isGrid = (map) => map.layout.kind === "grid";

/** @param {Point} at @param {(node: number) => void} use @param {Atlas} map */
const clicking = (at, map, use) => panning(at, (place) => {
  const node = map.ground.nodeAt(place, camera.scale);
  if (node >= 0) use(node);
});

/** @type {Tool[]} */
const tools = [
  { name: "move", title: "Move", key: "m", hint: "Drag to pan, scroll to zoom. Pick a tool to change the map.", press: (at) => panning(at) },
  {
    name: "assign", title: "Assign", key: "a", hint: "Drag out from a part", paints: true,
    press: (at, map) => brush.press(at, map, { kind: "assign", part: part.value === "under" ? brush.partAt(at, map) : Number(part.value) }),
  },
  { name: "weight", title: "Weight", key: "w", hint: "Paint weight", paints: true, press: (at, map) => brush.press(at, map, { kind: mode.value, amount: amount.valueAsNumber }) },
  { name: "block", title: "Block", key: "b", hint: "Paint cells that no part may hold", paints: true, suits: isGrid, press: (at, map) => brush.press(at, map, { kind: "block" }) },
  {
    name: "unblock", title: "Unblock", key: "u", hint: "Cells that never had a weight get", paints: true, suits: isGrid,
    press: (at, map) => brush.press(at, map, { kind: "unblock", amount: amount.valueAsNumber }),
  },
  { name: "depot", title: "Depot", key: "d", hint: "Click to add or remove. Drag to move.", press: depotGesture },
  {
    name: "lock", title: "Lock", key: "l", hint: "Click a part to keep it exactly as it is, and again to free it.",
    press: (at, map) => clicking(at, map, (node) => map.labels[node] && toggleLock(map.labels[node], "map")),
  },
  { name: "connect", title: "Connect", key: "c", hint: "Click two cells.", suits: () => Boolean(model.frame?.rectangle), press: (at, map) => clicking(at, map, chooseEnd) },
];

let chosen = tools.find(({ name }) => name === kept.get("tool", "")) ?? tools[0];

const buttons = tools.map((tool) => make("button", {
  id: `tool-${tool.name}`, className: "quiet", title: `${tool.title} (${tool.key.toUpperCase()})`, onclick: () => choose(tool.name),
}, icon(tool.name), tool.title));

/** @param {number} number @param {string} control */
export const toggleLock = (number, control) => act({ kind: "lock", control, part: number, on: !model.frame?.locked?.includes(number) });

/** @param {string} name  Of a tool, or its key. */
export function choose(name) {
  const tool = tools.find((t) => t.name === name || t.key === name);
  if (!tool || !model.map || tool.suits?.(model.map) === false) return;
  kept.set("tool", (chosen = tool).name);
  show();
  tell("tool");
  tell("marks");
}

/** Takes up the brush of a part. @param {number} number */
export function chooseAssign(number) {
  part.value = String(number);
  choose("assign");
}

function show() {
  const { map, frame } = model;
  if (!map || !frame) return;
  if (chosen.suits?.(map) === false) chosen = tools[0];
  tools.forEach((tool, i) => Object.assign(buttons[i], { hidden: tool.suits?.(map) === false, ariaPressed: String(tool === chosen) }));
  for (const setting of byId("tool-options").querySelectorAll("[data-for]")) {
    setting.toggleAttribute("hidden", !setting.getAttribute("data-for")?.split(" ").includes(chosen.name));
  }
  const numbers = frame.report?.parts.slice(0, 999).map((_, i) => /** @type {[string, string]} */ ([`${i + 1}`, `${i + 1}`])) ?? [];
  offer(part, [["under", "where I start"], ...numbers, ["0", "none (unpin)"]]);
  say(byId("hint"), chosen.name === "assign" && part.value !== "under" ? "Paint places" : chosen.hint);
  byId("stage").dataset.tool = chosen.name;
  byId("map").style.cursor = chosen === tools[0] ? "grab" : "crosshair";
  brush.visible = Boolean(chosen.paints);
  adjust.checked = !frame.byHand;
}

/** Suggests an amount that will move a border: a stroke should add a good share of a part. */
function suggestAmount() {
  const { map, frame } = model;
  if (map && frame) amount.value = String(Number((frame.total / map.layout.nodes * (isGrid(map) ? 2 : 1) || 1).toPrecision(1)));
}

byId("tools").append(...buttons);
input.press = (at) => model.map && !byId("tools").inert ? chosen.press(at, model.map) : panning(at);
adjust.onchange = () => act({ kind: "by_hand", control: "map", on: !adjust.checked });
part.onchange = show;
on("layout", suggestAmount);
on("frame", show);
