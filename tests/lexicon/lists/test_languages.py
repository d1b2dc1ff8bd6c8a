"""A list in a language that is known only by name. The sentences are model-written."""

import sys
from functools import cache

import pytest
from simplemma.strategies.dictionaries.dictionary_factory import SUPPORTED_LANGUAGES

import fstmwe
from fstmwe.lexicon.lists.dictionary import dictionary_in
from fstmwe.lexicon.lists.named_languages import tables_of
from fstmwe.text.languages import by_code, named
from tests.support import marked_text, run, unmarked

# For each entry, sentences with brackets around its words.
CASES = {
    "de": {
        "aufstehen": [
            *("Er [steht] früh [auf].", "Er versucht, [aufzustehen].", "Sie ist [aufgestanden]."),
            *("Er steht auf dem Tisch.", "Sie [stand] um sechs [auf] und ging."),
            "Er steht da, und sie wacht auf.",
        ],
        "Rücksicht nehmen": [
            *("Er [nahm] keine [Rücksicht].", "Du musst [Rücksicht] auf uns [nehmen]."),
            "Rücksicht ist gut, sagte er und nahm den Hut.",
        ],
        "in Betracht ziehen": ["Er [zog] den Plan nicht [in Betracht]."],
        "jdm. etw. zur Verfügung stellen": ["Sie [stellte] ihm das Zimmer [zur Verfügung]."],
        "sich freuen": ["Ich [freue mich].", "Weil er [sich] darüber [freute].", "Das freut ihn."],
        "es gibt": ["[Gab es] Kuchen?"],
        "rote Zahlen": ["Sie steckt in den [roten Zahlen]."],
    },
    "fr": {
        "tenir qqn au courant": [
            "Il [tient] son père [au courant].",
            "Je vous [tiendrai au courant].",
        ],
        "se rendre compte": [
            *("Nous [nous rendons compte].", "Il ne [s']en est pas [rendu compte]."),
            "Nous rendons compte au chef.",
        ],
        "prendre une décision": [
            *("Elle n'a pas encore [pris] de [décision].", "La [décision] a été [prise] hier."),
        ],
        "à cause de": ["C'est [à cause d']une panne.", "C'est [à cause du] vent."],
    },
    "es": {
        "acordarse de": ["[Me acuerdo de] ti.", "Quiero [acordarme de] ti.", "El acuerdo de paz."],
        "tener en cuenta": ["Hay que [tenerlo en cuenta].", "No [tuvo] el coste [en cuenta]."],
    },
    "pl": {
        "czerwona kartka": ["Dostał [czerwoną kartkę]."],
        "zdawać sobie sprawę": ["Nie [zdaje sobie] z tego [sprawy]."],
        "podjąć decyzję": ["[Decyzja] została [podjęta] wczoraj."],
    },
    "nl": {
        "opstaan": [
            "Hij [staat] vroeg [op].",
            "Hij staat op de tafel.",
            "Tijd om [op] te [staan].",
        ],
        "zich vergissen": ["Ik [vergis me]."],
    },
    "pt": {
        "tornar-se": ["Ela [se tornou] famosa."],
        "abrir mão de": ["Ele [abriu mão do] prêmio."],
    },
    "it": {
        "rendersi conto": ["[Mi] sono [reso conto] di tutto.", "Vuole [rendersi conto]."],
        "fare parte di": ["Deve [far parte del] gruppo."],
    },
    "ru": {
        "железная дорога": ["Он ехал по [железной дороге]."],
        "идти навстречу кому-л.": ["Он [идет навстречу] нам."],
    },
    "sl": {"zgoditi se": ["To [se] je [zgodilo] včeraj."]},
    "ro": {"a avea loc": ["Ședința a [avut loc] ieri."]},
    "hi": {"काम कर": ["वह [काम] नहीं [करता] है।"], "मदद करना": ["वे [मदद करेंगे]।"]},
    "he": {"יצא לדרך": ["הם [יצאו] היום [לדרך]."]},
    "fa": {"کار کردن": ["او [کار می‌کند]."], "پخش شدن": ["خبر [پخش شد]."]},
}


@pytest.fixture(scope="module")
def grammar_of(build):
    return cache(lambda code: build(txt="\n".join(CASES[code]), options={"language": code}))


@pytest.mark.parametrize("code", CASES)
def test_entries_match_as_their_language_has_them(grammar_of, code):
    for entry, texts in CASES[code].items():
        for text in texts:
            (sentence,) = grammar_of(code).analyze(unmarked(text))
            assert marked_text(sentence, sentence.mwes) == text
            assert [each.lemma for each in sentence.mwes] == [entry] * ("[" in text)


def test_every_language_of_simplemma_has_a_name_and_conventions():
    assert set(SUPPORTED_LANGUAGES) <= set(by_code())
    for code in set(SUPPORTED_LANGUAGES) - {"en"}:
        language = by_code()[code]
        assert named(language.name.upper()) is named(code) is language
        assert dictionary_in(tables_of(language)[1]).code == (code,)


def test_an_unknown_language_is_told_the_known_ones(build):
    with pytest.raises(fstmwe.FstmweError, match=r"Klingon: no such language .* de el en"):
        build(txt="a b", options={"language": "Klingon"})


def test_simplemma_is_needed_only_to_compile(grammar_of, build, tmp_path, monkeypatch):
    grammar_of("sl").save(tmp_path / "g.fst")
    for name in ("simplemma", "simplemma.strategies"):
        monkeypatch.setitem(sys.modules, name, None)
    (sentence,) = fstmwe.load(tmp_path / "g.fst").analyze("Zgodilo se je.")
    assert [each.lemma for each in sentence.mwes] == ["zgoditi se"]
    with pytest.raises(fstmwe.FstmweError, match="`languages` extra"):
        build(txt="zgoditi se", options={"language": "Slovene"})


def test_the_forms_are_credited(grammar_of, tmp_path):
    grammar_of("sl").save(tmp_path / "g.fst")
    assert "simplemma, by Adrien Barbaresi" in run("info", tmp_path / "g.fst").stdout


def test_a_user_has_conventions_of_their_own(build):
    own = '[dictionary]\nobjects = "nekoga"\n[gaps]\nverb = { object = 0 }\n'
    grammar = build(txt="imeti prav\nimeti nekoga rad", toml=own, options={"language": "sl"})
    for text in ("Ti [imaš prav].", "Imaš čisto prav.", "On [ima] svojo sestro [rad]."):
        (sentence,) = grammar.analyze(unmarked(text))
        assert marked_text(sentence, sentence.mwes) == text


@pytest.mark.parametrize(
    ("own", "cause"),
    [
        ('[dictionary]\nreflexivs = "se"', "unknown key"),
        ("[gaps]\nverb = { object = 1000 }", "no number of words up to 100"),
        ('[dictionary]\nverb_place = "middle"', "it is one of first, last, early"),
    ],
)
def test_wrong_conventions_are_refused_with_their_line(build, own, cause):
    with pytest.raises(fstmwe.FstmweError, match=rf"\.toml:2: .*{cause}"):
        build(txt="imeti prav", toml=own, options={"language": "sl"})


def test_an_analyzer_gives_the_forms_and_its_language_the_conventions(build, tmp_path):
    path = "/usr/share/apertium/apertium-eng-spa/spa-eng.automorf.bin"
    try:
        fstmwe.compile(path).save(tmp_path / "spa.fst")
    except fstmwe.FstmweError:
        pytest.skip("apertium-eng-spa is not installed")
    grammar = build(txt="darse cuenta\ntarjeta roja", options={"language": tmp_path / "spa.fst"})
    for text in ("[Se dio cuenta].", "Vio dos [tarjetas rojas]."):
        (sentence,) = grammar.analyze(unmarked(text))
        assert marked_text(sentence, sentence.mwes) == text


def test_free_order_stays_within_the_clause(build):
    grammar = build(txt="Rücksicht nahm", options={"order": "free"})
    for text in ("Er [nahm] keine [Rücksicht].", "Rücksicht ist gut, sagte er und nahm den Hut."):
        (sentence,) = grammar.analyze(unmarked(text))
        assert marked_text(sentence, sentence.mwes) == text
