"""Readable names for labels, so that `fstprint` and `fstdraw` make sense."""

import re
from collections.abc import Iterable, Iterator
from typing import Any

from fstmwe.artifact import labels
from fstmwe.compiler.classes import TokenClasses

_MARKERS = {
    labels.EPSILON: "<eps>",
    labels.BRIDGE: "<bridge>",
    labels.WILDCARD: "<*>",
    labels.CASELESS: "<caseless>",
    labels.THEN_WORD: "<word>",
    labels.IDENTITY: "<identity>",
    labels.UNKNOWN: "<unknown>",
    labels.ANALYSIS: "<analysis>",
    labels.GENERATION: "<generation>",
    labels.FREE_WORDS: "<free-words>",
    labels.FREE_ENTRIES: "<free-entries>",
    labels.RESTRICTIONS: "<restrictions>",
    labels.ONE_WORD: "<one-word>",
    labels.ANY_WORDS: "<any-words>",
    labels.SINGLE_WORDS: "<single-words>",
    labels.CLASSIFIER: "<classifier>",
    labels.CLASSIFIER_AS_WRITTEN: "<classifier-as-written>",
}
_OURS = re.compile(r"<(entry:|item:|has:|lacks:|class:|gap:|gap-np:|symbol:|U\+)")
_CLASS_USES = {labels.CLASS: "class", labels.GAP: "gap", labels.GAP_WITH_PHRASES: "gap-np"}


def label_names(alphabet: Iterable[int], classes: TokenClasses) -> dict[int, str]:
    class_names = ["".join(each.name.split()) for each in classes]
    names = dict(_MARKERS)
    for label in set(alphabet) - names.keys():
        if label >= labels.ITEM:
            names[label] = f"<item:{label - labels.ITEM}>"
        elif label >= labels.CLASS:
            number = label % labels.MAX_CLASSES
            names[label] = f"<{_CLASS_USES[label - number]}:{number}:{class_names[number]}>"
        else:
            names[label] = _visible(chr(label))
    return names


def entry_names(count: int) -> Iterator[tuple[int, str]]:
    return ((labels.ENTRY + number, f"<entry:{number}>") for number in range(count))


def morphology_names(facts: dict[str, Any]) -> dict[int, str]:
    names = {ord(character): _visible(character) for character in facts["characters"]}
    for base, texts in ((labels.SYMBOL, facts["symbols"]), (labels.FLAG, facts["flags"])):
        for label, text in enumerate(texts, base):
            name = "".join(map(_visible, text))
            is_taken = name in _MARKERS.values() or _OURS.match(name)
            names[label] = f"<symbol:{name}>" if is_taken else name
    return names


def feature_names(features: list[str]) -> dict[int, str]:
    return {
        labels.FEATURE + 2 * number + is_present: f"<{verb}:{''.join(map(_visible, feature))}>"
        for number, feature in enumerate(features)
        for is_present, verb in enumerate(["lacks", "has"])
    }


def _visible(character: str) -> str:
    is_visible = character.isprintable() and not character.isspace()
    return character if is_visible else f"<U+{ord(character):04X}>"
