// Between two cells of a plain rectangle: their min-NSC, and the sweep of STN's numbering.

import { camera, toScreen } from "./camera.js";
import { colourParts } from "./colours.js";
import { byId, say } from "./dom.js";
import { badge } from "./marks.js";
import { act, model, on, tell } from "./model.js";
import { shadesOf } from "./shading.js";
import { stage } from "./stage.js";
import { openTab, tabs } from "./tabs.js";
import { count, number } from "./words.js";

const sweep = byId("sweep", HTMLInputElement), sweepSeconds = 4;

/** The first of the two cells, while the second is awaited. */
let firstEnd = -1, animation = 0, wasShown = false;

/** @param {string} kind */
const exhibit = (kind) => model.exhibits.find((e) => e.kind === kind);

const isShown = () => tabs.open === "paper-panel" && (firstEnd >= 0 || Boolean(exhibit("connector")));

/** @param {number} node */
export function chooseEnd(node) {
  if (firstEnd >= 0 && firstEnd !== node) act({ kind: "connect", control: "paper", nodes: [firstEnd, node] });
  firstEnd = firstEnd < 0 ? node : -1;
  openTab("paper-panel");
}

/** Returns the best number of cells to give the first part, and the weight of the lighter part then. @param {Int32Array} order @param {Float64Array} weights */
function bestCut(order, weights) {
  const total = model.frame?.total ?? 0;
  let cells = 1, balance = -1;
  for (let i = 0, sum = 0; i < order.length - 1; i++) {
    sum += weights[order[i]];
    if (Math.min(sum, total - sum) > balance) [cells, balance] = [i + 1, Math.min(sum, total - sum)];
  }
  return { cells, balance };
}

function describe() {
  const connector = exhibit("connector"), numbering = exhibit("numbering"), order = numbering?.cells, { map } = model;
  say(byId("connector"), connector?.error ?? (connector
    ? `Their min-NSC, in orange, has ${count(connector.cells.length, "cell")} and weighs ${number(connector.value)}. It is the lightest ` +
      (connector.value === connector.bound ? "connected set that joins them and leaves the rest in one piece." : `that was found; none is below ${number(connector.bound)}.`)
    : "Click two cells to see their minimum non-separating connector (min-NSC), and how STN numbers the cells from one to the other."));
  byId("sweeping").hidden = !order?.length;
  let text = numbering?.error ?? "";
  if (map && order?.length) {
    const { cells, balance } = bestCut(order, map.weights), sum = order.subarray(0, sweep.valueAsNumber).reduce((all, v) => all + map.weights[v], 0);
    sweep.max = String(order.length);
    text = `STN cuts its numbering after cell ${number(cells)}, where the lighter part weighs ${number(balance)}.`;
    if (sweep.valueAsNumber > 0) text = `The first ${count(sweep.valueAsNumber, "cell")}, in blue, weigh ${number(sum)}. Both sides are always connected. ${text}`;
  }
  say(byId("swept"), text);
  if (wasShown || isShown()) tell("paint");
  wasShown = isShown();
}

function play() {
  const order = exhibit("numbering")?.cells, start = performance.now();
  if (!order || !model.map) return;
  const { cells } = bestCut(order, model.map.weights);
  const step = () => {
    const done = (performance.now() - start) / 1000 / sweepSeconds;
    // It runs to the end, and then comes to rest where STN cuts.
    sweep.valueAsNumber = done < 1 ? Math.ceil(done * order.length) : cells;
    describe();
    if (done < 1) animation = requestAnimationFrame(step);
  };
  cancelAnimationFrame(animation);
  step();
}

stage.looks.push((map) => {
  if (!isShown()) return null;
  const labels = new Int32Array(map.layout.nodes), swept = firstEnd < 0 ? sweep.valueAsNumber : 0;
  if (swept > 0) exhibit("numbering")?.cells.subarray(0, swept).forEach((v) => { labels[v] = 1; });
  else if (firstEnd < 0) exhibit("connector")?.cells.forEach((v) => { labels[v] = 2; });
  return { colours: colourParts(map, labels, shadesOf(map), (label) => label - 1), labels: labels.map((label) => label + 1), weights: map.weights };
});

stage.overlays.push((c, map) => {
  const order = exhibit("numbering")?.cells ?? [], corner = camera.scale > 30 ? camera.scale / 3 : 0;
  const ends = !isShown() ? [] : firstEnd >= 0 ? [firstEnd] : order.length ? [order[0], order[order.length - 1]] : [];
  ends.forEach((node, i) => {
    const [x, y] = toScreen(map.ground.centre(node));
    badge(c, [x - corner, y - corner], "st"[i], "#1d242b", "#fff");
  });
});

byId("play").onclick = play;
sweep.oninput = () => {
  cancelAnimationFrame(animation);
  describe();
};
on("layout", () => { firstEnd = -1; });
on("tab", describe);
on("exhibits", () => {
  cancelAnimationFrame(animation);
  sweep.valueAsNumber = 0;
  describe();
});
