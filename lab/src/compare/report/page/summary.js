// The tables of provers and of rules.

import { byId, control, count, html } from "../../../page/dom.js";
import { data, problems, provers, table } from "./data.js";

/** @import { Table } from "./data.js" */

/**
 * A number over a bar of its share.
 * @param {number} value
 * @param {number} most
 * @param {string} colour
 * @param {string} text
 */
function meter(value, most, colour, text = count(value)) {
  const size = `background-size: ${(100 * value) / (most || 1)}% 70%`;
  const style = `background-image: linear-gradient(${colour}55, ${colour}55); ${size}`;
  return html("td", { class: "meter", style }, text);
}

/**
 * @param {Table} shown
 * @returns {[HTMLElement[], HTMLElement[][]]}
 */
function cells({ labels, head, rows }) {
  const cell = (/** @type {string} */ tag, /** @type {string} */ text, column = 0) =>
    column < labels
      ? html(tag, { class: "label" }, text)
      : html(tag, {}, /^\d+$/.test(text) ? count(Number(text)) : text);
  return [
    head.map((text, column) => cell("th", text, column)),
    rows.map((row) => row.map((text, column) => cell("td", text, column))),
  ];
}

export function showSummary() {
  byId("settings").textContent = data.conditions;
  byId("machines").append(...data.machines.map((text) => html("p", {}, text)));
  byId("alarm").hidden = data.contradictions.length === 0;
  for (const text of data.contradictions) byId("contradictions").append(html("li", {}, text));
  byId("notes").hidden = data.notes.length === 0;
  byId("notes").append(...data.notes.map((text) => html("p", {}, text)));

  const [scores, ...others] = data.tables;
  const [head, rows] = cells(scores);
  provers.forEach(({ identity, score, colour }, place) => {
    const row = rows[place];
    row[0].title = identity.command;
    row[0].prepend(html("span", { class: "dot", style: `background: ${colour}` }));
    const most = problems.length / data.passes;
    row[1] = meter(score.mean_solved, most, colour, row[1].textContent ?? "");
    row[3].classList.toggle("fault", score.errors > 0);
    const version = identity.version ?? "unknown";
    row.push(html("td", { class: "unsolved version", title: version }, version));
  });
  table("scores", [...head, html("th", {}, "Version")], rows);

  for (const shown of others) {
    const isBreakdown = shown.name.startsWith("by-");
    if (isBreakdown ? shown.rows.every(([group]) => group === "unknown") : provers.length < 2)
      continue;
    const body = html("div", { class: "scroll" }, html("table", { id: shown.name }));
    const fold = html("details", {}, html("summary", {}, html("h2", {}, shown.title)), body);
    fold.toggleAttribute("open", !isBreakdown);
    byId("inferences").before(html("section", { class: "wide" }, fold));
    table(shown.name, ...cells(shown));
  }
}

export function showRules() {
  const counted = provers.filter(({ rules }) => rules.length > 0);
  byId("inferences").hidden = counted.length === 0;
  const sums = counted.map(
    (it) => new Map(control("scope").value === "all" ? it.rules : it.commonRules),
  );
  const most = (/** @type {string} */ rule) => Math.max(...sums.map((sum) => sum.get(rule) ?? 0));
  const names = [...new Set(sums.flatMap((sum) => [...sum.keys()]))].sort(
    (a, b) => most(b) - most(a),
  );
  const rows = names.map((rule) => [
    html("td", {}, rule),
    ...counted.map(({ colour }, place) => meter(sums[place].get(rule) ?? 0, most(rule), colour)),
  ]);
  const head = ["Rule", ...counted.map(({ identity }) => identity.name)];
  table(
    "rules",
    head.map((text) => html("th", {}, text)),
    rows,
  );
}
