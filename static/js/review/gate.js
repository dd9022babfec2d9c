// Keys pressed while a pane loads wait their turn, so the nth decision always goes to the nth term.
// After a long wait they are dropped: they were more likely impatience than decisions.
import { root, say, text } from "./page.js";

const PATIENCE = 2000;
let latest = null;
let since = 0;
let line = [];

/** Holds commands back until `work` is done. It resolves to false if it failed. */
export async function hold(work) {
  if (!latest) since = Date.now();
  latest = work;
  root.ariaBusy = "true";
  const worked = await work.catch(() => false);
  if (latest !== work) return;
  latest = null;
  root.ariaBusy = "false";
  if (line.length && (worked === false || Date.now() - since > PATIENCE)) {
    line = [];
    say(text("dropped"), "warning");
  }
  while (line.length && !latest) line.shift().command();
}

/** What follows a command that opens a text field was meant for that field, and is not run. */
export function perform(command, { opensField = false } = {}) {
  if (!latest) command();
  else if (!line.at(-1)?.opensField) line.push({ command, opensField });
}

export function forget() {
  line = [];
}
