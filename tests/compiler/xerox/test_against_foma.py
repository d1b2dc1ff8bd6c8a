"""Generated expressions and rules give what foma gives."""

import pytest
from hypothesis import assume, example, given, reject, settings
from hypothesis import strategies as st

from fstmwe import FstmweError
from tests.support import answers, peer, strings

WORDS = strings("abcz", 4)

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

    def check(expression, words=WORDS, **options):
        script = ["-e", f"regex {expression} ;", "-e", f"save stack {binary}"]
        peer("foma", "-q", *script, "-s", check=False)
        if not (binary.exists() and binary.stat().st_size):
            reject()  # it crashes on some empty networks
        expected = answers("flookup", "-i", binary, words=words)
        binary.unlink()
        try:
            grammar = build(xfst=f"regex {expression} ;", options=options)
        except FstmweError as error:
            if "the result is empty" in str(error) and not any(expected.values()):
                reject()
            raise
        assert {word: set(grammar.generate(word)) for word in words} == expected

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
@example("[a:b | 0:c b | c ?] .P. [0:a (b c*) | ? z]")
@example("[0:a | a | z] .P. (0:b z*)")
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


@pytest.mark.parametrize(
    "expression",
    [
        "a -> b || c _ , a -> z",
        "a -> b || _ c , z -> a , c _ , _ .#.",
        "a -> b // b _ , z -> c || c _",
        "a -> b || c _ , z -> c // b _",
        "a -> b || c _ , [..] -> z",
        "a -> b || c _ , z -> c ... c ,, b -> a || _ z , c -> 0",
    ],
)
def test_a_rule_after_a_context_shares_it(check, expression):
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


@settings(max_examples=60)
@given(
    combined(
        finite | st.builds("{}+".format, finite),
        *(f"{{}} {o} {{}}" for o in ("./.", "<>", "///", "\\\\\\", "/\\/")),
    )
)
@example("`[a b | c:a, a, x]")
@example("`[?* a, a, 0]")
@example("[a:b c] <> [c:a]")
@example("~[a:b c]")
@example("~[a:0 b | 0:c a]")
@example("¬a ∧ Σ (b ∨ ε) ∘ c × a")
def test_rarer_operators(check, expression):
    check(expression)


@pytest.mark.parametrize(
    "expression",
    [
        "_eq([c (a|b) z]* | c a, c, z)",
        "_eq([0:c [a|b]^{1,2} 0:z]^2, c, z)",
        "_isidentity(a b) a | _isidentity(a:b) b | _isidentity(a:0 0:a) c",
        "_isfunctional(a:b) a | _isfunctional(a:b | a:c) b",
        "_isunambiguous(a:b) a | _isunambiguous(a:b | a:0 0:b) b",
        "_notid(a:b | b | c:0 0:c)",
        "_ambdom(a:b | a:c | b)",
        "_ambpart(a:b | a:c | b)",
        "_unambpart(a:b | a:c | b)",
        "_loweruniq(a:c b:c | b:c).u",
        "_allfinal(a b c)",
        "_addloop(a b, c:z)",
        "_addfinalloop(a (b), c:z)",
        "_addnonfinalloop(a b, c:z)",
        "_marktail(?* a b, 0:x)",
        "_leftrewr(?* a, b:x)",
        "_flatten(a:b c:0, z)",
        "_sublabel(a b a, a, c c)",
        "_close(? a | b)",
        '_lm("ab":"cz" c)',
        "a:b -> || c _",
        "a b -> ~[?*] || c _",
        "~[?*] <- a b",
        "a+ @-> ~[?*] || _ c",
        "a -> b ||| c _",
        "x <-@ a+",
        '[a "@P.F.x@" | b] ["@R.F.x@" c | z]',
        '[[a "@P.F.x@" | b] ["@D.F@" c | z]].f',
    ],
)
def test_functions_and_other_constructs(check, expression):
    check(expression)


@settings(max_examples=60)
@given(rules("->", ["||", "//"]) | rules("@->"))
@example("b -> x || _ .#.")
@example("a -> x || b ?* _")
def test_rules_see_the_whole_string_on_request(check, expression):
    check(expression, [f"c{each}c" for each in strings("ab ", 3)] + ["ab ab"], rule_scope="whole")


# foma 0.10 misreads every variable, so it is no oracle for its own logic.
@pytest.mark.parametrize(
    ("formula", "holds"),
    [
        ("(∃x)(x ∈ a b)", lambda word: "ab" in word),
        ("(∀x)(x ∈ a → _S(x, b))", lambda word: "a" not in word.replace("ab", "")),
        ("(∃x)(∃y)(x ∈ a ∧ y ∈ b ∧ x ≺ y)", lambda word: "b" in word.partition("a")[2]),
    ],
)
def test_logic(build, formula, holds):
    grammar = build(foma=f"regex {formula} ;")
    assert list(filter(grammar.lookup, WORDS)) == list(filter(holds, WORDS))


def test_priority_union_looks_only_where_its_operands_can_meet(build):
    # As a deterministic automaton, the first one's upper side has millions of states.
    grammar = build(foma="regex [c [a|b]* a:x [a|b]^22] .P. a:b+ ;")
    assert grammar.generate("aa") == ["bb"]
    assert grammar.generate("ca" + "b" * 22) == ["cx" + "b" * 22]


def test_a_relation_delimits_substrings_by_its_upper_side(build):
    grammar = build(foma="regex _eq([c [a|b] z]^2, c:x, z:0) ;")
    assert list(filter(grammar.lookup, ["cazcaz", "cazcbz"])) == ["cazcaz"]


def test_substrings_of_any_length_cannot_be_compared(build):
    with pytest.raises(FstmweError, match="too large"):
        build(foma="regex _eq([c [a|b]+ z]^2, c, z) ;")
