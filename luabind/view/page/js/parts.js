// The table of parts: each one's weight against its limits.

/** @import {Amount, Part} from "./types.js" */

import { partColour } from "./colours.js";
import { byId, icon, make, say } from "./dom.js";
import { model, on } from "./model.js";
import { chooseAssign, toggleLock } from "./tools.js";
import { brief, count, number, percent, signed } from "./words.js";

const mostRows = 200;

/** @param {Amount} amount */
const limits = ({ min, max }) => [min !== null && `at least ${number(min)}`, max !== null && `at most ${number(max)}`].filter(Boolean).join(", ") || "no limits";

/** Rows are kept from one answer to the next, so that their buttons keep the focus. @param {number} part */
function newRow(part) {
  const swatch = make("button", { className: "swatch", title: `Paint with part ${part}`, onclick: () => chooseAssign(part) }, `${part}`);
  const lock = make("button", { className: "quiet", ariaLabel: `Lock part ${part}`, title: `Lock part ${part}`, onclick: () => toggleLock(part, "parts") });
  const band = make("div", { className: "band" }), mark = make("div", { className: "mark" }), remark = make("small", {});
  const gauge = make("div", { className: "gauge", role: "img" }, band, make("div", { className: "target" }), mark);
  const weight = make("td", { className: "number" }), off = make("td", { className: "number" });
  const element = make("tr", {}, make("td", {}, swatch), weight, make("td", {}, gauge, remark), off, make("td", { className: "number" }, lock));
  /** @param {Part} p @param {number} span  The deviation at either end of the gauge. @param {boolean} locked */
  function show(p, span, locked) {
    const at = (/** @type {number} */ w) => Math.max(0, Math.min(100, 50 + 50 * (w / p.target - 1) / span || 0));
    swatch.style.background = partColour(part);
    say(weight, brief(p.weight));
    say(off, signed(p.deviation, percent));
    band.hidden = p.min === null && p.max === null;
    Object.assign(band.style, { left: `${at(p.min ?? 0)}%`, right: `${100 - at(p.max ?? Infinity)}%` });
    mark.style.left = `${at(p.weight)}%`;
    gauge.title = gauge.ariaLabel = `Target ${number(p.target)}; ${limits(p)}`;
    const miss = p.weight > (p.max ?? Infinity) ? "too heavy" : p.weight < (p.min ?? 0) ? "too light" : p.within ? "" : "misses a limit or pin";
    const also = (p.also ?? []).map((a) => `${a.name} ${brief(a.weight)}`);
    say(remark, [p.pieces === 0 ? "empty" : p.pieces > 1 && `in ${p.pieces} pieces`, miss, ...also].filter(Boolean).join(", "));
    remark.title = (p.also ?? []).map((a) => `${a.name}: ${limits(a)}`).join("\n");
    element.classList.toggle("unsound", !p.within || p.pieces !== 1);
    if (lock.ariaPressed !== String(locked)) lock.replaceChildren(icon(locked ? "lock" : "open"));
    lock.ariaPressed = String(locked);
  }
  return { element, show };
}

/** @type {ReturnType<typeof newRow>[]} */
const rows = [];

on("frame", () => {
  const table = byId("parts", HTMLTableElement), all = model.frame?.report?.parts ?? [], parts = all.slice(0, mostRows);
  // A limit far from the target would squeeze the marks together.
  const reach = (/** @type {Part} */ p) => [p.min, p.max].map((w) => Math.abs((w ?? p.target) / p.target - 1)).filter((x) => x < 1);
  const span = 1.25 * Math.max(1e-3, ...parts.flatMap((p) => [Math.abs(p.deviation), ...reach(p)]));
  while (rows.length > parts.length) rows.pop()?.element.remove();
  while (rows.length < parts.length) table.tBodies[0].append(rows[rows.push(newRow(rows.length + 1)) - 1].element);
  parts.forEach((p, i) => rows[i].show(p, span, Boolean(model.frame?.locked?.includes(i + 1))));
  table.hidden = parts.length === 0;
  say(byId("more-parts"), all.length > mostRows ? `And ${count(all.length - mostRows, "more part")}. An export has them all.` : "");
});
