// A layer of polygons.

/** @import {Arrays, Layout} from "./types.js" */
/** @import {Ground, Look, Point, View} from "./ground.js" */

import { Buckets, css, distanceTo, ink, stroke, touched } from "./ground.js";
import { Patches } from "./patches.js";

/** A slice of drawing holds about so many vertices, which take a few milliseconds. */
const slice = 12_000;

/** @implements {Ground} */
export class Shapes {
  /** @param {Layout} layout @param {Arrays} arrays */
  constructor(layout, { int32, float32 }) {
    this.nodes = layout.nodes;
    this.typical = Math.sqrt(layout.width * layout.height / layout.nodes);
    /** The rings of node v are first[v] up to first[v + 1]. Those of rings index the vertices in the same way. */
    this.first = int32.first;
    this.rings = int32.rings;
    this.vertices = float32.vertices;
    this.positions = float32.positions;
    /** Each side has two ends, and a pair of nodes of which the second is -1 on a coast. */
    this.sides = float32.sides;
    this.pairs = int32.pairs;
    this.boxes = new Float32Array(4 * this.nodes);
    for (let v = 0; v < this.nodes; v++) {
      let left = Infinity, top = Infinity, right = -Infinity, bottom = -Infinity;
      for (let i = this.rings[this.first[v]]; i < this.rings[this.first[v + 1]]; i += 2) {
        left = Math.min(left, this.vertices[i]);
        right = Math.max(right, this.vertices[i]);
        top = Math.min(top, this.vertices[i + 1]);
        bottom = Math.max(bottom, this.vertices[i + 1]);
      }
      this.boxes.set([left, top, right, bottom], 4 * v);
    }
    this.buckets = new Buckets(this.boxes, Math.max(layout.width, layout.height));
    /** @type {Look | null} */
    this.look = null;
    /** The look of the last drawing. @type {Look | null} */
    this.drawn = null;
  }

  /** @param {number} node @returns {Point} */
  centre(node) {
    return [this.positions[2 * node], this.positions[2 * node + 1]];
  }

  /** Counts the sides of a node that pass a test. @param {number} node @param {(a: Point, b: Point) => boolean} test */
  countSides(node, test) {
    const { vertices: xy, rings } = this;
    let passed = 0;
    for (let ring = this.first[node]; ring < this.first[node + 1]; ring++) {
      for (let i = rings[ring] + 2; i < rings[ring + 1]; i += 2) if (test([xy[i - 2], xy[i - 1]], [xy[i], xy[i + 1]])) passed++;
    }
    return passed;
  }

  /** @param {number} node @param {Point} at */
  holds(node, [x, y]) {
    return this.countSides(node, (a, b) => a[1] > y !== b[1] > y && x < a[0] + (y - a[1]) / (b[1] - a[1]) * (b[0] - a[0])) % 2 === 1;
  }

  /** @param {Point} at */
  nodeAt(at) {
    return this.buckets.near(at, at, 0).find((v) => this.holds(v, at)) ?? -1;
  }

  /** A brush takes the polygons that it passes through, and those whose middles it covers. @param {Point[]} line @param {number} radius */
  stroke(line, radius) {
    const side = (/** @type {Point} */ p, /** @type {Point} */ a, /** @type {Point} */ b) => (b[0] - a[0]) * (p[1] - a[1]) > (b[1] - a[1]) * (p[0] - a[0]);
    return { nodes: touched(this.buckets, line, radius, (v, a, b) => distanceTo(this.centre(v), a, b) <= radius || this.holds(v, b) ||
      this.countSides(v, (c, d) => side(a, c, d) !== side(b, c, d) && side(c, a, b) !== side(d, a, b)) > 0) };
  }

  /** @param {number} node @param {number} scale */
  outline(node, scale) {
    const path = new Path2D();
    this.trace(path, node, 0.5 / scale);
    return path;
  }

  /** Adds a node's rings to a path, less the vertices within a grain of the last. @param {CanvasPath} path @param {number} node @param {number} grain */
  trace(path, node, grain) {
    const { vertices: xy, rings } = this;
    for (let ring = this.first[node]; ring < this.first[node + 1]; ring++) {
      let x = xy[rings[ring]], y = xy[rings[ring] + 1];
      path.moveTo(x, y);
      for (let i = rings[ring] + 2; i < rings[ring + 1]; i += 2) {
        if (Math.abs(xy[i] - x) + Math.abs(xy[i + 1] - y) > grain || i + 2 === rings[ring + 1]) path.lineTo(x = xy[i], y = xy[i + 1]);
      }
    }
  }

  /** @param {Look} look */
  dress(look) {
    this.look = look;
  }

  /** @param {CanvasRenderingContext2D} c @param {View} view @param {HTMLCanvasElement} [last] */
  *draw(c, view, last) {
    if (!this.look) return;
    const { boxes, drawn } = this, pixel = 1 / view.scale, look = this.drawn = { ...this.look, labels: this.look.labels.slice() };
    const area = new Patches(view);
    if (last && drawn && !drawn.earlier && !look.earlier) {
      for (let v = 0; v < this.nodes; v++) {
        if (look.colours[v] !== drawn.colours[v] || look.labels[v] !== drawn.labels[v]) area.add(boxes[4 * v], boxes[4 * v + 1], boxes[4 * v + 2], boxes[4 * v + 3]);
      }
      area.keepRest(c, last);
    }
    /** @type {Map<number, string>} */
    const styles = new Map();
    for (let v = 0, work = 0; v < this.nodes; v++) {
      const left = boxes[4 * v], top = boxes[4 * v + 1], right = boxes[4 * v + 2], bottom = boxes[4 * v + 3], colour = look.colours[v];
      if (!area.meets(left, top, right, bottom)) continue;
      c.fillStyle = styles.get(colour) ?? /** @type {string} */ (styles.set(colour, css(colour)).get(colour));
      if (right - left + bottom - top < 7 * pixel) {
        c.fillRect(left, top, right - left + pixel / 2, bottom - top + pixel / 2); // no eye could tell
        work += 4;
      } else {
        c.beginPath();
        this.trace(c, v, pixel);
        c.fill("evenodd");
        work += 12 + (this.rings[this.first[v + 1]] - this.rings[this.first[v]]) / 4;
      }
      if (work > slice) {
        work = 0;
        yield;
      }
    }
    const { labels, earlier } = look;
    if (this.typical > 24 * pixel) yield* this.drawSides(c, area, (a, b) => b >= 0 && labels[a] === labels[b], "#ffffffa0", 0.7);
    yield* this.drawSides(c, area, (_, b) => b < 0, "#6b7680", 0.8);
    if (earlier) yield* this.drawSides(c, area, (a, b) => b >= 0 && earlier[a] !== earlier[b], ink, 1, [3 * pixel, 3 * pixel]);
    yield* this.drawSides(c, area, (a, b) => b >= 0 && labels[a] !== labels[b], ink, 1.8);
  }

  /**
   * @param {CanvasRenderingContext2D} c
   * @param {Patches} area
   * @param {(a: number, b: number) => boolean} chosen
   * @param {string} colour
   * @param {number} width
   * @param {number[]} [dashes]
   */
  *drawSides(c, area, chosen, colour, width, dashes) {
    const { sides, pairs } = this;
    let path = new Path2D();
    for (let i = 0, work = 0; i < pairs.length; i += 2) {
      if (!chosen(pairs[i], pairs[i + 1])) continue;
      const x = sides[2 * i], y = sides[2 * i + 1], toX = sides[2 * i + 2], toY = sides[2 * i + 3];
      if (!area.meets(Math.min(x, toX), Math.min(y, toY), Math.max(x, toX), Math.max(y, toY))) continue;
      path.moveTo(x, y);
      path.lineTo(toX, toY);
      if (++work % (slice / 8) === 0) {
        stroke(c, path, colour, width / area.view.scale, dashes, "square");
        path = new Path2D();
        yield;
      }
    }
    stroke(c, path, colour, width / area.view.scale, dashes, "square");
  }
}
