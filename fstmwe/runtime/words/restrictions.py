"""The token classes of schema components, which depend on a reading's features."""

from collections.abc import Iterable
from functools import lru_cache

from fstmwe.artifact import labels
from fstmwe.artifact.container import Container
from fstmwe.artifact.labels import Spelling
from fstmwe.blocks.tags import universal
from fstmwe.blocks.values import Reading
from fstmwe.runtime.words import quality
from fstmwe.runtime.words.transducer import Transducer

_FORM = quality.FORM | quality.LOWER_FORM | quality.POS_AS_WRITTEN
_LEMMA = quality.LEMMA | quality.LOWER_LEMMA | quality.POS_AS_WRITTEN
# The spellings that can be a component's word, for a reading with a lemma and for one without.
_QUALITIES = {
    Spelling.FORM: (_FORM, _FORM),
    Spelling.LEMMA: (_LEMMA, _FORM),
    Spelling.UNANALYSED: (0, _FORM),
}


class Restrictions:
    def __init__(self, container: Container, transducer: Transducer, root: int) -> None:
        facts = container.fact("schemas", dict)
        self._transducer, self._root = transducer, root
        self._no_class = bytes(container.fact("classes", int))
        try:
            self._tests = list(map(str, facts["features"]))
            self._components = [
                (range(len(self._no_class))[number], _QUALITIES[Spelling(kind)], restricted)
                for number, kind, restricted in facts["components"]
            ]
        except (LookupError, TypeError, ValueError):
            raise container.corrupt("its schemas cannot be read") from None
        self.tests_features = bool(self._tests)
        self.by_lemma = {
            number for number, qualities, _ in self._components if qualities[0] == _LEMMA
        }
        self._classes = lru_cache(20_000)(self._find_classes)

    def classes(self, reading: Reading, feats: tuple[str, ...], base: bytes | None = None) -> bytes:
        """`base` with the schema components that a reading can be. `feats` are the token's."""
        tags = (reading.pos or "", universal(reading.pos) or "", *reading.tags, *feats)
        return self._classes(base or self._no_class, reading.lemma is not None, tags)

    def _find_classes(self, base: bytes, has_lemma: bool, tags: tuple[str, ...]) -> bytes:
        classes = bytearray(base)
        present = set(_tests(tags))
        for number, qualities, is_restricted in self._components:
            if not is_restricted or self._accepts(number, present):
                classes[number] = qualities[not has_lemma]
        return bytes(classes)

    def _accepts(self, token_class: int, present: set[str]) -> bool:
        state = self._transducer.follow(self._root, labels.CLASS + token_class)
        for _ in range(len(self._tests) + 1):
            number = (self._transducer.first_label(state) - labels.FEATURE) // 2
            if not 0 <= number < len(self._tests):
                break
            label = labels.FEATURE + 2 * number + (self._tests[number] in present)
            state = self._transducer.follow(state, label)
        return state >= 0


def _tests(tags: Iterable[str]) -> Iterable[str]:
    for tag in tags:
        name, is_feature, values = tag.casefold().partition("=")
        yield tag.casefold()
        if is_feature and values != "-":
            yield name + "="
            yield from (f"{name}={value}" for value in values.split(","))
