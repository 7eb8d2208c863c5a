// Draws the proof, or the part of it around one step, and pans and zooms the drawing.

import { byId, count, fill, svg } from "../../page/dom.js";
import { bindKeys, clamp, lines, pieces, uses } from "./data.js";

/** Limits on `layoutCost`: for a layout that nobody waits for, and for one on request. */
const [QUICK_COST, SLOW_COST] = [600, 5000];
const NEIGHBOURS = 30;
const [LABEL_COLUMNS, LABEL_ROWS] = [34, 3];
const [COLUMN_WIDTH, ROW_HEIGHT, PADDING] = [7.3, 16, 8];
const READABLE_SCALE = 0.8;

/** @type {Map<number, {x: number, y: number, width: number, height: number, element: Element}>} */
const drawn = new Map();
/** @type {{from: number, to: number, element: Element}[]} */
let arrows = [];
let extent = { width: 1, height: 1 };
const camera = { x: 0, y: 0, scale: 1 };
const allSteps = [...lines.keys()];

/**
 * An estimate of dagre's work, which adds a node for each rank that an edge crosses.
 * @param {number[]} steps In ascending order.
 */
function layoutCost(steps) {
  const ranks = new Map();
  let cost = steps.length;
  for (const step of [...steps].reverse()) {
    const below = uses[step].filter((use) => ranks.has(use)).map((use) => ranks.get(use));
    const rank = 1 + Math.max(0, ...below);
    ranks.set(step, rank);
    for (const other of below) cost += rank - other;
  }
  return cost;
}

/**
 * The nearest ancestors and descendants. Siblings are left out, since an axiom has too many uses.
 * @param {number} centre
 */
function neighbourhood(centre) {
  const near = new Set([centre]);
  for (const step of near) {
    if (near.size >= NEIGHBOURS) break;
    if (step <= centre) for (const premise of lines[step].premises) near.add(premise);
    if (step >= centre) for (const use of uses[step].slice(0, 6)) near.add(use);
  }
  for (let size = NEIGHBOURS; ; size -= 2) {
    const steps = [...near].slice(0, size).sort((a, b) => a - b);
    if (layoutCost(steps) <= QUICK_COST / 2) return steps;
  }
}

/**
 * Breaks a statement into the rows of a label, after a space or a comma where there is one.
 * @param {string} statement
 */
function labelRows(statement) {
  const rest = pieces(statement.slice(0, 4 * LABEL_COLUMNS * LABEL_ROWS)).flatMap(
    ([text, isConstraint]) => [...text].map((letter) => ({ letter, isConstraint })),
  );
  const rows = [];
  while (rest.length > 0 && rows.length < LABEL_ROWS) {
    let end = LABEL_COLUMNS;
    if (rest.length > end && rows.length < LABEL_ROWS - 1) {
      const letters = rest.slice(0, end).map(({ letter }) => letter);
      const breaks = [letters.lastIndexOf(" "), letters.lastIndexOf(",")];
      end = 1 + (breaks.find((at) => at > LABEL_COLUMNS / 2) ?? end - 1);
    }
    rows.push(rest.splice(0, end));
  }
  if (rest.length > 0) rows[LABEL_ROWS - 1][LABEL_COLUMNS - 1].letter = "…";
  return rows;
}

/**
 * @param {number} step
 * @param {Set<number>} shown
 */
function stepNode(step, shown) {
  const { statement, rule, premises, constraints } = lines[step];
  const caption = `${step + 1} · ${rule}`;
  const rows = labelRows(statement);
  // Signs may come from a wider font than letters do.
  const widths = rows.map((row) => row.reduce((sum, it) => sum + (it.letter > "~" ? 1.3 : 1), 0));
  const width = Math.max(caption.length, ...widths) * COLUMN_WIDTH + 2 * PADDING;
  const height = (rows.length + 1) * ROW_HEIGHT + PADDING;
  const texts = rows.map((row, at) => {
    const text = svg("text", { x: PADDING, y: (at + 2) * ROW_HEIGHT });
    row.forEach(({ letter, isConstraint }, column) => {
      if (isConstraint !== row[column - 1]?.isConstraint)
        text.append(svg("tspan", isConstraint ? { class: "constraint" } : {}));
      text.lastElementChild?.append(letter);
    });
    text.normalize();
    return text;
  });
  const element = svg(
    "g",
    { id: `node-${step}`, class: "node", role: "option", "data-step": step },
    svg("title", {}, `${caption}: ${statement}`),
    svg("rect", { width, height, rx: 6 }),
    svg("text", { class: "caption", x: PADDING, y: ROW_HEIGHT }, caption),
    ...texts,
  );
  element.classList.toggle("input", premises.length === 0);
  element.classList.toggle("leaves", constraints.length > 0);
  element.classList.toggle("partial", ![...premises, ...uses[step]].every((it) => shown.has(it)));
  return { x: 0, y: 0, width, height, element };
}

/**
 * A line through the first and last points, with rounded corners at the others.
 * @param {{x: number, y: number}[]} points
 */
function curve(points) {
  const parts = points.map(({ x, y }, at) => {
    const next = points[at + 1];
    if (at === 0 || !next) return `${at ? "L" : "M"}${x} ${y}`;
    return `Q${x} ${y} ${(x + next.x) / 2} ${(y + next.y) / 2}`;
  });
  return parts.join("");
}

/** @param {number[]} steps */
function layOut(steps) {
  /** @type {typeof import("../../../../.ci/js/node_modules/@dagrejs/dagre")} */
  const library = Reflect.get(globalThis, "dagre");
  const graph = new library.Graph().setGraph({ nodesep: 18, edgesep: 10, ranksep: 34 });
  const shown = new Set(steps);
  drawn.clear();
  for (const step of steps) {
    const node = stepNode(step, shown);
    drawn.set(step, node);
    graph.setNode(`${step}`, node);
    for (const premise of lines[step].premises)
      if (shown.has(premise)) graph.setEdge(`${premise}`, `${step}`, {});
  }
  library.layout(graph);
  extent = graph.graph();
  arrows = graph.edges().map((edge) => {
    const element = svg("path", { class: "edge", d: curve(graph.edge(edge).points) });
    return { from: Number(edge.v), to: Number(edge.w), element };
  });
  const nodes = [...drawn.values()].map(({ x, y, width, height, element }) =>
    fill(element, { transform: `translate(${x - width / 2} ${y - height / 2})` }, []),
  );
  byId("scene").replaceChildren(...arrows.map(({ element }) => element), ...nodes);
  byId("graph-note").textContent =
    steps.length === lines.length
      ? "Input is grey. A step that leaves a constraint is tinted, and those that work it off get a frame."
      : `The proof is too large to lay out quickly, so this shows ${steps.length} of its ` +
        `${count(lines.length)} steps, around the selected one. A dashed step has more neighbours.`;
}

/** @type {(x: number, y: number) => void} */
function pan(x, y) {
  camera.x += x;
  camera.y += y;
  fill(
    byId("scene"),
    { transform: `translate(${camera.x} ${camera.y}) scale(${camera.scale})` },
    [],
  );
}

const frame = () => byId("graph").getBoundingClientRect();

/**
 * Scales the drawing about a point of the frame.
 * @param {number} factor
 */
function zoom(factor, x = frame().width / 2, y = frame().height / 2) {
  const change = clamp(camera.scale * factor, 0.01, 3) / camera.scale;
  camera.scale *= change;
  pan((camera.x - x) * (change - 1), (camera.y - y) * (change - 1));
}

function fit() {
  const { width, height } = frame();
  const scale = Math.min(1.15, (width - 24) / extent.width, (height - 24) / extent.height);
  Object.assign(camera, { x: 0, y: 0, scale: Math.max(0.01, scale) });
  pan((width - extent.width * camera.scale) / 2, (height - extent.height * camera.scale) / 2);
}

/**
 * Centres a step on each axis where it is out of the frame, as far as the drawing reaches.
 * @param {number} step
 */
function reveal(step, always = false) {
  const node = drawn.get(step);
  if (!node) return;
  /** @type {(axis: "x" | "y", size: "width" | "height") => number} */
  const shift = (axis, size) => {
    const [room, centre] = [frame()[size], node[axis] * camera.scale];
    const offset = Math.abs(camera[axis] + centre - room / 2);
    if (!always && offset <= (room - node[size] * camera.scale) / 2) return 0;
    const spare = room - extent[size] * camera.scale;
    return (spare > 24 ? spare / 2 : clamp(room / 2 - centre, spare - 12, 12)) - camera[axis];
  };
  pan(shift("x", "width"), shift("y", "height"));
}

/** @param {number} step */
export function showInGraph(step) {
  const isFirst = drawn.size === 0;
  const isInside = drawn.has(step) && lines[step].premises.every((it) => drawn.has(it));
  if (!isInside) {
    const isQuick = isFirst && layoutCost(allSteps) <= QUICK_COST;
    layOut(isQuick ? allSteps : neighbourhood(step));
    if (isFirst) fit();
    if (isFirst) camera.scale = Math.max(camera.scale, READABLE_SCALE);
  }
  const ends = lines[step].constraints.flatMap(({ workedOff }) => workedOff);
  for (const [other, { element }] of drawn) {
    element.setAttribute("aria-selected", `${other === step}`);
    element.classList.toggle("works-off", ends.includes(other));
  }
  for (const { from, to, element } of arrows)
    element.classList.toggle("near", from === step || to === step);
  byId("graph").setAttribute("aria-activedescendant", `node-${step}`);
  reveal(step, !isInside);
}

/** @param {(step: number) => void} choose */
function followPointer(choose) {
  const graph = byId("graph");
  /** @type {?{x: number, y: number}} */
  let held = null;
  let isDragged = false;
  graph.addEventListener("pointerdown", (event) => {
    if (event.button !== 0 || !event.isPrimary) return;
    [held, isDragged] = [{ x: event.clientX, y: event.clientY }, false];
  });
  graph.addEventListener("pointermove", (event) => {
    if (!held || !event.isPrimary || event.buttons !== 1) return;
    const [x, y] = [event.clientX - held.x, event.clientY - held.y];
    if (!isDragged && Math.hypot(x, y) < 4) return;
    graph.setPointerCapture(event.pointerId);
    [held, isDragged] = [{ x: event.clientX, y: event.clientY }, true];
    pan(x, y);
  });
  for (const kind of ["pointerup", "pointercancel"])
    addEventListener(kind, () => {
      held = null;
    });
  graph.addEventListener("click", ({ target }) => {
    const node = /** @type {Element} */ (target).closest(".node");
    if (node && !isDragged) choose(Number(node.getAttribute("data-step")));
  });
  // The wheel alone scrolls the page. A pinch on a touchpad arrives with Ctrl.
  graph.addEventListener("wheel", (event) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    const factor = Math.exp(-clamp(event.deltaY, -25, 25) / 100);
    zoom(factor, event.clientX - frame().left, event.clientY - frame().top);
  });
}

/**
 * @param {(step: number) => void} choose
 * @param {() => number} chosen
 */
export function connectGraph(choose, chosen) {
  const [zoomIn, zoomOut] = [() => zoom(1.25), () => zoom(0.8)];
  followPointer(choose);
  byId("zoom-in").addEventListener("click", zoomIn);
  byId("zoom-out").addEventListener("click", zoomOut);
  byId("fit").addEventListener("click", fit);
  const cost = layoutCost(allSteps);
  byId("whole").hidden = cost <= QUICK_COST || cost > SLOW_COST;
  byId("whole").addEventListener("click", () => {
    layOut(allSteps);
    fit();
    showInGraph(chosen());
    byId("graph").focus();
    byId("whole").hidden = true;
  });
  addEventListener("resize", () => reveal(chosen()));
  bindKeys(byId("proof"), {
    "+": zoomIn,
    "=": zoomIn,
    "-": zoomOut,
    0: fit,
    "Shift+ArrowLeft": () => pan(80, 0),
    "Shift+ArrowRight": () => pan(-80, 0),
    "Shift+ArrowUp": () => pan(0, 80),
    "Shift+ArrowDown": () => pan(0, -80),
  });
}
