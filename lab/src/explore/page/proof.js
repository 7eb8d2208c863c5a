// The proof as a list, the selected step in detail, and the selection that the graph shares.

import { byId, html } from "../../page/dom.js";
import {
  bindKeys,
  button,
  clamp,
  commas,
  counted,
  data,
  dim,
  formula,
  lines,
  paged,
  pager,
  refill,
  uses,
} from "./data.js";
import { connectGraph, showInGraph } from "./graph.js";

/** @import { Content, Line } from "./data.js" */

const PAGE_LINES = 100;

let selected = lines.length - 1;
let firstListed = -1;
/** @type {number[]} */
const stepTrail = [];
const linePages = pager(lines.length, PAGE_LINES, select);
const leavers = [...lines.keys()].filter((step) => lines[step].constraints.length > 0);

/** @param {number | undefined} step */
function jump(step) {
  if (step === undefined || step === selected) return;
  stepTrail.push(selected);
  select(step);
}

/** @param {number} step */
const stepLink = (step) => button(`${step + 1}`, () => jump(step));

/** @param {Line} line */
function justification({ rule, sources, premises }) {
  if (sources.length > 0 && premises.length === 0) return sources.join(", ");
  const numbers = premises.slice(0, 6).map((premise) => premise + 1);
  return `${rule} ${numbers.join(", ")}${premises.length > 6 ? ", …" : ""}`;
}

/** @param {number} step */
function listRow(step) {
  const row = html(
    "div",
    { id: `line-${step}`, role: "option", "aria-posinset": step + 1, "aria-setsize": lines.length },
    html("span", { class: "number" }, `${step + 1}`),
    formula(lines[step].statement),
    html("span", { class: "rule" }, justification(lines[step])),
  );
  row.addEventListener("click", () => jump(step));
  return row;
}

function showInList() {
  const list = byId("lines");
  const start = selected - (selected % PAGE_LINES);
  if (start !== firstListed) {
    firstListed = start;
    list.replaceChildren(
      ...lines.slice(start, start + PAGE_LINES).map((_, at) => listRow(start + at)),
    );
    linePages.update(start);
  }
  [...list.children].forEach((row, at) => {
    row.setAttribute("aria-selected", `${start + at === selected}`);
    row.classList.toggle("premise", lines[selected].premises.includes(start + at));
  });
  list.setAttribute("aria-activedescendant", `line-${selected}`);
  // scrollIntoView would move the page as well.
  const { offsetTop, offsetHeight } = byId(`line-${selected}`);
  const least = Math.min(offsetTop, offsetTop + offsetHeight - list.clientHeight);
  list.scrollTop = clamp(list.scrollTop, least, offsetTop);
}

/**
 * @template T
 * @param {string} title
 * @param {T[]} items
 * @param {(item: T) => Content} row
 */
function facet(title, items, row) {
  if (items.length === 0) return [];
  return [html("dt", {}, title), html("dd", {}, ...paged(items, 20, row))];
}

/** @param {Line["substitutions"][number]} substitution */
function substitutionRow({ premise, bindings }) {
  const pairs = bindings.map(([variable, term]) => `${variable} ↦ ${term}`);
  return [stepLink(premise), formula(`{${pairs.join(", ")}}`)];
}

/** @param {Line["constraints"][number]} constraint */
function constraintRow({ text, workedOff }) {
  const link = (/** @type {number} */ step) =>
    button(`step ${step + 1} (${lines[step].rule})`, () => jump(step), "link worked-off");
  const end = workedOff.length
    ? ["worked off in ", commas(workedOff, link)]
    : ["no later step works it off"];
  const shown = formula(text.startsWith("⟦") ? text : `⟦${text}⟧`);
  return [html("div", { class: "left" }, shown, html("p", {}, ...end))];
}

function showStep() {
  const { statement, rule, sources, premises, overlap, substitutions, constraints } =
    lines[selected];
  const origins = leavers.filter((step) =>
    lines[step].constraints.some(({ workedOff }) => workedOff.includes(selected)),
  );
  /** @type {(title: string, steps: number[]) => Content} */
  const links = (title, steps) =>
    steps.length ? [html("dt", {}, title), html("dd", {}, commas(steps, stepLink))] : [];
  const facets = html(
    "dl",
    {},
    ...facet("Source", sources, (source) => [source]),
    ...facet("Premises", premises, (step) => [stepLink(step), formula(lines[step].statement)]),
    ...facet("Overlap", overlap, ({ premise, text }) => [stepLink(premise), formula(text)]),
    ...facet("Unifier", substitutions, substitutionRow),
    ...facet("Leaves", constraints, constraintRow),
    ...links("Works off constraints of", origins),
    ...links("Used in", uses[selected]),
  );
  const title = html("h3", {}, `Step ${selected + 1} · ${rule}`);
  refill(byId("step"), [title, html("div", { class: "statement" }, formula(statement)), facets]);
  byId("step").scrollTop = 0;
}

/** @param {number} step */
function select(step) {
  selected = clamp(step, 0, lines.length - 1);
  showStep();
  showInList();
  showInGraph(selected);
}

export function showProof() {
  if (lines.length === 0) {
    byId("proof-size").textContent = data.proofCut ?? "There is no proof.";
    return;
  }
  const leave = `${leavers.length || "none"} ${leavers.length > 1 ? "leave" : "leaves"}`;
  byId("proof-size").textContent =
    `${counted(lines.length, "step")}, of which ${leave} a constraint`;
  for (const id of ["proof-body", "proof-tools"]) byId(id).hidden = false;
  byId("lines-pager").append(linePages.element);
  const nextConstraint = () => jump(leavers.find((step) => step > selected) ?? leavers[0]);
  byId("next-constraint").addEventListener("click", nextConstraint);
  dim(byId("next-constraint"), leavers.length === 0);
  connectGraph(jump, () => selected);
  bindKeys(byId("proof"), {
    ArrowUp: () => select(selected - 1),
    ArrowDown: () => select(selected + 1),
    PageUp: () => select(selected - 10),
    PageDown: () => select(selected + 10),
    Home: () => select(0),
    End: () => select(lines.length - 1),
    ArrowLeft: () => jump(lines[selected].premises[0]),
    ArrowRight: () => jump(uses[selected][0]),
    c: nextConstraint,
    w: () => jump(lines[selected].constraints.flatMap(({ workedOff }) => workedOff)[0]),
    b: () => select(stepTrail.pop() ?? selected),
  });
  select(selected);
}
