"""A grammar as a source for `lsx-comp`, which works on the tagger's units."""

from collections.abc import Iterable, Iterator
from functools import cache
from xml.sax.saxutils import escape, quoteattr

from fstmwe.blocks import units
from fstmwe.blocks.heads import NOUNS, VERBS, Head, Possible, pos_of
from fstmwe.blocks.tags import universal
from fstmwe.blocks.units import APERTIUM_POS, Translations
from fstmwe.compiler.export.outputs import Output, fixed_tags, heads_in, output_of
from fstmwe.compiler.export.paradigms import Paradigms
from fstmwe.compiler.export.stored import ANY_WORD, GapAutomaton, Stored, Word, Wording
from fstmwe.lexicon.entries import ANY

_GENITIVE = "gen"


class Separable:
    def __init__(self, stored: Stored, paradigms: Paradigms) -> None:
        self._stored, self._paradigms = stored, paradigms
        own = paradigms.tags.values() if paradigms.has_brackets else ()
        usual = " ".join([*APERTIUM_POS.values(), _GENITIVE]).split()
        self._pos = sorted({*usual, *filter(universal, own)})
        self._tags: set[str] = set()
        #: Each paradigm's name, by its entries. One is defined before those that use it.
        self._pardefs: dict[tuple[str, ...], str] = {}
        self._class, self._gap = cache(self._find_class), cache(self._find_gap)

    def source(self, translations: Translations | None) -> bytes | None:
        """None if it has no entry."""
        entries, lost = dict[str, None](), set()
        for wording in self._stored.wordings:
            outputs = [output_of(wording, head, translations) for head in self._heads(wording)]
            lost.update([wording.row.group] * (not any(outputs)))
            entries |= dict.fromkeys(self._entry(wording, each) for each in outputs if each)
        self._stored.losses["output"] = len(lost)
        lines = [
            '<?xml version="1.0" encoding="UTF-8"?>',
            '<dictionary type="separable">\n<alphabet/>\n<sdefs>',
            *(f"  <sdef n={quoteattr(tag)}/>" for tag in sorted(self._tags)),
            "</sdefs>\n<pardefs>",
            *(_pardef(name, own) for own, name in self._pardefs.items()),
            '</pardefs>\n<section id="main" type="standard">',
            *entries,
            "</section>\n</dictionary>\n",
        ]
        return "\n".join(lines).encode() if entries else None

    def _heads(self, wording: Wording) -> list[Head | None]:
        """Where nothing tells which word is the head, each guess is left to the stream's tags."""
        words, pos = wording.words, pos_of(wording.row.all_tags)
        heads = heads_in(wording, [self._possible(word._replace(gap=0)) for word in words])
        if any(heads) or pos not in (None, *VERBS, *NOUNS):
            return heads
        if pos in VERBS:
            return [Head(place, VERBS) for place in range(len(words))]
        if self._paradigms.tags:
            return [None]
        return [*[Head(0, VERBS)] * (pos is None), Head(len(words) - 1, NOUNS)]

    def _possible(self, word: Word) -> Possible:
        if self._paradigms.tags or self._stored.has_pos(word.token_class, "?"):
            return self._paradigms.possible(word)
        own = (each for each in self._pos if self._stored.has_pos(word.token_class, each))
        names = frozenset(filter(None, map(universal, own)))
        return Possible(names, names)

    def _entry(self, wording: Wording, output: Output) -> str:
        words, head = wording.words, output.head
        tags = fixed_tags(wording, output.given, True)
        if head is None and not tags:
            head = Head(len(words) - 1, frozenset())
        parts = []
        for at, word in enumerate(words):
            parts += [self._gap(word.gap)] if word.gap else []
            if head is not None and at == head.place:
                parts.append(
                    self._head(word, [each.text for each in words], output._replace(head=head))
                )
                continue
            parts.append(
                self._choice(f"<p><l>{each}<d/></l><r/></p>" for each in self._units(word))
            )
            if head is None and at == 0:
                lemma = output.given.lemma or " ".join(each.text for each in words)
                parts.append(f"<p><l/><r>{_text(lemma)}{self._symbols(tags)}<d/></r></p>")
        return f"  <e lm={quoteattr(wording.row.text)}>{''.join(parts)}</e>"

    def _head(self, word: Word, texts: list[str], output: Output) -> str:
        assert output.head is not None
        before, after = output.beside_head(texts)
        given, classes = output.given.tags, output.head.classes
        opening, ending = "".join(e + " " for e in before), "".join(" " + e for e in after)
        lemmas = self._choice(f"<i>{_glob(each, word)}</i>" for each in self._lemmas(word))
        allowed = [
            self._symbols([tag])
            for tag in self._pos
            if (universal(tag) in classes or not classes)
            and self._stored.has_pos(word.token_class, tag)
        ]
        pos = (f"<p><l>{e}</l><r/></p>" if units.has_pos(given) else f"<i>{e}</i>" for e in allowed)
        rest = self._choice(["<i><t/><d/></i>", "<i><d/></i>"])
        added = (_text(opening), f"<g>{_text(ending)}</g>" * bool(after), self._symbols(given))
        first, second, third = (f"<p><l/><r>{each}</r></p>" * bool(each) for each in added)
        return first + lemmas + second + self._choice(pos) + third + rest

    def _lemmas(self, word: Word) -> list[str]:
        """A listed form is sought by its lemma too."""
        forms, analyses = ([], []) if word.is_glob else self._paradigms.forms(word._replace(gap=0))
        known = {each.lemma for each in analyses if each.pos} or {each.surface for each in forms}
        return sorted({word.text.lower(), *(each.lower() for each in known if " " not in each)})

    def _units(self, word: Word) -> list[str]:
        """With tags, or as an unknown word."""
        return [
            *(f"{_glob(e, word)}<t/>" for e in self._lemmas(word)),
            ANY + _glob(word.text, word),
        ]

    def _symbols(self, tags: Iterable[str]) -> str:
        self._tags.update(tags)
        return "".join(f"<s n={quoteattr(tag)}/>" for tag in tags)

    def _choice(self, ways: Iterable[str]) -> str:
        """What stands for any one of them."""
        own = tuple(dict.fromkeys(ways))
        if len(own) == 1:
            return own[0]
        name = self._pardefs.setdefault(own, f"p{len(self._pardefs) + 1}")
        return f'<par n="{name}"/>'

    def _find_class(self, token_class: int) -> str:
        """Empty if no unit is in it."""
        if token_class == ANY_WORD:
            tags, ways = [each for each in self._pos if universal(each) != "PUNCT"], ["*<w/>"]
        else:
            tags = [each for each in self._pos if self._stored.has_pos(token_class, each)]
            words = self._stored.words_of(token_class)
            ways = [_text(each.lower()).replace(ANY, "<w/>") + "<t/>" for each in words]
        ways += (f"<w/>{self._symbols([tag])}{rest}" for tag in tags for rest in ("", "<t/>"))
        return self._choice(f"<i>{each}<d/></i>" for each in ways) if ways else ""

    def _find_gap(self, number: int) -> str:
        return "".join(map(self._unrolled, self._stored.gap(number)))

    def _unrolled(self, automaton: GapAutomaton) -> str:
        """A paradigm cannot hold itself, so each set of states has one for each length left."""

        @cache
        def from_states(states: frozenset[int], room: int) -> str | None:
            ways = ["<i></i>"] * (0 in states) + list(steps(states, room) if room else ())
            return self._choice(ways) if ways else None

        def steps(states: frozenset[int], room: int) -> Iterator[str]:
            own = [move for move in automaton.moves if move[0] in states]
            for token_class in sorted({move[1] for move in own if self._class(move[1])}):
                targets = frozenset(move[2] for move in own if move[1] == token_class)
                if (rest := from_states(targets, room - 1)) is not None:
                    yield self._class(token_class) + rest

        return from_states(frozenset(automaton.starts), automaton.width) or ""


def _text(text: str) -> str:
    return escape(text).replace(" ", "<b/>")


def _glob(text: str, word: Word) -> str:
    """The tool's wildcard stands for one letter or more."""
    return _text(text).replace(ANY, "<w/>") if word.is_glob else _text(text)


def _pardef(name: str, entries: Iterable[str]) -> str:
    return "\n".join(
        [f'  <pardef n="{name}">', *(f"    <e>{e}</e>" for e in entries), "  </pardef>"]
    )
