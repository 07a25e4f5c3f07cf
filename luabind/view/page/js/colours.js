// The colour of each node: a hue for its part, and a shade for its value.

/** @import {Palette, Shading} from "./types.js" */
/** @import {Atlas} from "./model.js" */

import { css } from "./ground.js";
import { model } from "./model.js";

/** A ramp has this many shades. The next level stands for a value that is missing. */
export const levels = 24;

/** @param {number} rgb */
const pixel = (rgb) => (0xff000000 | (rgb & 255) << 16 | rgb & 0xff00 | rgb >> 16) >>> 0;

/** Moves a colour some of the way to another. @param {number} a @param {number} b @param {number} share */
function blend(a, b, share) {
  const channel = (/** @type {number} */ shift) => Math.round((a >> shift & 255) * (1 - share) + (b >> shift & 255) * share) << shift;
  return (0xff000000 | channel(0) | channel(8) | channel(16)) >>> 0;
}

/** @param {number} colour */
export const pale = (colour) => colour && blend(colour, 0xffffff, 0.65);

/** @param {number} colour */
export const dark = (colour) => colour && blend(colour, 0, 0.3);

export const palette = () => /** @type {Palette} */ (model.welcome?.palette);

/** Returns a ramp as pixels. @param {number[]} shades */
export const ramp = (shades) => Uint32Array.from([...shades, 0xd8d8d8], pixel);

/** @param {number} part */
const usualHue = (part) => model.frame?.hues?.[part - 1] ?? (part - 1) % palette().parts.length;

/** Returns the one colour that stands for a part. @param {number} part */
export const partPixel = (part, level = 8) => pixel(palette().parts[usualHue(part)][level]);

/** @param {number} part */
export const partColour = (part) => css(partPixel(part));

/** Returns the level of each value. @param {Float64Array} values @param {Shading} shading */
export function levelsOf(values, { low, high, log }) {
  // A search among the thresholds spares a logarithm for each of a million cells.
  const from = new Float64Array(32).fill(Infinity), found = new Uint8Array(values.length);
  for (let level = 1; level < levels; level++) from[level] = log ? low * (high / low) ** (level / levels) : low + (high - low) * level / levels;
  if (low === high) from.fill(-Infinity, 0, levels / 4 + 1).fill(high + Math.abs(high) / 2 + Number.MIN_VALUE, levels / 4 + 1, levels * 3 / 4).fill(Infinity, levels * 3 / 4);
  for (let v = 0; v < values.length; v++) {
    const x = values[v];
    let level = x >= from[16] ? 16 : 0;
    for (let step = 8; step > 0; step >>= 1) if (x >= from[level + step]) level += step;
    found[v] = Number.isNaN(x) ? levels : Math.min(level, levels - 1);
  }
  return found;
}

/**
 * Returns the colours of some parts. Blocked cells are clear.
 * @param {Atlas} map
 * @param {Int32Array} labels
 * @param {Uint8Array} shades
 * @param {(label: number) => number} hueOf
 */
export function colourParts({ weights }, labels, shades, hueOf = usualHue) {
  const colours = new Uint32Array(labels.length);
  /** @type {Uint32Array[]} */
  const ramps = [ramp(palette().grey)];
  // The darkest shades would drown the borders.
  const gentle = (/** @type {number[]} */ all) => ramp(all.map((_, level) => all[Math.round(level * 0.62)]));
  for (let v = 0; v < colours.length;) v = fillRun(colours, v, labels, weights, shades, ramps[labels[v]] ??= gentle(palette().parts[hueOf(labels[v])]));
  return colours;
}

/**
 * Colours the nodes from v that have its label, and returns the next. It stands alone so that the browser soon compiles it well.
 * @param {Uint32Array} colours @param {number} v @param {Int32Array} labels @param {Float64Array} weights @param {Uint8Array} shades @param {Uint32Array} own
 */
function fillRun(colours, v, labels, weights, shades, own) {
  for (const label = labels[v]; v < labels.length && labels[v] === label; v++) if (weights[v] >= 0) colours[v] = own[shades[v]];
  return v;
}
