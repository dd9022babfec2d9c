import "./claims.js";
import "./keyboard.js";
import "./pointer.js";
import "./trouble.js";

import * as evidence from "./evidence.js";
import * as filters from "./filters.js";
import * as navigation from "./navigation.js";
import * as outbox from "./outbox.js";
import { root } from "./page.js";

root.addEventListener("htmx:afterSwap", ({ target }) => {
  if (!target.matches("#evidence, #articles")) return;
  evidence.reveal(target);
  navigation.record("replace");
});

filters.showCount();
navigation.start();
root.ariaBusy = "false";
if (outbox.items().length) outbox.flush();
