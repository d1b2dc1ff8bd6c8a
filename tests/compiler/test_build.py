import os
import shutil

import fstmwe
from tests.support import ROOT, found, run

SOURCES = ROOT / "tests/artifact/fixtures/sources"


def test_same_sources_give_the_same_bytes_anywhere(tmp_path):
    for seed in "12":
        folder = shutil.copytree(SOURCES, tmp_path / seed)
        environment = {**os.environ, "PYTHONHASHSEED": seed}
        run("compile", folder, "-o", tmp_path / f"{seed}.fst", env=environment, check=True)
    assert (tmp_path / "1.fst").read_bytes() == (tmp_path / "2.fst").read_bytes()


def test_a_folder_stands_for_its_sources(write, tmp_path):
    write("a.txt", "ad hoc")
    write("deeper/b.txt", "et cetera")
    write(".hidden/c.txt", "in situ")
    assert found(fstmwe.compile(tmp_path), "ad hoc et cetera in situ") == ["ad hoc", "et cetera"]
