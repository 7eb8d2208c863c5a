// The results that page.rs embeds, and ways to show them. Names reach the page only as text nodes
// and attributes.

/**
 * @typedef {[status: string, solved: boolean, wall: number, cpu: number, mib: number, reason: ?string]} Cell
 * @typedef {{name: string, expected: string, disputed: boolean, cells: (Cell | null)[]}} Problem
 * @typedef {object} Prover
 * @property {{name: string, command: string, version: ?string}} identity
 * @property {Record<"runs" | "solved" | "unique" | "errors" | "seconds" | "cpu_seconds", number>} score
 * @property {string} colour
 * @property {[string, number][]} rules
 * @property {[string, number][]} commonRules
 * @typedef {object} Data
 * @property {{seconds: number, memory_mib: number}} limits
 * @property {Prover[]} provers
 * @property {string[]} contradictions
 * @property {Problem[]} problems
 * @typedef {Record<string, string | number>} Attributes
 */

/** @param {string} id */
export function byId(id) {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no #${id}`);
  return found;
}

/** @param {string} id */
export const control = (id) => /** @type {HTMLInputElement} */ (byId(id));

/** @type {Data} */
export const { limits, provers, contradictions, problems } = JSON.parse(
  byId("data").textContent ?? "",
);

/**
 * @template {Element} E
 * @param {E} element
 * @param {Attributes} attributes
 * @param {(Node | string)[]} children
 */
export function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, `${value}`);
  for (const child of children) element.append(child);
  return element;
}

/** @type {(tag: string, attributes: Attributes, ...children: (Node | string)[]) => HTMLElement} */
export const html = (tag, attributes, ...children) =>
  fill(document.createElement(tag), attributes, children);

/** @type {(tag: string, attributes: Attributes, ...children: (Node | string)[]) => SVGElement} */
export const svg = (tag, attributes, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

/** @param {number} value */
export const count = (value) => `${value}`.replace(/\B(?=(\d{3})+$)/g, ",");

/** @param {number} value */
export const seconds = (value) => `${value.toFixed(value < 10 ? 3 : 1)} s`;

/** The time of a solved run by the chosen clock, or infinity. */
export function clock() {
  const field = control("clock").value === "cpu" ? 3 : 2;
  return (/** @type {Cell | null} */ cell) => (cell?.[1] ? cell[field] : Infinity);
}

/**
 * @param {string} id
 * @param {HTMLElement[]} head
 * @param {HTMLElement[][]} rows
 */
export function table(id, head, rows) {
  const body = rows.map((cells) => html("tr", {}, ...cells));
  byId(id).replaceChildren(html("thead", {}, html("tr", {}, ...head)), html("tbody", {}, ...body));
}

/**
 * @param {Cell | null} cell
 * @param {(cell: Cell) => number} time
 */
export function outcome(cell, time) {
  return cell?.[1] ? seconds(time(cell)) : (cell?.[0] ?? "not run");
}
