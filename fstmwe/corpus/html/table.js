// Sorts and filters the table, and opens an item's concordance lines.
"use strict";

const items = () => [...document.getElementById("rows").tBodies];

function show(item, isOpen) {
  item.querySelector("button").setAttribute("aria-expanded", isOpen);
  item.rows[1].hidden = !isOpen;
  if (isOpen) item.dispatchEvent(new Event("opened", { bubbles: true }));
}

function sort(heading) {
  const column = heading.cellIndex;
  const order = heading.getAttribute("aria-sort");
  const ascends = order ? order === "descending" : "ascends" in heading.dataset;
  for (const other of heading.parentElement.cells) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", ascends ? "ascending" : "descending");
  const isNumeric = items()[0]?.rows[0].cells[column].dataset.value !== undefined;
  const compare = isNumeric ? (a, b) => a - b : new Intl.Collator([], { numeric: true }).compare;
  const keyed = items().map((item) => {
    const cell = item.rows[0].cells[column];
    return [isNumeric ? Number(cell.dataset.value) : cell.textContent, item];
  });
  keyed.sort(([a], [b]) => (ascends ? compare(a, b) : compare(b, a)));
  const table = heading.closest("table");
  for (const [, item] of keyed) table.append(item);
}

addEventListener("click", (event) => {
  const bar = event.target.closest(".chart a");
  const button = event.target.closest("button");
  if (bar) {
    const item = document.querySelector(bar.hash).parentElement;
    item.hidden = false;
    show(item, true);
  } else if (button?.closest("thead")) {
    sort(button.parentElement);
  } else if (button?.hasAttribute("aria-expanded")) {
    show(button.closest("tbody"), button.getAttribute("aria-expanded") === "false");
  }
});

addEventListener("input", (event) => {
  if (event.target.type !== "search") return;
  const wanted = event.target.value.trim().toLowerCase();
  for (const item of items()) {
    const texts = item.rows[0].querySelector("th[scope]") ?? item.rows[0];
    item.hidden = !texts.textContent.toLowerCase().includes(wanted);
  }
});
