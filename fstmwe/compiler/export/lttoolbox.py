"""An analyzer in lttoolbox's terms, and in its binary format."""

from collections.abc import Callable

import pywrapfst
from pynini import Fst

from fstmwe.artifact import labels
from fstmwe.blocks import tags
from fstmwe.compiler import algebra
from fstmwe.compiler.export.names import Names

_NO_FEATURES = bytes(8)


def prepared(analyzer: Fst, names: Names, marks_groups: bool) -> Fst:
    """Its only long symbols are lexical `<tags>`, and no word is empty or opens with a space."""
    if marks_groups:
        analyzer = algebra.composition(analyzer, _group_marking(analyzer, names))
    surface, lexical = algebra.used_labels(analyzer)
    reading = _respelling(surface, names, False).invert()
    letters = algebra.used_labels(reading)[0] - {0}
    words = algebra.one_of(letters - {labels.BRIDGE}) + algebra.any_run(letters)
    result = algebra.composition(words, reading, analyzer, _respelling(lexical, names, True))
    return algebra.unweighted(result).rmepsilon()


def _group_marking(analyzer: Fst, names: Names) -> Fst:
    """Puts a # between a tag and a space."""
    fst, plain, after_tag, marked = algebra.with_states(3), 0, 1, 2
    fst.set_final(plain).set_final(after_tag).set_final(marked, algebra.NEVER)
    fst.add_arc(after_tag, pywrapfst.Arc(0, ord("#"), algebra.ONE, marked))
    for label in algebra.used_labels(analyzer)[1] - {0}:
        is_tag = label >= labels.SYMBOL and tags.is_tag(names.text(label))
        for state in (plain, marked if label == labels.BRIDGE else after_tag):
            fst.add_arc(state, pywrapfst.Arc(label, label, algebra.ONE, int(is_tag)))
    return fst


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


def binary(sections: dict[str, Fst], names: Names) -> bytes:
    """They are by their types."""
    sections = {kind: fst for kind, fst in sections.items() if not algebra.is_empty(fst)}
    used = {
        label for fst in sections.values() for side in algebra.used_labels(fst) for label in side
    }
    texts = {label: names.text(label) for label in used | {0}}
    tag_names = sorted({text for text in texts.values() if len(text) > 1})
    # Tags count down from -1, and everything is then moved up to be positive.
    codes = {text: len(tag_names) - number for number, text in enumerate(tag_names, 1)}
    codes |= {text: len(tag_names) + ord(text or "\0") for text in texts.values() if len(text) < 2}
    pairs = {(codes[""], codes[""]): 0}

    def pair_number(arc: pywrapfst.Arc) -> int:
        return pairs.setdefault((codes[texts[arc.ilabel]], codes[texts[arc.olabel]]), len(pairs))

    body = b"".join(
        _packed(_text(f"main@{kind}")) + b"LTTD" + _NO_FEATURES + _transducer(fst, pair_number)
        for kind, fst in sections.items()
    )
    letters = names.letters or "".join(sorted(e for e in codes if len(e) == 1 and e.isalpha()))
    head = [
        *_text(letters),
        len(tag_names),
        *(code for name in tag_names for code in _text(name[1:-1])),
        len(pairs),
        *(code for pair in pairs for code in pair),
        len(sections),
    ]
    return b"LTTB" + _NO_FEATURES + _packed(head) + body


def _transducer(fst: Fst, pair_number: Callable[[pywrapfst.Arc], int]) -> bytes:
    body = [fst.num_states()]
    for state in fst.states():
        arcs = sorted((pair_number(arc), arc.nextstate) for arc in fst.arcs(state))
        body.append(len(arcs))
        for (_, target), step in zip(arcs, _steps([pair for pair, _ in arcs]), strict=True):
            body += (step, (target - state) % fst.num_states())
    finals = [state for state in fst.states() if fst.final(state) != algebra.NEVER]
    return _packed([fst.start(), len(finals), *_steps(finals), *body])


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
