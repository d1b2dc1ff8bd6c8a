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
    """The schemas' components, and the automata that test a reading's features for each."""

    def __init__(self, container: Container, transducer: Transducer, root: int) -> None:
        facts = container.fact("schemas", dict)
        self._transducer, self._root = transducer, root
        self._no_class = bytes(container.fact("classes", int))
        try:
            self._tests = list(map(str, facts["features"]))
            self._components = [
                (range(len(self._no_class))[number], _QUALITIES[Spelling(spelling)], restricted)
                for number, spelling, restricted in facts["components"]
            ]
        except (LookupError, TypeError, ValueError):
            raise container.corrupt("its schemas cannot be read") from None
        #: The input's columns that they could test.
        self.columns: tuple[str, ...] = ("FEATS",) * bool(self._tests)
        if any("=" not in each or each.startswith(("xpos=", "deprel=")) for each in self._tests):
            self.columns += ("XPOS", "DEPREL")
        self.by_lemma = {
            number for number, qualities, _ in self._components if qualities[0] == _LEMMA
        }
        self._classes = lru_cache(20_000)(self._find_classes)

    def classes(self, reading: Reading, feats: str | None, base: bytes | None = None) -> bytes:
        """`base` with the schema components that a reading can be. `feats` is its `Word`'s."""
        tags = (reading.pos or "", universal(reading.pos) or "", *reading.tags)
        return self._classes(base or self._no_class, reading.lemma is not None, tags, feats or "")

    def _find_classes(
        self, base: bytes, has_lemma: bool, tags: tuple[str, ...], cells: str
    ) -> bytes:
        classes = bytearray(base)
        feats, xpos, relation, *_ = (cells + "\t\t").casefold().split("\t")
        present = set(_tests([*tags, *feats.split("|")]))
        # As in UD, a relation's subtype is a case of it.
        for name, value in ("xpos", xpos), ("deprel", relation), ("deprel", relation.split(":")[0]):
            present.update([value, f"{name}=", f"{name}={value}"] if value else ())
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
