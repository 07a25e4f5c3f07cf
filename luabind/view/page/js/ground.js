// What each kind of map offers the rest of the page. Its units are those of the layout, with y running down.

/**
 * @typedef {[number, number]} Point
 * @typedef {{left: number, top: number, right: number, bottom: number, scale: number}} View  What is in sight, and the CSS pixels in a unit.
 */

/**
 * @typedef {object} Look
 * @property {Uint32Array} colours  For each node, as the pixels of an ImageData. 0 is clear.
 * @property {Int32Array} labels  Borders run between different labels.
 * @property {Float64Array} weights
 * @property {Int32Array} [earlier]  Labels whose borders are dashed.
 */

/**
 * @typedef {object} Ground
 * @property {(node: number) => Point} centre
 * @property {(at: Point, scale: number) => number} nodeAt  Or -1.
 * @property {(line: Point[], radius: number, scale: number) => {nodes: number[], radius?: number}} stroke  What an action says of a brush.
 * @property {(node: number, scale: number) => Path2D} outline
 * @property {(look: Look) => void} dress
 * @property {(c: CanvasRenderingContext2D, view: View, last?: HTMLCanvasElement) => Generator<void>} draw
 *   It pauses between slices of its work. It may copy from its last drawing, which is given if that was of the same view.
 */

export const ink = "#1d242b";

/** @param {number} pixel */
export const css = (pixel) => `rgb(${pixel & 255} ${pixel >> 8 & 255} ${pixel >> 16 & 255})`;

/**
 * @param {CanvasRenderingContext2D} c
 * @param {Path2D} path
 * @param {string} colour
 * @param {number} width
 * @param {number[]} dashes
 * @param {CanvasLineCap} cap
 */
export function stroke(c, path, colour, width, dashes = [], cap = "round") {
  Object.assign(c, { strokeStyle: colour, lineWidth: width, lineCap: dashes.length ? "butt" : cap, lineJoin: "round" });
  c.setLineDash(dashes);
  c.stroke(path);
}

/** Returns the distance from a point to the line between two others. @param {Point} p @param {Point} a @param {Point} b */
export function distanceTo(p, a, b) {
  const dx = b[0] - a[0], dy = b[1] - a[1];
  const along = Math.max(0, Math.min(1, ((p[0] - a[0]) * dx + (p[1] - a[1]) * dy) / (dx * dx + dy * dy || 1)));
  return Math.hypot(p[0] - a[0] - along * dx, p[1] - a[1] - along * dy);
}

/** Buckets find the nodes whose boxes may meet a box. */
export class Buckets {
  /** @param {Float32Array} boxes  The left, top, right and bottom of each node. @param {number} extent */
  constructor(boxes, extent) {
    const nodes = boxes.length / 4;
    this.side = Math.ceil(Math.sqrt(nodes / 4));
    this.size = (extent || 1) / this.side;
    /** @type {number[][]} */
    this.lists = Array.from({ length: this.side ** 2 }, () => []);
    for (let v = 0; v < nodes; v++) this.each(boxes[4 * v], boxes[4 * v + 1], boxes[4 * v + 2], boxes[4 * v + 3], (list) => list.push(v));
  }

  /** @param {number} left @param {number} top @param {number} right @param {number} bottom @param {(list: number[]) => void} visit */
  each(left, top, right, bottom, visit) {
    const slot = (/** @type {number} */ x) => Math.max(0, Math.min(this.side - 1, Math.floor(x / this.size)));
    for (let row = slot(top); row <= slot(bottom); row++) {
      for (let col = slot(left); col <= slot(right); col++) visit(this.lists[row * this.side + col]);
    }
  }

  /** Returns the nodes that may lie within a radius of the line from a to b. @param {Point} a @param {Point} b @param {number} radius */
  near(a, b, radius) {
    /** @type {Set<number>} */
    const found = new Set();
    this.each(Math.min(a[0], b[0]) - radius, Math.min(a[1], b[1]) - radius, Math.max(a[0], b[0]) + radius, Math.max(a[1], b[1]) + radius,
      (list) => list.forEach((v) => found.add(v)));
    return [...found];
  }
}

/**
 * Returns the nodes that a brush touches, in order.
 * @param {Buckets} buckets
 * @param {Point[]} line
 * @param {number} radius
 * @param {(node: number, a: Point, b: Point) => boolean} touches
 */
export function touched(buckets, line, radius, touches) {
  /** @type {Set<number>} */
  const nodes = new Set();
  line.forEach((b, i) => {
    const a = line[Math.max(i - 1, 0)];
    for (const v of buckets.near(a, b, radius)) if (!nodes.has(v) && touches(v, a, b)) nodes.add(v);
  });
  return [...nodes].sort((u, v) => u - v);
}
