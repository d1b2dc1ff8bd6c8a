"""A treebank gives a tokenizer, a tagger and a lemmatiser."""

import json

import pytest

import fstmwe
from fstmwe import FstmweError
from fstmwe.learn import evaluate, learn
from tests.support import ROOT, conllu, cupt, read, rendered, run, shared, tokens

NOUNS = ["perro", "gato", "barco", "libro", "campo", "lago", "pato", "banco"]
VERBS = ["canta", "mira", "habla", "salta", "lava", "toma"]


def rows(*words):
    """From `form/lemma/POS`, with ^ where no space follows; a form alone is a range of two."""
    lines, number = [], 1
    for word in words:
        form, *rest = word.rstrip("^").split("/")
        place = number if rest else f"{number}-{number + 1}"
        misc = "SpaceAfter=No" if word.endswith("^") else "_"
        lines.append("\t".join([str(place), form, *(rest or "__"), *"_____", misc]))
        number += bool(rest)
    return "\n".join(lines) + "\n\n"


@pytest.fixture(scope="module")
def treebank(tmp_path_factory):
    path, text = tmp_path_factory.mktemp("treebank") / "es.conllu", ""
    for noun in NOUNS:
        for verb in VERBS:
            stop = "././PUNCT"
            text += rows("Los/el/DET", f"{noun}s/{noun}/NOUN", f"{verb}n/{verb}r/VERB^", stop)
            text += rows(
                *("Quiere/querer/VERB", f"{verb}r/{verb}r/VERB^", "lo/él/PRON", "del"),
                *("de/de/ADP", "el/el/DET", f"{noun}/{noun}/NOUN^", "-/-/PUNCT^"),
                *("casa/casa/NOUN", "aprox./aprox./ADV", "Ana/Ana/PROPN^", stop),
            )
    path.write_text(text)
    return path


@pytest.fixture(scope="module")
def spanish(treebank):
    return learn(treebank)


def analysed(grammar, text, **options):
    return [
        " ".join(f"{each.form}/{each.lemma}/{each.pos}" for each in sentence.tokens)
        for sentence in grammar.analyze(text, **options)
    ]


def test_new_words_get_their_tags_and_lemmas(spanish):
    assert analysed(spanish, "Los toros bailan.") == [
        "Los/el/DET toros/toro/NOUN bailan/bailar/VERB ././PUNCT"
    ]


def test_the_habits_of_the_treebank(spanish):
    text = "Quiere pintarlo del toro-casa aprox. Ana. Los gatos miran."
    assert [[token.form for token in each.tokens] for each in spanish.analyze(text)] == [
        ["Quiere", "pintar", "lo", "de", "el", "toro", "-", "casa", "aprox.", "Ana", "."],
        ["Los", "gatos", "miran", "."],
    ]


def test_a_contraction_keeps_its_spelling(build, spanish, write, tmp_path):
    grammar = build(txt="antes del alba\na pesar de", options={"language": spanish})
    text = "Antes del alba, a pesar del."

    def output(format):
        return "".join(fstmwe.render(grammar.analyze(text), format))

    assert output("pretty").startswith("[Antes del alba]1, [a pesar del]2.")
    grammar.save(tmp_path / "g.fst")
    lines = run("analyze", "-g", tmp_path / "g.fst", "--to", "conllu", stdin=text).stdout
    assert lines == output("conllu")
    assert f"# text = {text}\n" in lines
    assert [row.split("\t")[:2] for row in lines.splitlines()[5:8]] == [
        *(["2-3", "del"], ["2", "de"], ["3", "el"])
    ]
    second = json.loads(output("jsonl"))["tokens"][1]
    assert (second["written"], second["start"], second["end"]) == ("del", 6, 9)


def test_what_the_input_has_wins(spanish):
    sentence = spanish.analyze_tokens(
        [*tokens("Los/X gatos/felino/ADJ"), fstmwe.Token("miran", "a")]
    )
    assert [(each.lemma, each.pos) for each in sentence.tokens] == [
        *(("el", "X"), ("felino", "ADJ"), ("a", "VERB"))
    ]


def test_empty_columns_are_filled_in(spanish, tmp_path):
    spanish.save(path := tmp_path / "es.fst")
    given, expected = (
        conllu("Los gatos/ADJ miran"),
        conllu("Los/el/DET gatos/gato/ADJ miran/mirar/VERB"),
    )
    assert run("analyze", "-g", path, "--to", "conllu", stdin=given).stdout == expected
    assert rendered(spanish, given, "conllu") == expected
    assert run("analyze", "-g", path, "--to", "conllu", "--no-tagger", stdin=given).stdout == given


def test_another_grammar_tags_a_sentence_afresh(spanish):
    sentences = list(spanish.analyze("Los dogs barked."))
    assert "dogs/dog/NOUN barked/bark/VERB" in analysed(fstmwe.load("en"), sentences)[0]


def test_readings_are_still_listed_and_particles_told():
    (sentence,) = fstmwe.load("en").analyze("They gave up the walk and sat on the hill.")
    walk = sentence.tokens[4]
    assert (walk.pos, {each.pos for each in walk.readings}) == ("NOUN", {"NOUN", "VERB"})
    assert [each.is_particle for each in sentence.tokens if each.pos == "ADP"] == [True, False]


def test_a_stream_is_not_disambiguated():
    stream = "^the/the<det>$ ^walk/walk<n>/walk<vblex>$ ^blorp/*blorp$"
    (sentence,) = fstmwe.load("en").analyze(read(stream))
    assert [each.pos for each in sentence.tokens[1:]] == [None, None]


def test_a_language_comes_without_its_expressions(build):
    lexc = "Multichar_Symbols +X\nLEXICON Root\nblorp+X:blorps # ;\n"
    grammar = build(txt="red herring", lexc=lexc, options={"language": "en"})
    (sentence,) = grammar.analyze("Of course we looked up red herrings on 3 March.")
    assert [mwe.lemma for mwe in sentence.mwes] == ["red herring"]
    assert (grammar.lookup("blorps"), grammar.lookup("geese")) == (["blorp+X"], ["goose+NOUN+Pl"])


def test_a_grammar_with_no_language_to_give(build):
    with pytest.raises(FstmweError, match="no tagger or morphology"):
        build(txt="a b", options={"language": build(txt="c d")})


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_bare_words_get_one_warning(write, jobs):
    grammar = ROOT / "tests/artifact/fixtures/format-1-learned.fst"
    paths = [write(f"{number}.txt", "He ran it down. " * 5) for number in range(6)]
    result = run("analyze", "-g", grammar, "--jobs", jobs, *paths)
    assert result.stderr.count("\n") == 1
    assert "needs POS tags and lemmas" in result.stderr
    assert "learn it again" in result.stderr
    assert run("analyze", "-g", grammar, stdin=conllu("ran/run/VERB")).stderr == ""


def test_templates_that_need_tags_name_the_remedy(templates, build, caplog):
    list(build(txt="a b").analyze("a b"))
    assert not caplog.text
    list(templates("*_NOUN b_*").analyze("a b"))
    assert "--language" in caplog.text


def test_a_learned_grammar_finds_mwes_in_raw_text(write):
    idiom = "we/we/PRON ran/run/VERB=1:VPC it/it/PRON down/down/ADP=1 ././PUNCT"
    literal = "we/we/PRON ran/run/VERB down/down/ADP the/the/DET hill/hill/NOUN ././PUNCT"
    grammar = learn(write("train.cupt", cupt(*[idiom, literal] * 30)))
    sentences = grammar.analyze("we ran it down.\n\nwe ran down the hill.")
    assert [len(each.mwes) for each in sentences] == [1, 0]


def test_words_and_sentences_are_aligned_by_their_characters(write):
    gold = rows("Ven/venir/VERB", "del", "de/de/ADP", "el/el/DET", "mar/mar/NOUN") + rows(
        "Sí/sí/INTJ"
    )
    predicted = rows("Ven/ver/VERB", "del/del/ADP", "mar/mar/ADJ", "Sí/sí/INTJ")
    scores = evaluate(write("gold.conllu", gold), write("predicted.conllu", predicted))
    assert {name: (each["precision"], each["recall"]) for name, each in scores.items()} == {
        "words": (3 / 4, 3 / 5),
        "sentences": (0, 0),
        "upos": (2 / 4, 2 / 5),
        "lemmas": (2 / 4, 2 / 5),
    }


def test_mwes_are_scored_across_another_division(write):
    gold = write("gold.cupt", cupt("do n't give=1:VPC up=1", "ok"))
    predicted = write("predicted.cupt", cupt("don't", "give=1:VPC up=1 ok"))
    assert evaluate(gold, predicted)["mwe"]["f1"] == 1


def test_english_from_raw_text(tmp_path):
    from benchmarks.tagging import raw_text

    gold, output = shared("corpora/en_ewt-ud-dev.conllu"), tmp_path / "out.conllu"
    run("analyze", "--to", "conllu", "-o", output, stdin=raw_text(gold))
    scores = evaluate(gold, output)
    least = {"words": 0.99, "sentences": 0.86, "upos": 0.94, "lemmas": 0.965}
    assert {name: scores[name]["f1"] for name in least if scores[name]["f1"] < least[name]} == {}


def test_an_entry_with_one_contraction_whole_and_part_of_another(build, spanish):
    grammar = build(txt="del lado de", options={"language": spanish})
    (sentence,) = grammar.analyze("Quiere del lado del gato.")
    assert [mwe.tokens for mwe in sentence.mwes] == [(1, 2, 3, 4)]


def test_only_a_known_words_tag_bars_an_entry(build, spanish):
    rows = "mwe_template\tsemantic_tags\nlos_DET toros_ADV\tA\nlos_DET gatos_ADV\tB\n"
    grammar = build(tsv=rows, options={"language": spanish})
    sentences = grammar.analyze("Los toros miran. Los gatos miran.")
    assert [len(each.mwes) for each in sentences] == [1, 0]
