// Connects the controls, and shows everything once.

import { byId, control, html } from "../../../page/dom.js";
import { provers } from "./data.js";
import { save, showCactus, showScatter } from "./plots.js";
import { filters, selectRows, showPage, view } from "./problems.js";
import { showRules, showSummary } from "./summary.js";

/**
 * @param {string} id
 * @param {string[]} labels
 * @param {number} chosen
 */
function offer(id, labels, chosen) {
  byId(id).append(...labels.map((label, value) => html("option", { value }, label)));
  control(id).value = `${chosen}`;
}

function showTimes() {
  showCactus();
  showScatter();
  selectRows();
}

const names = provers.map(({ identity }) => identity.name);
offer("across", names, 0);
offer("up", names, Math.min(1, names.length - 1));
offer(
  "show",
  filters.map(([label]) => label),
  0,
);
for (const id of ["across", "up"]) byId(id).addEventListener("change", showScatter);
for (const id of ["cactus", "scatter"])
  byId(`save-${id}`).addEventListener("click", () => save(id));
byId("clock").addEventListener("change", showTimes);
byId("scope").addEventListener("change", showRules);
byId("show").addEventListener("change", selectRows);
byId("search").addEventListener("input", selectRows);
byId("previous").addEventListener("click", () => showPage(view.page - 1));
byId("next").addEventListener("click", () => showPage(view.page + 1));
showSummary();
showRules();
showTimes();
