// The pane that shows each action as Lua, and runs the user's own.

import { byId, download, kept, say } from "./dom.js";
import { act, model, on } from "./model.js";

const editor = byId("script", HTMLTextAreaElement), pane = byId("script-pane");

/** The user's own text, until it has run or is discarded. @type {string | null} */
let draft = kept.get("draft", null);
/** The ticket of the draft's run. */
let running = 0;

/** @param {string | null} text */
function setDraft(text) {
  kept.set("draft", draft = text);
  show();
}

function show() {
  if (draft === null && editor.value !== model.script) {
    editor.value = model.script;
    editor.scrollTop = editor.scrollHeight;
  }
  byId("revert").hidden = draft === null;
  say(byId("script-note"), draft === null ? "Each action is a line. Run by gridlua, it gives the same parts." : "Edited. Run shows the map and the parts p that it leaves.");
  if (byId("output").textContent === model.frame?.output) return;
  say(byId("output"), model.frame?.output ?? "");
  byId("output").scrollTop = byId("output").scrollHeight;
}

/** @param {boolean} open */
function toggle(open) {
  kept.set("pane", open);
  pane.hidden = !open;
  byId("show-script").ariaPressed = String(open);
  editor.scrollTop = editor.scrollHeight;
}

async function run() {
  running = await act({ kind: "run", control: "script", text: editor.value }) ?? 0;
  settle();
}

function settle() {
  const { frame } = model;
  if (!running || !frame || frame.answered < running || frame.busy) return;
  running = 0;
  if (model.script.startsWith(draft?.trimEnd() ?? "") && frame.fault?.control !== "script") setDraft(null);
}

/** Saves the script, with a last line that shows its outcome. */
export function downloadScript() {
  download("what-if.lua", new Blob([`${(draft ?? model.script).trimEnd()}\nprint(p)\n`]));
}

editor.value = draft ?? model.script;
editor.oninput = () => setDraft(editor.value === model.script ? null : editor.value);
editor.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) run();
});
byId("run").onclick = run;
byId("revert").onclick = () => setDraft(null);
byId("download-script").onclick = downloadScript;
byId("show-script").onclick = () => toggle(Boolean(pane.hidden));
on("frame", settle);
on("frame", show);
toggle(kept.get("pane", false));
show();
