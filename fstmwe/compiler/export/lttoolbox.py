"""An analyzer in lttoolbox's terms, and in its binary format."""

import pywrapfst
from pynini import Fst

from fstmwe.artifact import labels
from fstmwe.blocks import tags
from fstmwe.compiler import algebra
from fstmwe.compiler.export.names import Names
from fstmwe.compiler.export.writers import renumbered

_NO_FEATURES = bytes(8)


def prepared(analyzer: Fst, names: Names) -> Fst:
    """Its only long symbols are lexical `<tags>`, and no word is empty or opens with a space."""
    surface, lexical = algebra.used_labels(analyzer)
    reading = _respelling(surface, names, False).invert()
    letters = algebra.used_labels(reading)[0] - {0}
    words = algebra.one_of(letters - {labels.BRIDGE}) + algebra.any_run(letters)
    result = algebra.composition(words, reading, analyzer, _respelling(lexical, names, True))
    return algebra.unweighted(result).rmepsilon()


def _respelling(used: set[int], names: Names, keeps_tags: bool) -> Fst:
    fst = algebra.with_states(1)
    for label in sorted(used - {0}):
        spelling, text = [label], names.text(label)
        if keeps_tags and label == labels.BRIDGE:
            spelling = [ord(" ")]
        elif label >= labels.SYMBOL:
            is_tag = keeps_tags and tags.is_tag(text)
            spelling = [names.label(f"<{tags.bare(text)}>")] if is_tag else list(map(ord, text))
        state = 0
        for index, new in enumerate(spelling):
            target = fst.add_state() if index + 1 < len(spelling) else 0
            fst.add_arc(state, pywrapfst.Arc(0 if index else label, new, algebra.ONE, target))
            state = target
    return fst


def binary(analyzer: Fst, names: Names) -> bytes:
    fst, symbols = renumbered(analyzer, names)
    tag_names = [text for text in symbols[3:] if len(text) > 1]
    # Tags count down from -1, and everything is then moved up to be positive.
    codes = {text: len(tag_names) - number for number, text in enumerate(tag_names, 1)}
    codes |= {text: len(tag_names) + ord(text or "\0") for text in symbols if len(text) < 2}
    pairs = {(0, 0): 0}
    body = [fst.num_states()]
    for state in fst.states():
        arcs = sorted(
            (pairs.setdefault((arc.ilabel, arc.olabel), len(pairs)), arc.nextstate)
            for arc in fst.arcs(state)
        )
        body.append(len(arcs))
        for (_, target), step in zip(arcs, _steps([pair for pair, _ in arcs]), strict=True):
            body += (step, (target - state) % fst.num_states())
    finals = [state for state in fst.states() if fst.final(state) != algebra.NEVER]
    head = [
        *_text("".join(text for text in symbols if len(text) == 1 and text.isalpha())),
        len(tag_names),
        *(code for name in tag_names for code in _text(name[1:-1])),
        len(pairs),
        *(codes[symbols[label]] for pair in pairs for label in pair),
        1,
        *_text("main@standard"),
    ]
    transducer = [fst.start(), len(finals), *_steps(finals), *body]
    return b"LTTB" + _NO_FEATURES + _packed(head) + b"LTTD" + _NO_FEATURES + _packed(transducer)


def _text(text: str) -> list[int]:
    return [len(text), *map(ord, text)]


def _steps(numbers: list[int]) -> list[int]:
    return [number - before for before, number in zip([0, *numbers], numbers, strict=False)]


def _packed(numbers: list[int]) -> bytes:
    """The top two bits of a number's first byte count its further bytes."""
    data = bytearray()
    for number in numbers:
        further = (number.bit_length() + 1) // 8
        data += (further << (8 * further + 6) | number).to_bytes(further + 1)
    return bytes(data)
