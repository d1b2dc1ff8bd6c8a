import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

import fstmwe
from tests.runtime.brute_force import Matcher
from tests.support import shared, thoroughly

TAGS = ["NOUN", "VERB", "DET", "ADJ", "ADV", "PRON"]

words = st.text("aAb+é", min_size=1, max_size=2) | st.sampled_from(["-", "her", "abab", "a\\["])
patterns = st.text("aAb+é***", min_size=1, max_size=3) | st.just("*")
pos_patterns = st.sampled_from([*TAGS, "noun", "*", "*", "*", "A*", "*N"])
elements = st.builds("{}_{}".format, patterns, pos_patterns)
gaps = st.sets(st.sampled_from([*TAGS, "Np", "Np", "a", "b*", "A*"]), min_size=1, max_size=3).map(
    lambda items: "{" + "/".join(sorted(items)) + "}"
)
links = st.builds(lambda between, word: [*between, word], st.lists(gaps, max_size=2), elements)
template_texts = st.builds(
    lambda first, rest: " ".join([first, *(part for link in rest for part in link)]),
    elements,
    st.lists(links, min_size=1, max_size=2),
)
readings = st.tuples(st.none() | words, st.sampled_from([*TAGS, None]))
token_lists = st.lists(
    st.builds(lambda form, reading: fstmwe.Token(form, *reading), words, readings)
    | st.builds(fstmwe.Token, words, readings=st.lists(readings, min_size=1, max_size=3)),
    min_size=2,
    max_size=9,
)
lexicons = st.lists(template_texts, min_size=1, max_size=8, unique=True)


def every_match(sentence):
    matches = [(mwe.entry, mwe.tokens) for mwe in sentence.mwes]
    assert len(matches) == len(set(matches))
    return set(matches)


@thoroughly(3)
@given(lexicons, st.lists(token_lists, min_size=1, max_size=4), st.integers(0, 5))
def test_all_matches(templates, lexicon, sentences, max_gap):
    grammar, oracle = templates(*lexicon), Matcher(lexicon)
    for tokens in sentences:
        ours = grammar.analyze_tokens(tokens, all_matches=True, max_gap=max_gap)
        assert every_match(ours) == oracle.matches(tokens, max_gap)


@thoroughly(4)
@given(st.lists(st.sampled_from([*TAGS, None, "-", "her", "ADP"]), max_size=7))
def test_noun_phrases(templates, middle):
    special = {"-": fstmwe.Token("-", None, "PUNCT"), "her": fstmwe.Token("her", None, "PRON")}
    inside = [special.get(tag) or fstmwe.Token("w", None, tag) for tag in middle]
    tokens = [fstmwe.Token("x", None, "X"), *inside, fstmwe.Token("y", None, "X")]
    ours = templates("x_X {Np} y_X").analyze_tokens(tokens)
    assert every_match(ours) == Matcher(["x_X {Np} y_X"]).matches(tokens)


@given(lexicons, token_lists)
def test_selection_is_a_maximal_disjoint_subset(templates, lexicon, tokens):
    grammar = templates(*lexicon)
    everything = every_match(grammar.analyze_tokens(tokens, all_matches=True))
    chosen = every_match(grammar.analyze_tokens(tokens))
    taken = [index for _, indices in chosen for index in indices]
    assert chosen <= everything
    assert len(taken) == len(set(taken))
    assert all(set(taken) & set(indices) for _, indices in everything)


@given(lexicons, token_lists)
def test_feeding_gives_each_match_at_its_last_token(templates, lexicon, tokens):
    recognizer = templates(*lexicon).recognizer()
    expected = Matcher(lexicon).matches(tokens)
    for index, token in enumerate(tokens):
        ending_here = {match for match in expected if match[1][-1] == index}
        assert {(mwe.entry, mwe.tokens) for mwe in recognizer.feed(token)} == ending_here


@pytest.mark.slow
def test_english_lexicon_on_ewt(usas_english_unmapped, ewt_dev):
    rows = shared("usas/mwe-en.tsv").read_text().splitlines()[1:]
    texts = [" ".join(row.split("\t")[0].split()) for row in rows]
    # The oracle is given the three untidy rows as the compiler says that it reads them.
    tidy = {re.sub(r"^\{.*?\} | \{[^}]*\}$|(?<=\})_\S+", "", text): text for text in texts}
    oracle, count = Matcher(tidy), 0
    for sentence in usas_english_unmapped.analyze(ewt_dev[::4], all_matches=True):
        expected = {(tidy[text], indices) for text, indices in oracle.matches(sentence.tokens)}
        assert {match for match in every_match(sentence) if "_" in match[0]} == expected
        count += len(expected)
    assert count > 500
