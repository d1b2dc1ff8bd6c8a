// Draws an item's rate in each group, when its row is first opened.
"use strict";

const MOST_LABELS = 12;

function element(tag, className, text) {
  return Object.assign(document.createElement(tag), { className, textContent: text ?? "" });
}

addEventListener("opened", (event) => {
  const chart = event.target.querySelector(".rates:empty");
  if (!chart) return;
  const groups = JSON.parse(document.getElementById("rows").dataset.groups);
  const pairs = JSON.parse(chart.dataset.rates);
  const frequencies = groups.map(() => 0);
  for (let at = 0; at < pairs.length; at += 2) frequencies[pairs[at]] = pairs[at + 1];
  const rates = groups.map(([, size], at) => (1e6 * frequencies[at]) / size);
  const greatest = rates.reduce((a, b) => Math.max(a, b), 0) || 1;
  const step = Math.ceil(groups.length / MOST_LABELS);
  const shown = (rate) => rate.toLocaleString("en", { maximumFractionDigits: 1 });
  chart.before(element("p", "note", `Per million words; the greatest is ${shown(greatest)}`));
  groups.forEach(([name], at) => {
    const column = element("div", step > 1 ? "rate crowded" : "rate");
    const bar = element("i", "", step > 1 ? "" : shown(rates[at]));
    bar.style.setProperty("--share", rates[at] / greatest);
    column.title = `${name}: ${shown(rates[at])} per million (${frequencies[at]})`;
    column.append(bar, element("span", "", at % step ? "" : name));
    chart.append(column);
  });
});
