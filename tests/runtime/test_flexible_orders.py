"""Schemas and free order, against matchers that try every choice of tokens."""

import json
import re
from itertools import permutations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fstmwe import FstmweError, Reading, Token
from tests.support import found, thoroughly, tokens

FREE = {"order": "free"}
words = st.sampled_from(["a", "b", "c"])
restrictions = st.recursive(
    st.sampled_from(["X=1", "X=2", "X=-", "Y=1", "t"]),
    lambda parts: st.builds(
        str.format, st.sampled_from(["{} and {}", "{} or {}", "not {}", "({})"]), parts, parts
    ),
    max_leaves=4,
)
readings = st.builds(
    Reading,
    words,
    st.just("N"),
    st.tuples(*map(st.sampled_from, [["X=1", "X=2", "X=-", "u"], ["Y=1", "t", "v"]])),
)
token_lists = st.lists(
    st.builds(Token, words | st.just("A"), readings=st.lists(readings, max_size=2)), max_size=7
)


@st.composite
def entries(draw):
    count = draw(st.integers(2, 3))
    components = draw(st.lists(st.tuples(words, words), min_size=count, max_size=count))
    schemas = []
    for _ in range(draw(st.integers(1, 2))):
        first, *rest = draw(st.permutations("123"[:count]))
        order = first + "".join(draw(st.sampled_from(["", "?", "*", "??"])) + d for d in rest)
        inflections = st.sampled_from(["%", "%", "-"]) | restrictions
        schemas.append(
            (draw(st.sampled_from([order, order, "free"])), [draw(inflections) for _ in components])
        )
    return components, schemas


def as_toml(number, components, schemas):
    parts = ", ".join(f'{{ form = "{form}", lemma = "{lemma}" }}' for form, lemma in components)
    ways = ", ".join(f'{{ order = "{o}", inflection = {json.dumps(i)} }}' for o, i in schemas)
    return f'[[mwe]]\nlemma = "e{number}"\ncomponents = [{parts}]\nschemas = [{ways}]\n'


def holds(restriction, tags):
    def truth(test):
        if test[0] == "X=-":
            return str("X=1" not in tags and "X=2" not in tags)
        return str(test[0] in tags)

    return eval(re.sub(r"[XY]=.|\bt\b", truth, restriction))


def fits(token, component, inflection):
    form, lemma = component
    if inflection == "-":
        return token.form.lower() == form
    if not token.readings:
        if inflection == "%":
            return token.form.lower() in component
        return token.form.lower() == lemma and holds(inflection, ())
    return any(
        each.lemma == lemma and (inflection == "%" or holds(inflection, each.tags))
        for each in token.readings
    )


def is_in_order(order, chosen, length):
    picture = "".join(str(chosen.index(at) + 1) if at in chosen else "x" for at in range(length))
    return order == "free" or re.search(order.replace("?", "[x]?").replace("*", "[x]*"), picture)


@thoroughly(3)
@given(st.lists(entries(), min_size=1, max_size=3), token_lists)
def test_schemas(build, lexicon, sentence):
    expected = {
        (f"e{number}", tuple(sorted(chosen)))
        for number, (components, schemas) in enumerate(lexicon)
        for order, inflections in schemas
        for chosen in permutations(range(len(sentence)), len(components))
        if is_in_order(order, chosen, len(sentence))
        and all(map(fits, [sentence[at] for at in chosen], components, inflections))
    }
    grammar = build(toml="".join(as_toml(number, *entry) for number, entry in enumerate(lexicon)))
    check(grammar, sentence, expected)


@thoroughly(2)
@given(st.sets(st.lists(words, min_size=2, max_size=4).map(" ".join), min_size=1), token_lists)
def test_free_word_lists(build, lexicon, sentence):
    spellings = [{t.form.lower(), *(each.lemma for each in t.readings)} for t in sentence]
    expected = {
        (entry, tuple(sorted(chosen)))
        for entry in lexicon
        for chosen in permutations(range(len(sentence)), len(entry.split()))
        if all(word in spellings[at] for word, at in zip(entry.split(), chosen, strict=True))
    }
    check(build(txt="\n".join(sorted(lexicon)), options=FREE), sentence, expected)


def check(grammar, sentence, expected):
    mwes = grammar.analyze_tokens(sentence, all_matches=True).mwes
    assert sorted((mwe.entry, mwe.tokens) for mwe in mwes) == sorted(expected)
    assert sorted(grammar.possible(sentence)) == sorted({entry for entry, _ in expected})
    recognizer = grammar.recognizer()
    fed = [(m.entry, m.tokens, at) for at, t in enumerate(sentence) for m in recognizer.feed(t)]
    assert sorted(fed) == sorted((entry, chosen, chosen[-1]) for entry, chosen in expected)


@pytest.fixture(scope="module")
def grammar(build):
    entries = "run_down run_over fall_down fall_over put_down spill_the_beans face_to_face"
    return build(txt="\n".join([*entries.split(), "roast pork", "pork roast"]), options=FREE)


@pytest.mark.parametrize(
    ("sentence", "expected"),
    [
        ("the beans have been spilled/spill/VERB", [("spill the beans", (0, 1, 4))]),
        ("She put her beloved dog down", [("put down", (1, 5))]),
        ("face to face", [("face to face", (0, 1, 2))]),
        ("to face it", []),
        (
            "I ran/run/VERB down the stairs and fell/fall/VERB down .",
            [
                ("run down", (1, 2)),
                ("run down", (1, 7)),
                ("fall down", (2, 6)),
                ("fall down", (6, 7)),
            ],
        ),
    ],
)
def test_the_multiset_papers_examples(grammar, sentence, expected):
    mwes = grammar.analyze_tokens(tokens(sentence), all_matches=True).mwes
    assert [(mwe.lemma, mwe.tokens) for mwe in mwes] == expected


def test_possible(grammar):
    entries = grammar.possible(["I", "run", "down", "the", "stairs", "and", "fall", "over"])
    assert sorted(entries) == ["fall_down", "fall_over", "run_down", "run_over"]
    assert sorted(grammar.possible(["pork", "roast"])) == ["pork roast", "roast pork"]


def test_selection_prefers_the_listed_order_and_near_words(grammar):
    assert [mwe.lemma for mwe in grammar.analyze_tokens(["pork", "roast"]).mwes] == ["pork roast"]
    assert grammar.analyze_tokens(["down", "x", "run", "down"]).mwes[0].tokens == (2, 3)
    assert found(grammar, "down x x run", max_gap=1) == []


@pytest.mark.parametrize("all_matches", [False, True])
@pytest.mark.parametrize("order", ["free", "1*2*3*4"])
def test_one_word_500_times(build, caplog, order, all_matches):
    grammar = build(toml=f'[[mwe]]\nlemma = "a a a a"\nschemas = [{{ order = "{order}" }}]')
    mwes = grammar.analyze_tokens(["a"] * 500, all_matches=all_matches).mwes
    assert 125 <= len(mwes) < 45_000
    assert mwes[-1].tokens == (496, 497, 498, 499)
    assert caplog.text.count("cap of 20,000 combinations") == 1


@pytest.mark.parametrize(
    ("counts", "rarest"),
    [(None, "y"), ("word\tcount\nx\t1\ny\t9\n", "x"), ("  9 x\n  1 y\n", "y"), ("y\nx\n", "x")],
)
def test_the_rarest_word_is_stored_first(build, write, tmp_path, counts, rarest):
    pynini = pytest.importorskip("pynini")
    options = {**FREE, "frequencies": counts and write("counts", counts)}
    build(txt="x y\nx x", options=options).save(tmp_path / "g.fst")
    fst = pynini.Fst.read(str(tmp_path / "g.fst"))
    paths = list(
        fst.paths(input_token_type=fst.input_symbols(), output_token_type="utf8").istrings()
    )
    (first,) = [path for path in paths if re.fullmatch("<free-words>.*<item:0>", path)]
    assert first.split()[2] == rarest
    assert "<free-entries> <item:0> <item:1>" in paths


def test_bad_frequencies(build, write):
    with pytest.raises(FstmweError, match="counts:2: expected a word and its count"):
        build(txt="x y", options={**FREE, "frequencies": write("counts", "x 1\ny z\n")})
