"""Prints PyMUSAS's tokens per second on a sample of a corpus. Its loading is not counted."""

import sys
import time
from itertools import islice

from pymusas.lexicon_collection import LexiconCollection, MWELexiconCollection
from pymusas.rankers.lexicon_entry import ContextualRuleBasedRanker as Ranker
from pymusas.taggers.rule_based import RuleBasedTagger
from pymusas.taggers.rules.mwe import MWERule
from pymusas.taggers.rules.single_word import SingleWordRule

import fstmwe

# It keeps no cache, so its rate on a sample is its rate on the whole.
SENTENCES = 125

mwes, words, corpus = sys.argv[1:]
rules = [
    SingleWordRule(LexiconCollection.from_tsv(words), LexiconCollection.from_tsv(words, False)),
    MWERule(MWELexiconCollection.from_tsv(mwes)),
]
tagger = RuleBasedTagger(rules, Ranker(*Ranker.get_construction_arguments(rules)))
count = sum(1 for _ in fstmwe.read(corpus))
sample = [
    [[getattr(token, name) or "_" for token in each.tokens] for name in ("form", "lemma", "pos")]
    for each in islice(fstmwe.read(corpus), 0, None, count // SENTENCES + 1)
]
start = time.perf_counter()
tokens = sum(len(tagger(*sentence)) for sentence in sample)
print(tokens / (time.perf_counter() - start))
