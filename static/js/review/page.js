// What the other modules share: the page's settings, its strings and its status line.
export const root = document.getElementById("review");
export const settings = root.dataset;
export const byId = (id) => document.getElementById(id);
export const statusLabels = JSON.parse(byId("status-labels").textContent);
export const TIMEOUT = 20_000;

export const text = (name, values = {}) =>
  byId("strings").dataset[name].replace(/\{(\w+)\}/g, (_, key) => values[key]);

export function say(message, tone = "") {
  Object.assign(byId("status"), { textContent: message, title: message, className: tone });
}

/** Parsed but not yet shown, so that a pane can be fetched ahead of time. */
export async function fetchFragment(url) {
  const response = await fetch(url, { headers: { "HX-Request": "true" }, signal: AbortSignal.timeout(TIMEOUT) });
  if (!response.ok || response.redirected) throw new Error(`${response.status} from ${url}`);
  const template = document.createElement("template");
  template.innerHTML = await response.text();
  return template.content;
}

export function post(url, body, options = {}) {
  return fetch(url, {
    method: "POST",
    headers: { "Content-Type": "application/json", "X-CSRFToken": taiyaku.csrfToken() },
    body: JSON.stringify(body),
    redirect: "error",
    signal: AbortSignal.timeout(TIMEOUT),
    ...options,
  });
}

export function replace(old, element) {
  if (old !== element) old.replaceWith(element);
  htmx.process(element);
}

export function markCurrent(elements, current) {
  for (const element of elements) {
    if (element === current) element.setAttribute("aria-current", "true");
    else element.removeAttribute("aria-current");
  }
  current?.scrollIntoView({ block: "nearest" });
}

/** crypto.randomUUID exists only under HTTPS and on localhost. */
export const newKey = () =>
  [...crypto.getRandomValues(new Uint8Array(16))].map((byte) => byte.toString(16).padStart(2, "0")).join("");
