import json
import os
import pty
import subprocess

import pytest

import fstmwe
from tests.support import command, conllu, run


def test_the_default_grammar_needs_no_arguments():
    assert "[looked]1 the word [up]1" in run("analyze", stdin="She looked the word up.").stdout


def test_compile_info_analyze(write, tmp_path):
    source = write("l.tsv", "mwe_template\tsemantic_tags\na_NOUN b_NOUN\tT\n{}\tT\n")
    compiled = run("compile", source, "-o", tmp_path / "g.fst")
    assert (compiled.returncode, compiled.stdout) == (0, "")
    assert f"{source}:3: warning: skipped" in compiled.stderr
    assert compiled.stderr.endswith("1 skipped\n")
    assert json.loads(run("info", tmp_path / "g.fst", "--json").stdout)["expressions"] == 1
    result = run("analyze", "-g", tmp_path / "g.fst", "--to", "jsonl", stdin="a b")
    assert json.loads(result.stdout)["mwes"][0]["tokens"] == [0, 1]


def test_strict_writes_nothing(write, tmp_path):
    result = run("compile", write("l.txt", "a b\nc\n"), "--strict", "-o", tmp_path / "g.fst")
    assert result.returncode == 1
    assert "l.txt:2: " in result.stderr
    assert not (tmp_path / "g.fst").exists()


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (["analyze", "absent.txt"], 1, "absent.txt: cannot read"),
        (["analyze", "-g", "absent.fst"], 1, "absent.fst: no such file"),
        (["analyze", "-g", __file__], 1, ".py: not a compiled grammar"),
        (["analyze", "--column", "2"], 1, "en: a language or a column is for a list"),
        (["analyze", "-o", "absent/out"], 1, "absent/out: cannot write"),
        (["analyze", "--to", "xml"], 2, "xml"),
        (["analyze", "--max-gap", "-1"], 2, "--max-gap"),
        (["compile", "l.txt", "-o", "l.txt"], 2, "overwrite"),
    ],
)
def test_failures(write, tmp_path, arguments, status, message):
    write("l.txt", "a b\n")
    result = run(*arguments, cwd=tmp_path)
    assert result.returncode == status
    assert message in result.stderr


def test_a_failed_run_leaves_the_old_output(write, tmp_path):
    source, output = write("in.conllu", conllu("a") * 5000 + "1\tbad\n"), write("out", "old")
    assert run("analyze", source, "-o", output).returncode == 1
    assert output.read_text() == "old"
    assert sorted(tmp_path.iterdir()) == [source, output]


def test_results_follow_a_pipe_sentence_by_sentence():
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen(command("analyze", "--to", "jsonl"), **pipes) as process:
        process.stdin.write(conllu("of course").encode())
        process.stdin.flush()
        assert json.loads(process.stdout.readline())["mwes"][0]["lemma"] == "of course"


def test_a_closed_pipe_ends_quietly(write):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(command("analyze", write("in", "A b. " * 50_000)), **pipes) as process:
        process.stdout.close()
        assert process.stderr.read() == b""
    assert process.returncode == 141


def test_every_command_has_an_example():
    listed = run("--help").stdout.partition("Commands:\n")[2]
    names = [line.split()[0] for line in listed.splitlines()]
    assert len(names) > 10
    assert [
        name
        for name in names
        if f"fstmwe {name}" not in run(name, "--help").stdout.partition("Example")[2]
    ] == []


def test_version():
    assert run("--version").stdout == f"fstmwe, version {fstmwe.__version__}\n"


def test_shell_completion():
    words = {"COMP_WORDS": "fstmwe analyze -g e", "COMP_CWORD": "3"}
    environment = {**os.environ, "_FSTMWE_COMPLETE": "bash_complete", **words}
    assert run(env=environment).stdout.split() == ["plain,en", "plain,eu"]


@pytest.mark.parametrize(("no_color", "is_coloured"), [("", True), ("1", False)])
def test_colour_on_a_terminal(no_color, is_coloured):
    ours, theirs = pty.openpty()
    environment = {**os.environ, "NO_COLOR": no_color, "TERM": "xterm"}
    subprocess.run(command("analyze"), input=b"of course", stdout=theirs, env=environment)
    assert (b"\x1b[" in os.read(ours, 1000)) == is_coloured
