// Numbers and places as the page writes them.

/** @import {Layout} from "./types.js" */

const digits = new Intl.NumberFormat("en", { maximumSignificantDigits: 6 });
const whole = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });
const rough = new Intl.NumberFormat("en", { maximumSignificantDigits: 3, notation: "compact" });
const share = new Intl.NumberFormat("en", { style: "percent", maximumSignificantDigits: 2, maximumFractionDigits: 0, roundingPriority: "morePrecision" });

/** @param {number} x */
export const number = (x) => (Math.abs(x) >= 1e5 ? whole : digits).format(x).replace("-", "−");

/** A number for a narrow place. @param {number} x */
export const brief = (x) => Math.abs(x) >= 1e7 ? rough.format(x) : number(x);

/** @param {number} fraction */
export const percent = (fraction) => fraction !== 0 && Math.abs(fraction) < 1e-4 ? "<0.01%" : share.format(Math.abs(fraction));

/** @param {number} x @param {(x: number) => string} write */
export const signed = (x, write) => (x > 0 ? "+" : x < 0 ? "−" : "") + write(Math.abs(x)).replace("<0.01", "0.00");

/** @param {number} n @param {string} noun */
export const count = (n, noun) => `${number(n)} ${noun}${n === 1 ? "" : "s"}`;

/** @param {number} metres */
export const distance = (metres) => metres >= 1000 ? `${number(Number((metres / 1000).toPrecision(4)))} km` : `${number(Number(metres.toPrecision(4)))} m`;

/** @param {number} cut @param {Layout} layout */
export const border = (cut, layout) => layout.cutUnit === "m" ? `${brief(cut < 1000 ? cut : Math.round(cut))} m` : brief(cut);

/** @param {Layout} layout */
export const noun = (layout) => ({ grid: "cell", shapes: "polygon", points: "point" })[layout.kind];

/** @param {number} node @param {Layout} layout */
export function place(node, layout) {
  if (layout.kind === "grid") return `Row ${Math.floor(node / layout.width) + 1}, column ${node % layout.width + 1}`;
  return layout.names?.[node] ?? `Node ${node + 1}`;
}

/** @param {string} text */
export const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);
