// Finding and making elements. Text goes in only as text.

/**
 * @template {Element} [T=HTMLElement]
 * @param {string} id
 * @param {new () => T} [type]
 * @returns {T}
 */
export function byId(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof (type ?? HTMLElement))) throw new Error(`the page lacks #${id}`);
  return /** @type {T} */ (/** @type {Element} */ (found));
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Partial<HTMLElementTagNameMap[K]>} properties
 * @param {(Node | string)[]} children
 */
export function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** @param {string} name */
export function icon(name) {
  const space = "http://www.w3.org/2000/svg";
  const svg = document.createElementNS(space, "svg");
  svg.appendChild(document.createElementNS(space, "use")).setAttribute("href", `icons.svg#${name}`);
  return svg;
}

/** Sets text only if it differs, so that a screen reader does not repeat it. @param {HTMLElement} element @param {string} text */
export function say(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/** Gives a list new choices, each a value and its text, and keeps the one chosen. @param {HTMLSelectElement} select @param {[string, string][]} choices */
export function offer(select, choices) {
  const key = JSON.stringify(choices), chosen = select.value;
  if (select.dataset.choices === key) return;
  select.dataset.choices = key;
  select.replaceChildren(...choices.map(([value, text]) => new Option(text, value, false, value === chosen)));
}

/** @param {HTMLCanvasElement} canvas */
export const contextOf = (canvas) => /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));

/** @param {string} name @param {Blob} content */
export function download(name, content) {
  const link = make("a", { download: name, href: URL.createObjectURL(content) });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** What a tab keeps over a reload. A browser may refuse to store it. */
export const kept = {
  /** @template T @param {string} key @param {T} otherwise @returns {T} */
  get(key, otherwise) {
    try {
      return JSON.parse(sessionStorage.getItem(location.pathname + key) ?? "null") ?? otherwise;
    } catch {
      return otherwise;
    }
  },
  /** @template T @param {string} key @param {T} value */
  set(key, value) {
    try {
      sessionStorage.setItem(location.pathname + key, JSON.stringify(value));
    } catch {
      // It is only a convenience.
    }
  },
};
