import os
import shutil
import subprocess
import sys

import pytest

from fstmwe import arrays
from tests.support import ROOT, run, shared


@pytest.fixture(scope="module")
def uncompiled(tmp_path_factory):
    """An environment in which `fstmwe` is a copy of the source with no extensions."""
    if arrays.__file__.endswith(".py"):
        pytest.skip("the extensions are not built, so there is nothing to compare")
    folder = tmp_path_factory.mktemp("uncompiled")
    ignored = shutil.ignore_patterns("*.so", "*.pyd", "__pycache__")
    for name in ("fstmwe", "grammars"):
        shutil.copytree(ROOT / name, folder / name, ignore=ignored)
    options = {"cwd": folder, "env": {**os.environ, "PYTHONPATH": str(folder)}}
    assert "uncompiled" in run("info", **options).stdout
    return options


@pytest.mark.parametrize("format", ["jsonl", "cupt", "conllu", "pretty"])
def test_same_bytes_on_raw_text(uncompiled, format):
    text = "She looked the word up, of course. He’ll give the café back as soon as he can."
    compiled = run("analyze", "--to", format, stdin=text).stdout
    assert "look" in compiled
    assert run("analyze", "--to", format, stdin=text, **uncompiled).stdout == compiled


@pytest.mark.parametrize("options", [["--to", "cupt", "--all"], ["--to", "jsonl"]])
def test_same_bytes_on_ewt(uncompiled, usas_english, tmp_path, options):
    usas_english.save(tmp_path / "en.fst")
    arguments = [shared("corpora/en_ewt-ud-dev.conllu"), "-g", tmp_path / "en.fst", *options]
    compiled = run("analyze", *arguments).stdout
    assert len(compiled) > 1_000_000
    assert run("analyze", *arguments, **uncompiled).stdout == compiled


def test_analysis_imports_no_pynini(templates, tmp_path):
    templates("a_* b_*").save(tmp_path / "g.fst")
    script = (
        "import sys; sys.modules['pynini'] = sys.modules['pywrapfst'] = None; import fstmwe;"
        "print(next(fstmwe.load(sys.argv[1]).analyze('a b')).mwes[0].lemma)"
    )
    assert subprocess.check_output([sys.executable, "-c", script, tmp_path / "g.fst"]) == b"a b\n"
