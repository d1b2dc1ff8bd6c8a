import pytest

from fstmwe import FstmweError, Grammar
from fstmwe.artifact.container import Container
from tests.fuzzing import FIXTURES, GROUPS, trial, use


@pytest.mark.parametrize("group", GROUPS)
def test_mutated_input_gives_an_error_or_a_result(group, tmp_path):
    tried, count = [], 60 if group in ("scripts", "two_level", "analyzers") else 300
    for seed in range(count):
        trial(group, seed, tmp_path, lambda *given: tried.append(given))
    assert len(tried) == count


# What longer runs have found.
@pytest.mark.parametrize(
    ("sources", "message"),
    [
        ({"xfst": 'regex "' + "\\a" * 200}, "not closed"),
        ({"xfst": "regex {" + "%a" * 200}, "not closed"),
        ({"xfst": "regex {" + "a c " * 600 + "} ./. c <> b ;"}, "at most 1,000 characters"),
        ({"twol": 'Diacritics ? ;\nRules "a" a:b => _ ;'}, "cannot be diacritics"),
        ({"xfst": "regex _eq([c a+ x^100 z]^2, c, z) ;"}, "states in all"),
        ({"xfst": "regex [a|b]* a [a|b]^30 ;"}, "too large"),
        ({"xfst": "regex " + " .o. ".join(f"$s{n}" for n in range(30)) + ";"}, "chain of oper"),
        ({"lexc": 'LEXICON Root\na b # "' + "%a" * 200}, "is not an entry"),
    ],
)
def test_findings_in_sources(build, sources, message):
    with pytest.raises(FstmweError, match=message):
        build(**sources)


@pytest.mark.parametrize("facts", [{"start": 10**30}])
def test_findings_in_grammars(facts):
    damaged = Container.open(FIXTURES / "format-1.fst").extended({}, facts)
    with pytest.raises(FstmweError, match="corrupt"):
        use(Grammar(damaged))
