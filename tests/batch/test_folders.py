import gzip
import json
import os
import shutil

import pytest

import fstmwe
from fstmwe.batch import Job, Runner, analyze_to_folder
from tests.support import conllu, run, started

CONLLU = conllu("of course")


@pytest.fixture(params=["1", "2"], ids=["one process", "two"])
def rerun(tmp_path, request):
    def rerun(*options):
        arguments = ["analyze", "in", "-o", "out", "--to", "jsonl", "-j", request.param, *options]
        result = run(*arguments, cwd=tmp_path)
        *rerun.messages, summary = result.stderr.splitlines()
        return result.returncode, summary

    return rerun


def names(folder):
    return {str(path.relative_to(folder)) for path in folder.rglob("[!.]*") if path.is_file()}


def files_read(folder, *inputs):
    result = run("analyze", *inputs, "--to", "tsv", cwd=folder)
    assert result.returncode == 0
    return [row.split("\t")[6] for row in result.stdout.splitlines()[1:]], result.stderr


def test_a_folder_of_outputs_and_reruns(write, tmp_path, rerun):
    write("in/a.txt", "Of course.")
    write("in/a.conllu.gz", gzip.compress(CONLLU.encode()))
    write("in/bad.conllu", "1\tbad\n")
    write("in/more/b.txt", "At last.")
    assert rerun() == (1, "out: 3 written, 0 up to date, 1 failed")
    assert names(tmp_path / "out") == {"a.txt.jsonl", "a.conllu.gz.jsonl", "more/b.jsonl"}
    assert "at last" in (tmp_path / "out/more/b.jsonl").read_text()
    write("in/bad.conllu", CONLLU)
    assert rerun() == (0, "out: 1 written, 3 up to date, 0 failed")
    write("in/a.txt", "Changed.")
    (tmp_path / "out/more/b.jsonl").unlink()
    assert rerun() == (0, "out: 2 written, 2 up to date, 0 failed")
    assert rerun("--all") == (0, "out: 4 written, 0 up to date, 0 failed")


def test_an_output_never_replaces_an_input(write, tmp_path):
    write("in/a.conllu", CONLLU)
    result = run("analyze", "in", "-o", "in", "--to", "conllu", "--force", cwd=tmp_path)
    assert "overwrite" in result.stderr
    assert (tmp_path / "in/a.conllu").read_text() == CONLLU


def test_a_file_that_is_not_ours_stays_until_forced(write, tmp_path, rerun):
    write("in/a.txt", "Of course.")
    write("in/b.txt", "At last.")
    theirs = write("out/a.jsonl", "my notes")
    assert rerun() == (1, "out: 1 written, 0 up to date, 1 failed")
    assert "out/a.jsonl" in rerun.messages[0]
    assert theirs.read_text() == "my notes"
    assert rerun("--force") == (0, "out: 1 written, 1 up to date, 0 failed")
    assert "of course" in theirs.read_text()


def test_an_edit_that_keeps_size_and_time_is_noticed(write, tmp_path, rerun):
    write("in/a.txt", "Of course.")
    rerun()
    output = tmp_path / "out/a.jsonl"
    before, edited = output.stat(), output.read_text().upper()
    output.write_text(edited)
    os.utime(output, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert rerun("--all") == (1, "out: 0 written, 0 up to date, 1 failed")
    assert output.read_text() == edited


def test_a_copied_folder_is_still_ours(write, tmp_path, rerun):
    write("in/a.txt", "Of course.")
    rerun()
    (tmp_path / "out").rename(tmp_path / "old")
    shutil.copytree(tmp_path / "old", tmp_path / "out", copy_function=shutil.copy)
    assert rerun() == (0, "out: 0 written, 1 up to date, 0 failed")
    assert rerun("--all") == (0, "out: 1 written, 0 up to date, 0 failed")


def test_the_record_of_version_0_1_still_shows_what_is_ours(write, tmp_path, rerun):
    source, status = write("in/a.txt", "Of course."), write("out/a.jsonl", "{}\n").stat()
    settings = [
        "0.1.0",
        "00000000",
        "jsonl",
        None,
        None,
        False,
        None,
        None,
        None,
        True,
        None,
        False,
    ]
    line = ["a.jsonl", [status.st_size, status.st_mtime_ns], str(source), [10, 1], *settings]
    write("out/.fstmwe-finished", f'\n{json.dumps(line)}\n["cut sh')
    assert rerun() == (0, "out: 1 written, 0 up to date, 0 failed")


def test_a_file_that_appears_during_the_run_stays(write, tmp_path):
    os.mkfifo(tmp_path / "a.txt")
    with started("analyze", "a.txt", "-o", "out/", "--to", "jsonl", cwd=tmp_path) as process:
        with open(tmp_path / "a.txt", "w") as pipe:
            theirs = write("out/a.jsonl", "my notes")
            pipe.write("Of course.")
        assert process.wait(30) == 1
    assert theirs.read_text() == "my notes"


def test_the_same_from_python(write, tmp_path):
    paths, theirs, errors = [str(write("a.txt", "Of course."))], write("out/a.tsv", "mine"), []
    with Runner(fstmwe.load("en"), Job("tsv")) as runner:
        arguments = (runner, paths, str(theirs.parent), errors.append)
        assert (analyze_to_folder(*arguments), theirs.read_text()) == ((0, 0), "mine")
        assert analyze_to_folder(*arguments, force=True) == (1, 0)
    assert [error.source for error in errors] == paths


def test_the_output_of_an_input_that_now_fails_is_set_aside(write, tmp_path, rerun):
    write("in/a.conllu", CONLLU)
    rerun()
    earlier = (tmp_path / "out/a.jsonl").read_text()
    write("in/a.conllu", CONLLU + "1\tbad\n")
    assert rerun() == (1, "out: 0 written, 0 up to date, 1 failed")
    assert "out/a.jsonl.stale" in rerun.messages[0]
    assert names(tmp_path / "out") == {"a.jsonl.stale"}
    assert (tmp_path / "out/a.jsonl.stale").read_text() == earlier
    write("in/a.conllu", CONLLU * 2)
    assert rerun() == (0, "out: 1 written, 0 up to date, 0 failed")
    assert names(tmp_path / "out") == {"a.jsonl"}


def test_links_are_followed_and_each_real_file_is_read_once(write, tmp_path):
    write("in/real/a.txt", "Of course.")
    write("elsewhere/b.txt", "Of course.")
    links = {"alias": "real", "0.txt": "real/a.txt", "far": "../elsewhere", "real/loop": ".."}
    for name, target in {**links, "far2": "../elsewhere", "up": ".."}.items():
        (tmp_path / "in" / name).symlink_to(target)
    os.mkfifo(tmp_path / "in/pipe")
    files, messages = files_read(tmp_path, "in", "in/real")
    assert files == ["in/far/b.txt", "in/real/a.txt"]
    assert [line.partition(":")[0] for line in messages.splitlines()] == ["in/pipe", "in/up"]


def test_a_linked_folder_of_lexicons_is_compiled_once(write, tmp_path):
    write("elsewhere/l.txt", "ad hoc")
    write("in/m.txt", "in situ")
    for name in ("one", "two"):
        (tmp_path / "in" / name).symlink_to("../elsewhere")
    facts = fstmwe.compile(tmp_path / "in").info()
    assert (facts["expressions"], facts["merged"]) == (2, 0)


@pytest.mark.parametrize("folder", ["in/results/", "in/"])
def test_earlier_outputs_are_not_input(write, tmp_path, folder):
    write("in/a.txt", "Of course.")
    for _ in range(2):
        assert run("analyze", "in", "-o", folder, "--to", "cupt", cwd=tmp_path).returncode == 0
    assert files_read(tmp_path, "in")[0] == ["in/a.txt"]


def test_outputs_are_input_when_their_folder_is_named(write, tmp_path):
    write("in/a.txt", "Of course.")
    run("analyze", "in", "-o", "in/results/", "--to", "conllu", cwd=tmp_path)
    assert files_read(tmp_path, "in/results")[0] == ["in/results/a.conllu"]
