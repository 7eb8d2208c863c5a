// The table of problems, with its filters, its order and its pages.

import { byId, control, count, html } from "../../../page/dom.js";
import { clock, hasResult, outcome, problems, provers, seconds, table } from "./data.js";

/** @import { Cell, Problem } from "./data.js" */

const PAGE_ROWS = 100;

/** @param {Problem} problem */
const solvers = ({ cells }) => cells.filter((cell) => cell?.[1]).length;

/** @param {Cell | null} cell */
const isError = (cell) => cell?.[6] ?? false;

/** @type {[string, (problem: Problem) => boolean][]} */
export const filters = [
  ["All problems", () => true],
  ["Solved by some, not all", (problem) => solvers(problem) % provers.length > 0],
  ["Solved by all", (problem) => solvers(problem) === provers.length],
  ["Solved by none", (problem) => solvers(problem) === 0],
  ["With errors", ({ cells }) => cells.some(isError)],
  ["With contradictions", ({ disputed }) => disputed],
  ["With missing or starved runs", ({ cells }) => !cells.every(hasResult)],
];
provers.forEach(({ identity }, place) => {
  filters.push([
    `Solved only by ${identity.name}`,
    (it) => solvers(it) === 1 && !!it.cells[place]?.[1] && it.cells.every(hasResult),
  ]);
});

/** The first two columns are the name and the header's status. */
export const view = { column: 0, direction: 1, page: 0, rows: problems };

export function selectRows() {
  const time = clock();
  const words = control("search").value.toLowerCase().split(/\s+/).filter(Boolean);
  const matches = (/** @type {Problem} */ { name, expected, about, cells }) => {
    const text = [name, expected, about, ...cells.map((cell) => cell?.[0])].join(" ").toLowerCase();
    return words.every((word) => text.includes(word));
  };
  const keyed = problems
    .filter(filters[Number(control("show").value)][1])
    .filter((problem) => words.length === 0 || matches(problem))
    .map((problem) => {
      const cell = problem.cells[view.column - 2] ?? null;
      return {
        problem,
        time: time(cell),
        text: [problem.name, problem.expected][view.column] ?? cell?.[0] ?? "",
      };
    });
  /** @type {<T>(a: T, b: T) => number} */
  const order = (a, b) => Number(a > b) - Number(a < b);
  keyed.sort((a, b) => view.direction * (order(a.time, b.time) || order(a.text, b.text)));
  view.rows = keyed.map(({ problem }) => problem);
  showPage(0);
}

/**
 * @param {string} text
 * @param {number} column
 */
function heading(text, column) {
  const button = html("button", { type: "button", id: `sort-${column}` }, text);
  button.addEventListener("click", () => {
    view.direction = view.column === column ? -view.direction : 1;
    view.column = column;
    selectRows();
    byId(button.id).focus();
  });
  const sort = view.column !== column ? "none" : view.direction > 0 ? "ascending" : "descending";
  return html("th", { "aria-sort": sort, class: column === 1 ? "text" : "" }, button);
}

/** @param {number} page */
export function showPage(page) {
  const time = clock();
  view.page = page;
  const [start, total] = [page * PAGE_ROWS, view.rows.length];
  const rows = view.rows
    .slice(start, start + PAGE_ROWS)
    .map(({ name, expected, about, disputed, cells }) => {
      const best = Math.min(...cells.map(time));
      const results = cells.map((cell) => {
        if (!cell) return html("td", { class: "unsolved" }, outcome(cell, time));
        const [status, solved, wall, cpu, mib, reason] = cell;
        const title =
          `${status}, ${seconds(wall)}, ${seconds(cpu)} CPU, ${mib} MiB\n${reason ?? ""}`.trim();
        const kind = isError(cell)
          ? "fault"
          : !solved
            ? "unsolved"
            : time(cell) === best
              ? "best"
              : "";
        return html("td", { class: kind, title }, outcome(cell, time));
      });
      return [
        html("td", { class: disputed ? "fault" : "" }, name),
        html("td", { class: "text", title: about }, expected),
        ...results,
      ];
    });
  table(
    "problems",
    ["Problem", "Header", ...provers.map(({ identity }) => identity.name)].map(heading),
    rows,
  );
  byId("range").textContent = total
    ? `${count(start + 1)} to ${count(start + rows.length)} of ${count(total)}`
    : "No problem matches.";
  control("previous").disabled = page === 0;
  control("next").disabled = start + PAGE_ROWS >= total;
}
