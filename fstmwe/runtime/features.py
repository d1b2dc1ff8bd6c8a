"""The token classes of schema components, which depend on a reading's features."""

from collections.abc import Iterable
from functools import lru_cache

from fstmwe.artifact import labels
from fstmwe.artifact.container import Container
from fstmwe.artifact.labels import Spelling
from fstmwe.runtime import fit
from fstmwe.runtime.walk import Transducer

_FORM = fit.FORM | fit.LOWER_FORM | fit.POS_AS_WRITTEN
_LEMMA = fit.LEMMA | fit.LOWER_LEMMA | fit.POS_AS_WRITTEN
# The spellings that can be a component's word, for a reading with a lemma and for one without.
_FITS = {
    Spelling.FORM: (_FORM, _FORM),
    Spelling.LEMMA: (_LEMMA, _FORM),
    Spelling.UNANALYSED: (0, _FORM),
}


class Features:
    def __init__(self, container: Container, transducer: Transducer, start: int) -> None:
        facts = container.fact("schemas", dict)
        self._transducer = transducer
        self._root = transducer.follow(start, labels.RESTRICTIONS)
        try:
            self._tests = list(map(str, facts["features"]))
            self._components = [
                (range(container.fact("classes", int))[number], _FITS[Spelling(kind)], restricted)
                for number, kind, restricted in facts["components"]
            ]
        except (LookupError, TypeError, ValueError):
            raise container.corrupt("its schemas cannot be read") from None
        self.are_tested = bool(self._tests)
        self.by_lemma = {number for number, fits, _ in self._components if fits[0] == _LEMMA}
        self.classes = lru_cache(20_000)(self._classes)

    def _classes(self, base: bytes, has_lemma: bool, tags: tuple[str, ...]) -> bytes:
        """`base` with the component classes of a reading that has these tags and features."""
        classes = bytearray(base)
        present = set(_tests(tags))
        for number, fits, is_restricted in self._components:
            if not is_restricted or self._accepts(number, present):
                classes[number] = fits[not has_lemma]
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
