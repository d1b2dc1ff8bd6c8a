// The page can be read without this. It lights up an MWE's other parts, and filters the table.
"use strict";

let lit = [];

function light(event) {
  for (const part of lit) part.classList.remove("fstmwe-lit", "fstmwe-dismissed");
  const chosen = event.target.closest?.(".fstmwe-part");
  const numbers = chosen ? chosen.dataset.mwes.split(" ") : [];
  const parts = chosen ? [...chosen.closest("p").querySelectorAll(".fstmwe-part")] : [];
  lit = parts.filter((part) => part.dataset.mwes.split(" ").some((n) => numbers.includes(n)));
  for (const part of lit) part.classList.add("fstmwe-lit");
}

addEventListener("mouseover", light);
addEventListener("focusin", light);

addEventListener("keydown", (event) => {
  if (event.key === "Escape") for (const part of lit) part.classList.add("fstmwe-dismissed");
});

addEventListener("input", (event) => {
  const wanted = event.target.value.trim().toLowerCase();
  for (const row of document.querySelectorAll("summary")) {
    const [lemma, tags] = row.children;
    const text = `${lemma.textContent} ${tags.textContent}`;
    row.parentElement.hidden = !text.toLowerCase().includes(wanted);
  }
});
