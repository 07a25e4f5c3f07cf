// Starts the page: the header, the shortcuts, and the connection to gridlua.

/** @import {Frame} from "./types.js" */

import "./answer.js";
import "./files.js";
import "./gallery.js";
import "./hover.js";
import "./options.js";
import "./parts.js";
import "./scenarios.js";
import "./faults.js";
import { byId, say } from "./dom.js";
import { act, model, on, receive } from "./model.js";
import { downloadScript } from "./script.js";
import { packets, post } from "./server.js";
import { openTab, tabs } from "./tabs.js";
import { choose } from "./tools.js";
import { count, noun, number } from "./words.js";

let finished = false;

on("frame", () => {
  const { frame, map } = model;
  if (!frame) return;
  const size = map && (map.layout.kind === "grid" ? `${number(map.layout.height)} × ${count(map.layout.width, "cell")}` : count(map.layout.nodes, noun(map.layout)));
  say(byId("subject"), map ? `${frame.name}  ·  ${size}  ·  total weight ${number(frame.total)}` : "");
  document.title = map ? `${frame.name} – gridlua` : "gridlua";
  byId("undo", HTMLButtonElement).disabled = !frame.canUndo;
  byId("redo", HTMLButtonElement).disabled = !frame.canRedo;
  byId("show-export", HTMLButtonElement).disabled = !frame.report;
  byId("done").hidden = !frame.canFinish;
});

for (const kind of ["undo", "redo"]) byId(kind).onclick = () => act({ kind, control: "answer" });
byId("done").onclick = () => {
  finished = true;
  post("act", { kind: "done", control: "answer" }).catch(() => {}); // gridlua may leave before it replies
};
byId("rescue").onclick = downloadScript;
byId("paper-tab").addEventListener("click", () => choose("connect"));
on("tool", () => {
  if ((byId("stage").dataset.tool === "connect") !== (tabs.open === "paper-panel")) openTab(tabs.open === "paper-panel" ? "parts-panel" : "paper-panel");
});

addEventListener("keydown", (event) => {
  const { target, ctrlKey, metaKey, shiftKey, altKey } = event, key = event.key.toLowerCase();
  if (document.querySelector("dialog[open]")) return;
  if (key === "escape" && model.frame?.busy) byId("stop").click();
  if (altKey || target instanceof Element && target.matches("textarea, select, input:not([type=checkbox], [type=range])")) return;
  if (!ctrlKey && !metaKey) {
    if (key.length === 1) choose(key);
  } else if (key === "z" || key === "y") {
    event.preventDefault();
    byId(key === "z" && !shiftKey ? "undo" : "redo").click();
  }
});

/** @param {boolean} gone */
function showGone(gone) {
  byId("gone").hidden = !gone;
  byId("gone").classList.toggle("finished", finished);
  byId("gone-text").textContent = finished ? "Done. gridlua has the partition, and you can close this tab." : "gridlua has stopped, so nothing more can be solved. Your work is in the script.";
  for (const part of document.querySelectorAll("aside, header, #tools, #top, #run")) part.toggleAttribute("inert", gone);
  if (!gone) return;
  for (const dialog of document.querySelectorAll("dialog")) dialog.close();
  say(byId("activity"), "Not connected");
  byId("activity").classList.remove("busy");
}

/** Follows the session while this tab is in sight. A browser allows a site only six connections, so hidden tabs give theirs up. */
async function follow() {
  const stop = new AbortController();
  document.onvisibilitychange = () => {
    if (document.hidden) stop.abort();
    else if (stop.signal.aborted) follow();
  };
  const frames = /** @type {ReturnType<typeof packets<Frame>>} */ (packets("frames", stop.signal));
  for (let next; (next = await frames.next().catch(() => null)) && !next.done;) {
    if (next.value.data.welcome) showGone(false);
    receive(next.value.data, next.value.arrays);
  }
  if (stop.signal.aborted) return;
  showGone(true);
  if (!finished) setTimeout(follow, 3000);
}

follow();
