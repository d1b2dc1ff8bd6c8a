import copy
import re
import subprocess
import sys
import tracemalloc
from concurrent.futures import ThreadPoolExecutor

import fstmwe
from tests.support import conllu, read, words_of


def test_compile_save_load_analyze(write, tmp_path):
    fstmwe.compile([write("l.txt", "of course\tADV")]).save(tmp_path / "g.fst")
    (sentence,) = fstmwe.load(tmp_path / "g.fst").analyze("Of course not.")
    assert sentence.mwes == [fstmwe.Mwe("of course", (0, 1), ("ADV",), "of course")]


def test_one_grammar_serves_many_threads(templates):
    grammar = templates("a*_* {*} b*_*")
    texts = [f"a{number} x b{number}. " * 200 for number in range(8)]
    with ThreadPoolExecutor(8) as pool:
        results = list(pool.map(lambda text: words_of(*grammar.analyze(text)), texts))
    assert [set(words) for words in results] == [{f"a{n} b{n}"} for n in range(8)]


def test_one_sentence_meets_two_grammars(build):
    sentences = read(conllu("a b c"))
    assert words_of(*build(txt="a b").analyze(sentences)) == ["a b"]
    assert words_of(*build(txt="b c").analyze(sentences)) == ["b c"]


def test_results_can_be_copied(build):
    (sentence,) = build(txt="a b").analyze(read("# c\n" + conllu("a b")))
    twin = copy.deepcopy(sentence)
    assert twin == sentence
    assert list(fstmwe.render([twin], "cupt")) == list(fstmwe.render([sentence], "cupt"))


def test_memory_does_not_grow_with_the_input(templates, write):
    grammar, peaks = templates("*_* {*} b_*"), []
    for count in (20_000, 60_000):
        path = write("in.conllu", conllu("a x b c") * count)
        tracemalloc.start()
        assert sum(len(each.mwes) for each in grammar.analyze(fstmwe.read(path))) == count
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[1] < 1.2 * peaks[0]


def test_analysis_loads_no_reader_of_lexicons(english):
    script = (
        "import sys, fstmwe; list(fstmwe.load('en').analyze('She gave up.')); print(*sys.modules)"
    )
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout
    assert "fstmwe.runtime" in loaded
    assert not re.findall(r"fstmwe\.(?:lexicon|compiler)\S*", loaded)


def test_a_loaded_grammar_does_not_follow_changes_to_its_file(english, tmp_path):
    english.save(path := tmp_path / "copy.fst")
    grammar = fstmwe.load(path)
    with open(path, "r+b") as file:
        file.write(bytes(path.stat().st_size))
    assert grammar.to_bytes() == english.to_bytes()
