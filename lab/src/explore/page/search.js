// The search turn by turn, the results of a find, and the history of one clause.

import { byId, control, count, html } from "../../page/dom.js";
import {
  bindKeys,
  button,
  clamp,
  clauseById,
  clauses,
  commas,
  counted,
  dim,
  formula,
  paged,
  refill,
  turns,
  words,
} from "./data.js";
import { findShape, findText } from "./find.js";

/** @import { Clause, Content, Entry, Search } from "./data.js" */

const [TURN_ROWS, HIT_ROWS, HISTORY_ROWS] = [10, 6, 30];
const TYPING_PAUSE = 300;
/** @type {Record<string, [example: string, help: string]>} */
const FIND_MODES = {
  text: ["f(a) != b", "Spaces are ignored, and = != | ~ stand for ≈ ≉ ∨ ¬. #12 is clause 12."],
  shape: [
    "f(X,X) = _ | ~p(X)",
    "A term, a literal or some literals of a clause. X matches the same subterm each time, _ " +
      "anything, and [s != t] only a constraint. Sides and literals may be in any order.",
  ],
};

let shownTurn = 0;
/** @type {number[]} */
let clauseTrail = [];

/** @param {number} id */
function clauseLink(id) {
  if (!clauseById(id)) return html("span", { class: "unrecorded" }, `#${id} (not recorded)`);
  return button(`#${id}`, () => {
    showClause(id);
    byId("clause").focus();
  });
}

/** @param {number} turn */
function turnLink(turn) {
  const label = `turn ${count(turn)}`;
  return turn > turns.length ? label : button(label, () => visitTurn(turn));
}

/** @type {(clause: Clause) => Content} */
const originOf = ([, , rule, premises]) =>
  premises.length > 0 ? [`${words[rule]} of `, commas(premises, clauseLink)] : [words[rule]];

/** @type {(entry: Entry) => Content} */
function happening([, kind, rule, by]) {
  const cause =
    rule === null ? "" : kind === "dropped" ? `, as ${words[rule]}` : ` by ${words[rule]}`;
  const partners = by.length > 0 ? [" with ", commas(by, clauseLink)] : [];
  return [html("span", { class: `kind ${kind}` }, kind), cause, ...partners];
}

/**
 * The text of a clause before one of its entries, or after all of them.
 * @param {Clause} clause
 * @param {Entry} [until]
 */
function textBefore([, made, , , , entries], until) {
  let text = made;
  for (const entry of entries) {
    if (entry === until) break;
    text = entry[4] ?? text;
  }
  return text;
}

/** @param {Clause} clause */
const isPassive = (clause) => (clause[5].at(-1)?.[1] ?? "simplified") === "simplified";

/** @param {string} text */
const becomes = (text) => html("div", { class: "becomes" }, formula(text));

/** @type {(clause: Clause, text: string, ...rest: Content) => Content} */
const clauseRow = (clause, text, ...rest) => [
  clauseLink(clause[0]),
  html("div", {}, formula(text), ...rest),
];

/**
 * A clause, where it came from and what became of it in the end.
 * @param {Clause} clause
 */
function summaryRow(clause, text = clause[1]) {
  const [last, final] = [clause[5].at(-1), textBefore(clause)];
  const given = clause[5].find((entry) => entry[1] === "given" && entry !== last);
  const fate = [given, isPassive(clause) ? undefined : last].flatMap((entry) =>
    entry ? [" · ", turnLink(entry[0]), ": ", ...happening(entry)] : [],
  );
  if (isPassive(clause)) fate.push(" · ", html("span", { class: "kind" }, "passive"));
  const change = final === text ? [] : [becomes(final)];
  return clauseRow(clause, text, ...change, html("p", {}, ...originOf(clause), ...fate));
}

/** @param {[Clause, Entry]} change */
function changeRow([clause, entry]) {
  const result = entry[4] ? [becomes(entry[4])] : [];
  return clauseRow(
    clause,
    textBefore(clause, entry),
    ...result,
    html("p", {}, ...happening(entry)),
  );
}

/** @param {Clause} clause */
function historyOf(clause) {
  const [id, text, , premises, born, entries] = clause;
  /** @type {(turn: number, ...content: Content) => Content} */
  const row = (turn, ...content) => [html("span", {}, turnLink(turn)), html("div", {}, ...content)];
  const parents = premises.slice(0, 4).flatMap((premise) => {
    const parent = clauseById(premise);
    if (!parent) return [];
    // An inference takes a premise in the form in which it was last made active.
    const entry = parent[5].filter((it) => it[0] <= born && /given|activated/.test(it[1])).at(-1);
    const then = textBefore(parent, entry ?? parent[5].find((it) => it[0] >= born));
    return [html("p", {}, `#${premise} `, formula(then))];
  });
  const rows = paged([null, ...entries], HISTORY_ROWS, (entry) =>
    entry
      ? row(entry[0], ...happening(entry), ...(entry[4] ? [becomes(entry[4])] : []))
      : row(born, html("span", { class: "kind" }, "made"), ": ", ...originOf(clause), ...parents),
  );
  const children = clauses.filter((other) => other[3].includes(id));
  const offspring = ["A premise of ", commas(children, (child) => clauseLink(child[0]))];
  return [
    html("div", { class: "statement" }, formula(text)),
    html("div", { class: "history" }, ...rows),
    html("p", {}, isPassive(clause) ? "Passive when the recording ended." : ""),
    html("p", {}, ...(children.length > 0 ? offspring : [])),
  ];
}

/** @param {number} id */
function showClause(id) {
  if (clauseTrail.at(-1) !== id) clauseTrail.push(id);
  const clause = clauseById(id);
  const back =
    clauseTrail.length > 1 ? [button(`back to #${clauseTrail.at(-2)}`, previousClause)] : [];
  const title = html(
    "div",
    { class: "bar" },
    html("h3", { class: "grow" }, `History of #${id}`),
    ...back,
  );
  const body = clause ? historyOf(clause) : [html("p", {}, "This clause is not recorded.")];
  refill(byId("clause"), [title, ...body]);
}

function previousClause() {
  if (clauseTrail.length < 2) return;
  clauseTrail.pop();
  showClause(clauseTrail[clauseTrail.length - 1]);
}

function givenPanel() {
  if (shownTurn === 0) return [html("h3", {}, "Turn 0 · before the first given clause")];
  const [id, text, active, passive, concluded, refused] = turns[shownTurn - 1];
  const clause = clauseById(id);
  const origin = clause
    ? [html("p", {}, "From ", ...originOf(clause), " in ", turnLink(clause[4]))]
    : [];
  const counts = [
    `${count(active)} active`,
    `${count(passive)} passive`,
    `${counted(concluded, "inference")} made`,
    `${count(refused)} refused`,
  ];
  return [
    html("h3", {}, `Turn ${count(shownTurn)} · given clause `, clauseLink(id)),
    html("div", { class: "statement" }, formula(text)),
    ...origin,
    html("p", {}, counts.join(" · ")),
  ];
}

/** @param {number} turn */
function showTurn(turn) {
  shownTurn = clamp(Math.round(turn), 0, turns.length);
  // One pass takes a few milliseconds, so there is no index to build.
  const made = [];
  /** @type {[Clause, Entry][]} */
  const changes = [];
  for (const clause of clauses) {
    if (clause[4] === shownTurn) made.push(clause);
    else if (clause[4] < shownTurn)
      for (const entry of clause[5])
        if (entry[0] === shownTurn && entry[1] !== "given") changes.push([clause, entry]);
  }
  const panel = givenPanel();
  if (turn > turns.length)
    panel.push(
      html(
        "p",
        { class: "fault" },
        `Turn ${count(turn)} is not recorded. This is the last that is.`,
      ),
    );
  refill(byId("given"), panel);
  const title = shownTurn === 0 ? "Clauses at the start" : "Conclusions recorded";
  byId("conclusions-title").textContent = `${title}: ${count(made.length)}`;
  refill(byId("conclusions"), paged(made, TURN_ROWS, summaryRow));
  byId("affected-title").hidden = shownTurn === 0;
  byId("affected-title").textContent = `Changes to older clauses: ${count(changes.length)}`;
  refill(byId("affected"), paged(changes, TURN_ROWS, changeRow));
  for (const id of ["turn-number", "turn-slider"]) control(id).value = `${shownTurn}`;
  dim(byId("turn-back"), shownTurn === 0);
  dim(byId("turn-forward"), shownTurn === turns.length);
}

/**
 * Shows a turn with the history of its given clause.
 * @param {number} turn
 */
export function stepTo(turn) {
  showTurn(turn);
  const id = turns[shownTurn - 1]?.[0] ?? clauses[0]?.[0];
  clauseTrail = [];
  byId("clause").hidden = id === undefined;
  if (id !== undefined) showClause(id);
}

/**
 * Follows a link to a turn. The history stays, as the reader may be going through it.
 * @param {number} turn
 */
function visitTurn(turn) {
  showTurn(turn);
  focusTurn();
}

export function focusTurn() {
  byId("turn").focus({ preventScroll: true });
  byId("given").scrollIntoView({ block: "nearest" });
}

function showHits() {
  const [query, mode] = [control("query").value.trim(), control("find-mode").value];
  [control("query").placeholder, byId("find-help").textContent] = FIND_MODES[mode];
  let [message, isMalformed] = ["", false];
  byId("hits").replaceChildren();
  try {
    if (query) {
      const { hits, skipped } = (mode === "shape" ? findShape : findText)(query);
      message = `${counted(hits.length, "clause")} found`;
      if (skipped) message += `; ${counted(skipped, "text")} too costly to match or unreadable`;
      byId("hits").append(...paged(hits, HIT_ROWS, ({ clause, text }) => summaryRow(clause, text)));
    }
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    [message, isMalformed] = [`Not a pattern: ${error.message}.`, true];
  }
  byId("found").textContent = message;
  byId("found").classList.toggle("fault", isMalformed);
  byId("query").setAttribute("aria-invalid", `${isMalformed}`);
}

function connectFind() {
  let timer = 0;
  byId("query").addEventListener("input", () => {
    clearTimeout(timer);
    // A find by shape parses every clause, which is too slow to do while the reader types.
    const isSlow = control("find-mode").value === "shape" && clauses.length > 20_000;
    if (!isSlow || !control("query").value) timer = setTimeout(showHits, TYPING_PAUSE);
  });
  byId("find").addEventListener("submit", (event) => {
    event.preventDefault();
    clearTimeout(timer);
    showHits();
  });
  byId("find-mode").addEventListener("change", showHits);
  showHits();
}

/** @param {Search} search */
export function showSearch({ theory, strategy, which, given, generated }) {
  byId("search-body").hidden = false;
  byId("search-size").textContent =
    `${counted(given, "clause")} given, ${count(generated)} generated`;
  byId("which").append(
    `${which} Theory `,
    html("code", {}, theory),
    ", strategy ",
    html("code", {}, strategy || "default"),
    ".",
  );
  byId("turn-count").textContent = `of ${count(turns.length)}`;
  for (const [id, kind] of [
    ["turn-number", "change"],
    ["turn-slider", "input"],
  ]) {
    control(id).max = `${turns.length}`;
    byId(id).addEventListener(kind, () => stepTo(Number(control(id).value || shownTurn)));
  }
  const move = (/** @type {number} */ by) => () => stepTo(Math.min(turns.length, shownTurn + by));
  byId("turn-back").addEventListener("click", move(-1));
  byId("turn-forward").addEventListener("click", move(1));
  const start = () => stepTo(Math.min(1, turns.length));
  bindKeys(byId("search"), {
    ArrowLeft: move(-1),
    ArrowRight: move(1),
    PageUp: move(-10),
    PageDown: move(10),
    Home: start,
    End: () => stepTo(turns.length),
    b: previousClause,
    Escape: focusTurn,
  });
  connectFind();
  start();
}
