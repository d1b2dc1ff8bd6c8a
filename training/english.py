"""Rebuilds grammars/en/ewt.language and grammars/en/context.model."""

import re
import sys
import tomllib
from collections.abc import Iterator
from functools import cache
from pathlib import Path

import fstmwe
from fstmwe import bundled
from fstmwe.artifact.container import Container
from fstmwe.artifact.model import FAMILY_COUNT, Model
from fstmwe.compiler.build import compiled
from fstmwe.files import atomic_writer
from fstmwe.learn import wordnet
from fstmwe.learn.annotations import Annotated, read_annotated
from fstmwe.learn.context_model import Trainer
from fstmwe.learn.headlines import as_headline
from fstmwe.learn.language import learn_language, retagged
from fstmwe.learn.lessons import Lesson, class_numbers
from fstmwe.learn.settings import Settings
from fstmwe.lexicon.report import Report
from fstmwe.lexicon.sources import Options, read_lexicon
from training import verdicts
from training.marked import bare, read_marked

LANGUAGE, MODEL = "ewt.language", "context.model"
TREEBANK, STREUSLE, SEMCOR = "en_ewt-ud-train.conllu", "streusle-train.cupt", "semcor-train.cupt"
#: Where Debian's wordnet-base has it.
WORDNET = Path("/usr/share/wordnet")

_WRITTEN = Path(__file__).parent / "en"
_FIXED = ("ADJ", "ADV", "ADP", "DET", "PRON", "SCONJ", "CCONJ", "INTJ", "AUX")
_JUDGED = ("VPC", "IAV", "LVC", "VID", "IRV", "NAME", "NOUN", "PROPN", *_FIXED)
# Patterns that make new expressions freely.
_FREE_TEMPLATES = (
    *((f"*_VERB {{Np}} {each}_*", "VPC") for each in ("up", "out", "off", "down", "away")),
    *((f"*_VERB {each}_*", "VPC") for each in ("back", "around")),
    *((f"*_* -_* *_{each}", "ADJ") for each in ("VERB", "ADJ")),
    ("*_NOUN -_* *_NOUN", "NOUN"),
)
# A compound is proposed only if a corpus has marked it, or WordNet has it.
_COMPOUNDS = (
    *("*_NOUN *_NOUN", "*_ADJ *_NOUN", "*_PROPN *_NOUN", "*_PROPN *_PROPN"),
    *("*_NOUN *_NOUN *_NOUN", "*_NOUN of_ADP *_NOUN"),
)
# Without those of XPOS and FEATS, which plain text lacks, and of a lexicon's first and last words.
_FAMILIES = set(range(FAMILY_COUNT)) - {29, 31, 38, 39, 40}
_MIN_SCORE = 0.5
# A name's odds are spread over the spans that overlap it, and one that is a word off is still
# mostly right. The model cannot see meaning, so an idiom has the benefit of the doubt. A particle
# has not, since a preposition that is called one is simply wrong.
_LEANINGS = {"NAME": 2.6, "NOUN": 1.0, "VID": 0.7, "VPC": -0.25}


def _sources(*suffixes: str) -> list[Path]:
    return sorted(path for path in bundled.sources("en").iterdir() if path.suffix in suffixes)


@cache
def _analyzer():
    return fstmwe.compile(_sources(".lexc", ".xfst")).compiled.morphology.analyzer()


def _lexicon_sources() -> list[Path]:
    return _sources(".lexc", ".xfst", ".tsv", ".txt", ".toml")


def _word_classes() -> dict[str, list[str]]:
    classes = tomllib.loads((_WRITTEN / "word-classes.toml").read_text(encoding="utf-8"))
    return {name: lemmas.split() for name, lemmas in classes.items()}


def language(treebank: Path) -> bytes:
    return learn_language(list(fstmwe.read(treebank)), _analyzer()).to_bytes()


def lessons(corpora: Path, language: Path) -> list[Lesson]:
    tagger = fstmwe.compile([*_sources(".lexc", ".xfst"), language])
    recognizer = fstmwe.compile(_lexicon_sources()).recognizer()
    written = (
        each for path in sorted(_WRITTEN.glob("*.txt")) for each in read_marked(path, tagger)
    )
    return [
        *_of_treebank(corpora, recognizer),
        *_of_semcor(corpora / SEMCOR, tagger, recognizer),
        *(Lesson(None, each.sentence, each, verdicts.by_our_labels) for each in written),
    ]


def _sentence_id(sentence: fstmwe.Sentence) -> bytes:
    return re.search(rb"sent_id = .*?(\S+)\n", sentence.table.data)[1]


def _of_treebank(corpora: Path, recognizer: fstmwe.Recognizer) -> list[Lesson]:
    """STREUSLE's sentences are some of EWT's, and are tagged with the others."""
    marked = {_sentence_id(each.sentence): each for each in read_annotated(corpora / STREUSLE)}
    trees, by_tree = list(fstmwe.read(corpora / TREEBANK)), verdicts.Trees(_word_classes())
    made = []
    for tree, tagged in zip(trees, retagged(trees, [], _analyzer()), strict=True):
        truth = marked.get(_sentence_id(tree))
        if truth is None or len(truth.sentence.tokens) != len(tree.tokens):
            made.append(Lesson(None, tagged, Annotated(tree, {}), by_tree))
        else:
            made.append(Lesson(tree, tagged, Annotated(tree, truth.mwes)))
    usual = verdicts.usually_marked((each for each in made if each.given), recognizer)
    judge = verdicts.Streusle(by_tree, usual)
    return [each._replace(judge=judge) if each.given else each for each in made]


def _of_semcor(
    path: Path, tagger: fstmwe.Grammar, recognizer: fstmwe.Recognizer
) -> Iterator[Lesson]:
    """Each short sentence comes again as a headline, whose capitals make no names."""
    made = []
    for each in read_annotated(path):
        tagged = bare(tagger.analyze_tokens([token.form for token in each.sentence.tokens]))
        made.append(Lesson(None, tagged, Annotated(tagged, each.mwes)))
    marked = {each.truth.entry(indices) for each in made for indices in each.truth.mwes}
    judge = verdicts.Semcor(verdicts.usually_marked(made, recognizer), marked)
    for lesson in made:
        yield lesson._replace(judge=judge)
        forms, mwes = as_headline(lesson.tagged), lesson.truth.mwes
        if forms and all(indices[-1] < len(forms) for indices in mwes):
            headline = bare(tagger.analyze_tokens(forms))
            yield Lesson(None, headline, Annotated(headline, dict.fromkeys(mwes, "")), judge)


def word_facts(folder: Path) -> dict[int, float]:
    def lemmas(word: str) -> list[str]:
        readings = _analyzer().known_readings(word)
        return [each.lemma for each in readings if each.pos in ("NOUN", "ADJ")]

    classes = class_numbers(_word_classes().values())
    return classes | wordnet.supersenses(folder) | wordnet.attested(folder, lemmas)


def model(taught: list[Lesson], facts: dict[int, float]) -> bytes:
    lexicon = read_lexicon(_lexicon_sources(), Options(strict=True), Report())
    draft = Model(
        families=_FAMILIES,
        judged_tags=_JUDGED,
        proposes_names=True,
        templates=(*_FREE_TEMPLATES, *((each, "NOUN") for each in _COMPOUNDS)),
        vouched_templates=_COMPOUNDS,
    )
    lexicon.add_model(draft, "draft")
    grammar = fstmwe.Grammar(Container(compiled(lexicon, Report()).packed(), "<draft>"))
    trainer = Trainer(grammar, taught, draft, facts)
    return trainer.model(lambda _, tag: tag, Settings(_LEANINGS, _MIN_SCORE)).to_bytes()


def main(corpora: Path, folder: Path, synsets: Path = WORDNET) -> None:
    facts = word_facts(synsets)
    with atomic_writer(folder / LANGUAGE) as stream:
        stream.write(language(corpora / TREEBANK))
    with atomic_writer(folder / MODEL) as stream:
        stream.write(model(lessons(corpora, folder / LANGUAGE), facts))


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
