// The second opinion, a view of the third pane.
import * as correction from "./correction.js";
import * as evidence from "./evidence.js";
import * as navigation from "./navigation.js";
import { byId, root } from "./page.js";
import * as sheets from "./sheets.js";

const POLL = 700;
const unasked = () => byId("opinion")?.querySelector("[data-unasked]");

function request(method) {
  const pane = byId("opinion");
  htmx.ajax(method, pane.dataset.url, { source: pane, target: pane, swap: "outerHTML" }).catch(() => {});
}

/** Opens the view and asks, unless somebody already has. With nothing to ask, the key closes it again. */
export async function show() {
  if (!unasked()) await evidence.toggle("opinion");
  if (unasked()) request("POST");
}

// Not htmx's own polling, which would end for good when the reviewer moves to another term.
setInterval(() => {
  if (byId("opinion")?.matches("[data-working]:not(.htmx-request, :has(.htmx-request))")) request("GET");
}, POLL);

// A candidate that the run did not list is accepted as a correction.
root.addEventListener("click", ({ target }) => {
  const text = target.closest("[data-pick]")?.textContent;
  if (!text) return;
  const { id } = byId("evidence").querySelector("header").dataset;
  const listed = sheets.findChoice(sheets.pane(), id, text);
  if (listed) navigation.choose(listed);
  else correction.propose(text, byId("opinion").dataset.term);
});
