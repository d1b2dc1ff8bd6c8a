"""Runs each page's `console` and `python` blocks in order, in a folder of its own."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
PEERS = ("flookup", "hfst-lookup", "lt-proc", "cg-proc", "vislcg3")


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
    for path in re.findall(r"/usr/share/apertium/\S+\.mode", page.read_text()):
        if not os.path.exists(path):
            pytest.skip(f"{path} is not installed")
    (tmp_path / "scripts").symlink_to(ROOT / "scripts")
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    options = {"cwd": tmp_path, "env": {**os.environ, "PATH": path}, "encoding": "utf-8"}
    for language, name, text in blocks(page):
        if name:
            (tmp_path / name).write_text(text)
        elif language == "console":
            for command, shown in commands(text):
                printed = subprocess.check_output(
                    ["bash", "-o", "pipefail", "-c", command], **options
                )
                assert printed.split() == shown.split(), command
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
