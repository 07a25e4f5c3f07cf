// Named scenarios, and what moved between two of them.

/** @import {Arrays, Comparison, Layout} from "./types.js" */

import { figures } from "./answer.js";
import { colourParts, pale, partPixel } from "./colours.js";
import { byId, download, icon, kept, make, offer } from "./dom.js";
import { act, attempt, model, on, tell } from "./model.js";
import { ask } from "./server.js";
import { shadesOf } from "./shading.js";
import { stage } from "./stage.js";
import { tabs } from "./tabs.js";
import { border, brief, count, noun, number, percent, signed } from "./words.js";

const name = byId("scenario-name", HTMLInputElement), first = byId("first", HTMLSelectElement), second = byId("second", HTMLSelectElement);

/** The names of the two that are compared, or none. The present state's is empty. @type {string[]} */
let pair = kept.get("pair", []);
/** @type {{data: Comparison, arrays: Arrays} | undefined} */
let comparison;
let listed = "", compared = "";

/** @param {Layout} layout */
function list(layout) {
  const scenarios = model.frame?.scenarios ?? [], names = scenarios.map((s) => /** @type {[string, string]} */ ([s.name, s.name]));
  let free = scenarios.length + 1;
  while (scenarios.some((s) => s.name === `Scenario ${free}`)) free++;
  name.placeholder = `Scenario ${free}`;
  byId("no-scenarios").hidden = !(byId("comparing").hidden = scenarios.length === 0);
  offer(first, names);
  offer(second, [["", "now"], ...names]);
  if (pair.length) [first.value, second.value] = pair;
  byId("scenarios").replaceChildren(...scenarios.map((s) => make("li", { className: "bar" },
    make("p", {}, s.name, make("small", {}, `${count(s.parts, "part")}, cut ${border(s.cut, layout)}`)),
    make("button", { className: "quiet", ariaLabel: `Restore ${s.name}`, onclick: () => act({ kind: "restore", control: "scenarios", name: s.name }) }, "Restore"),
    make("button", { className: "quiet", ariaLabel: `Remove ${s.name}`, title: "Remove", onclick: () => act({ kind: "forget", control: "scenarios", name: s.name }) }, icon("close")))));
}

/** @param {Comparison} c @param {Layout} layout */
function describe({ reports: [a, b], places, moved, renumbered, script }, layout) {
  const row = (/** @type {"th" | "td"} */ tag, /** @type {string[]} */ ...texts) => make("tr", {}, ...texts.map((text, i) => make(tag, { className: i ? "number" : "" }, text)));
  const total = b.parts.reduce((sum, p) => sum + p.weight, 0), theirs = figures(b, layout);
  const weights = Array.from({ length: Math.min(Math.max(a.parts.length, b.parts.length), 200) }, (_, i) => {
    const [x, y] = [a, b].map((report) => report.parts[i]?.weight ?? 0);
    return row("td", `Part ${i + 1}`, brief(x), brief(y), signed(Number((y - x).toPrecision(10)), brief));
  });
  return [
    make("p", {}, places === 0 ? "Nothing has changed parts." : `${count(places, noun(layout))} changed parts, of weight ${number(moved)} (${percent(moved / total || 0)}). ` +
      (renumbered !== null && renumbered < moved ? `With the best numbering of the parts, it is ${number(renumbered)}. ` : "") + "They are in strong colours, and the old borders are dashed."),
    make("table", {}, row("th", "", pair[0], pair[1] || "Now", "Change"), ...figures(a, layout).map(([title, text], i) => row("td", title, text, theirs[i][1], "")), ...weights),
    make("button", { className: "quiet", onclick: () => download("comparison.lua", new Blob([script])) }, "Download as a script"),
  ];
}

async function compare() {
  const { map, frame } = model;
  if (!map || !frame) return;
  if (!pair.every((own) => !own || frame.scenarios?.some((s) => s.name === own))) pair = [];
  const active = pair.length > 0 && tabs.open === "scenarios-panel", key = active ? JSON.stringify([pair, model.script]) : "";
  byId("compare").ariaPressed = String(pair.length > 0);
  if (key === compared) return;
  compared = key;
  /** @type {typeof comparison} */
  const found = active ? await attempt("compare", () => ask("comparison", { a: pair[0], b: pair[1] })) : undefined;
  if (key !== compared) return;
  comparison = found;
  byId("comparison").replaceChildren(...found ? describe(found.data, map.layout) : []);
  tell("paint");
}

/** @param {boolean} comparing */
function choosePair(comparing) {
  kept.set("pair", pair = comparing ? [first.value, second.value] : []);
  compare();
}

stage.looks.push((map) => {
  const { first: earlier, second: labels } = comparison?.arrays.int32 ?? {};
  if (!earlier || labels.length !== map.layout.nodes) return null;
  const colours = colourParts(map, labels, shadesOf(map))
    .map((colour, v) => labels[v] && earlier[v] && labels[v] !== earlier[v] ? partPixel(labels[v], 17) : pale(colour));
  return { colours, labels, earlier, weights: map.weights };
});

byId("keep").onsubmit = (event) => {
  event.preventDefault();
  act({ kind: "keep", control: "scenarios", name: name.value || name.placeholder });
  name.value = "";
};
byId("compare").onclick = () => choosePair(pair.length === 0);
first.onchange = second.onchange = () => choosePair(pair.length > 0);
on("tab", compare);
on("frame", () => {
  const key = JSON.stringify([model.frame?.scenarios]);
  if (!model.map) return;
  if (key !== listed) list(model.map.layout);
  listed = key;
  compare();
});
