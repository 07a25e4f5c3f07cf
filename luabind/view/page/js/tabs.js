// The tabs beside the map.

import { byId, kept, make } from "./dom.js";
import { model, on, tell } from "./model.js";

const panels = [...byId("panels").querySelectorAll("section")];

export const tabs = { open: kept.get("tab", panels[0].id) };

const buttons = panels.map((panel) => {
  const button = make("button", { id: panel.id.replace("panel", "tab"), role: "tab", onclick: () => openTab(panel.id) }, panel.dataset.title ?? "");
  button.setAttribute("aria-controls", panel.id);
  panel.setAttribute("aria-labelledby", button.id);
  return button;
});

/** @param {string} id  Of a panel. */
export function openTab(id) {
  kept.set("tab", tabs.open = id);
  panels.forEach((panel, i) => {
    panel.hidden = panel.id !== id;
    Object.assign(buttons[i], { ariaSelected: String(!panel.hidden), tabIndex: panel.hidden ? -1 : 0 });
  });
  tell("tab");
}

byId("tabs").append(...buttons);
byId("tabs").onkeydown = ({ key }) => {
  const step = { ArrowLeft: -1, ArrowRight: 1 }[key], shown = buttons.filter((button) => !button.hidden);
  const next = step && shown.at((shown.findIndex((button) => button.tabIndex === 0) + step) % shown.length);
  if (!next) return;
  next.focus();
  next.click();
};
on("frame", () => {
  byId("paper-tab").hidden = !model.frame?.rectangle;
  if (tabs.open === "paper-panel" && !model.frame?.rectangle) openTab(panels[0].id);
});
openTab(tabs.open);
