// The cactus plot and the scatter plot.

import { byId, control, count, html, svg } from "../../../page/dom.js";
import { clock, data, hasResult, limits, outcome, problems, provers } from "./data.js";

/** Faster runs are drawn at this time, since the axes are logarithmic. */
const FLOOR = 0.001;
const MARKERS = 6;
const PLOT = { width: 540, height: 350, left: 58, right: 528, top: 10, bottom: 306 };

/**
 * @typedef {(value: number) => number} Scale
 * @typedef {{scale: Scale, ticks: [number, string][], title: string}} Axis
 * @param {string} title
 * @param {number[]} times What has to fit.
 * @param {number} end
 * @param {[number, number]} pixels
 * @returns {Axis}
 */
function timeAxis(title, times, end, [from, to]) {
  const least = times.reduce((a, b) => Math.min(a, b), limits.seconds / 10);
  const low = Math.floor(Math.log10(Math.max(least, FLOOR)));
  const span = Math.max(Math.log10(end) - low, 0.1);
  /** @type {[number, string][]} */
  const ticks = [[limits.seconds, `${limits.seconds}`]];
  for (let power = low; 10 ** power < limits.seconds / 1.9; power++) {
    ticks.push([10 ** power, `${Number(`1e${power}`)}`]);
  }
  const share = (/** @type {number} */ time) =>
    Math.min(Math.max(Math.log10(time) - low, 0) / span, 1);
  return { title, ticks, scale: (time) => from + (to - from) * share(time) };
}

/**
 * Draws a grid with its labels. All styles are attributes, so that a saved plot keeps them.
 * @param {string} id
 * @param {Axis} x
 * @param {Axis} y
 */
function frame(id, x, y) {
  const { width, height, left, right, top, bottom } = PLOT;
  const font = {
    "font-family": "sans-serif",
    "font-size": 12,
    fill: "#444",
    "text-anchor": "middle",
  };
  const label = `${y.title} against ${x.title}`;
  const plot = svg("svg", {
    viewBox: `0 0 ${width} ${height + 15 * data.caveats.length}`,
    role: "img",
    "aria-label": label,
    ...font,
  });
  for (const [value, text] of x.ticks) {
    plot.append(svg("path", { d: `M${x.scale(value)} ${top}V${bottom}`, stroke: "#e6e9ee" }));
    plot.append(svg("text", { x: x.scale(value), y: bottom + 17 }, text));
  }
  for (const [value, text] of y.ticks) {
    plot.append(svg("path", { d: `M${left} ${y.scale(value)}H${right}`, stroke: "#e6e9ee" }));
    plot.append(svg("text", { x: left - 6, y: y.scale(value) + 4, "text-anchor": "end" }, text));
  }
  plot.append(
    svg("path", { d: `M${left} ${top}V${bottom}H${right}`, stroke: "#8a93a1", fill: "none" }),
    svg("text", { x: (left + right) / 2, y: height - 6 }, x.title),
    svg("text", { transform: `translate(12 ${(top + bottom) / 2}) rotate(-90)` }, y.title),
  );
  data.caveats.forEach((text, line) => {
    plot.append(svg("text", { x: width / 2, y: height + 11 + 15 * line, fill: "#8a4b00" }, text));
  });
  byId(id).replaceChildren(plot);
  return plot;
}

export function showCactus() {
  const time = clock();
  const series = provers.map((_, place) =>
    problems
      .map(({ cells }) => time(cells[place]))
      .filter(Number.isFinite)
      .sort((a, b) => a - b),
  );
  const most = Math.max(1, ...series.map((times) => times.length / data.passes));
  const unit = 10 ** Math.max(0, Math.floor(Math.log10(most / 5)));
  const step = unit * ([1, 2, 5].find((factor) => most / (unit * factor) <= 7) ?? 10);
  const steps = Math.ceil(most / step);
  const end = Math.max(limits.seconds, ...series.map((times) => times.at(-1) ?? 0));
  const x = timeAxis("seconds", series.flat(), end, [PLOT.left, PLOT.right]);
  /** @type {Axis} */
  const y = {
    title: "problems solved",
    ticks: Array.from({ length: steps + 1 }, (_, place) => [place * step, count(place * step)]),
    scale: (solved) => PLOT.bottom - ((PLOT.bottom - PLOT.top) * solved) / (steps * step),
  };
  const plot = frame("cactus", x, y);
  provers.forEach(({ identity, colour, pen }, place) => {
    const height = (/** @type {number} */ runs) => y.scale(runs / data.passes);
    const rises = series[place].map(
      (at, before) => `H${x.scale(at).toFixed(1)}V${height(before + 1).toFixed(1)}`,
    );
    const line = {
      stroke: colour,
      "stroke-width": 2,
      fill: "none",
      "stroke-dasharray": pen.dash?.join(" ") ?? "none",
    };
    const row = PLOT.top + 14 + 17 * place;
    const marker = (/** @type {number} */ left, /** @type {number} */ top) =>
      svg("polygon", {
        class: "marker",
        points: pen.corners.join(" "),
        transform: `translate(${left} ${top}) scale(0.8)`,
        stroke: colour,
        "stroke-width": 2,
        fill: pen.is_filled ? colour : "white",
      });
    // Each prover has its markers at other times, so that none hides another.
    const markers = Array.from({ length: MARKERS }, (_, mark) => {
      const share = (mark + (place + 0.5) / provers.length) / MARKERS;
      const left = PLOT.left + (PLOT.right - PLOT.left) * share;
      return marker(left, height(series[place].filter((at) => x.scale(at) <= left).length));
    });
    plot.append(
      svg("path", {
        class: "series",
        d: `M${PLOT.left} ${PLOT.bottom}${rises.join("")}H${PLOT.right}`,
        ...line,
      }),
      svg("path", { d: `M${PLOT.left + 10} ${row}h36`, ...line }),
      ...markers,
      marker(PLOT.left + 28, row),
      svg("text", { x: PLOT.left + 52, y: row + 4, "text-anchor": "start" }, identity.name),
    );
  });
}

export function showScatter() {
  const time = clock();
  const [across, up] = ["across", "up"].map((id) => Number(control(id).value));
  const [first, second] = [across, up].map((place) => provers[place].identity.name);
  const points = problems
    .filter(({ cells }) => hasResult(cells[across]) && hasResult(cells[up]))
    .map((problem) => ({ problem, a: time(problem.cells[across]), b: time(problem.cells[up]) }));
  const times = points.flatMap(({ a, b }) => [a, b]);
  const slowest = times.filter(Number.isFinite).reduce((a, b) => Math.max(a, b), limits.seconds);
  const x = timeAxis(`${first} (seconds)`, times, slowest, [PLOT.left, PLOT.right - 62]);
  const y = timeAxis(`${second} (seconds)`, times, slowest, [PLOT.bottom, PLOT.top + 30]);
  const [outX, outY] = [PLOT.right - 14, PLOT.top + 10];
  const placed = points.map(({ problem, a, b }) => ({
    problem,
    left: Number.isFinite(a) ? x.scale(a) : outX,
    top: Number.isFinite(b) ? y.scale(b) : outY,
    colour: a === b ? "#8a93a1" : provers[a < b ? across : up].colour,
  }));
  const plot = frame("scatter", x, y);
  const [endX, endY] = [x.scale(slowest), y.scale(slowest)];
  const guides = `M${PLOT.left} ${PLOT.bottom}L${endX} ${endY}M${PLOT.left} ${endY}H${endX}V${PLOT.bottom}`;
  plot.append(
    svg("path", { d: guides, stroke: "#8a93a1", "stroke-dasharray": "4 3", fill: "none" }),
    svg("text", { x: outX, y: PLOT.bottom + 17, "font-size": 11 }, "unsolved"),
    svg(
      "text",
      { x: PLOT.left - 6, y: outY + 4, "font-size": 11, "text-anchor": "end" },
      "unsolved",
    ),
  );
  // One path for each colour, since thousands of elements would be slow.
  for (const colour of new Set(placed.map((point) => point.colour))) {
    const dots = placed
      .filter((it) => it.colour === colour)
      .map((it) => `M${Math.round(it.left)} ${Math.round(it.top)}h0`);
    const pen = { stroke: colour, "stroke-width": 7, "stroke-linecap": "round", opacity: 0.7 };
    plot.append(svg("path", { class: "points", d: [...new Set(dots)].join(""), ...pen }));
  }

  const onlyFirst = points.filter(({ a, b }) => a < b && b === Infinity).length;
  const onlySecond = points.filter(({ a, b }) => b < a && a === Infinity).length;
  const mean = (/** @type {number} */ all) =>
    data.passes > 1 ? (all / data.passes).toFixed(1) : count(all);
  const summary = `Only ${first} solves ${mean(onlyFirst)}. Only ${second} solves ${mean(onlySecond)}.`;
  byId("pointed").textContent = summary;
  plot.addEventListener("pointermove", (event) => {
    const box = plot.getBoundingClientRect();
    const zoom = PLOT.width / box.width;
    const [left, top] = [(event.clientX - box.left) * zoom, (event.clientY - box.top) * zoom];
    const distance = (/** @type {typeof placed[0]} */ it) =>
      Math.hypot(it.left - left, it.top - top);
    const near = placed
      .filter((it) => distance(it) < 8)
      .sort((a, b) => distance(a) - distance(b))[0]?.problem;
    const outcomes = near && [across, up].map((place) => outcome(near.cells[place], time));
    byId("pointed").textContent = near ? `${near.name}: ${outcomes.join(" against ")}` : summary;
  });
}

/** @param {string} id */
export function save(id) {
  const text = new XMLSerializer().serializeToString(byId(id).children[0]);
  const href = URL.createObjectURL(new Blob([text], { type: "image/svg+xml" }));
  html("a", { href, download: `${id}.svg` }).click();
}
