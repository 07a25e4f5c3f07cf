// Opening an example or a file, and exporting the parts.

import { byId, download, make, say } from "./dom.js";
import { act, attempt, complain, model, on, submit } from "./model.js";
import { post } from "./server.js";
import { capital, noun, number } from "./words.js";

const opening = byId("open-dialog", HTMLDialogElement), exporting = byId("export-dialog", HTMLDialogElement), chooser = byId("files", HTMLInputElement);

/** The ticket of the action that is to open a map. */
let awaited = 0;

const uploadLimit = () => `${number((model.welcome?.maxUpload ?? 0) / 2 ** 20)} MiB`;

/** @param {Promise<number | undefined>} ticket */
async function open(ticket) {
  say(byId("reading"), "Opening…");
  awaited = await ticket ?? 0;
  show();
}

/** @param {File[]} files */
function upload(files) {
  if (files.length === 0) return;
  if (!opening.open) opening.showModal();
  if (files.reduce((sum, file) => sum + file.size, 0) > (model.welcome?.maxUpload ?? 0)) {
    complain("open", `the page takes at most ${uploadLimit()} at once; name a larger file on the command line`);
    return;
  }
  const form = new FormData();
  for (const file of files) form.append("file", file);
  open(submit("open", "upload", form));
}

function show() {
  const { frame, map } = model;
  if (!frame) return;
  if (awaited && frame.ticket >= awaited && (frame.answered >= awaited || frame.busy === "Solving")) {
    awaited = 0;
    if (frame.fault?.control !== "open") opening.close();
  }
  if (!awaited) say(byId("reading"), "");
  document.body.classList.toggle("empty", !map);
  if (!map && !opening.open && frame.answered >= frame.ticket) opening.showModal();
}

/** @param {string} extension @param {boolean} each */
const save = (extension, each) => attempt("export", async () => {
  const response = await post("export", { kind: "export", control: "export", name: extension, on: each });
  download(decodeURIComponent(response.headers.get("Content-Disposition")?.match(/filename(?:\*=utf-8''|="?)([^"]*)/)?.[1] ?? "parts"), await response.blob());
  exporting.close();
});

on("welcome", () => {
  say(byId("accepts"), `A raster, a table, a layer of polygons or points, or a graph, up to ${uploadLimit()}. Drop a shapefile's files together.`);
  byId("examples").append(...(model.welcome?.examples ?? []).map(({ name, title, text }) => make("button", {
    id: `example-${name}`, className: "quiet", onclick: () => open(act({ kind: "example", control: "open", name })),
  }, make("strong", {}, title), make("small", {}, text))));
});

on("layout", () => {
  const layout = model.map?.layout;
  if (!layout) return;
  opening.close();
  byId("formats").replaceChildren(...[false, true].flatMap((each) => [
    make("h3", {}, each ? `Every ${noun(layout)}, with its attributes and its part` : "The parts"),
    make("div", { className: "choices" }, ...layout.exports.filter((choice) => choice.each === each).map(({ title, extension }) =>
      make("button", { className: "quiet", onclick: () => save(extension, each) }, make("strong", {}, extension), make("small", {}, capital(title.replace(/^an? /, "")))))),
  ]));
});
on("frame", show);

for (const dialog of [opening, exporting]) dialog.querySelector(".close")?.addEventListener("click", () => dialog.close());
opening.addEventListener("cancel", (event) => model.map || event.preventDefault());
byId("show-open").onclick = () => opening.showModal();
byId("show-export").onclick = () => exporting.showModal();
byId("choose").onclick = () => chooser.click();
chooser.onchange = () => {
  upload([...chooser.files ?? []]);
  chooser.value = "";
};
for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
  addEventListener(type, (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dragging", type === "dragover");
    if (type === "drop") upload([...event.dataTransfer.files]);
  });
}
