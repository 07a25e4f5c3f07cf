// The squares of the screen that must be drawn again. A stroke changes few polygons, and a copy of the rest is far quicker.

/** @import {View} from "./ground.js" */

/** A square has so many CSS pixels to a side, and a line may reach so many past its box. */
const side = 32, reach = 3;

export class Patches {
  /** @param {View} view */
  constructor(view) {
    this.view = view;
    this.cols = Math.ceil((view.right - view.left) * view.scale / side);
    this.rows = Math.ceil((view.bottom - view.top) * view.scale / side);
    this.marked = new Uint8Array(this.cols * this.rows);
    /** Until keepRest, every square counts. */
    this.whole = true;
  }

  /** Visits the squares that a box of the map meets, until one passes. @param {number} left @param {number} top @param {number} right @param {number} bottom @param {(square: number) => boolean} test */
  some(left, top, right, bottom, test) {
    const { view: { left: x, top: y, scale }, cols, rows } = this;
    const from = Math.max(0, Math.floor(((left - x) * scale - reach) / side)), to = Math.min(cols - 1, ((right - x) * scale + reach) / side);
    for (let row = Math.max(0, Math.floor(((top - y) * scale - reach) / side)); row <= Math.min(rows - 1, ((bottom - y) * scale + reach) / side); row++) {
      for (let col = from; col <= to; col++) if (test(row * cols + col)) return true;
    }
    return false;
  }

  /** @param {number} left @param {number} top @param {number} right @param {number} bottom */
  add(left, top, right, bottom) {
    this.some(left, top, right, bottom, (square) => !(this.marked[square] = 1));
  }

  /** @param {number} left @param {number} top @param {number} right @param {number} bottom */
  meets(left, top, right, bottom) {
    return this.some(left, top, right, bottom, (square) => this.whole || this.marked[square] > 0);
  }

  /** Copies the last drawing, and confines all further drawing to the marked squares. @param {CanvasRenderingContext2D} c @param {HTMLCanvasElement} last */
  keepRest(c, last) {
    const transform = c.getTransform(), edge = (/** @type {number} */ n) => Math.round(n * side * devicePixelRatio);
    c.resetTransform();
    c.drawImage(last, 0, 0);
    c.beginPath();
    this.marked.forEach((marked, square) => {
      const col = square % this.cols, row = Math.floor(square / this.cols);
      if (marked) c.rect(edge(col), edge(row), edge(col + 1) - edge(col), edge(row + 1) - edge(row));
    });
    c.clip();
    c.clearRect(0, 0, last.width, last.height);
    c.setTransform(transform);
    this.whole = false;
  }
}
