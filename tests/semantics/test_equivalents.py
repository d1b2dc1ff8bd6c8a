"""In these corpora two words have the same collocates or none in common, so cosines are 1 or 0."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import fstmwe
from fstmwe import FstmweError
from fstmwe.semantics import Index, build_index, census, store
from tests.support import conllu, run

FIXTURES = Path(__file__).parent / "fixtures"
SOURCE, TARGET, DICTIONARY = (
    (FIXTURES / "sources" / name).read_text() for name in ("en.txt", "es.txt", "en-es.tsv")
)
# rain: lluvia is Tr(q), and tormenta S(Tr(q)). heavy: pesada is Tr(q), and fuerte Tr(S(q)).
HEAVY_RAIN = [
    (("fuerte", "lluvia"), 1, 4, ("[Lluvia] [fuerte].",)),
    (("fuerte", "tormenta"), 1, 4, ("[Tormenta] [fuerte].",)),
]


@pytest.fixture
def index(write, tmp_path):
    def index(source=SOURCE, target=TARGET, dictionary=DICTIONARY, **options):
        paths = write("source", source), write("target", target), write("d.tsv", dictionary)
        build_index(*paths, tmp_path / "index", **{"min_frequency": 1, **options})
        return Index(tmp_path / "index")

    return index


@pytest.fixture
def literal(index):
    """An index with no similarity classes, in which each letter translates as itself."""
    dictionary = "".join(f"{letter}\t{letter}\n" for letter in "abcdefg")
    return lambda target, **options: index("a b", target, dictionary, class_size=0, **options)


@pytest.fixture
def saved(tmp_path):
    return Path(shutil.copytree(FIXTURES / "format-1", tmp_path / "index"))


def words(found):
    return [" ".join(each.words) for each in found]


def lexicon(**tags):
    return "lemma\tsemantic_tags\n" + "".join(f"{word}\t{tag}\n" for word, tag in tags.items())


def test_an_index_that_is_overwritten_while_open(saved):
    opened = Index(saved)
    expected = opened.query("heavy rain", examples=0)
    for path in saved.iterdir():
        path.write_bytes(b"")
    assert opened.query("heavy rain", examples=0) == expected != []


def test_a_translation_that_the_dictionary_lacks(index):
    assert index().query("Heavy rain!") == HEAVY_RAIN


def test_literal_translations_can_be_kept(index):
    found = index().query("heavy rain", keep_literal=True, rank="frequency")
    assert found == [*HEAVY_RAIN, (("pesada", "lluvia"), 0, 4, ())]


def test_format_version_1_still_opens():
    assert Index(FIXTURES / "format-1").query("heavy rain") == HEAVY_RAIN


def test_each_route_adds_to_a_weight(index):
    opened = index(dictionary="rain\tlluvia\nstorm\ttormenta\n")
    # tormenta: 2 from Tr(S(q)) and 2 from S(Tr(q)). lluvia: 2 from Tr(q) and 1 from S(Tr(S(q))).
    assert opened.translation_class("rain") == {"tormenta": 4, "lluvia": 3}
    assert [each[:3] for each in opened.query("rain")] == [
        (("tormenta",), 2, 4),
        (("lluvia",), 2, 3),
    ]


def test_cosines_between_0_and_1(index):
    # The products of the vectors of x, y and z are a multiple of I + J. Axes weigh the root of
    # their singular value, and the root of I + J is I + J/3, so the cosine is (1/3) / (4/3).
    opened = index("x p. x q. y q. y r. z r. z p.", "u v", "y\tu\n")
    assert opened.translation_class("x") == pytest.approx({"u": 2 * 0.25})
    assert index(min_word_frequency=3).translation_class("rain") == {"lluvia": 2}


def test_ranking_by_frequency(index):
    opened = index(target="a x. b x. b x.", dictionary="heavy\ta\nsevere\ta\nsevere\tb\nrain\tx\n")
    # a: 2 + 2 + 1, and b: 2 + 2 + 1; only the frequency tells them apart.
    assert words(opened.query("heavy rain", rank="frequency")) == ["b x", "a x"]
    assert words(opened.query("heavy rain", rank="frequency", limit=1)) == ["b x"]


def test_the_window_is_five_words_of_one_sentence(literal):
    opened = literal("a, x x x x b. c x x x x x d. e. f.")
    assert [words(opened.query(each)) for each in ("b a", "c d", "e f")] == [["b a"], [], []]


@pytest.mark.parametrize("batch_size", [3, 1000])
def test_the_minimum_frequency_counts_both_orders(literal, monkeypatch, batch_size):
    monkeypatch.setattr(census, "BATCH_SIZE", batch_size)
    opened = literal("a b. c d. b x a. c d. y a b.", min_frequency=3)
    assert opened.query("a b", examples=5) == [
        (("a", "b"), 3, 4, ("[a] [b].", "[b] x [a].", "y [a] [b]."))
    ]
    assert opened.query("c d") == []
    assert [opened.pair_frequency(*pair) for pair in ("ba", "cd", "az")] == [3, 0, 0]


def test_three_words_need_all_their_pairs(literal):
    opened = literal("a b. a b c. b d.")
    assert opened.query("a b c") == [(("a", "b", "c"), 1, 8, ("[a] [b] [c].", "[a] [b]."))]
    assert opened.query("a b d") == []
    with pytest.raises(FstmweError, match="at most 6 content words"):
        opened.query("a b c d e f g")


def test_lemmas_and_pos_come_from_the_input(index):
    opened = index(
        conllu("The/the/DET dogs/dog/NOUN barked/bark/VERB"),
        conllu("Los/el/DET perros/perro/NOUN ladran/ladrar/VERB"),
        "the\tel\ndog\tel perro\nbark\tladran\n",
        class_size=0,
    )
    assert opened.query("the dogs barked") == [
        (("perro", "ladrar"), 1, 4, ("Los [perros] [ladran]",))
    ]
    with pytest.raises(FstmweError, match="no content word"):
        opened.query("the")


def test_mwes_are_units(index, build):
    opened = index(
        "She gave the plan up. They give up hope.",
        "Dar de lado la esperanza.",
        "give up\tdar de lado\nhope\tesperanza\ngive\tlado\n",
        source_grammar=fstmwe.load("en"),
        target_grammar=build(txt="dar de lado"),
        class_size=0,
    )
    assert opened.descriptors("they gave up hope") == ["give up", "hope"]
    assert opened.query("gave up hope") == [
        (("dar de lado", "esperanza"), 1, 4, ("[Dar] [de] [lado] la [esperanza].",))
    ]


def test_an_mwe_that_leads_nowhere_is_taken_word_by_word(index, build):
    opened = index("a b.", "a b.", "a\ta\nb\tb\n", source_grammar=build(txt="a b"), class_size=0)
    assert words(opened.query("a b")) == ["a b"]


def test_function_words_of_bare_text(index, write):
    text = " ".join(f"the w{number} of." for number in range(1200))
    assert index(text, "x", "w1\tx\n", class_size=0).descriptors("the w1 of") == ["w1"]
    opened = index(text, "x", "w1\tx\n", class_size=0, source_stop_words=write("stop", "Of\n"))
    assert opened.descriptors("the w1 of") == ["the", "w1"]


@pytest.mark.parametrize(
    ("tag", "kept"),
    [("N5+", True), ("N5", True), ("O2/N5++", True), ("N5-", False), ("N5.1", False)],
)
def test_the_semantic_filter(index, build, tag, kept):
    opened = index(
        source_grammar=build(tsv=lexicon(heavy="N3.5 N5+", rain="W4")),
        target_grammar=build(tsv=lexicon(fuerte=tag, lluvia="W4", tormenta="E3.1-")),
    )
    assert words(opened.query("heavy rain", semantic_filter=True)) == ["fuerte lluvia"] * kept
    assert words(opened.query("heavy rain", tags=["E3"])) == ["fuerte tormenta"]
    assert opened.query("heavy rain", tags=["E3+"]) == []


@pytest.mark.parametrize(
    ("phrase", "options", "message"),
    [
        ("heavy snow", {}, "unknown word 'snow'"),
        ("light snow", {}, "unknown words 'light', 'snow'"),
        ("heavy box", {}, "leads from 'box'"),
        ("", {}, "no content word"),
        ("heavy rain", {"semantic_filter": True}, "no USAS tags"),
        ("heavy rain", {"tags": ["food"]}, "'food' is not a USAS tag"),
    ],
)
def test_bad_queries(index, phrase, options, message):
    with pytest.raises(FstmweError, match=message):
        index(dictionary=DICTIONARY + "box\tcofre\n").query(phrase, **options)


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({"dictionary": "# note\nrain\tlluvia\nheavy pesada\n"}, r"d\.tsv:3: a row is"),
        ({"dictionary": "rain\tlluvia\tNOUN\n"}, r"d\.tsv:1: a row is"),
        ({"dictionary": "\n"}, "is empty"),
        ({"dictionary": "lluvia\train\n"}, "first column"),
        ({"source": ""}, "source: the corpus has no content words"),
        ({"target": b"lluvia\n\xff"}, "target:2: byte 0xFF"),
    ],
)
def test_a_failure_leaves_the_earlier_index(index, saved, inputs, message):
    with pytest.raises(FstmweError, match=message):
        index(**inputs)
    assert Index(saved).query("heavy rain") == HEAVY_RAIN
    assert not list(saved.parent.glob(".*"))


def test_an_index_is_replaced(index, saved):
    assert index(dictionary="rain\tcaja\n").translations("rain") == ["caja"]
    assert not list(saved.parent.glob(".*"))


@pytest.mark.parametrize("name", ["index", "index/notes.txt", "index/index.json"])
def test_nothing_else_is_replaced(index, write, name):
    path = write(name, "{}")
    with pytest.raises(FstmweError, match="is not an index"):
        index()
    assert path.read_text() == "{}"


def test_a_file_put_into_an_index_is_not_lost(index, saved):
    (saved / "notes.txt").touch()
    with pytest.raises(FstmweError, match=r"notes\.txt is no part"):
        index()


@pytest.mark.parametrize("name", sorted(path.name for path in (FIXTURES / "format-1").iterdir()))
@pytest.mark.parametrize("damage", ["change", "cut", "empty", "remove"])
def test_damage_is_refused(saved, name, damage):
    data = (saved / name).read_bytes()
    (saved / name).unlink()
    if damage != "remove":
        changed = data[:12] + bytes([data[12] ^ 1]) + data[13:]
        (saved / name).write_bytes({"change": changed, "cut": data[:-3], "empty": b""}[damage])
    with pytest.raises(FstmweError, match="damaged"):
        Index(saved).query("heavy rain")


def test_a_newer_index_is_refused(saved):
    (saved / "index.json").write_text(json.dumps({"format": store.FORMAT, "version": 2}))
    with pytest.raises(FstmweError, match="format version 2"):
        Index(saved)


def test_only_indexing_needs_the_extra(saved):
    script = (
        "import sys; sys.modules['numpy'] = None; from fstmwe.semantics import *;"
        f"print(len(Index({str(saved)!r}).query('heavy rain'))); build_index(*'abcd')"
    )
    result = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert result.stdout == "2\n"
    assert "its `semantics` extra" in result.stderr


def test_the_commands(tmp_path):
    sources, folder = FIXTURES / "sources", tmp_path / "index"
    inputs = ["--source", sources / "en.txt", "--target", sources / "es.txt"]
    inputs += ["--dictionary", sources / "en-es.tsv", "--min-frequency", 1]
    summary = run("equivalents", "index", *inputs, "-o", folder).stderr
    assert summary == f"{folder}: 8 source and 12 target words, 6 pairs, 3 translations\n"
    query = "equivalents", "query", folder, "heavy rain", "-n", 1, "--to"
    assert run(*query, "tsv").stdout.splitlines()[1:] == [
        "fuerte + lluvia\t1\t4\t[Lluvia] [fuerte]."
    ]
    assert json.loads(run(*query, "jsonl").stdout)["words"] == ["fuerte", "lluvia"]
    result = run("equivalents", "query", folder, "heavy snow")
    assert (result.returncode, result.stdout) == (1, "")
    assert "'snow'" in result.stderr
