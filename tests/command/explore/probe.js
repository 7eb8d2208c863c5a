// Uses the page as a reader would, and leaves what it saw in an <output> for the test that opens
// it. What the page has no data for is null.

/** @type {string[]} */
const errors = [];
addEventListener("error", ({ message }) => errors.push(message));

/** @param {string} selector */
const one = (selector) => /** @type {?HTMLInputElement} */ (document.querySelector(selector));

/** @param {string} selector */
const many = (selector) => document.querySelectorAll(selector).length;

/**
 * The visible text of an element, on one line.
 * @param {string} selector
 */
function text(selector) {
  const element = one(selector);
  // biome-ignore lint/performance/useDomNodeTextContent: hidden text must not count
  return element?.checkVisibility() ? element.innerText.replace(/\s+/g, " ").trim() : null;
}

/** @param {string[]} keys */
function press(...keys) {
  for (const key of keys) {
    const event = new KeyboardEvent("keydown", { key, bubbles: true, cancelable: true });
    document.activeElement?.dispatchEvent(event);
  }
}

/**
 * @param {string} selector
 * @param {string} value
 */
function set(selector, value) {
  const field = one(selector);
  if (!field) throw new Error(`the page has no ${selector}`);
  field.value = value;
  for (const kind of ["input", "change"]) field.dispatchEvent(new Event(kind));
}

/**
 * A made-up Enter activates nothing, so this clicks.
 * @param {string} selector
 */
function follow(selector) {
  const link = one(selector);
  link?.focus();
  link?.click();
  return link !== null;
}

/** The time since the page was asked for, once it is laid out. */
function now() {
  document.body.getBoundingClientRect();
  return Math.round(performance.now());
}

function step() {
  const row = Number(text("#lines [aria-selected=true] .number"));
  const node = Number(one("#graph [aria-selected=true]")?.dataset.step) + 1;
  if (row !== node) errors.push(`the list is at step ${row}, and the graph at ${node}`);
  return { number: row, statement: text("#step .statement"), detail: text("#step") };
}

function readProof() {
  if (text("#step") === null) return null;
  press("1", "End");
  const last = step();
  press("Home", "ArrowDown", "ArrowUp");
  const first = step();
  if (!one("#step .left")) press("c");
  const constraint = one("#step .left") ? step() : null;
  return { first, last, constraint, workedOff: follow("#step .worked-off") ? step() : null };
}

const turn = () => ({
  turn: Number(one("#turn-number")?.value),
  text: text("#given .statement"),
  detail: text("#turn"),
});

function readTurns() {
  const start = turn();
  press("2", "ArrowRight", "ArrowRight");
  const forward = turn();
  press("ArrowLeft");
  const back = turn();
  press("End");
  return { start, forward, back, end: turn() };
}

/** @param {"text" | "shape"} mode */
function find(mode) {
  const query = Reflect.get(globalThis, "queries")?.[mode];
  if (typeof query !== "string") return null;
  set("#query", "");
  set("#find-mode", mode);
  const before = now();
  set("#query", query);
  follow("#find [type=submit]");
  const [milliseconds, message] = [now() - before, text("#found") ?? ""];
  const count = /^[\d,]+/.exec(message)?.[0].replaceAll(",", "");
  const first = text("#hits li code");
  const history = follow("#hits li > button") ? text("#clause") : null;
  return { count: count ? Number(count) : null, message, first, history, milliseconds };
}

function turnFromChart() {
  if (!one(".plot")) return null;
  press("3", "Home", "ArrowRight", "Enter");
  return turn().turn;
}

const opened = now();
const { backgroundColor, color } = getComputedStyle(document.body);
/** @type {Record<string, unknown>} */
const seen = {
  milliseconds: opened,
  header: text("#heading"),
  cuts: text("#cuts"),
  nodes: many("#graph .node"),
  graphNote: text("#graph-note"),
  rows: many("#lines [role=option]"),
  charts: many(".plot"),
  series: [...document.querySelectorAll(".plot")].map(
    (it) => it.querySelectorAll(".series").length,
  ),
  colours: { background: backgroundColor, text: color },
  overflows: document.documentElement.scrollWidth > innerWidth,
  errors,
};
// An error at the start comes before this script can listen. The graph is drawn last.
if (!text("#search-size") || !text("#proof-size") || (text("#step") !== null && !seen.nodes))
  errors.push("the page did not finish opening");
try {
  const hasSearch = text("#turn") !== null;
  seen.proof = readProof();
  seen.given = hasSearch ? readTurns() : null;
  seen.byText = hasSearch ? find("text") : null;
  seen.byShape = hasSearch ? find("shape") : null;
  seen.turnFromChart = turnFromChart();
} catch (error) {
  errors.push(`${error}`);
}
seen.images = document.images.length;

// As bytes, it needs no unescaping.
const output = document.createElement("output");
output.textContent = JSON.stringify([...new TextEncoder().encode(JSON.stringify(seen))]);
document.body.append(output);
