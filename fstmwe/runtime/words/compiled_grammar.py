"""The parts of a grammar's file, checked and ready to be walked. Threads share it."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from fstmwe.artifact import labels
from fstmwe.artifact.container import Container
from fstmwe.artifact.model import read_model
from fstmwe.artifact.records import Records
from fstmwe.runtime.words.classifier import Classifier
from fstmwe.runtime.words.quality import PERFECT
from fstmwe.runtime.words.restrictions import Restrictions
from fstmwe.runtime.words.transducer import Transducer

if TYPE_CHECKING:
    from fstmwe.runtime.words.morphology import Morphology


class CompiledGrammar:
    def __init__(self, container: Container) -> None:
        self.records = Records(container)
        self.start = container.fact("start", int)
        if not 0 <= self.start < 1 << 31:
            raise container.corrupt("it has no start state")
        self.has_caseless_words = container.fact("caseless", bool)
        self.tags_every_token = container.fact("tags_every_token", bool)
        class_count = container.fact("classes", int)
        if not len(labels.PhraseClass) <= class_count <= labels.MAX_CLASSES:
            raise container.corrupt("its number of token classes is impossible")
        self.transducer = Transducer(container, self.start, class_count, self.records.count)
        #: The set of classes with which a word matches under any POS.
        self.every_class = bytes([PERFECT]) * class_count
        self.restrictions: Restrictions | None = None
        if container.has("schemas"):
            root = self.region(labels.RESTRICTIONS)
            self.restrictions = Restrictions(container, self.transducer, root)
        self.tests_features = self.restrictions is not None and self.restrictions.tests_features
        self.has_free_order = self.region(labels.FREE_ENTRIES) >= 0
        self.model = read_model(container) if container.has("model") else None
        self.morphology: Morphology | None = None
        if container.has("morphology"):
            from fstmwe.runtime.words import morphology

            starts = self.region(labels.ANALYSIS), self.region(labels.GENERATION)
            self.morphology = morphology.Morphology(container, self.transducer, *starts)

    def region(self, marker: int) -> int:
        """The state at which a region starts, or NO_STATE."""
        return self.transducer.follow(self.start, marker)

    def classifier(self) -> Classifier:
        return Classifier(self.transducer, self.start, len(self.every_class))

    def class_test(self) -> Callable[[str, int], bool]:
        """Whether a word with a POS can be in a token class."""
        classifier, by_lemma = self.classifier(), self.restrictions and self.restrictions.by_lemma
        return lambda pos, number: (
            number in (by_lemma or ()) or bool(classifier.of_pos(pos).classes[number])
        )
