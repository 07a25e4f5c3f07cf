// Which part of the map is in sight.

/** @import {Point, View} from "./ground.js" */

import { byId, kept } from "./dom.js";
import { model, on } from "./model.js";

/** The tools and the legend cover so many pixels at the left, top, right and bottom. */
const margins = [92, 62, 52, 62];

/** A point of the map is at x + scale × its own, in the canvas's CSS pixels. */
export const camera = { x: 0, y: 0, scale: 1, width: 1, height: 1, fitted: true, movedAt: -Infinity, onMove() {} };

function fitting() {
  const { width = 1, height = 1 } = model.map?.layout ?? {};
  const [left, top, right, bottom] = margins, wide = Math.max(camera.width - left - right, 50), tall = Math.max(camera.height - top - bottom, 50);
  const scale = Math.min(wide / width, tall / height, 120);
  return { scale, x: left + (wide - width * scale) / 2, y: top + (tall - height * scale) / 2 };
}

const key = () => `camera ${model.frame?.name} ${model.map?.layout.nodes}`;

/** @param {{x: number, y: number, scale?: number}} place @param {boolean} fitted */
function moveTo(place, fitted) {
  Object.assign(camera, place, { fitted, movedAt: fitted ? -Infinity : performance.now() });
  camera.onMove();
}

export const fit = () => moveTo(fitting(), true);

/** @param {number} dx @param {number} dy */
export const pan = (dx, dy) => moveTo({ x: camera.x + dx, y: camera.y + dy }, false);

/** @param {number} factor @param {Point} about */
export function zoom(factor, about = [camera.width / 2, camera.height / 2]) {
  const whole = fitting().scale, most = model.map?.layout.kind === "grid" ? 200 : 2000 * whole;
  const scale = Math.max(whole / 3, Math.min(most, camera.scale * factor)), [x, y] = toMap(about);
  moveTo({ scale, x: about[0] - x * scale, y: about[1] - y * scale }, false);
}

/** @param {Point} at @returns {Point} */
export const toMap = ([x, y]) => [(x - camera.x) / camera.scale, (y - camera.y) / camera.scale];

/** @param {Point} at @returns {Point} */
export const toScreen = ([x, y]) => [camera.x + x * camera.scale, camera.y + y * camera.scale];

/** @returns {View} */
export function view() {
  const [left, top] = toMap([0, 0]), [right, bottom] = toMap([camera.width, camera.height]);
  return { left, top, right, bottom, scale: camera.scale };
}

function measure() {
  const { clientWidth: width, clientHeight: height } = byId("stage");
  Object.assign(camera, { width: Math.max(width, 1), height: Math.max(height, 1) });
}

new ResizeObserver(() => {
  measure();
  if (camera.fitted) fit();
  else pan(0, 0);
}).observe(byId("stage"));

on("layout", () => {
  /** @type {{x: number, y: number, scale: number} | null} */
  const place = kept.get(key(), null);
  measure();
  if (place) moveTo(place, false);
  else fit();
});
addEventListener("pagehide", () => kept.set(key(), camera.fitted ? null : { x: camera.x, y: camera.y, scale: camera.scale }));
byId("zoom-in").onclick = () => zoom(1.5);
byId("zoom-out").onclick = () => zoom(1 / 1.5);
byId("zoom-fit").onclick = fit;
