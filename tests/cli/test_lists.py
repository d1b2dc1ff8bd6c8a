"""A list on the command line: with no compile step, and with nothing silent."""

import os

import pytest

from tests.support import run

LIST = "look up,seek\ntake sth into account,consider\nred tape,rules\n"


@pytest.fixture
def command(write, tmp_path):
    write("l.csv", LIST)
    environment = {**os.environ, "XDG_CACHE_HOME": str(tmp_path / "cache")}
    return lambda *words, **options: run(*words, cwd=tmp_path, env=environment, **options)


def test_a_list_is_a_grammar(command, write, tmp_path):
    first, again = (command("analyze", "-g", "l.csv", stdin="She looked it up.") for _ in range(2))
    assert first.stdout.startswith("She [looked]1 it [up]1.")
    assert "l.csv: compiled as English; --language names another" in first.stderr
    assert "read as 1 verb with a particle, 1 verbal expression, 1 non-verbal" in first.stderr
    assert (again.stdout, again.stderr) == (first.stdout, first.stderr)
    (kept,) = (tmp_path / "cache").rglob("*.fst")
    made = kept.stat().st_ino
    counted = command("count", "-g", "l.csv", "--to", "tsv", stdin="Red tape, and red tapes.")
    assert (counted.stdout.split("\n")[1].split("\t")[0], kept.stat().st_ino) == ("red tape", made)
    write("l.csv", "look out,beware\n")
    assert command("analyze", "-g", "l.csv", stdin="She looked it up.").stdout.count("[") == 0


def test_only_a_minimum_filters_what_is_listed(command):
    text = "The red tape is on the floor."
    assert "[red tape]1" in command("analyze", "-g", "l.csv", stdin=text).stdout
    assert "[" not in command("analyze", "-g", "l.csv", "--min-score", "1", stdin=text).stdout


def test_one_notice_without_a_language(command):
    told = command("compile", "l.csv", "-o", "g.fst").stderr
    assert told.count("add --language en") == 1
    assert "--language" not in command("compile", "l.csv", "--literal", "-o", "g.fst").stderr


def test_literal_reading_keeps_the_tagger_alone(command):
    command("compile", "l.csv", "--language", "en", "--literal", "-o", "g.fst")
    printed = command("analyze", "-g", "g.fst", stdin="She looked it up. He looked up.").stdout
    assert printed.split("\n")[:4] == [
        *("She looked it up.", "", "He [looked up]1.", "  1  look up  (looked up)  seek")
    ]


def test_check_tries_each_entry(command):
    assert command("check", "l.csv", "--language", "en").returncode == 0
    result = command("check", "l.csv")
    assert (result.returncode, result.stdout) == (
        1,
        "l.csv:2: 'take sth into account': it does not match its own plainest sentence, "
        "'take it into account'; try --language\n",
    )


def test_explain_says_how_a_line_was_read(command):
    lines = command("explain", "-g", "l.csv", "--entry", "l.csv:2", "Take it in.").stdout
    assert lines.startswith("take sth into account  (l.csv:2) is read as a verbal expression\n")
    assert "\n    take [1] into [2] account\n" in lines
    assert "[1] is no part of it, and may be empty or hold noun phrases" in lines
    assert "\n  note: consider\n  it is always reported\n" in lines
    assert lines.count("word 2, into,") == 1
