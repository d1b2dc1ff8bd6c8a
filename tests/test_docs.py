"""Runs each page's `console` and `python` blocks in order, in a folder of its own."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support import ROOT, command, shared

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
PEERS = ("flookup", "hfst-lookup", "hfst-pmatch", "lt-proc", "cg-proc", "vislcg3")


def blocks(page):
    return re.findall(r"^```(\w+)(?: (\S+))?\n(.*?)^```", page.read_text(), re.M | re.S)


def commands(console):
    """Each command, and what it is shown to print."""
    for step in re.split(r"^\$ ", console, flags=re.M)[1:]:
        command, _, output = re.sub(r"\\\n", "", step).partition("\n")
        yield command, output


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples(page, tmp_path):
    for tool in PEERS:
        if re.search(rf"^\$ .*{tool}", page.read_text(), re.M) and not shutil.which(tool):
            pytest.skip(f"{tool} is not installed")
    for path in re.findall(r"/usr/share/apertium/\S+\.(?:mode|bin)", page.read_text()):
        if not os.path.exists(path):
            pytest.skip(f"{path} is not installed")
    (tmp_path / "scripts").symlink_to(ROOT / "scripts")
    for name in re.findall(r"^`(speeches.jsonl)` has", page.read_text(), re.M):
        (tmp_path / name).symlink_to(shared(f"text/{name}"))
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    options = {"cwd": tmp_path, "env": {**os.environ, "PATH": path}, "encoding": "utf-8"}
    for language, name, text in blocks(page):
        if name:
            (tmp_path / name).write_text(text)
        elif language == "console":
            for line, shown in commands(text):
                printed = subprocess.check_output(["bash", "-o", "pipefail", "-c", line], **options)
                assert printed.split() == shown.split(), line
        elif language == "python":
            shown = re.findall(r"^ *# prints: (.*)", text, re.M)
            printed = subprocess.check_output([sys.executable, "-c", text], **options)
            assert printed.splitlines() == shown


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text())
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text()
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []


def run_script(page, folder):
    script = (ROOT / "docs" / page).read_text().split("```sh\n")[1].split("```")[0]
    script = script.replace("fstmwe", subprocess.list2cmdline(command()))
    return subprocess.check_output(["bash", "-ec", script], cwd=folder, encoding="utf-8")


def test_two_folders_of_text_give_their_key_fields(write, tmp_path):
    for name in ("mwe-en.tsv", "semantic_lexicon_en.tsv", "tag-names.tsv"):
        (tmp_path / name).symlink_to(shared(f"usas/{name}"))
    write("new/a.txt", "We had coffee, and they had wine. The beer was gone.")
    write("old/a.txt", "We had a dog, and they had a horse. The cat was gone.")
    rows = run_script("counting.md", tmp_path).splitlines()
    assert (rows[3].split()[:3], rows[-1].split()[0]) == (["F2", "Drinks", "3"], "L2")
    assert "Drinks" in (tmp_path / "key.html").read_text()


def test_a_treebank_and_a_lexicon_make_a_tagger(tmp_path):
    rows = shared("parseme/es.cupt").read_text().splitlines()[1:]
    (tmp_path / "treebank.conllu").write_text(
        "".join("\t".join(r.split("\t")[:10]) + "\n" for r in rows)
    )
    for name in ("mwe-es.tsv", "semantic_lexicon_es.tsv"):
        (tmp_path / name).symlink_to(shared(f"usas/{name}"))
    output = run_script("text.md", tmp_path)
    words = [row.split("\t") for row in output.splitlines() if row[:1].isdigit()]
    assert [word[2:4] for word in words[1:3]] == [["niño", "NOUN"], ["comprar", "VERB"]]
    assert "SemTags=S2" in words[1][9]
    assert "MweLemma=aceite de girasol" in words[3][9]
