// Shows everything once, and binds the keys that work anywhere.

import { byId, html } from "../../page/dom.js";
import { showCharts } from "./charts.js";
import { bindKeys, data } from "./data.js";
import { showProof } from "./proof.js";
import { showSearch } from "./search.js";

/**
 * @param {string} section
 * @param {string} selector What takes the focus.
 */
function enter(section, selector) {
  byId(section).scrollIntoView();
  /** @type {?HTMLElement} */ (byId(section).querySelector(selector))?.focus();
}

document.title = `${data.problem} · delsup`;
byId("problem").textContent = data.problem;
byId("verdict").append(html("b", {}, data.status), data.reason ? ` ${data.reason}` : "");
const cuts = [...(data.proofCut ? [data.proofCut] : []), ...(data.search?.cuts ?? [])];
byId("cuts").append(...cuts.map((cut) => html("li", {}, cut)));
byId("cuts").hidden = cuts.length === 0;
if (data.search) showSearch(data.search);
else byId("search-size").textContent = "No search started.";
showCharts();
showProof();
bindKeys(document.documentElement, {
  1: () => enter("proof", "#lines"),
  2: () => enter("search", "#turn"),
  3: () => enter("charts", ".plot"),
  "/": () => enter("search", "#query"),
  "?": () => {
    byId("keys").toggleAttribute("open");
    byId("keys").scrollIntoView({ block: "nearest" });
  },
});
