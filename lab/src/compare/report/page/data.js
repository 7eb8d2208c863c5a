// The results that page.rs embeds, and ways to show them.

import { byId, control, html } from "../../../page/dom.js";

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
 */

/** @type {Data} */
export const { limits, provers, contradictions, problems } = JSON.parse(
  byId("data").textContent ?? "",
);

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
