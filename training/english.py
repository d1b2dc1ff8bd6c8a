"""Rebuilds grammars/en/ewt.language and grammars/en/context.model."""

import re
import sys
import tomllib
from pathlib import Path

import fstmwe
from fstmwe import bundled
from fstmwe.artifact.model import FAMILY_COUNT, Model
from fstmwe.files import atomic_writer
from fstmwe.learn.annotations import read_annotated
from fstmwe.learn.judge import judge_trainer
from fstmwe.learn.language import learn_language, retagged
from fstmwe.learn.lessons import Lesson, class_numbers
from fstmwe.learn.relations import Construction, Relations
from fstmwe.lexicon.report import Report
from fstmwe.lexicon.sources import Options, read_lexicon
from training.marked import read_marked
from training.possessives import with_possessives

LANGUAGE, MODEL = "ewt.language", "context.model"

_WRITTEN = Path(__file__).parent / "en"
_FIXED = ("ADV", "ADP", "DET", "PRON", "SCONJ", "CCONJ")
_JUDGED = (
    "VPC",
    "IAV",
    "LVC",
    "VID",
    "IRV",
    "AUX",
    "NAME",
    "NOUN",
    "ADJ",
    "INTJ",
    "PROPN",
    *_FIXED,
)
_CONSTRUCTIONS = {
    "VPC": Construction.PARTICLE,
    "LVC": Construction.VERB_AND_OBJECT,
    "NAME": Construction.NAME,
    **dict.fromkeys(_FIXED, Construction.FIXED),
}
# STREUSLE's categories.
_TAGS = {
    **{tag: tag for tag in ("ADJ", "AUX", "INTJ", *_FIXED)},
    **{"N": "NOUN", "P": "ADP", "PP": "ADV", "DISC": "INTJ", "V.VID": "VID", "V.IAV": "IAV"},
    **{"V.VPC.full": "VPC", "V.VPC.semi": "VPC", "V.LVC.full": "LVC", "V.LVC.cause": "LVC"},
}
# Patterns that make new expressions freely.
_TEMPLATES = (
    *((f"*_VERB {{Np}} {each}_*", "VPC") for each in ("up", "out", "off", "down", "away")),
    *((f"*_VERB {each}_*", "VPC") for each in ("back", "around")),
    ("*_NOUN *_NOUN", "NOUN"),
    ("*_NOUN *_NOUN *_NOUN", "NOUN"),
    ("*_PROPN *_NOUN", "NOUN"),
    ("*_* -_* *_*", "ADJ"),
)
# Without those of XPOS and FEATS, which plain text lacks, and of a lexicon's first and last words.
_FAMILIES = set(range(FAMILY_COUNT)) - {29, 31, 38, 39, 40}
_MIN_SCORE = 0.5
# The odds of a name or a compound are spread over the spans that overlap it, and one that is a
# word off is still mostly right. A literal phrase that is called an idiom is simply wrong.
_LEANINGS = {"NAME": 2.0, "NOUN": 2.0, "ADJ": 1.0, "VPC": 0.5, **dict.fromkeys(_FIXED, 0.3)}


def _sources(*suffixes: str) -> list[Path]:
    return sorted(path for path in bundled.sources("en").iterdir() if path.suffix in suffixes)


def _analyzer():
    return fstmwe.compile(_sources(".lexc", ".xfst")).compiled.morphology.analyzer()


def language(treebank: Path) -> bytes:
    return learn_language(list(fstmwe.read(treebank)), _analyzer()).to_bytes()


def _sentence_id(sentence: fstmwe.Sentence) -> bytes:
    return re.search(rb"sent_id = .*?(\S+)\n", sentence.table.data)[1]


def lessons(treebank: Path, streusle: Path, language: Path) -> list[Lesson]:
    """STREUSLE's sentences are some of EWT's, and are tagged with the others."""
    marked = {_sentence_id(each.sentence): each for each in read_annotated(streusle)}
    trees, made = list(fstmwe.read(treebank)), []
    for tree, tagged in zip(trees, retagged(trees, [], _analyzer()), strict=True):
        truth = marked.get(_sentence_id(tree))
        if truth is None or len(truth.sentence.tokens) != len(tree.tokens):
            made.append(Lesson(None, tagged, Relations(tree, _CONSTRUCTIONS)))
        else:
            made.append(Lesson(truth.sentence, tagged, truth))
    tagger = fstmwe.compile([*_sources(".lexc", ".xfst"), language])
    for path in sorted(_WRITTEN.glob("*.txt")):
        made += (Lesson(None, each.sentence, each) for each in read_marked(path, tagger))
    return made


def model(taught: list[Lesson]) -> bytes:
    sources = _sources(".lexc", ".xfst", ".tsv", ".txt", ".toml")
    lexicon = read_lexicon(sources, Options(strict=True), Report())
    recognizer = fstmwe.compile(sources).recognizer()
    taught = [with_possessives(each, recognizer) for each in taught]
    classes = tomllib.loads((_WRITTEN / "word-classes.toml").read_text(encoding="utf-8"))
    draft = Model(
        families=_FAMILIES, judged_tags=_JUDGED, proposes_names=True, templates=_TEMPLATES
    )
    facts = class_numbers(each.split() for each in classes.values())
    trainer = judge_trainer(lexicon, taught, draft, _TAGS, facts)
    return trainer.model(lambda _, tag: _LEANINGS.get(tag, 0), _MIN_SCORE).to_bytes()


def main(corpora: Path, folder: Path) -> None:
    treebank = corpora / "en_ewt-ud-train.conllu"
    with atomic_writer(folder / LANGUAGE) as stream:
        stream.write(language(treebank))
    with atomic_writer(folder / MODEL) as stream:
        stream.write(model(lessons(treebank, corpora / "streusle-train.cupt", folder / LANGUAGE)))


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
