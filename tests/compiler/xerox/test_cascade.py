"""A chain costs what its lexicon needs, and one that needs too much is refused unmade."""

import pynini
import pytest
from hypothesis import given
from hypothesis import strategies as st

import fstmwe
from fstmwe import FstmweError
from fstmwe.compiler import algebra
from fstmwe.compiler.xerox.product import Product

LEXC = """LEXICON Root
ka Suffix ; ti Suffix ;
LEXICON Suffix
A First ; B First ; First ;
LEXICON First
a # ; b # ; # ;
"""
# Each remembers one capital, so composed alone they have a state for every set of capitals.
CAPITALS = "ABCDEFGHIJKLMNOPQRSTUVWX"
FILTERS = " .o. ".join(f"~$[{each} ?* {each.lower()}]" for each in CAPITALS)
RULES = " .o. ".join(f"[b -> p || {each} ?* _]" for each in CAPITALS.replace("A", ""))
RULES += " .o. " + " .o. ".join(f"[{each.lower()} -> y || {each} ?* _]" for each in CAPITALS)
PRIMES = [2, 3, 5, 7, 11, 13, 17, 19, 23]


@pytest.fixture
def sizes(monkeypatch):
    """The arcs of each product that OpenFst makes."""
    sizes = []

    def measured(operation):
        def run(*operands):
            sizes.append(algebra.count_arcs(result := operation(*operands)))
            assert sizes[-1] < 2_200_000
            return result

        return run

    for name in ("compose", "difference"):
        monkeypatch.setattr(pynini, name, measured(getattr(pynini, name)))
    return sizes


def test_filters_above_a_lexicon(write, sizes):
    write("a.lexc", LEXC)
    script = f"""read lexc a.lexc
    define Lexicon ;
    define Filters {FILTERS} ;
    define Rules {RULES} ;
    define Nouns [k ?*] .o. Filters .o. Lexicon ;
    define Verbs ~[k ?*] .o. Filters .o. Lexicon ;
    regex [Nouns .o. Rules] | [Verbs .o. Rules .o. t -> d] ;"""
    grammar = fstmwe.compile(write("a.foma", script))
    words = ["kaAa", "kaAb", "kaBa", "tiBb", "tiBa"]
    assert list(map(grammar.generate, words)) == [[], ["kaAb"], ["kaBa"], [], ["diBa"]]
    assert max(sizes) < 5000


def test_rules_in_a_file_of_their_own(build, sizes):
    grammar = build(lexc=LEXC, foma=f"regex {RULES} ;")
    assert list(map(grammar.lookup, ["kaAy", "tiBp", "tiBb"])) == [["kaAa"], ["tiBb"], []]
    assert max(sizes) < 5000


def test_a_cascade_that_is_also_needed_alone(build):
    script = (
        "define R [a -> b] .o. [b -> c] ;\nregex [{ab} .o. R] | [{ba} .o. R] | [R .o. {cc}].i ;"
    )
    grammar = build(foma=script)
    assert (grammar.generate("ab"), len(grammar.generate("cc"))) == (["cc"], 9)


def test_cascades_that_double(build):
    script = "define R [a -> b] .o. [c -> a] ;\n" + "define R R .o. R ;\n" * 20
    assert build(foma=f"{script}regex c .o. R ;").generate("c") == ["b"]


@pytest.mark.parametrize("operator", [".o.", "&", "-"])
def test_a_step_beyond_the_limit_is_not_made(build, sizes, monkeypatch, operator):
    monkeypatch.setattr("fstmwe.compiler.xerox.cascade._FREE_ARCS", 40_000)
    chain = f" {operator} ".join(f"[a^{prime}]*" for prime in PRIMES)
    with pytest.raises(FstmweError, match=r":2: .*chain of operations needs over 50,100 arcs"):
        build(foma=f"\nregex a* {operator} {chain} ;")
    assert max(sizes) <= 50_100


labels, states = st.integers(0, 3), st.integers(0, 4)
networks = st.lists(st.tuples(states, labels, labels, states), max_size=25)


@given(networks, networks)
def test_the_count_is_what_openfst_makes(upper, lower):
    fsts = [algebra.with_states(5), algebra.with_states(5)]
    for fst, arcs in zip(fsts, (upper, lower), strict=True):
        for source, *pair, target in arcs:
            fst.add_arc(source, pynini.Arc(*pair, 0, target))
    # OpenFst prunes a little at a state that has only empty steps and is not final.
    for state in range(5):
        fsts[0].set_final(state)
    made = pynini.compose(fsts[0].copy().arcsort("olabel"), fsts[1], connect=False)
    assert Product(*fsts).exceeds(algebra.count_arcs(made) - 1)
    assert not Product(*fsts).exceeds(algebra.count_arcs(made))
