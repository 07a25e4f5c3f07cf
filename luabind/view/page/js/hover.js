// Says what is under the cursor.

import { camera, toMap } from "./camera.js";
import { byId, make } from "./dom.js";
import { ink, stroke } from "./ground.js";
import { input } from "./input.js";
import { attributeAt } from "./shading.js";
import { stage } from "./stage.js";
import { number, place } from "./words.js";

const card = byId("hover");

stage.overlays.push((c, { ground, layout, weights, labels }) => {
  const at = input.cursor, node = at && !input.gesture ? ground.nodeAt(toMap(at), camera.scale) : -1;
  if (at && input.byKeyboard) {
    const cross = new Path2D(`M${at[0] - 9} ${at[1]}h18m-9 -9v18`);
    stroke(c, cross, "#fff", 4);
    stroke(c, cross, ink, 1.5);
  }
  card.hidden = node < 0;
  if (!at || node < 0) return;
  const facts = weights[node] >= 0 ? `Weight ${number(weights[node])}${labels[node] ? `, in part ${labels[node]}` : ""}` : "Blocked";
  const lines = [place(node, layout), facts, attributeAt(node)];
  if (card.textContent !== lines.join("")) card.replaceChildren(...lines.map((text, i) => make(i ? "span" : "strong", {}, text)));
  const along = (/** @type {number} */ x, /** @type {boolean} */ flips) => flips ? `calc(${x - 16}px - 100%)` : `${x + 16}px`;
  card.style.translate = `${along(at[0], at[0] > camera.width - 240)} ${along(at[1], at[1] > camera.height - 100)}`;
  c.transform(camera.scale, 0, 0, camera.scale, camera.x, camera.y);
  stroke(c, ground.outline(node, camera.scale), ink, 1.5 / camera.scale);
});
