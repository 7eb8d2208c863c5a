// The results that page.rs embeds, and ways to show them.

import { byId, control, html } from "../../../page/dom.js";

/**
 * @typedef {[status: string, solved: boolean, wall: number, cpu: number, mib: number, reason: ?string, isError: boolean]} Cell
 * @typedef {{name: string, expected: string, about: string, disputed: boolean, cells: (Cell | null)[]}} Problem
 * @typedef {{name: string, title: string, labels: number, head: string[], rows: string[][]}} Table
 * @typedef {object} Prover
 * @property {{name: string, command: string, version: ?string}} identity
 * @property {Record<"mean_solved" | "errors", number>} score
 * @property {string} colour
 * @property {{dash: ?number[], corners: number[][], is_filled: boolean}} pen
 * @property {[string, number][]} rules
 * @property {[string, number][]} commonRules
 * @typedef {object} Data
 * @property {{seconds: number, memory_mib: number}} limits
 * @property {string} conditions
 * @property {string[]} machines
 * @property {number} passes
 * @property {string[]} notes
 * @property {string[]} caveats
 * @property {Table[]} tables The scores come first.
 * @property {Prover[]} provers
 * @property {string[]} contradictions
 * @property {Problem[]} problems Each once for each pass.
 */

/** @type {Data} */
export const data = JSON.parse(byId("data").textContent ?? "");
export const { limits, provers, problems } = data;

/** @param {number} value */
export const seconds = (value) => `${value.toFixed(value < 10 ? 3 : 1)} s`;

/** @param {Cell | null} cell */
export const hasResult = (cell) => cell !== null && cell[0] !== "starved";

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
