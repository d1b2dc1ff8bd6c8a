import struct
import zlib
from contextlib import suppress
from pathlib import Path

import pynini
import pytest
from hypothesis import given
from hypothesis import strategies as st

import fstmwe
from fstmwe import FstmweError, Grammar
from fstmwe.artifact.container import Container, without_transducer
from fstmwe.artifact.model import Model
from tests.support import found, peer, thoroughly, tokens

FIXTURES = Path(__file__).with_name("fixtures")
SENTENCE = "Stubbed/stub/VERB the/DET cigarette/NOUN out/ADP ad hoc ski/NOUN boots/NOUN"


@pytest.fixture(scope="module")
def data(tmp_path_factory):
    path = tmp_path_factory.mktemp("grammar") / "g.fst"
    fstmwe.compile(FIXTURES / "sources").save(path)
    return path.read_bytes()


def with_checksum(data):
    return bytes(data[:-4]) + struct.pack("<I", zlib.crc32(data[:-4]))


@pytest.mark.parametrize("path", sorted(FIXTURES.glob("format-?.fst")), ids=lambda path: path.stem)
def test_every_format_version_still_opens(path):
    grammar = fstmwe.load(path)
    assert path.stem == f"format-{grammar.info()['format_version']}"
    assert found(grammar, SENTENCE) == ["Stubbed out", "ad hoc", "ski boots"]
    assert grammar.analyze_tokens(tokens(SENTENCE)).tokens[2].tags == ("F3",)
    assert found(grammar, "took a place of course beans spill") == [
        *["took place", "of course", "beans spill"]
    ]
    assert grammar.generate("take+V+Past") == ["took"]


def test_a_stored_list_keeps_its_notes_and_exceptions():
    grammar = fstmwe.load(FIXTURES / "format-4-list.fst")
    (mwe,) = grammar.analyze_tokens(["of", "course", "took", "it", "out"]).mwes
    assert (mwe.entry, mwe.tokens, mwe.notes) == ("take sth out", (2, 4), {"note": "remove"})


def test_a_stored_model_still_gives_its_scores():
    grammar = fstmwe.load(FIXTURES / "format-1-learned.fst")
    texts = ["ran/run/VERB it/PRON down/ADP", "ran/run/VERB down/ADP the/DET hill/NOUN"]
    scores = [
        grammar.analyze_tokens(tokens(text), all_matches=True).mwes[0].score for text in texts
    ]
    assert scores == [0.9106, 0.0953]


def test_a_stored_language_still_divides_and_tags():
    grammar = fstmwe.load(FIXTURES / "format-2-learned.fst")
    idiom, literal = grammar.analyze(
        "we ran it down .\n\nwe ran down the hill-side.", all_matches=True
    )
    assert (idiom.mwes[0].score, literal.mwes[0].score) == (0.959, 0.0433)
    assert [(each.lemma, each.pos) for each in literal.tokens[1:6:2]] == [
        *(("run", "VERB"), ("the", "DET"), ("-", "PUNCT"))
    ]


def test_a_stored_model_of_version_3_still_finds_names():
    grammar = fstmwe.load(FIXTURES / "format-3-learned.fst")
    (sentence,) = grammar.analyze("we ran it down in Port Vila .")
    assert [(mwe.lemma, mwe.score) for mwe in sentence.mwes] == [
        ("run down", 0.9918),
        ("Port Vila", 0.991),
    ]


def test_a_stored_language_file_still_tags():
    grammar = fstmwe.compile([FIXTURES / "sources/list.txt", FIXTURES / "format-3.language"])
    (sentence,) = grammar.analyze("we ran down the hills .")
    assert [(each.lemma, each.pos) for each in sentence.tokens[1::3]] == [
        *(("run", "VERB"), ("hill", "NOUN"))
    ]


def test_a_stored_model_file_still_judges_a_lexicon(tmp_path):
    (tmp_path / "a.tsv").write_text("mwe_template\tsemantic_tags\nrun_VERB {PRON} down_*\tVPC\n")
    grammar = fstmwe.compile([tmp_path / "a.tsv", FIXTURES / "format-3.model"])
    texts = ["ran/run/VERB it/PRON down/ADP", "ran/run/VERB down/ADP the/DET hill/NOUN"]
    scores = [
        grammar.analyze_tokens(tokens(text), all_matches=True).mwes[0].score for text in texts
    ]
    assert scores == [0.9259, 0.0443]


@pytest.mark.parametrize(
    "facts",
    [{"templates": [["{a", "X"]]}, {"templates": 3}, {"min_scores": ["x"]}, {"kinds": [None]}],
)
def test_a_model_file_with_wrong_facts_is_refused(tmp_path, facts):
    tables, about = Model().stored()
    (tmp_path / "a.model").write_bytes(
        without_transducer(tables, {"model": about["model"] | facts})
    )
    with pytest.raises(FstmweError, match=r"a\.model: .*corrupt"):
        fstmwe.compile([FIXTURES / "sources", tmp_path / "a.model"])


@given(st.randoms(use_true_random=True))
def test_a_damaged_language_gives_an_error_or_a_result(random):
    data = (FIXTURES / "format-2-learned.fst").read_bytes()
    damaged, sections = bytearray(data), Container(data, "g")
    for _ in range(random.randint(1, 30)):
        name = random.choice(["language_table", "language_rows"] * 20 + ["language_words", "hints"])
        section = bytes(sections.section(name))
        damaged[data.index(section) + random.randrange(len(section))] = random.randrange(256)
    with suppress(FstmweError):
        grammar = Grammar(Container(with_checksum(damaged), "g"))
        assert list(grammar.analyze("we ran down the hill-side. So."))


def test_a_stored_syntactic_variant_still_matches():
    (mwe,) = fstmwe.load(FIXTURES / "format-3.fst").analyze_tokens(["hoc", "and", "ad"]).mwes
    assert (mwe.lemma, mwe.tokens) == ("ad hoc", (0, 2))


def test_version_1_has_no_variants():
    old, new = (fstmwe.load(FIXTURES / f"format-{version}.fst") for version in (1, 2))
    assert [len(next(each.analyze("an ad-hoc plan")).mwes) for each in (old, new)] == [0, 1]


def test_the_current_format_has_a_fixture(data):
    assert (FIXTURES / f"format-{Container(data, 'g').version}.fst").exists()


def test_openfst_reads_it(data, write):
    assert "const" in peer("fstinfo", write("all.fst", data))
    path = write("g.fst", fstmwe.compile(FIXTURES / "sources/templates.tsv").to_bytes())
    fst = pynini.Fst.read(str(path))
    assert fst.num_states() == fstmwe.load(path).info()["states"]
    bridge = fst.output_symbols().find("<bridge>")
    arcs = [arc for state in fst.states() for arc in fst.arcs(state)]
    assert {arc.ilabel for arc in arcs if arc.olabel == bridge} == {0}
    assert f"# of states {fst.num_states()}" in " ".join(peer("fstinfo", path).split())


@given(st.data())
def test_truncation_is_refused(data, draws):
    with pytest.raises(FstmweError, match="compile"):
        Container(data[: draws.draw(st.integers(0, len(data) - 1))], "g")


@given(st.data())
def test_any_flipped_bit_is_refused(data, draws):
    damaged = bytearray(data)
    damaged[draws.draw(st.integers(0, len(data) - 1))] ^= 1 << draws.draw(st.integers(0, 7))
    with pytest.raises(FstmweError):
        Container(bytes(damaged), "g")


@thoroughly(10)
@given(st.randoms(use_true_random=True))
def test_damage_behind_a_good_checksum_gives_an_error_or_a_result(data, random):
    damaged = bytearray(data)
    sections = Container(data, "g")
    for _ in range(random.randint(1, 6)):
        name = random.choice(["states", "arcs", "arcs", "records", "string_offsets"])
        section = bytes(sections.section(name))
        at = data.index(section) + 4 * random.randrange(len(section) // 4)
        value = random.choice([-1, 0, 2**31 - 1, -(2**31), 0x110000, 0x110001, 0x300000])
        struct.pack_into("<i", damaged, at, random.choice([value, random.randrange(300)]))
    with suppress(FstmweError):
        grammar = Grammar(Container(with_checksum(damaged), "g"))
        for compat in (None, "pymusas"):
            sentence = grammar.analyze_tokens(tokens(SENTENCE), all_matches=True, compat=compat)
            assert "".join(fstmwe.render([sentence], "jsonl")).count("\n") == 1


def test_a_newer_format_is_refused(data):
    newer = bytearray(data)
    struct.pack_into("<I", newer, len(newer) - 16, 99)
    with pytest.raises(FstmweError, match=r"format version 99.*upgrade"):
        Container(with_checksum(newer), "g")
