// The paper's algorithms, side by side.

/** @import {Atlas} from "./model.js" */

import { Cells } from "./cells.js";
import { colourParts } from "./colours.js";
import { byId, contextOf, kept, make } from "./dom.js";
import { act, model, on } from "./model.js";
import { shadesOf } from "./shading.js";
import { tabs } from "./tabs.js";
import { number } from "./words.js";

/** @type {Record<string, string>} */
const promises = {
  stn: "Cuts an st-numbering.",
  approx: "Within 5/4 of the optimum.",
  three_heavy: "Within 5/4, for three heavy cells.",
  solve: "A search, with a bound.",
  fptas: "Within 1% of the optimum.",
  exact: "The optimum.",
};

const gallery = byId("gallery"), button = byId("algorithms");
let wanted = kept.get("gallery", false);

const splits = () => model.exhibits.filter(({ kind }) => kind === "split");

/** @param {Atlas} map @param {Int32Array} labels */
function picture(map, labels) {
  const { width, height } = map.layout, scale = Math.min(264 / width, 176 / height), sharpness = 2, cells = new Cells(map.layout);
  const canvas = make("canvas", { width: Math.ceil(sharpness * scale * width), height: Math.ceil(sharpness * scale * height) }), c = contextOf(canvas);
  cells.dress({ colours: colourParts(map, labels, shadesOf(map), (label) => label === labels[0] ? 0 : 1), labels, weights: map.weights });
  c.scale(sharpness * scale, sharpness * scale);
  cells.draw(c, { left: 0, top: 0, right: width, bottom: height, scale }).next();
  return canvas;
}

function show() {
  const { map } = model, open = wanted && splits().length > 0;
  gallery.hidden = !open || tabs.open !== "paper-panel";
  button.ariaPressed = String(open);
  if (gallery.hidden || !map) return;
  gallery.replaceChildren(...splits().map(({ name, error, cells, value, bound, cut, seconds }) => make("figure", { className: "card" },
    make("figcaption", {}, make("h3", {}, `gl.${name}`), make("small", {}, promises[name] ?? "")),
    ...error ? [make("p", { className: "fault" }, error)] : [
      picture(map, cells),
      make("p", {}, "Lighter part ", make("strong", {}, number(value))),
      make("small", {}, `${value === bound ? "Optimal" : `Bound ${number(bound)}`}, cut ${number(cut)}, ${number(Number((1000 * seconds).toPrecision(2)))} ms`),
    ])));
}

/** @param {boolean} open */
function want(open) {
  kept.set("gallery", wanted = open);
  show();
}

button.onclick = () => {
  if (splits().length === 0) act({ kind: "algorithms", control: "paper" });
  want(!wanted || splits().length === 0);
};
on("tool", () => want(false));
on("tab", show);
on("exhibits", show);
