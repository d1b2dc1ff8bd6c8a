import json

from hypothesis import given
from hypothesis import strategies as st
from pymusas.rankers.lexicon_entry import ContextualRuleBasedRanker
from pymusas.taggers.rule_based import RuleBasedTagger
from pymusas.taggers.rules.mwe import MWERule
from pymusas.taggers.rules.single_word import SingleWordRule

from fstmwe import Token
from tests.support import shared

words = st.sampled_from(["a", "A", "b", "ab", "c"])
tags = st.sampled_from(["N", "n", "V", "punc", "num"])
elements = st.builds("{}_{}".format, words | st.sampled_from(["*", "a*"]), tags | st.just("*"))


@given(
    st.lists(st.lists(elements, min_size=2, max_size=3).map(" ".join), min_size=1, unique=True),
    st.lists(st.tuples(words, tags), min_size=1, unique=True),
    st.lists(st.tuples(words, words, tags), min_size=1, max_size=7),
)
def test_agrees_with_the_real_tagger(templates, mwes, singles, sentence):
    # Templates that it cannot rank apart share a tag, since it then chooses arbitrarily.
    mwe_tags = {text: [f"M{len(text.split())}.{text.count('*')}"] for text in mwes}
    word_tags = {pair: [f"S{number}"] for number, pair in enumerate(singles)}
    rules = [
        SingleWordRule(
            {f"{word}|{pos}": value for (word, pos), value in word_tags.items()},
            {word: value for (word, _), value in word_tags.items()},
        ),
        MWERule(mwe_tags),
    ]
    ranker = ContextualRuleBasedRanker(*ContextualRuleBasedRanker.get_construction_arguments(rules))
    expected = RuleBasedTagger(rules, ranker)(*map(list, zip(*sentence, strict=True)))

    rows = "".join(f"{word}\t{pos}\t{value[0]}\n" for (word, pos), value in word_tags.items())
    grammar = templates(
        *(f"{text}\t{value[0]}" for text, value in mwe_tags.items()),
        tsv_="lemma\tpos\tsemantic_tags\n" + rows,
    )
    ours = grammar.analyze_tokens([Token(*each) for each in sentence], compat="pymusas")
    assert [list(token.tags) for token in ours.tokens] == [tags for tags, _ in expected]


def test_reproduces_its_run_on_ewt(usas_english_unmapped, ewt_dev):
    lines = shared("usas/pymusas-on-en_ewt-ud-dev.jsonl").read_text().splitlines()
    analysed = usas_english_unmapped.analyze(ewt_dev, compat="pymusas")
    same = 0
    for sentence, theirs in zip(analysed, map(json.loads, lines), strict=True):
        assert [list(mwe.tokens) for mwe in sentence.mwes] == theirs["mwes"]
        for index, (token, tags) in enumerate(zip(sentence.tokens, theirs["tags"], strict=True)):
            same += list(token.tags) == tags
            if list(token.tags) != tags:
                assert tuple(tags) in tied_tags(usas_english_unmapped, sentence, index)
    assert same >= 0.995 * 25_147


def tied_tags(grammar, sentence, index):
    """The tags of the templates that have the chosen one's words and as many wildcards."""
    (chosen,) = [mwe for mwe in sentence.mwes if index in mwe.tokens]
    return [
        mwe.tags
        for mwe in grammar.analyze_tokens(sentence.tokens, all_matches=True, compat="pymusas").mwes
        if mwe.tokens == chosen.tokens and mwe.entry.count("*") == chosen.entry.count("*")
    ]
