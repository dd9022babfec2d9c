// The glossary's pages: ticking entries, adding examples to the form, and saving it without losing it.
document.addEventListener("change", ({ target }) => {
  const form = target.closest("[data-ticks]");
  if (!form) return;
  const boxes = [...form.querySelectorAll("[name=ids]")];
  const all = form.querySelector("[data-tick-all]");
  const everything = form.elements.everything;
  if (target === all || target === everything) {
    for (const box of boxes) box.checked = target.checked;
  }
  all.checked = boxes.every((box) => box.checked);
  if (everything && !all.checked) everything.checked = false;
  form.querySelector("[data-when-ticked]").hidden = !boxes.some((box) => box.checked);
});

document.addEventListener("click", ({ target }) => {
  if (!target.closest("[data-add-example]")) return;
  const total = document.getElementById("id_examples-TOTAL_FORMS");
  const examples = document.getElementById("examples");
  const blank = document.getElementById("new-example").innerHTML;
  examples.insertAdjacentHTML("beforeend", blank.replaceAll("__prefix__", total.value));
  total.value = Number(total.value) + 1;
  examples.lastElementChild.querySelector("textarea").focus();
});

// The form is sent by htmx so that a lost connection or an expired session leaves the typed text in place.
document.addEventListener("htmx:beforeSwap", ({ detail }) => {
  if (detail.xhr.status === 409 && detail.requestConfig.elt.matches("[data-entry-form]")) {
    detail.shouldSwap = true;
    detail.isError = false;
  }
});
