// The form of gl.solve's options, which is made from the server's table of them.

/** @import {Control} from "./types.js" */

import { byId, make, offer, say } from "./dom.js";
import { act, model, on } from "./model.js";
import { capital } from "./words.js";

/** These stand above the table of parts. */
const basics = ["parts", "tolerance"];

/** What an empty box shows of how to fill it. @type {Record<string, string>} */
const hints = {
  tolerance: "as in 2%", min: "one weight, or one each", max: "one weight, or one each", targets: "as in 2, 1, 1", also: "as in sales:5%; area",
  groups: "an attribute or a file", start: "an attribute or a file", centres: "use the Depot tool", pins: "use the Assign tool", locked: "as in 2, 5",
  max_moved: "a weight, or as in 5%", power: "1 or 2", timeout: "seconds", memory: "as in 2GiB",
};

/** @param {string} control @param {string} title @param {HTMLElement} input @param {string} doc @param {HTMLElement[]} more */
function field(control, title, input, doc, ...more) {
  const fault = make("p", { className: "fault", role: "alert" }), help = make("small", { id: `${control}-help`, hidden: true }, doc.replaceAll("`", ""));
  const explain = () => say(byId("option-help"), `${title}: ${help.textContent}`);
  fault.dataset.fault = input.id = control;
  input.setAttribute("aria-describedby", help.id);
  input.addEventListener("focus", explain);
  return make("div", { className: "field", onpointerenter: explain }, make("label", { htmlFor: control }, title), input, ...more, fault, help);
}

/** @param {Control} option */
function add({ name, doc, choices, switch: isSwitch, field: takesField }) {
  const control = `option-${name}`, input = document.createElement(choices ? "select" : "input");
  if (input instanceof HTMLInputElement) Object.assign(input, { type: isSwitch ? "checkbox" : "text", autocomplete: "off", spellcheck: false });
  const set = (/** @type {string} */ text) => act({ kind: "option", control, name, text });
  const clear = make("button", { className: "quiet", ariaLabel: `Clear ${name}`, onclick: () => set("") }, "Clear");
  if (input instanceof HTMLSelectElement) offer(input, ["", ...choices ?? []].map((word) => [word, word || "default"]));
  else if (takesField) input.setAttribute("list", "attributes");
  input.onchange = () => set(input instanceof HTMLInputElement && isSwitch ? (input.checked ? "true" : "") : input.value);
  byId(basics.includes(name) ? "basics" : "options").append(field(control, capital(name.replaceAll("_", " ")), input, doc, clear));
  /** @type {string | undefined} */
  let shown;
  on("frame", () => {
    const text = model.frame?.settings?.[name], atFault = model.frame?.fault?.control === control;
    clear.hidden = text !== ""; // only a script could write it
    // What is being typed stays, and so does what was refused, until it can be put right.
    if (text === shown && (atFault || document.activeElement === input)) return;
    input.value = (shown = text) ?? "";
    if (input instanceof HTMLSelectElement) return;
    input.checked = text === "true";
    input.placeholder = text === "" ? "set in the script" : name === "parts" ? `${model.frame?.report?.parts.length ?? ""}` : hints[name] ?? "";
  });
}

const weight = document.createElement("select");
weight.onchange = () => {
  act({ kind: "weight", control: "option-weight", name: weight.value });
  weight.selectedIndex = 0;
};
const weightField = field("option-weight", "Weight", weight, "The attribute that the parts share out.");

on("welcome", () => {
  byId("options").append(weightField);
  model.welcome?.controls.forEach(add);
});
on("layout", () => {
  const attributes = model.map?.layout.attributes ?? [], numeric = attributes.filter((a) => a.numeric);
  byId("attributes").replaceChildren(...attributes.map(({ name }) => new Option(name)));
  offer(weight, [["", "take from…"], ...numeric.map(({ name }) => /** @type {[string, string]} */ ([name, name]))]);
  weight.options[0].hidden = true;
  weightField.hidden = numeric.length === 0;
});
