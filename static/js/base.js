// What every page needs: CSRF for htmx, a plain word when a request fails, and a few data-* behaviours.
(() => {
  const banner = document.getElementById("connection");

  // Read each time, as signing in again in another tab changes it.
  const csrfToken = () => document.cookie.match(/(?:^|; )csrftoken=([^;]*)/)?.[1] ?? "";
  window.taiyaku = { csrfToken };

  function explain(request) {
    if (request.status === 0) return banner.dataset.offline;
    if (request.status === 401) return banner.dataset.signedOut;
    try {
      return JSON.parse(request.responseText).detail ?? banner.dataset.failed;
    } catch {
      return banner.dataset.failed;
    }
  }

  let failedToSave = false;
  const saves = (event) => event.detail.requestConfig.verb !== "get";

  for (const name of ["htmx:responseError", "htmx:sendError", "htmx:timeout"]) {
    document.addEventListener(name, (event) => {
      if (event.target.closest("[data-own-errors]")) return;
      failedToSave ||= saves(event);
      banner.querySelector("span").textContent = explain(event.detail.xhr);
      banner.querySelector("a").hidden = event.detail.xhr.status !== 401;
      banner.hidden = false;
    });
  }

  document.addEventListener("htmx:afterRequest", (event) => {
    // A poll that gets through must not hide the news that something was not saved.
    if (!event.detail.successful || (failedToSave && !saves(event))) return;
    failedToSave = false;
    banner.hidden = true;
  });

  document.addEventListener("htmx:configRequest", (event) => {
    event.detail.headers["X-CSRFToken"] = csrfToken();
  });

  document.addEventListener(
    "submit",
    (event) => {
      const form = event.target;
      const question = event.submitter?.dataset.confirm ?? form.dataset.confirm;
      if (question && !confirm(question)) {
        event.preventDefault();
        event.stopPropagation();
      }
      const field = form.elements.csrfmiddlewaretoken;
      if (field && csrfToken()) field.value = csrfToken();
    },
    true,
  );

  document.addEventListener("click", async (event) => {
    for (const menu of document.querySelectorAll("details.menu[open]")) {
      if (!menu.contains(event.target)) menu.open = false;
    }
    const button = event.target.closest("[data-copy]");
    if (!button) return;
    const field = document.getElementById(button.dataset.copy);
    field.select();
    if (!navigator.clipboard) return; // Plain HTTP: the selection will have to do.
    await navigator.clipboard.writeText(field.value);
    button.textContent = button.dataset.copied;
  });

  document.addEventListener("keydown", (event) => {
    if (event.key === "Escape") document.querySelector("details.menu[open]")?.removeAttribute("open");
  });
})();
