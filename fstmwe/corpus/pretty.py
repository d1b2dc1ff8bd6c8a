"""Sentences for a person to read: MWEs in numbered brackets, each explained below."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from fstmwe.blocks.fields import name_of, with_name
from fstmwe.blocks.values import Mwe, Sentence
from fstmwe.corpus.escaping import visible
from fstmwe.corpus.headings import document_fields, fields_text, is_headed
from fstmwe.corpus.spacing import running_text
from fstmwe.corpus.style import Style
from fstmwe.files import encoded

_COLOURS = (36, 33, 35, 32, 34, 31)


def write_pretty(sentences: Iterable[Sentence], style: Style) -> Iterator[bytes]:
    colour = style.colour
    for sentence in sentences:
        if not sentence.tokens:
            continue
        lines, origin = [_marked(sentence, colour)], sentence.origin
        if origin is not None and is_headed(origin):
            heading = encoded(f"# {fields_text(document_fields(origin))}\n\n")
            yield style.continuity.document(origin.key, heading)
        if origin is not None and origin.of_passage:
            lines.append(f"  {fields_text(origin.of_passage)}")
        for number, mwe in enumerate(sentence.mwes, 1):
            cells = [
                mwe.lemma,
                f"({split_words(sentence, mwe)})",
                tags_text(mwe, sentence.tag_names),
            ]
            cells.append("" if mwe.score is None else f"{mwe.score:.2f}")
            cells.append("proposed" * mwe.proposed)
            description = visible("  ".join(filter(None, cells)))
            lines.append(f"  {_painted(str(number), number, colour)}  {description}")
            lines += (f"     {visible(note)}" for note in note_lines(mwe))
        if any(token.tags for token in sentence.tokens):
            words = ("/".join([token.form, *token.tags[:1]]) for token in sentence.tokens)
            lines.append("  " + visible(" ".join(words)))
            firsts = dict.fromkeys(token.tags[0] for token in sentence.tokens if token.tags)
            if named := [each for each in firsts if name_of(each, sentence.tag_names)]:
                lines.append("  " + visible(named_tags(named, sentence.tag_names)))
        yield encoded("\n".join(lines) + "\n\n")


def named_tags(tags: Sequence[str], names: Mapping[str, str]) -> str:
    named = [with_name(each, names) for each in tags]
    return (" " if named == list(tags) else "; ").join(named)


def tags_text(mwe: Mwe, names: Mapping[str, str]) -> str:
    """With those of its other readings, and their lemmas where they differ."""
    others = [(e.lemma or "", *e.tags)[e.lemma == mwe.lemma :] for e in mwe.readings[1:]]
    return " | ".join(named_tags(each, names) for each in dict.fromkeys([mwe.tags, *others]))


def note_lines(mwe: Mwe) -> list[str]:
    return [f"{name}: {note}" for name, note in mwe.notes.items()]


def split_words(sentence: Sentence, mwe: Mwe) -> str:
    """An MWE's words as they stand in the text, with an ellipsis for each gap."""
    runs = [[sentence.tokens[mwe.tokens[0]]]]
    for before, index in zip(mwe.tokens, mwe.tokens[1:], strict=False):
        if index > before + 1:
            runs.append([])
        runs[-1].append(sentence.tokens[index])
    return " … ".join(map(running_text, runs))


def _marked(sentence: Sentence, colour: bool) -> str:
    numbers: dict[int, list[int]] = {}
    for number, mwe in enumerate(sentence.mwes, 1):
        for index in _with_contractions(sentence, mwe):
            numbers.setdefault(index, []).append(number)
    words = [visible(token.written) for token in sentence.tokens]
    for index, own in numbers.items():
        opening = "" if numbers.get(index - 1) == own else "["
        closing = "" if numbers.get(index + 1) == own else "]" + ",".join(map(str, own))
        words[index] = _painted(opening + words[index] + closing, own[0], colour)
    return running_text(sentence.tokens, words)


def _painted(text: str, number: int, colour: bool) -> str:
    return f"\x1b[1;{_COLOURS[(number - 1) % len(_COLOURS)]}m{text}\x1b[0m" if colour else text


def _with_contractions(sentence: Sentence, mwe: Mwe) -> list[int]:
    """Its tokens, and the rest of a contraction that it opens in."""
    first = mwe.tokens[0]
    while first and not sentence.tokens[first].written:
        first -= 1
    return [*range(first, mwe.tokens[0]), *mwe.tokens]
