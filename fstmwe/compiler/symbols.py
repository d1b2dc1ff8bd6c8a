"""Readable names for labels, so that `fstprint` and `fstdraw` make sense."""

from collections.abc import Iterable

from fstmwe.artifact import labels
from fstmwe.compiler.classes import TokenClasses

_MARKERS = {
    labels.EPSILON: "<eps>",
    labels.BRIDGE: "<bridge>",
    labels.WILDCARD: "<*>",
    labels.CASELESS: "<caseless>",
    labels.THEN_WORD: "<word>",
    labels.SINGLE_WORDS: "<single-words>",
    labels.CLASSIFIER: "<classifier>",
    labels.CLASSIFIER_AS_WRITTEN: "<classifier-as-written>",
}
_CLASS_USES = {labels.CLASS: "class", labels.GAP: "gap", labels.GAP_WITH_PHRASES: "gap-np"}


def label_names(alphabet: Iterable[int], classes: TokenClasses) -> dict[int, str]:
    class_names = ["".join(each.name.split()) for each in classes]
    names = dict(_MARKERS)
    for label in set(alphabet) - names.keys():
        if label >= labels.ENTRY:
            names[label] = f"<entry:{label - labels.ENTRY}>"
        elif label >= labels.CLASS:
            number = label % labels.MAX_CLASSES
            names[label] = f"<{_CLASS_USES[label - number]}:{number}:{class_names[number]}>"
        else:
            character = chr(label)
            visible = character.isprintable() and not character.isspace()
            names[label] = character if visible else f"<U+{label:04X}>"
    return names
