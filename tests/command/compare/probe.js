// Uses the report as a reader would, and leaves what it saw in an <output> for page.rs.

/** @param {string} selector */
const one = (selector) => /** @type {HTMLInputElement} */ (document.querySelector(selector));

/** @param {string} table */
const rows = (table) =>
  [...document.querySelectorAll(`${table} tbody tr`)].map((row) =>
    [...row.children].map((cell) => cell.textContent),
  );

/**
 * @param {string} selector
 * @param {string} value
 */
function set(selector, value) {
  one(selector).value = value;
  for (const kind of ["input", "change"]) one(selector).dispatchEvent(new Event(kind));
}

/** The time since the page was asked for, once it is laid out. */
function now() {
  document.body.getBoundingClientRect();
  return Math.round(performance.now());
}

const opened = now();
/** @type {Record<string, unknown>} */
const seen = {
  scores: rows("#scores").map((row) => row.slice(0, 3)),
  alarm: one("#alarm").hidden ? null : one("#contradictions").textContent,
  images: document.images.length,
  series: document.querySelectorAll("#cactus .series").length,
  markers: new Set(
    [...document.querySelectorAll("#cactus .marker")].map((it) => it.getAttribute("points")),
  ).size,
  notes: one("#notes").hidden ? null : one("#notes").textContent,
  caveats: [...document.querySelectorAll("#scatter text")].filter((it) =>
    /Incomplete/.test(it.textContent ?? ""),
  ).length,
  machines: one("#machines").textContent,
  interval: rows("#scores")[0][9],
  difference: rows("#differences")[0],
  portfolio: rows("#portfolio")[0],
  domains: rows("#by-domain"),
  rules: rows("#rules")[0],
  first: rows("#problems")[0][0],
};
const before = now();
one("#sort-3").click();
seen.milliseconds = { open: opened, sort: now() - before };
seen.fastest = rows("#problems")[0];
set("#clock", "cpu");
seen.byCpu = rows("#problems")[0][3];
one("#next").click();
seen.nextPage = one("#range").textContent;
set("#search", "P0123");
seen.searched = one("#range").textContent;
set("#search", "");
set("#show", "2");
seen.solvedByAll = one("#range").textContent;
set("#scope", "common");
seen.commonRules = rows("#rules")[0];
set("#across", "2");
seen.headToHead = one("#pointed").textContent;

// As bytes, it needs no unescaping.
const output = document.createElement("output");
output.textContent = JSON.stringify([...new TextEncoder().encode(JSON.stringify(seen))]);
document.body.append(output);
