// Finds clauses by their text or their shape, in any form that they have had.

import { clauseById, clauses } from "./data.js";

/** @import { Clause } from "./data.js" */

/**
 * A term or formula. An application has the head `@`, and what is applied as its first part.
 * @typedef {{head: string, parts: Tree[]}} Tree
 * @typedef {{clause: Clause, text: string}} Hit
 */

/** @type {Map<string, string>} */
const SIGNS = new Map(
  Object.entries({
    "<=>": "↔",
    "=>": "→",
    "!=": "≉",
    "≠": "≉",
    "=": "≈",
    "|": "∨",
    "&": "∧",
    "~": "¬",
    "[": "⟦",
    "]": "⟧",
    $true: "⊤",
    $false: "⊥",
  }),
);
const TOKEN =
  /'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|['"].*|[+-]?\d+(?:[./]\d+)?(?:[eE][+-]?\d+)?(?!\w)|[\w$#]+|<=>|=>|!=|\S/gsu;
const NAME = /^(?:[\w$#⊤⊥]|[+-]\d|'(?:\\.|[^'\\])*'$|"(?:\\.|[^"\\])*"$)/s;
const VARIABLE = /^[A-Z]/;
const BINDERS = ["λ", "∀", "∃", "ε", "ι"];
/** From the loosest to the tightest. */
const INFIXES = [["→", "↔"], ["∨"], ["∧"], ["≈", "≉"]];
/** Matching literals in any order is NP-complete, so a clause gets only so many comparisons. */
const COMPARISONS = 20_000;
/** All clauses together get this many, so that the page answers within seconds. */
const ALL_COMPARISONS = 30_000_000;

/** @type {(head: string, ...parts: Tree[]) => Tree} */
const tree = (head, ...parts) => ({ head, parts });

/** @param {string} text */
function tokenise(text) {
  return (text.match(TOKEN) ?? []).map(
    (token) => SIGNS.get(token) ?? (/^'[a-z]\w*'$/.test(token) ? token.slice(1, -1) : token),
  );
}

/**
 * Reads a pattern or a clause. What is missing from a text that is cut becomes the term `…`.
 * @param {string} text
 * @throws {SyntaxError}
 */
function parse(text, isCut = false) {
  // The last token before a cut may be only the start of a name.
  const tokens = tokenise(isCut ? text.slice(0, -1) : text).slice(0, isCut ? -1 : undefined);
  let at = 0;
  const isPastCut = () => isCut && at >= tokens.length;
  const take = (/** @type {string} */ token) => tokens[at] === token && ++at > 0;

  /** @param {string} wanted */
  function unexpected(wanted) {
    if (/^['"]/.test(tokens[at] ?? "") && !NAME.test(tokens[at]))
      return new SyntaxError("a quotation mark is not closed");
    const place = at ? `after “${tokens.slice(Math.max(0, at - 8), at).join("")}”` : "at the start";
    const found = at < tokens.length ? `“${tokens[at]}”` : "the end";
    return new SyntaxError(`expected ${wanted} ${place}, but found ${found}`);
  }

  /** @param {string} token */
  function expect(token, wanted = `“${token}”`) {
    if (!take(token) && !isPastCut()) throw unexpected(wanted);
  }

  /** @returns {Tree} */
  function infix(level = 0) {
    if (level === INFIXES.length) return operand();
    const first = infix(level + 1);
    const sign = tokens[at];
    if (!INFIXES[level].includes(sign)) return first;
    const node = tree(sign, first);
    const isList = sign === "∨" || sign === "∧";
    while ((isList || node.parts.length < 2) && take(sign)) node.parts.push(infix(level + 1));
    return node;
  }

  /** @returns {Tree} */
  function operand() {
    if (isPastCut()) return tree("…");
    if (take("¬")) {
      const body = operand();
      return body.head === "≈" ? tree("≉", ...body.parts) : tree("¬", body);
    }
    if (take("⟦")) {
      const body = infix();
      expect("⟧");
      return tree("⟦", body);
    }
    if (BINDERS.includes(tokens[at])) {
      const [binder, variable] = [tokens[at++], operand()];
      if (take(":")) while (at < tokens.length && tokens[at] !== ".") at++;
      expect(".");
      return tree(binder, variable, infix());
    }
    let node;
    if (take("(")) {
      node = infix();
      expect(")");
    } else if (NAME.test(tokens[at] ?? "")) node = tree(tokens[at++]);
    else throw unexpected("a term");
    while (take("(")) {
      node = tree("@", node, infix());
      while (take(",")) node.parts.push(infix());
      expect(")", "“,” or “)”");
    }
    return node;
  }

  const whole = infix();
  if (at < tokens.length) throw unexpected("the end");
  return whole;
}

/** @type {(a: Tree, b: Tree) => boolean} */
const isSame = (a, b) =>
  a.head === b.head &&
  a.head !== "…" &&
  a.parts.length === b.parts.length &&
  a.parts.every((part, at) => isSame(part, b.parts[at]));

/**
 * Whether a pattern matches some part of a clause.
 * @param {Tree} pattern
 * @param {Tree} clause
 * @param {{left: number}} budget
 * @throws {RangeError} If the budget or the stack runs out.
 */
function occurs(pattern, clause, budget) {
  /** @type {Map<string, Tree>} */
  const bound = new Map();

  /**
   * Tries each way to match, until `rest` accepts one.
   * @type {(want: Tree, have: Tree, rest: () => boolean) => boolean}
   */
  function match(want, have, rest) {
    if (--budget.left < 0) throw new RangeError("too many comparisons");
    const { head, parts } = want;
    if (head === "_") return rest();
    if (have.head === "⟦" && head !== "⟦") return match(want, have.parts[0], rest);
    if (VARIABLE.test(head)) {
      const value = bound.get(head);
      if (value) return isSame(value, have) && rest();
      bound.set(head, have);
      if (rest()) return true;
      bound.delete(head);
      return false;
    }
    if (head !== have.head || parts.length > have.parts.length) return false;
    if (head === "∨") return among(parts, have.parts, rest);
    if (parts.length < have.parts.length) return false;
    if (head === "≈" || head === "≉") return among(parts, have.parts, rest);
    /** @type {(at: number) => boolean} */
    const from = (at) =>
      at === parts.length ? rest() : match(parts[at], have.parts[at], () => from(at + 1));
    return from(0);
  }

  /** @type {(wants: Tree[], haves: Tree[], rest: () => boolean) => boolean} */
  function among([want, ...wants], haves, rest) {
    if (!want) return rest();
    return haves.some((have) =>
      match(want, have, () =>
        among(
          wants,
          haves.filter((other) => other !== have),
          rest,
        ),
      ),
    );
  }

  /** @type {(have: Tree) => boolean} */
  const within = (have) => match(pattern, have, () => true) || have.parts.some(within);
  return within(clause);
}

/** @type {(pattern: Tree) => string[]} */
const symbolsOf = ({ head, parts }) =>
  parts.length > 0 ? parts.flatMap(symbolsOf) : head === "_" || VARIABLE.test(head) ? [] : [head];

/**
 * Each clause that passes a test, in the first of its forms that does.
 * @param {(text: string) => boolean} test
 */
function hitsOf(test) {
  /** @type {Hit[]} */
  const hits = [];
  for (const clause of clauses) {
    const text = test(clause[1]) ? clause[1] : clause[5].find((it) => it[4] && test(it[4]))?.[4];
    if (text) hits.push({ clause, text });
  }
  return hits;
}

/** @param {string} query */
export function findText(query) {
  const numbered = /^#\d+$/.test(query) && clauseById(Number(query.slice(1)));
  if (numbered) return { hits: [{ clause: numbered, text: numbered[1] }], skipped: 0 };
  const literal = (/** @type {string} */ text) => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  // A TPTP sign also stands for itself, as it may be part of a quoted symbol.
  const parts = (query.match(/<=>|=>|!=|\$true|\$false|\S/gu) ?? []).map((part) =>
    SIGNS.has(part) ? `(?:${SIGNS.get(part)}|${literal(part)})` : literal(part),
  );
  const expression = new RegExp(parts.join("\\s*"));
  return { hits: hitsOf((text) => expression.test(text)), skipped: 0 };
}

/**
 * `skipped` counts the texts that were too costly to match, or could not be read.
 * @param {string} query
 * @throws {SyntaxError} If the query is no pattern.
 */
export function findShape(query) {
  const pattern = parse(query);
  const symbols = [...new Set(symbolsOf(pattern))];
  let [skipped, spent] = [0, 0];
  const hits = hitsOf((text) => {
    if (!symbols.every((symbol) => text.includes(symbol))) return false;
    const budget = { left: COMPARISONS };
    try {
      if (spent < ALL_COMPARISONS) return occurs(pattern, parse(text, text.endsWith("…")), budget);
    } catch (error) {
      if (error instanceof TypeError) throw error;
    } finally {
      spent += COMPARISONS - budget.left;
    }
    skipped++;
    return false;
  });
  return { hits, skipped };
}
