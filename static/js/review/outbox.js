// Every write is stored in the browser first, sent in order, and forgotten only once the server has it.
// Each is idempotent, so sending one again, or from two tabs, does no harm.
import { newKey, post, settings } from "./page.js";

const PREFIX = `${settings.store}:outbox:`;
const LONGEST_PAUSE = 15_000;
const unstored = new Map(); // For when the browser's storage is full or turned off.
let sending = false;
let pause = 0;
let timer;

export const events = new EventTarget();
/** Why the first item cannot be sent: "", "offline", "failed", "signedOut" or "forbidden". */
export let obstacle = "";
/** Goes up with each write, so that an answer can tell whether it is out of date. */
export let revision = 0;

const emit = (name, detail) => events.dispatchEvent(new CustomEvent(name, { detail }));

export function items() {
  const all = new Map();
  try {
    for (const key of Object.keys(localStorage)) {
      const item = key.startsWith(PREFIX) && JSON.parse(localStorage.getItem(key));
      if (item) all.set(item.id, item);
    }
  } catch {} // Then they are in `unstored`.
  return [...new Map([...all, ...unstored]).values()].sort((a, b) => a.order - b.order);
}

export const waiting = () => items().filter((item) => !item.refusal);
export const isVolatile = () => unstored.size > 0;

function keep(item) {
  try {
    localStorage.setItem(PREFIX + item.id, JSON.stringify(item));
    unstored.delete(item.id);
  } catch {
    unstored.set(item.id, item);
  }
}

export function discard(item) {
  unstored.delete(item.id);
  try {
    localStorage.removeItem(PREFIX + item.id);
  } catch {} // It was never stored.
  emit("change");
}

/** `item` has a url, a body and a label for people. */
export function add(item) {
  revision += 1;
  keep({ ...item, id: newKey(), order: (items().at(-1)?.order ?? 0) + 1 });
  emit("change");
  flush();
}

export function resend() {
  for (const item of items()) keep({ ...item, refusal: "" });
  flush();
}

export async function flush() {
  if (sending) return;
  sending = true;
  clearTimeout(timer);
  for (let item; (item = waiting()[0]); ) {
    obstacle = await send(item);
    if (obstacle) break;
  }
  sending = false;
  if (!waiting().length) obstacle = "";
  pause = obstacle ? Math.min(pause * 2 || 1000, LONGEST_PAUSE) : 0;
  if (obstacle) timer = setTimeout(flush, pause);
  emit("change");
  if (!obstacle) emit("drained");
}

async function send(item) {
  let response;
  try {
    // With keepalive, the decision that is on its way survives the closing of the tab.
    response = await post(item.url, item.body, { keepalive: true });
  } catch {
    return "offline";
  }
  if (response.status === 401) return "signedOut";
  if (response.status === 403) return "forbidden";
  // What is not JSON is not Taiyaku's answer: a proxy's error page, or a network's welcome page.
  const answer = response.status === 204 ? {} : await response.json().catch(() => null);
  if (!answer || response.status >= 500 || response.status === 429) return "failed";
  if (response.ok) {
    discard(item);
    emit("saved", { item, answer });
  } else {
    keep({ ...item, refusal: messages(answer).join(" ") || String(response.status) });
    emit("refused", { item });
  }
  return "";
}

const messages = (value) => (value instanceof Object ? Object.values(value).flatMap(messages) : [value]);

addEventListener("online", flush);
addEventListener("focus", () => obstacle && flush());
addEventListener("storage", (event) => event.key?.startsWith(PREFIX) && emit("change"));
