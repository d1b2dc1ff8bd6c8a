from collections import Counter

import pytest

import fstmwe
from fstmwe.blocks.values import Sentence
from fstmwe.learn import learn
from fstmwe.learn.identity import identity_of
from fstmwe.lexicon.lexicon import Lexicon
from fstmwe.text.headwords import Named
from fstmwe.text.languages import by_code
from tests.support import cupt, tokens


@pytest.mark.parametrize(
    ("code", "words", "headword"),
    [
        ("de", "steht/stehen/VERB auf/auf/ADP", "aufstehen"),
        ("de", "aufzustehen/aufzustehen/VERB", "aufstehen"),
        ("de", "hinzufügen/hinzufügen/VERB", "hinzufügen"),
        ("de", "fühle/fühlen/VERB mich/ich/PRON", "sich fühlen"),
        ("de", "gibt/geben/VERB es/es/PRON", "es gibt"),
        ("de", "spielt/spielen/VERB Rollen/Rolle/NOUN", "Rolle spielen"),
        ("fr", "il/il/PRON s'/se/PRON agit/agir/VERB", "il s'agit"),
        ("fr", "mis/mettre/VERB en/en/ADP évidence/évidence/NOUN", "mettre en évidence"),
        ("fr", "décisions/décision/NOUN prises/prendre/VERB", "prendre décision"),
        ("es", "me/yo/PRON acuerdo/acordar/VERB de/de/ADP", "acordarse de"),
        ("es", "sale/salir/VERB a/a/ADP el/el/DET paso/paso/NOUN", "salir al paso"),
        ("pl", "się/się/PRON odbył/odbyć/VERB", "odbyć się"),
        ("en", "decisions/decision/NOUN made/make/VERB", "make decision"),
        ("de", "roten/rot/ADJ Zahlen/Zahl/NOUN", ""),
    ],
)
def test_a_verbal_expression_is_named_as_in_a_dictionary(code, words, headword):
    text = Sentence(tokens(" ".join(by_code()[code].common_words)))
    naming = identity_of([text], Lexicon()).naming
    assert naming.headword([Named(*each.split("/")) for each in words.split()]) == headword


def test_one_learned_expression_has_one_headword(write):
    words = " ".join(f"{each}/{each}/X" for each in sorted(by_code()["de"].common_words))
    marked = [
        "Sie/sie/PRON stehen/stehen/VERB=1:VPC früh/früh/ADV auf/auf/ADP=1",
        "Sie/sie/PRON wollen/wollen/AUX aufstehen/aufstehen/VERB=1:VPC",
        "Zeit/Zeit/NOUN aufzustehen/aufzustehen/VERB=1:VPC",
        "Heute/heute/ADV gibt/geben/VERB=1:VID es/es/PRON=1 Tee/Tee/NOUN",
    ]
    corpus = write("de.cupt", cupt(words, *marked * 10))
    found = learn(corpus).analyze(fstmwe.read(corpus))
    assert Counter(mwe.lemma for each in found for mwe in each.mwes) == {
        "aufstehen": 30,
        "es gibt": 10,
    }
