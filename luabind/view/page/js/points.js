// A graph whose nodes have positions: discs, sized by weight, and the edges between them.

/** @import {Arrays, Layout} from "./types.js" */
/** @import {Ground, Look, Point, View} from "./ground.js" */

import { Buckets, css, distanceTo, stroke, touched } from "./ground.js";

/** A slice of drawing holds so many discs or edges. */
const slice = 1500;

/** A pointer finds a node within so many pixels. */
const reach = 24;

/** @implements {Ground} */
export class Points {
  /** @param {Layout} layout @param {Arrays} arrays */
  constructor(layout, { int32, float32 }) {
    const extent = Math.max(layout.width, layout.height);
    this.nodes = layout.nodes;
    this.spacing = Math.max(Math.sqrt(layout.width * layout.height / layout.nodes), extent / layout.nodes, 1e-3);
    this.positions = float32.positions;
    this.pairs = int32.pairs;
    this.buckets = new Buckets(Float32Array.from({ length: 4 * this.nodes }, (_, i) => this.positions[2 * (i >> 2) + i % 2]), extent);
    /** @type {Look | null} */
    this.look = null;
    this.meanWeight = 1;
  }

  /** @param {number} node @returns {Point} */
  centre(node) {
    return [this.positions[2 * node], this.positions[2 * node + 1]];
  }

  /** @param {number} node @param {number} scale */
  radius(node, scale) {
    const usual = Math.max(1.5, Math.min(9, 0.22 * this.spacing * scale));
    return usual * Math.max(0.6, Math.min(2, Math.sqrt((this.look?.weights[node] ?? 1) / this.meanWeight))) / scale;
  }

  /** @param {Point} at @param {number} scale */
  nodeAt(at, scale) {
    let nearest = -1, least = reach / scale;
    for (const v of this.buckets.near(at, at, least)) {
      const distance = distanceTo(this.centre(v), at, at);
      if (distance < least) [nearest, least] = [v, distance];
    }
    return nearest;
  }

  /** @param {Point[]} line @param {number} radius @param {number} scale */
  stroke(line, radius, scale) {
    return { nodes: touched(this.buckets, line, radius + reach / scale, (v, a, b) => distanceTo(this.centre(v), a, b) <= radius + this.radius(v, scale)) };
  }

  /** @param {number} node @param {number} scale */
  outline(node, scale) {
    const path = new Path2D();
    path.arc(...this.centre(node), this.radius(node, scale), 0, 2 * Math.PI);
    return path;
  }

  /** @param {Look} look */
  dress(look) {
    this.look = look;
    this.meanWeight = look.weights.reduce((sum, w) => sum + w, 0) / this.nodes || 1;
  }

  /** @param {CanvasRenderingContext2D} c @param {View} view */
  *draw(c, view) {
    const { look, pairs, positions: xy } = this, pixel = 1 / view.scale, margin = 20 * pixel, roomy = this.spacing > 7 * pixel;
    if (!look) return;
    /** @param {number} u @param {number} v */
    const inSight = (u, v) => Math.max(xy[2 * u], xy[2 * v]) > view.left - margin && Math.min(xy[2 * u], xy[2 * v]) < view.right + margin &&
      Math.max(xy[2 * u + 1], xy[2 * v + 1]) > view.top - margin && Math.min(xy[2 * u + 1], xy[2 * v + 1]) < view.bottom + margin;
    let work = 0;
    for (let i = 0; roomy && i < pairs.length; i += 2) {
      const u = pairs[i], v = pairs[i + 1], edge = new Path2D();
      if (!inSight(u, v)) continue;
      edge.moveTo(xy[2 * u], xy[2 * u + 1]);
      edge.lineTo(xy[2 * v], xy[2 * v + 1]);
      if (look.labels[u] === look.labels[v]) stroke(c, edge, css(look.colours[u]), 1.6 * pixel);
      else stroke(c, edge, "#aab3bb", 0.8 * pixel, [2 * pixel, 3 * pixel]);
      if (++work % slice === 0) yield;
    }
    for (let v = 0; v < this.nodes; v++) {
      if (!inSight(v, v)) continue;
      c.fillStyle = css(look.colours[v]);
      if (roomy) {
        const disc = this.outline(v, view.scale);
        c.fill(disc);
        stroke(c, disc, "#1d242b90", 0.7 * pixel);
      } else {
        const r = this.radius(v, view.scale);
        c.fillRect(xy[2 * v] - r, xy[2 * v + 1] - r, 2 * r, 2 * r);
      }
      if (++work % (roomy ? slice : 4 * slice) === 0) yield;
    }
  }
}
