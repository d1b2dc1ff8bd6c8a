import pytest

from fstmwe import FstmweError
from tests.fuzzing import GROUPS, trial


@pytest.mark.parametrize("group", GROUPS)
def test_mutated_input_gives_an_error_or_a_result(group, tmp_path):
    tried = []
    for seed in range(300):
        trial(group, seed, tmp_path, lambda *given: tried.append(given))
    assert len(tried) == 300


# What longer runs have found.
@pytest.mark.parametrize(
    ("sources", "message"),
    [
        ({"xfst": 'regex "' + "\\a" * 200}, "not closed"),
        ({"xfst": "regex {" + "%a" * 200}, "not closed"),
        ({"lexc": 'LEXICON Root\na b # "' + "%a" * 200}, "is not an entry"),
    ],
)
def test_findings(build, sources, message):
    with pytest.raises(FstmweError, match=message):
        build(**sources)
