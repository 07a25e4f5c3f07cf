// A grid: one pixel for each cell, scaled up, with its borders as lines.

/** @import {Layout} from "./types.js" */
/** @import {Ground, Look, Point, View} from "./ground.js" */

import { contextOf, make } from "./dom.js";
import { distanceTo, ink, stroke } from "./ground.js";
import { number } from "./words.js";

/** Cells show their lines, and then their weights, from so many pixels wide. */
const linesFrom = 14, numbersFrom = 34;

/** @implements {Ground} */
export class Cells {
  /** @param {Layout} layout */
  constructor({ width, height }) {
    this.cols = width;
    this.rows = height;
    this.image = make("canvas", { width, height });
    /** @type {Look | null} */
    this.look = null;
    /** @type {number[][]} */
    this.borders = [];
  }

  /** @param {number} node @returns {Point} */
  centre(node) {
    return [node % this.cols + 0.5, Math.floor(node / this.cols) + 0.5];
  }

  /** @param {Point} at */
  nodeAt([x, y]) {
    return x < 0 || y < 0 || x >= this.cols || y >= this.rows ? -1 : Math.floor(y) * this.cols + Math.floor(x);
  }

  /** @param {Point[]} line @param {number} radius */
  stroke(line, radius) {
    const within = (/** @type {number} */ x, /** @type {number} */ size) => Math.max(0, Math.min(size - 1, x));
    /** @type {Point[]} */
    const cells = [];
    for (const [x, y] of line) {
      const at = /** @type {Point} */ ([within(x, this.cols), within(y, this.rows)]);
      // A line that has left the map must not be dragged along its edge.
      if (Math.hypot(at[0] - x, at[1] - y) <= radius + 1.5) cells.push([Math.floor(at[0]), Math.floor(at[1])]);
    }
    const corners = simplified(cells, Math.max(0.45, radius / 8));
    // A thinner line would leave gaps where it runs diagonally.
    return { nodes: corners.map(([x, y]) => y * this.cols + x), radius: Math.max(0.75, Math.round(radius * 2) / 2) };
  }

  /** @param {number} node */
  outline(node) {
    const path = new Path2D();
    path.rect(node % this.cols, Math.floor(node / this.cols), 1, 1);
    return path;
  }

  /** @param {Look} look */
  dress(look) {
    const bytes = new Uint8ClampedArray(/** @type {ArrayBuffer} */ (look.colours.buffer));
    contextOf(this.image).putImageData(new ImageData(bytes, this.cols), 0, 0);
    this.look = look;
    this.borders = [look.labels, look.earlier].map((labels) => labels ? this.trace(labels) : []);
  }

  /** Returns x, y, x, y for each straight run of border between two parts. @param {Int32Array} labels */
  trace(labels) {
    /** @type {number[]} */
    const lines = [];
    const { cols, rows } = this, open = new Int32Array(cols).fill(-1);
    for (let y = 0; y < rows; y++) {
      for (let x = 0, v = y * cols, across = -1; x < cols; x++, v++) {
        const own = labels[v];
        if (x > 0 && labels[v - 1] !== own && own > 0 && labels[v - 1] > 0) {
          if (open[x] >= 0 && lines[open[x]] === y) lines[open[x]]++;
          else open[x] = lines.push(x, y, x, y + 1) - 1;
        }
        if (y > 0 && labels[v - cols] !== own && own > 0 && labels[v - cols] > 0) {
          if (across >= 0 && lines[across] === x) lines[across]++;
          else across = lines.push(x, y, x + 1, y) - 2;
        }
      }
    }
    return lines;
  }

  /** @param {CanvasRenderingContext2D} c @param {View} view */
  *draw(c, view) {
    const { scale } = view;
    const left = Math.max(0, Math.floor(view.left)), right = Math.min(this.cols, Math.ceil(view.right));
    const top = Math.max(0, Math.floor(view.top)), bottom = Math.min(this.rows, Math.ceil(view.bottom));
    if (!this.look || left >= right || top >= bottom) return;
    c.imageSmoothingEnabled = scale * devicePixelRatio < 1;
    c.drawImage(this.image, left, top, right - left, bottom - top, left, top, right - left, bottom - top);
    if (scale >= linesFrom) {
      const mesh = new Path2D();
      for (let x = left; x <= right; x++) mesh.rect(x, top, 0, bottom - top);
      for (let y = top; y <= bottom; y++) mesh.rect(left, y, right - left, 0);
      stroke(c, mesh, "#ffffff60", 1 / scale);
    }
    this.borders.forEach((lines, earlier) => {
      const path = new Path2D();
      for (let i = 0; i < lines.length; i += 4) {
        if (lines[i + 2] < left || lines[i] > right || lines[i + 3] < top || lines[i + 1] > bottom) continue;
        path.moveTo(lines[i], lines[i + 1]);
        path.lineTo(lines[i + 2], lines[i + 3]);
      }
      if (earlier) stroke(c, path, ink, 1 / scale, [3 / scale, 3 / scale]);
      else stroke(c, path, ink, (scale >= linesFrom ? 2.5 : 1.5) / scale);
    });
    if (scale >= numbersFrom) this.writeWeights(c, this.look, { left, top, right, bottom, scale });
    yield;
  }

  /** @param {CanvasRenderingContext2D} c @param {Look} look @param {View} cells */
  writeWeights(c, { weights, colours }, { left, top, right, bottom, scale }) {
    c.scale(1 / scale, 1 / scale);
    Object.assign(c, { font: `${Math.min(15, scale / 3.2)}px system-ui, sans-serif`, textAlign: "center", textBaseline: "middle" });
    for (let y = top; y < bottom; y++) {
      for (let x = left, v = y * this.cols + x; x < right; x++, v++) {
        const light = 3 * (colours[v] & 255) + 6 * (colours[v] >> 8 & 255) + (colours[v] >> 16 & 255);
        c.fillStyle = light < 1150 ? "#fff" : ink;
        if (weights[v] >= 0) c.fillText(number(weights[v]), (x + 0.5) * scale, (y + 0.5) * scale, scale - 4);
      }
    }
  }
}

/** Drops the corners that lie within some slack of the line (Douglas and Peucker). @param {Point[]} line @param {number} slack @returns {Point[]} */
function simplified(line, slack) {
  const first = line[0], last = line[line.length - 1];
  if (line.length < 2) return line;
  const distances = line.map((p) => distanceTo(p, first, last)), farthest = Math.max(...distances);
  if (farthest <= slack) return `${first}` === `${last}` ? [first] : [first, last];
  const at = distances.indexOf(farthest);
  return [...simplified(line.slice(0, at + 1), slack), ...simplified(line.slice(at), slack).slice(1)];
}
