// The figures of the answer, and the buttons that start and stop a search.

/** @import {Layout, Report} from "./types.js" */

import { byId, make, say } from "./dom.js";
import { act, model, on } from "./model.js";
import { border, brief, percent } from "./words.js";

/** The figures that have no place of their own, by objective. @type {Record<string, string>} */
const valueNames = { max_min: "Lightest part", min_max: "Heaviest part", distance: "Distance", splits: "Splits", length: "Length" };

/** Returns the name and the text of each figure. @param {Report} report @param {Layout} layout @returns {[string, string][]} */
export const figures = (report, layout) => [
  [layout.cutUnit === "edges" ? "Cut edges" : "Cut", border(report.cut, layout)],
  ["Furthest off", percent(report.parts.reduce((most, { deviation }) => Math.max(most, Math.abs(deviation)), 0))],
];

on("frame", () => {
  const { frame, map } = model;
  if (!frame || !map) return;
  const { report, busy } = frame, answered = Boolean(report?.objective), list = report ? figures(report, map.layout) : [];
  if (report && valueNames[report.objective]) list.push([valueNames[report.objective], brief(report.value)]);
  else if (report?.objective === "moved") list.push(["Weight moved", brief(report.value)]);
  else if (report) list.push(["Parts", brief(report.parts.length)]);
  byId("figures").replaceChildren(...list.map(([name, text]) => make("div", {}, make("dt", {}, name), make("dd", {}, text))));
  say(byId("activity"), busy ? `${busy}…` : !report ? "No answer yet" : report.optimal && report.sound ? "Optimal" : answered ? "Solved" : frame.byHand ? "By hand" : "Last answer");
  byId("activity").classList.toggle("busy", Boolean(busy));
  say(byId("verdict"), report?.verdict ?? "");
  byId("verdict").classList.toggle("unsound", report?.sound === false);
  byId("stop").hidden = !busy;
  byId("solve").hidden = Boolean(busy);
  byId("improve").hidden = Boolean(busy) || !answered || Boolean(report?.optimal);
  byId("notes").replaceChildren(...(frame.notes ?? []).map((text) => make("li", {}, text)));
});

for (const kind of ["stop", "improve", "solve"]) byId(kind).onclick = () => act({ kind, control: "answer" });
