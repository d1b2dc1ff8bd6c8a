// Sorts and filters the table, and opens an item's concordance lines.
"use strict";

const items = () => [...document.getElementById("counts").tBodies];

function show(item, isOpen) {
  item.querySelector("button").setAttribute("aria-expanded", isOpen);
  item.rows[1].hidden = !isOpen;
}

function sort(heading) {
  const column = heading.cellIndex;
  const order = heading.getAttribute("aria-sort");
  const ascends = order ? order === "descending" : column === 0;
  for (const other of heading.parentElement.cells) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", ascends ? "ascending" : "descending");
  const compare = column ? (a, b) => a - b : new Intl.Collator([], { numeric: true }).compare;
  const keyed = items().map((item) => {
    const cell = item.rows[0].cells[column];
    return [column ? Number(cell.dataset.value) : cell.textContent, item];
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
  } else if (button) {
    show(button.closest("tbody"), button.getAttribute("aria-expanded") === "false");
  }
});

addEventListener("input", (event) => {
  const wanted = event.target.value.trim().toLowerCase();
  for (const item of items()) {
    item.hidden = !item.rows[0].cells[0].textContent.toLowerCase().includes(wanted);
  }
});
