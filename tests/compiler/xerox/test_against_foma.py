"""Generated expressions and rules give what foma gives."""

from itertools import product

import pytest
from hypothesis import assume, example, given, settings
from hypothesis import strategies as st

from fstmwe import FstmweError
from tests.support import peer

WORDS = ["".join(word) for length in range(5) for word in product("abcz", repeat=length)]

symbols = st.sampled_from(["a", "b", "c", "a", "b", "?", "\\a"])


def combined(parts, *forms):
    return st.builds(str.format, st.sampled_from(forms), parts, parts)


languages = st.recursive(
    symbols | st.just("0"),
    lambda parts: combined(
        parts,
        *["[{} {}]", "[{} | {}]", "[{} & {}]", "[{} - {}]", "[{}]*", "[{}]+", "({})", "[~{}]"],
        *["[$[{}]]", "[{}]^2", "[{}]^<3", "[{}]^>1", "[{}]^{{1,2}}", "[{}].r", "[{}/c]"],
    ),
    max_leaves=5,
)
finite = st.recursive(
    st.sampled_from("abc"), lambda parts: combined(parts, "[{} {}]", "[{} | {}]"), max_leaves=3
)
outputs = finite | st.sampled_from(["0", "x", "[x y]"])
targets = finite | st.builds("[{} {}*]".format, symbols, finite) | symbols
relations = st.recursive(
    finite | st.builds("[{} .x. {}]".format, finite | symbols, outputs) | st.just("?"),
    lambda parts: combined(
        parts, "[{} {}]", "[{} | {}]", "[{} .o. {}]", "[{}]*", "[{}].l", "[{} .P. {}]"
    ),
    max_leaves=4,
)
left = st.just("") | targets | st.builds(".#. {}".format, st.just("") | targets)
right = st.just("") | targets | st.builds("{} .#.".format, st.just("") | targets)
contexts = st.lists(st.builds("{} _ {}".format, left, right), min_size=1, max_size=2).map(
    " , ".join
)


def rules(arrow, sides=("||",), sources=targets, most=1):
    results = outputs
    if arrow == "(->)" and sources is targets:
        # foma's optional rules go wrong where a symbol is on both sides, or in a complement.
        sources, results = finite, st.sampled_from(["0", "x", "[x y | y]"])
    pairs = st.builds("{} {} {}".format, sources, st.just(arrow), results)
    where = st.just("") | st.builds("{} {}".format, st.sampled_from(sides), contexts)
    return st.builds(
        "{} {}".format, st.lists(pairs, min_size=1, max_size=most).map(" , ".join), where
    )


@pytest.fixture(scope="module")
def check(build, tmp_path_factory):
    binary = tmp_path_factory.mktemp("foma") / "net.bin"

    def check(expression):
        script = ["-e", f"regex {expression} ;", "-e", f"save stack {binary}"]
        peer("foma", "-q", *script, "-s", check=False)
        assume(binary.exists() and binary.stat().st_size)  # it crashes on some empty networks
        expected = {word: set() for word in WORDS}
        # flookup crashes on an empty network, which leaves no result, as it should.
        output = peer("flookup", "-i", binary, stdin="\n".join(WORDS) + "\n", check=False)
        for line in output.splitlines():
            if line and not line.endswith("\t+?"):
                word, result = line.split("\t")
                expected[word].add(result)
        binary.unlink()
        try:
            grammar = build(xfst=f"regex {expression} ;")
        except FstmweError as error:
            assume("the result is empty" not in str(error) or any(expected.values()))
            raise
        assert {word: set(grammar.generate(word)) for word in WORDS} == expected

    return check


@settings(max_examples=80)
@given(languages)
@example("[$.[a b]]")
@example("[$?[a | a a]]")
@example("[a < b] & [c > a]")
@example("~a* b | $c a")
def test_languages(check, expression):
    check(expression)


@given(relations)
@example("[a:b | c:0 a]* .O. $c")
@example("[a:b | c:b].i .p. [b:a | c:c]")
@example("?:?")
@example("?:a ?:0 b:?")
def test_relations(check, expression):
    check(expression)


@settings(max_examples=150)
@given(st.one_of([rules(arrow, ["||", "//", "\\\\", "\\/"], most=2) for arrow in ["->", "(->)"]]))
@example("a -> x ... y || _ b")
@example("a -> b || c _ ,, b -> a || _ c")
@example("a <- b || c _")
@example("a <-> b")
def test_replacement(check, expression):
    check(expression)


@given(rules("@->") | rules("@>"))
@example("a+ @-> x ... y")
@example("a @-> x , a b @-> y")
@example("a+ (@->) x")
def test_longest_and_shortest_match(check, expression):
    check(expression)


@given(st.one_of([rules(arrow, sources=st.just("[..]")) for arrow in ["->", "(->)"]]))
@example("[..] -> x , a -> b")
@example("[. a* .] -> x")
def test_epenthesis(check, expression):
    assume(" 0 " not in expression)  # foma crashes
    check(expression)


@given(st.builds("{} => {}".format, finite, contexts))
def test_restriction(check, expression):
    assume(not {"?", "\\"} & set(expression))  # here alone, foma lets these match the word's edge
    check(expression)
