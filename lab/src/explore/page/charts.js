// Charts of the whole search. They share one cursor, whose values their legends show.

import { byId, control, count, fill, html, svg } from "../../page/dom.js";
import { bindKeys, clamp, samples, words } from "./data.js";
import { focusTurn, stepTo } from "./search.js";

/** @import { Measure } from "./data.js" */

/**
 * @typedef {{name: string, values: number[]}} Series
 * @typedef {{title: string, isShare: boolean, series: Series[]}} Chart
 * @typedef {{ticks: number[], share: (value: number) => number}} Scale
 */

const CHART_HEIGHT = 230;
const MARGIN = { left: 44, right: 16, top: 10, bottom: 38 };
/** As many as explore.css has styles for. */
const MOST_SERIES = 8;

let cursor = samples.length - 1;
/** @type {(() => void)[]} */
let cursorViews = [];

/** @param {Measure} measure */
const column = (measure) => samples.map((sample) => sample[measure]);

/** @type {(part: Measure, whole: Measure) => number[]} */
const percentages = (part, whole) => samples.map((it) => (100 * it[part]) / (it[whole] || 1));

/** The most used rules, and the sum of the others. */
function ruleSeries() {
  const counts = samples.map(({ rules }) => new Map(rules));
  const totals = [...counts[counts.length - 1]].filter(([, total]) => total > 0);
  const rules = totals.sort((a, b) => b[1] - a[1]).map(([rule]) => rule);
  const others = rules.length > MOST_SERIES ? rules.splice(MOST_SERIES - 1) : [];
  const groups = [...rules.map((rule) => [rule]), ...(others.length > 0 ? [others] : [])];
  return groups.map((group) => ({
    name: group.map((rule) => words[rule]).join(" + "),
    values: counts.map((it) => group.reduce((sum, rule) => sum + (it.get(rule) ?? 0), 0)),
  }));
}

/** @returns {Chart[]} */
function allCharts() {
  const sizes = [
    { name: "passive", values: column("passive") },
    { name: "active", values: column("active") },
  ];
  const shares = [
    { name: "conclusions", values: percentages("constrained", "concluded") },
    { name: "given clauses", values: percentages("givenConstrained", "given") },
  ];
  return [
    { title: "Passive and active clauses", isShare: false, series: sizes },
    { title: "Inferences so far, by rule", isShare: false, series: ruleSeries() },
    { title: "Share with constraints so far", isShare: true, series: shares },
  ];
}

/** @type {(most: number, leastStep: number) => Scale} */
function linearScale(most, leastStep) {
  const rough = Math.max(most / 5, leastStep);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const steps = Math.max(1, Math.ceil(most / step));
  const ticks = Array.from({ length: steps + 1 }, (_, at) => at * step);
  return { ticks, share: (value) => value / (steps * step) };
}

/**
 * Zero has a place too, half a decade below one.
 * @type {(most: number) => Scale}
 */
function logarithmicScale(most) {
  const decades = Math.ceil(Math.log10(Math.max(most, 10)));
  const ticks = [0, ...Array.from({ length: decades + 1 }, (_, at) => 10 ** at)];
  const share = (/** @type {number} */ value) =>
    value < 1 ? 0 : (Math.log10(value) + 0.5) / (decades + 0.5);
  return { ticks, share };
}

/** @param {number} value */
function brief(value) {
  const [unit, suffix] = value >= 1e6 ? [1e6, "M"] : value >= 1e3 ? [1e3, "k"] : [1, ""];
  return `${Number((value / unit).toPrecision(4))}${suffix}`;
}

const cursorText = () =>
  `turn ${count(samples[cursor].turn)}, after ${samples[cursor].seconds.toFixed(3)} s`;

/** @param {number} sample */
function moveCursor(sample) {
  cursor = clamp(sample, 0, samples.length - 1);
  byId("sample").textContent = `Values at ${cursorText()}. A click goes to the turn.`;
  for (const view of cursorViews) view();
}

/**
 * @param {SVGElement} plot
 * @param {number[]} places The horizontal position of each sample.
 */
function connectPlot(plot, places) {
  /** @param {MouseEvent} event */
  function point(event) {
    const x = event.clientX - plot.getBoundingClientRect().left;
    const distances = places.map((place) => Math.abs(place - x));
    moveCursor(distances.lastIndexOf(Math.min(...distances)));
  }
  function go() {
    stepTo(samples[cursor].turn);
    focusTurn();
  }
  plot.addEventListener("pointermove", point);
  plot.addEventListener("click", (event) => {
    point(event);
    go();
  });
  const move = (/** @type {number} */ by) => () => moveCursor(cursor + by);
  bindKeys(plot, {
    ArrowLeft: move(-1),
    ArrowRight: move(1),
    ArrowDown: move(-1),
    ArrowUp: move(1),
    PageUp: move(-25),
    PageDown: move(25),
    Home: move(-samples.length),
    End: move(samples.length),
    Enter: go,
  });
}

/**
 * @param {Element} figure
 * @param {Chart} chart
 */
function drawChart(figure, { title, isShare, series }) {
  const isByTurn = control("axis").value === "turn";
  const times = column(isByTurn ? "turn" : "seconds");
  const end = Math.max(isByTurn ? 1 : 0.001, ...times);
  const most = Math.max(0, ...series.flatMap(({ values }) => values));
  const isLogarithmic = !isShare && control("logarithmic").checked;
  const up = isLogarithmic ? logarithmicScale(most) : linearScale(most, 1);
  const [left, right] = [MARGIN.left, figure.clientWidth - MARGIN.right];
  const [top, bottom] = [MARGIN.top, CHART_HEIGHT - MARGIN.bottom];
  const x = (/** @type {number} */ time) => left + ((right - left) * time) / end;
  const y = (/** @type {number} */ value) => bottom - (bottom - top) * up.share(value);
  const across = linearScale(end, isByTurn ? 1 : 0.001).ticks.filter((tick) => tick <= end);
  const axes = [
    ...up.ticks.flatMap((tick) => [
      svg("path", { class: tick ? "grid" : "axis", d: `M${left} ${y(tick)}H${right}` }),
      svg(
        "text",
        { x: left - 6, y: y(tick) + 4, class: "end" },
        brief(tick) + (isShare ? "%" : ""),
      ),
    ]),
    ...across.flatMap((tick) => [
      svg("path", { class: "axis", d: `M${x(tick)} ${bottom}v4` }),
      svg("text", { x: x(tick), y: bottom + 16 }, brief(tick)),
    ]),
    svg("text", { x: (left + right) / 2, y: bottom + 33 }, isByTurn ? "given clauses" : "seconds"),
  ];
  const curves = series.map(({ values }, at) => {
    const points = values.map((value, it) => `${x(times[it]).toFixed(1)} ${y(value).toFixed(1)}`);
    return svg("path", { class: `series style-${at}`, d: `M${points.join("L")}` });
  });
  const dots = series.map((_, at) => svg("circle", { class: `style-${at}`, r: 3 }));
  const rule = svg("path", { class: "axis" });
  const range = { "aria-valuemin": 0, "aria-valuemax": samples.length - 1 };
  const plot = svg(
    "svg",
    {
      class: "plot",
      height: CHART_HEIGHT,
      tabindex: 0,
      role: "slider",
      "aria-label": title,
      ...range,
    },
    ...axes,
    rule,
    ...curves,
    ...dots,
  );
  const readings = series.map(() => html("b", {}));
  const keys = series.map(({ name }, at) => {
    const stroke = svg("path", { class: `style-${at}`, d: "M0 5H28" });
    const swatch = svg("svg", { width: 28, height: 10, "aria-hidden": "true" }, stroke);
    return html(
      "li",
      { class: "legend-entry" },
      swatch,
      html("span", { class: "grow" }, name),
      readings[at],
    );
  });
  cursorViews.push(() => {
    const cx = x(times[cursor]);
    const spoken = series.map(({ name, values }, at) => {
      const value = values[cursor];
      fill(dots[at], { cx, cy: y(value) }, []);
      readings[at].textContent = isShare ? `${value.toFixed(1)}%` : count(value);
      return `${name} ${readings[at].textContent}`;
    });
    fill(rule, { d: `M${cx} ${top}V${bottom}` }, []);
    fill(
      plot,
      { "aria-valuenow": cursor, "aria-valuetext": [cursorText(), ...spoken].join(", ") },
      [],
    );
  });
  connectPlot(plot, times.map(x));
  const hadFocus = figure.contains(document.activeElement);
  figure.replaceChildren(
    html("figcaption", {}, title),
    plot,
    html("ul", { class: "legend" }, ...keys),
  );
  if (hadFocus) plot.focus({ preventScroll: true });
}

export function showCharts() {
  if (samples.length === 0) return;
  const charts = allCharts();
  const figures = charts.map(() => html("figure", {}));
  byId("charts").hidden = false;
  byId("figures").append(...figures);
  function draw() {
    cursorViews = [];
    for (const [at, chart] of charts.entries()) drawChart(figures[at], chart);
    moveCursor(cursor);
  }
  for (const id of ["axis", "logarithmic"]) byId(id).addEventListener("change", draw);
  addEventListener("resize", draw);
  draw();
}
