// Keeps a verdict on each candidate in the browser's storage, and saves them as a list.
"use strict";

const COLUMNS = ["expression", "kind", "frequency", "range", "score", "keep", "candidate"];

// For each candidate that has been judged: its row of the list.
const verdicts = new Map();
let main, current, isStored = true, isSaved = true;

const storageKey = () => `fstmwe ${main.dataset.corpus}`;

function show(article) {
  const row = verdicts.get(article.dataset.candidate);
  article.dataset.keep = row?.[5] ?? "";
  article.querySelector("input").value = row?.[0] ?? article.dataset.candidate;
}

function showProgress() {
  const count = (keep) => main.querySelectorAll(`[data-keep="${keep}"]`).length;
  const warning = isStored ? "" : ". This browser stores nothing, so save before you leave";
  const counts = `${count("yes")} kept, ${count("no")} rejected, ${count("")} to go`;
  document.querySelector("output").value = counts + warning;
}

function load() {
  try {
    const rows = JSON.parse(localStorage.getItem(storageKey())) ?? [];
    if (isStored) verdicts.clear();
    for (const row of rows) verdicts.set(row[6], row);
  } catch {
    isStored = false;
  }
  for (const article of main.children) show(article);
  showProgress();
}

function judge(article, keep) {
  const { candidate, values } = article.dataset;
  const wording = article.querySelector("input").value.trim().replace(/\s+/g, " ") || candidate;
  if (keep) verdicts.set(candidate, [wording, ...JSON.parse(values), keep, candidate]);
  else verdicts.delete(candidate);
  try {
    localStorage.setItem(storageKey(), JSON.stringify([...verdicts.values()]));
  } catch {
    isStored = false;
  }
  isSaved = false;
  show(article);
  showProgress();
}

function goTo(article, takesFocus = true) {
  if (!article) return;
  current?.classList.remove("current");
  (current = article).classList.add("current");
  if (takesFocus) article.focus({ preventScroll: true });
  article.scrollIntoView({ block: "nearest" });
}

function cell(value) {
  const text = String(value).replace(/^[=+\-@]/, "'$&"); // or a spreadsheet would evaluate it
  return text.includes('"') ? `"${text.replaceAll('"', '""')}"` : text;
}

function list() {
  const earlier = JSON.parse(main.dataset.earlier)
    .filter(([, , , candidate]) => !verdicts.has(candidate))
    .map(([text, kind, isKept, candidate]) => [text, kind, "", "", "", isKept ? "yes" : "no", candidate]);
  return [COLUMNS, ...earlier, ...verdicts.values()].map((row) => `${row.map(cell).join("\t")}\n`).join("");
}

function save() {
  const href = URL.createObjectURL(new Blob([list()], { type: "text/tab-separated-values" }));
  Object.assign(document.createElement("a"), { href, download: "reviewed.tsv" }).click();
  isSaved = true;
}

function judgeAndGoOn(keep) {
  judge(current, keep);
  goTo(current.nextElementSibling ?? current);
}

const down = () => goTo(current.nextElementSibling);
const up = () => goTo(current.previousElementSibling);
const ACTIONS = {
  y: () => judgeAndGoOn("yes"),
  n: () => judgeAndGoOn("no"),
  e: () => {
    current.querySelector("input").focus();
    current.querySelector("input").select();
  },
  // Straight after a verdict, it is that one which is meant.
  u: () => {
    if (!current.dataset.keep) up();
    judge(current, "");
  },
  s: save,
  j: down,
  k: up,
  arrowdown: down,
  arrowup: up,
};
const WHILE_REWORDING = {
  enter: ACTIONS.y,
  escape: () => {
    show(current);
    goTo(current);
  },
};

addEventListener("DOMContentLoaded", () => {
  if (!(main = document.querySelector("main"))) return;
  load();
  goTo(main.querySelector('[data-keep=""]') ?? main.firstElementChild);
  addEventListener("storage", load);
  addEventListener("beforeunload", (event) => isStored || isSaved || event.preventDefault());
  addEventListener("change", (event) => judge(event.target.closest("article"), "yes"));
  addEventListener("keydown", (event) => {
    const action = (event.target.matches("input") ? WHILE_REWORDING : ACTIONS)[event.key.toLowerCase()];
    if (!action || event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
    event.preventDefault();
    action();
  });
  addEventListener("click", (event) => {
    goTo(event.target.closest("article"), !event.target.matches("input"));
    if (event.target.id === "save") save();
    else if (event.target.matches("article button")) judgeAndGoOn(event.target.value);
  });
});
