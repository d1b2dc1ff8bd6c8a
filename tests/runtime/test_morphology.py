import json

import pytest

import fstmwe
from fstmwe import FstmweError
from tests.support import found, peer, rendered, run, tokens

LEXC = """Multichar_Symbols +V +N +Past +Sg @P.FALLBACK.ON@
LEXICON Root
see+V+Past:saw # ;
saw+N+Sg:saw # ;
saw% mill+N+Sg:saw% mill # ;
< "@P.FALLBACK.ON@" ?+ "+N":0 > # ;
"""


@pytest.fixture(scope="module")
def grammar(templates):
    return templates("see_VERB {Np} off_*", lexc=LEXC, txt="see red")


def analyses(grammar, text):
    return [reading.analysis for reading in grammar.analyze_tokens(tokens(text)).tokens[0].readings]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Saw mill", {"see+V+Past", "saw+N+Sg"}),
        ("saw/VERB", {"see+V+Past"}),
        ("saw/NN", {"saw+N+Sg"}),
        ("zürich", {"zürich+N"}),
        ("x" * 1001, set()),
    ],
)
def test_readings(grammar, text, expected):
    assert set(analyses(grammar, text)) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("saw guests off", ["saw off"]),
        ("saw/NOUN guests/NOUN off/ADP", []),
        ("saw/VBD guests/NNS off/RP", ["saw off"]),
        ("saw red", ["saw red"]),
        ("saw saw mill", ["saw mill"]),
    ],
)
def test_lexicon_templates_and_lists_match_together(grammar, text, expected):
    assert found(grammar, text) == expected


def test_jsonl_has_the_readings(grammar):
    token = json.loads(rendered(grammar, "saw_VERB", "jsonl"))["tokens"][0]
    assert (token["lemma"], token["pos"]) == ("see", "VERB")
    assert token["readings"] == [
        {"lemma": "see", "pos": "V", "tags": ["V", "Past"], "analysis": "see+V+Past"}
    ]


def test_lookup_covers_templates_too(grammar):
    assert grammar.lookup("saw off") == ["see off+T", "see off+V+Past"]


@pytest.mark.parametrize(("command", "flags"), [("lookup", []), ("generate", ["-i"])])
def test_lines_are_flookups(write, tmp_path, command, flags):
    write("a.lexc", "Multichar_Symbols +N\nLEXICON Root\na% é+N:a% é # ;\nb+N:c # ;")
    peer("foma", "-q", "-e", "read lexc a.lexc", "-e", "save stack a.bin", "-s", cwd=tmp_path)
    fstmwe.compile(tmp_path / "a.lexc").save(tmp_path / "a.fst")
    lines = "a é\r\nc\n\nb+N\nc\na é+N\na  é\nlast"
    ours = run(command, "-g", tmp_path / "a.fst", stdin=lines).stdout
    assert ours == peer("flookup", *flags, tmp_path / "a.bin", stdin=lines)


def test_a_guesser_makes_no_bridges(build):
    grammar = build(xfst='regex {ad hoc} | ?+ "+Guess":0 ;')
    assert found(grammar, "ad hoc ad lib", all_matches=True) == ["ad hoc"]


def test_boundless_ambiguity_is_refused(build):
    with pytest.raises(FstmweError, match="too ambiguous"):
        build(xfst="regex [[b|c|d]:a]+ ;").lookup("a" * 50)


@pytest.mark.parametrize("language", [None, "en"])
def test_the_sentences_before_too_ambiguous_a_word_are_written(build, tmp_path, language):
    options = {"language": language}
    build(xfst="regex {ad hoc} | [[b|c|d]:a]+ ;", options=options).save(tmp_path / "a.fst")
    text = f"It is ad hoc.\n\nSay {'a' * 50} now.\n\nSo is this.\n"
    result = run("analyze", "-g", tmp_path / "a.fst", stdin=text)
    assert "[ad hoc]" in result.stdout
    assert "this" not in result.stdout
    assert "<stdin>:3: " in result.stderr
    assert "too ambiguous" in result.stderr


def test_a_line_has_one_answer_however_often_and_late_it_comes(build, tmp_path):
    """There are enough for the answers that are remembered to be forgotten, and met again."""
    grammar = build(xfst="regex [a:b | %0|1|2|3|4|5|6|7|8|9]+;")
    lines = [f"{'bc'[number % 99 == 0]}{number:019}" for number in range(70_000)]
    lines = [line for line in lines for _ in range(2)] + lines[:100] * 2
    (tmp_path / "words").write_text("\n".join(lines))
    expected = [f"{line}\t{'a' + line[1:] if line[0] == 'b' else '+?'}" for line in lines]
    assert b"".join(grammar.lookup_lines(tmp_path / "words")).decode().split("\n\n") == [
        *expected,
        "",
    ]
