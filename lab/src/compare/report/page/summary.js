// The tables of provers and of rules.

import { byId, control, count, fill, html } from "../../../page/dom.js";
import { contradictions, limits, problems, provers, seconds, table } from "./data.js";

/**
 * A number over a bar of its share.
 * @param {number} value
 * @param {number} most
 * @param {string} colour
 */
function meter(value, most, colour) {
  const size = `background-size: ${(100 * value) / (most || 1)}% 70%`;
  const style = `background-image: linear-gradient(${colour}55, ${colour}55); ${size}`;
  return html("td", { class: "meter", style }, count(value));
}

export function showSummary() {
  const isPartial = provers.some(({ score }) => score.runs < problems.length);
  byId("settings").textContent =
    `${count(problems.length)} problems, ${limits.seconds} s and ${count(limits.memory_mib)} MiB for each run. ` +
    `Times are sums over solved problems.${isPartial ? " Some runs are missing, so the counts are partial." : ""}`;
  byId("alarm").hidden = contradictions.length === 0;
  for (const text of contradictions) byId("contradictions").append(html("li", {}, text));
  const head = [
    "Prover",
    "Solved",
    "Unique",
    "Errors",
    "Runs",
    "Wall clock",
    "CPU time",
    "Version",
  ];
  const rows = provers.map(({ identity, score, colour }) => [
    html(
      "td",
      { title: identity.command },
      html("span", { class: "dot", style: `background: ${colour}` }),
      identity.name,
    ),
    fill(meter(score.solved, problems.length, colour), { width: "30%" }, []),
    html("td", {}, count(score.unique)),
    html("td", { class: score.errors ? "fault" : "" }, count(score.errors)),
    ...[count(score.runs), seconds(score.seconds), seconds(score.cpu_seconds)].map((text) =>
      html("td", {}, text),
    ),
    html(
      "td",
      { class: "unsolved version", title: identity.version ?? "" },
      identity.version ?? "unknown",
    ),
  ]);
  table(
    "scores",
    head.map((text) => html("th", {}, text)),
    rows,
  );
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
