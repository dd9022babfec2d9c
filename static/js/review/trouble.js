// Says plainly what is not saved yet, and why.
import * as outbox from "./outbox.js";
import { byId, text } from "./page.js";

const box = byId("trouble");
const signIn = byId("sign-in");
let signingIn = false;

function show() {
  const items = outbox.items();
  const refused = items.some((item) => item.refusal);
  const cause = items.length ? outbox.obstacle || (refused ? "refused" : "") : "";
  byId("saving").textContent = text(cause ? "unsaved" : items.length ? "saving" : "saved");
  box.hidden = !cause;
  if (!cause) return;
  const heading = box.querySelector("strong");
  if (heading.textContent !== box.dataset[cause]) heading.textContent = box.dataset[cause];
  signIn.hidden = cause !== "signedOut" && cause !== "forbidden";
  byId("unsaved-count").textContent = items.length;
  box.querySelector("details").open ||= refused;
  box.querySelector("ul").replaceChildren(...items.map(line));
}

function line(item) {
  const element = box.querySelector("template").content.cloneNode(true);
  element.querySelector("span").textContent = [item.label, item.refusal].filter(Boolean).join(" — ");
  element.querySelector("button").addEventListener("click", () => {
    outbox.discard(item);
    outbox.flush();
  });
  return element;
}

outbox.events.addEventListener("change", show);

signIn.addEventListener("click", () => {
  signingIn = true;
  signIn.search = new URLSearchParams({ next: location.pathname + location.search });
});

// What waits is sent only while the review screen is open, so leaving deserves a word.
addEventListener("beforeunload", (event) => {
  const waits = outbox.waiting().length > (outbox.obstacle ? 0 : 1);
  if (outbox.isVolatile() || (waits && !signingIn)) event.preventDefault();
});
