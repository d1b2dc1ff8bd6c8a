# cython: language_level=3
"""A compiled grammar's parts, ready to be walked."""

from typing import Any

import cython

from fstmwe.artifact import labels
from fstmwe.artifact.container import Container
from fstmwe.artifact.records import Records
from fstmwe.runtime.classifier import Classifier
from fstmwe.runtime.fit import PERFECT
from fstmwe.runtime.walk import Transducer
from fstmwe.tags import universal
from fstmwe.values import Reading


@cython.final
@cython.cclass
class Machine:
    def __init__(self, container: Container) -> None:
        self.records = Records(container)
        start = container.fact("start", int)
        if not 0 <= start < 1 << 31:
            raise container.corrupt("it has no start state")
        self.start = start
        self.has_caseless_words = container.fact("caseless", bool)
        self.tags_every_token = container.fact("tags_every_token", bool)
        class_count = container.fact("classes", int)
        if not len(labels.PhraseClass) <= class_count <= labels.MAX_CLASSES:
            raise container.corrupt("its number of token classes is impossible")
        self.transducer = Transducer(container, self.start, class_count, self.records)
        self.classifier = Classifier(self.transducer, self.start, class_count)
        #: A membership for probes that ignore POS.
        self.every_class = bytes([PERFECT]) * class_count
        #: Where one-word entries start, or NO_STATE.
        self.single_words = self.transducer.follow(self.start, labels.SINGLE_WORDS)
        self.features: Any = None
        if container.has("schemas"):
            from fstmwe.runtime.features import Features

            self.features = Features(container, self.transducer, self.start)
        self.tests_features = self.features is not None and self.features.are_tested
        self.multisets: Any = None
        if (entries := self.transducer.follow(self.start, labels.FREE_ENTRIES)) >= 0:
            from fstmwe.runtime.multisets import Multisets

            words = self.transducer.follow(self.start, labels.FREE_WORDS)
            self.multisets = Multisets(self.transducer, words, entries, self.every_class)
        self.model: Any = None
        if container.has("model"):
            from fstmwe.runtime.scoring import Model

            self.model = Model(container)
        self.morphology: Any = None
        if container.has("morphology"):
            from fstmwe.runtime.morphology import Morphology

            analysis = self.transducer.follow(self.start, labels.ANALYSIS)
            generation = self.transducer.follow(self.start, labels.GENERATION)
            self.morphology = Morphology(container, analysis, generation)

    def component_classes(
        self, reading: Reading, feats: tuple[str, ...], base: bytes | None = None
    ) -> bytes:
        """`base` with the schema components that a reading can be. `feats` are the token's."""
        pos = (reading.pos or "", universal(reading.pos) or "")
        classes: bytes = self.features.classes(
            base or bytes(len(self.every_class)),
            reading.lemma is not None,
            pos + reading.tags + feats,
        )
        return classes
