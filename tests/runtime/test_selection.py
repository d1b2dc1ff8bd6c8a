import pytest

from tests.support import found, tokens

SINGLE_WORDS = """lemma\tpos\tsemantic_tags
bank\tNOUN\tI1 W3
bank\tVERB\tI1.1
river\tNOUN\tW3/M4
Bath\tPROPN\tZ2
bath\tNOUN\tB4
"""


@pytest.mark.parametrize(
    ("winner", "loser", "sentence"),
    [
        ("look*_* {PRON/ADV/Np} up_*", "*_VERB *_PRON", "looked/VERB it/PRON up/ADP"),
        ("a_* b_* c_*", "a_* b_*", "a b c"),
        ("a_* b_*", "*_* *_* c_*", "a b c"),
        ("b_* c_*", "a_* {b} c_*", "a b c"),
        ("ab_* c_*", "a*_* c_*", "ab c"),
        ("abc*_* d_*", "a*_* d_*", "abcd d"),
        ("went_* on_*", "go_* on_*", "went/go/VERB on/ADP"),
        ("a_* b_*", "b_* c_*", "a b c"),
    ],
)
def test_ranking_does_not_depend_on_the_order_of_rows(templates, winner, loser, sentence):
    for rows in ([winner, loser], [loser, winner]):
        grammar = templates(*rows)
        assert len(found(grammar, sentence, all_matches=True)) == 2
        assert [mwe.entry for mwe in grammar.analyze_tokens(tokens(sentence)).mwes] == [winner]


def test_an_expression_may_stand_in_a_gap(templates):
    grammar = templates("pick*_* {Np} up_*", "ice_* cream_*")
    sentence = "picked/VERB the/DET ice/NOUN cream/NOUN up/ADP"
    assert found(grammar, sentence) == ["picked up", "ice cream"]


def test_every_token_gets_tags(templates):
    grammar = templates("river_NOUN bank_NOUN\tW3", tsv_=SINGLE_WORDS)
    text = "river/NOUN bank/NOUN Banks/bank/NOUN bank Bath/PROPN bank/ADJ zzz/X 12/NUM ./PUNCT"
    assert [" ".join(token.tags) for token in grammar.analyze_tokens(tokens(text)).tokens] == [
        *["W3", "W3", "I1 W3", "I1 W3 I1.1", "Z2", "I1 W3 I1.1"],
        *["Z99", "N1", "PUNCT"],
    ]


def test_tokens_have_no_tags_without_a_single_word_lexicon(templates):
    sentence = templates("a_* b_*").analyze_tokens(["a", "b", "c"])
    assert [token.tags for token in sentence.tokens] == [(), (), ()]


def test_most_particles_of_ewt_are_joined(usas_english, ewt_dev):
    joined = []
    for sentence in usas_english.analyze(ewt_dev):
        rows = [line.split("\t") for line in sentence.table.data.decode().splitlines()]
        for row in (row for row in rows if row[7:8] == ["compound:prt"]):
            pair = {int(row[0]) - 1, int(row[6]) - 1}
            joined.append(any(pair <= set(mwe.tokens) for mwe in sentence.mwes))
    assert len(joined) == 74
    assert sum(joined) >= 60
