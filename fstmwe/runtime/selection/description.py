# cython: language_level=3
"""What a match says of itself, worked out once for each entry and words."""

from fstmwe.arrays import Buffer, KeyTable
from fstmwe.artifact.records import Row, Trait
from fstmwe.blocks.block import Block
from fstmwe.blocks.tags import features, is_of_one_word, universal
from fstmwe.blocks.values import Details, Reading, Word, parsed_features
from fstmwe.runtime.matching.candidates import Candidates
from fstmwe.runtime.words.entries import Entries
from fstmwe.runtime.words.word_table import WordTable
from fstmwe.text.spelling import caseless, composed

_HEAD: int = Row._fields.index("head")


class Descriptions:
    def __init__(self, block: Block, words: WordTable, entries: Entries, found: Candidates) -> None:
        self._block, self._words, self._entries, self._found = block, words, entries, found
        self._numbers, self._key = KeyTable(), Buffer()

    def number(self, candidate: int, is_among_all: bool) -> int:
        """The vocabulary's number for it. Among all matches, each reading is one of its own."""
        found, key, block = self._found, self._key, self._block
        entry, start = found.entries.at[candidate], found.word_starts.at[candidate]
        key.size = 0
        key.add_digits(2 * entry + (is_among_all and entry >= self._entries.stored_count))
        for place in range(start, found.word_ends.at[candidate]):
            key.add_byte(ord(" "))
            key.add_digits(block.words.at[found.tokens.at[place]])
        head = self._entries.field(entry, _HEAD)
        has_head = 0 <= head < found.word_ends.at[candidate] - start
        feats = block.feats(found.tokens.at[start + head]) if has_head else None
        if feats:
            key.add_bytes(b"\t" + feats.encode("utf-8", "surrogatepass"))
        number = self._numbers.number(key, 0, key.size)
        if number == len(block.vocabulary.descriptions):
            words = [block.words.at[token] for token in found.listed(candidate)[4]]
            details = self._details(self._entries.row(entry), words, feats)
            if entry in self._entries.readings and details.value is None:
                own, readings = self._entries.readings[entry]
                details = details._replace(readings=(own,) if is_among_all else readings)
            block.vocabulary.descriptions.append(details)
        return number

    def _details(self, row: Row, words: list[int], feats: str | None) -> Details:
        if row.traits & Trait.NAME:
            forms = [self._words.analyses[word].form for word in words]
            return Details(composed(" ".join(forms)), row.text)
        if not row.traits & Trait.INTERPRETED:
            analyses = [self._words.analyses[word] for word in words]
            return Details(row.lemma or _lemma(row, analyses), row.text)
        heads = self._head_tags(row, words[row.head], feats) if 0 <= row.head < len(words) else []
        if row.traits & Trait.QUANTITY:
            own = row.words.split()
            heads = [tuple(dict.fromkeys([*own, *tags])) for tags in heads or [()]]
        return Details(
            row.lemma,
            row.text,
            pos=row.pos or None,
            feats=features(heads[0]) if heads else {},
            unambiguous=bool(row.traits & Trait.UNAMBIGUOUS),
            separate=bool(row.traits & Trait.SEPARATE),
            value=row.lemma if row.traits & Trait.QUANTITY else None,
            inflections=tuple(dict.fromkeys(heads)),
        )

    def _head_tags(self, row: Row, word: int, feats: str | None) -> list[tuple[str, ...]]:
        """The tags and features, less the POS, of each of its readings that the entry allows."""
        head, restrictions = self._words.analyses[word], self._words.grammar.restrictions
        own = tuple([f"{name}={value}" for name, value in parsed_features(feats).items()])
        listed = self._block.vocabulary.words[word] if row.traits & Trait.QUANTITY else head
        readings = list(listed.readings) or [Reading(head.lemma, head.pos)]
        if restrictions is not None and not row.traits & Trait.QUANTITY:
            lemmas = row.words.split("\t")[row.head : row.head + 1] or [""]
            readings = [
                reading
                for reading in readings
                if caseless(reading.lemma or head.form) == lemmas[0]
                and any(restrictions.classes(reading, head.feats)[row.head_class :][:1])
            ] or readings
        return [
            (*[tag for tag in each.tags if tag != each.pos and not is_of_one_word(tag)], *own)
            for each in readings
        ]


def _lemma(row: Row, words: list[Word]) -> str:
    lemmas: list[str] = []
    for spelled, word in zip(row.words.split("\t"), words, strict=False):
        readings = word.readings or (Reading(word.lemma, word.pos),)
        if not spelled:
            spelled = word.lemma or readings[0].lemma or word.form
        elif not lemmas and spelled not in [each.lemma for each in readings]:
            # Lexicons list "gave up" beside "giv* up", and both are "give up".
            verbs = [each for each in readings if universal(each.pos) in ("VERB", "AUX")]
            spelled = (verbs[0].lemma if verbs else None) or spelled
        lemmas.append(spelled)
    return " ".join(lemmas)
