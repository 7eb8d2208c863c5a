// The proof and the search that the page embeds, and ways to show them. Symbols reach the page only
// as text nodes and attributes.

import { byId, count, html } from "../../page/dom.js";

/**
 * @typedef {"simplified" | "given" | "activated" | "deleted" | "dropped" | "split"} Kind
 * @typedef {[turn: number, kind: Kind, rule: ?number, by: number[], text: ?string]} Entry
 * @typedef {[id: number, text: string, rule: number, premises: number[], born: number, entries: Entry[]]} Clause
 * @typedef {[clause: number, text: string, active: number, passive: number, concluded: number, refused: number]} Turn
 * @typedef {"turn" | "seconds" | "active" | "passive" | "concluded" | "constrained" | "given" | "givenConstrained"} Measure
 * @typedef {Record<Measure, number> & {rules: [rule: number, count: number][]}} Sample
 * @typedef {object} Search
 * @property {string} theory
 * @property {string} strategy
 * @property {string} which
 * @property {string[]} cuts
 * @property {number} given
 * @property {number} generated
 * @property {string[]} words
 * @property {Clause[]} clauses Sorted by id, with gaps.
 * @property {Turn[]} turns From turn 1.
 * @property {Sample[]} samples
 * @typedef {object} Line
 * @property {string} statement
 * @property {string} rule
 * @property {string[]} sources
 * @property {number[]} premises
 * @property {{premise: number, bindings: [variable: string, term: string][]}[]} substitutions
 * @property {{premise: number, text: string}[]} overlap
 * @property {{text: string, workedOff: number[]}[]} constraints
 * @typedef {object} Data
 * @property {string} problem
 * @property {string} status
 * @property {?string} reason
 * @property {?Line[]} proof
 * @property {?string} proofCut
 * @property {?Search} search
 * @typedef {(Node | string)[]} Content
 */

/** @type {Data} */
export const data = JSON.parse(byId("data").textContent ?? "");
export const lines = data.proof ?? [];
export const { words = [], clauses = [], turns = [], samples = [] } = data.search ?? {};

/** For each line of the proof, the lines that have it as a premise. */
export const uses = lines.map(() => /** @type {number[]} */ ([]));
lines.forEach(({ premises }, index) => {
  for (const premise of new Set(premises)) uses[premise].push(index);
});

/** @type {(value: number, low: number, high: number) => number} */
export const clamp = (value, low, high) => Math.max(low, Math.min(high, value));

/** @type {(value: number, noun: string) => string} */
export const counted = (value, noun) => `${count(value)} ${noun}${value === 1 ? "" : "s"}`;

/**
 * @param {number} id
 * @returns {Clause | undefined}
 */
export function clauseById(id) {
  let [low, high] = [0, clauses.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (clauses[middle][0] < id) low = middle + 1;
    else high = middle;
  }
  return clauses[low]?.[0] === id ? clauses[low] : undefined;
}

/**
 * Divides a text at the ends of its constraints. A bracket in a quoted symbol is no end.
 * @param {string} text
 */
export function pieces(text) {
  /** @type {[text: string, isConstraint: boolean][]} */
  const found = [];
  let [start, isOpen] = [0, false];
  for (const match of text.matchAll(/'(?:\\.|[^'\\])*'?|"(?:\\.|[^"\\])*"?|[⟦⟧]/gs)) {
    if (match[0] !== (isOpen ? "⟧" : "⟦")) continue;
    const end = match.index + (isOpen ? 1 : 0);
    found.push([text.slice(start, end), isOpen]);
    [start, isOpen] = [end, !isOpen];
  }
  found.push([text.slice(start), isOpen]);
  return found.filter(([piece]) => piece);
}

/** @param {string} text */
export function formula(text) {
  const parts = pieces(text).map(([piece, isConstraint]) =>
    isConstraint ? html("span", { class: "constraint" }, piece) : piece,
  );
  return html("code", {}, ...parts);
}

/**
 * @param {string} label
 * @param {() => void} action
 * @param {string} kind
 */
export function button(label, action, kind = "link") {
  const element = html("button", { type: "button", class: kind }, label);
  element.addEventListener("click", action);
  return element;
}

/**
 * Marks a button as having no effect. Unlike `disabled`, this lets it keep the focus.
 * @type {(element: Element, isDimmed: boolean) => void}
 */
export const dim = (element, isDimmed) => element.setAttribute("aria-disabled", `${isDimmed}`);

/**
 * The first items with commas between them, and a button for the others.
 * @template T
 * @param {T[]} items
 * @param {(item: T) => Node | string} show
 */
export function commas(items, show, limit = 12) {
  const parts = items.slice(0, limit).flatMap((item, at) => [at ? ", " : "", show(item)]);
  const element = html("span", {}, ...parts);
  if (items.length <= limit) return element;
  const more = button(`${count(items.length - limit)} more`, () => {
    const longer = commas(items, show, limit + 200);
    element.replaceWith(longer);
    longer.querySelectorAll("button")[limit]?.focus();
  });
  element.append(" and ", more);
  return element;
}

/**
 * Buttons that turn the pages of a list.
 * @param {number} total
 * @param {number} size
 * @param {(start: number) => void} go
 */
export function pager(total, size, go) {
  let first = 0;
  /** @param {number} start */
  const move = (start) => start >= 0 && start < total && go(start);
  const range = html("p", { class: "grow", "aria-live": "polite" });
  const previous = button("Previous", () => move(first - size), "");
  const next = button("Next", () => move(first + size), "");
  const element = html("div", { class: "bar pager" }, range, previous, next);
  element.hidden = total <= size;
  /** @param {number} start */
  function update(start) {
    first = start;
    const end = Math.min(total, start + size);
    range.textContent = `${count(start + 1)}–${count(end)} of ${count(total)}`;
    dim(previous, start === 0);
    dim(next, end === total);
  }
  return { element, update };
}

/**
 * A list that holds one page of its rows at a time.
 * @template T
 * @param {T[]} items
 * @param {number} size
 * @param {(item: T) => Content} row
 */
export function paged(items, size, row) {
  const list = html("ul", { class: "rows" });
  const pages = pager(items.length, size, show);
  /** @param {number} start */
  function show(start) {
    const rows = items.slice(start, start + size).map((item) => html("li", {}, ...row(item)));
    list.replaceChildren(...rows);
    pages.update(start);
  }
  show(0);
  return [pages.element, list];
}

/**
 * Binds keys within an element. Fields keep their own keys, and the browser its shortcuts.
 * @param {Element} element
 * @param {Record<string, () => void>} actions By `event.key`, with `Shift+` before a named key.
 */
export function bindKeys(element, actions) {
  element.addEventListener("keydown", (event) => {
    const { key, shiftKey, ctrlKey, altKey, metaKey } = /** @type {KeyboardEvent} */ (event);
    if (ctrlKey || altKey || metaKey || event.defaultPrevented) return;
    const target = /** @type {Element} */ (event.target);
    if (target.matches("select, [type=search], [type=number]") && key !== "Escape") return;
    if (target.matches("[type=range]") && key.length > 1) return;
    const action = actions[shiftKey && key.length > 1 ? `Shift+${key}` : key];
    if (!action) return;
    event.preventDefault();
    action();
  });
}

/**
 * Replaces what a panel shows. If that held the focus, the panel takes it, so keys go on working.
 * @param {Element} panel
 * @param {Content} content
 */
export function refill(panel, content) {
  if (panel.contains(document.activeElement))
    /** @type {?HTMLElement} */ (panel.closest("[tabindex]"))?.focus({ preventScroll: true });
  panel.replaceChildren(...content);
}
