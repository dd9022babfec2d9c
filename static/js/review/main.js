import "./claims.js";
import "./keyboard.js";
import "./pointer.js";
import "./trouble.js";

import * as evidence from "./evidence.js";
import * as filters from "./filters.js";
import * as navigation from "./navigation.js";
import * as outbox from "./outbox.js";
import { byId, root } from "./page.js";
import * as sheets from "./sheets.js";

root.addEventListener("htmx:afterSwap", ({ target }) => {
  if (!target.matches("#evidence, #articles")) return;
  evidence.reveal(target);
  navigation.record("replace");
});

// The page's tally drifts when a recount overtakes a decision. With no term on screen there is time to mend it.
outbox.events.addEventListener("drained", () => sheets.shownId() || htmx.trigger(byId("progress"), "recount"));

filters.showCount();
navigation.start();
if (outbox.items().length) outbox.flush();
