// Shows each error by the control that caused it, or by the answer if that control is out of sight.

import { byId, say } from "./dom.js";
import { model, on } from "./model.js";

function show() {
  const fault = model.fault ?? model.frame?.fault, places = [...document.querySelectorAll("p[data-fault]")].filter((p) => p instanceof HTMLElement);
  const own = places.find((p) => p.dataset.fault === fault?.control && !p.parentElement?.closest("[hidden], dialog:not([open])"));
  const chosen = own ?? byId(model.map ? "answer" : "open-dialog").querySelector(".fault");
  for (const p of places) {
    say(p, fault && p === chosen ? fault.message : "");
    if (p.dataset.fault?.startsWith("option-")) byId(p.dataset.fault).ariaInvalid = String(p.dataset.fault === fault?.control);
  }
}

on("frame", show);
on("fault", show);
on("tab", show);
