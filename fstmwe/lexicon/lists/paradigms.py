"""The forms of a language's words, from simplemma's table of forms and lemmas.

That table gives a form one lemma and no POS. So "porte" is only the noun, and the forms that a verb
has lost in this way are found again by analogy with the lemmas that end as it does.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property, lru_cache

from fstmwe.lexicon.lists.dictionary import Dictionary, Words
from fstmwe.text.spelling import caseless, is_letters, shared_length

_SAMPLE, _RHYMES = 400, 40
# An ending is regular if this share of the lemmas that end alike have it.
_REGULAR = 0.4
# A lemma with so many forms inflects fully. One with very few may be a form of another.
_RICH, _POOR = 6, 2
# An ending marks verbs if this share of them have it, and at most that share of other words.
_OF_VERBS, _OF_OTHERS = 0.1, 0.02
_SHORTEST_STEM, _SHORTEST_MEMBER = 3, 4
_FORMS_OF_A_PARTICIPLE = 16


class Paradigms:
    """A `Knowledge` of words that comes from such a table."""

    def __init__(self, lemmas: Mapping[str, str], dictionary: Dictionary) -> None:
        self._lemmas, self._dictionary = lemmas, dictionary
        self._paradigms: dict[str, list[str]] = defaultdict(list)
        # Those that cannot be had back from their caseless spelling, as with ß.
        self._spellings: dict[str, str] = {}
        for form, lemma in lemmas.items():
            self._paradigms[lemma].append(form)
            if not form.isascii() and form.casefold() != form.lower():
                self._spellings[caseless(form)] = form.lower()
        self._paradigms = dict(self._paradigms)
        irregular = (each.partition("=") for each in dictionary.irregular_forms)
        self._irregular = {lemma: forms.split("/") for lemma, _, forms in irregular}
        self._letters = [each.partition("=")[::2] for each in dictionary.letters]
        self._regular_endings = lru_cache(None)(self._find_regular_endings)
        self._is_verb = lru_cache(50_000)(self._has_verbal_forms)
        self._own_lemmas = lru_cache(50_000)(self._find_lemmas)

    def parts_of_speech(self, word: str) -> frozenset[str]:
        return frozenset("VERB" if self._is_verb(each) else "X" for each in self._own_lemmas(word))

    def lemmas(self, word: str, pos: str | None) -> list[str]:
        if self._is_closed(word):
            return []
        own = self._own_lemmas(word)
        wanted = [each for each in own if self._is_verb(each) == (pos == "VERB")] if pos else own
        # Verbs are only guessed, so a word that is said to be none keeps its forms all the same.
        return list(dict.fromkeys(map(caseless, wanted or own * (pos != "VERB"))))

    def forms(self, lemma: str) -> list[str]:
        return [
            caseless(form) for own in self._cases(lemma) for form in self._paradigms.get(own, ())
        ]

    def tokens(self, clump: str) -> list[str]:
        return [clump]

    def kinds(self, words: Words) -> frozenset[str]:
        return frozenset()

    def forms_to_store(self, words: Iterable[str]) -> dict[str, Sequence[str]]:
        stored: dict[str, Sequence[str]] = {}
        for word in (each for each in sorted(words) if not self._is_closed(each)):
            lemmas = [each for each in self._cases(word) if each in self._paradigms]
            for lemma in lemmas or [word] * (is_letters(word) and not self._own_lemmas(word)):
                guessed = (each for each in self._guessed(lemma) if not self._is_closed(each))
                forms = {*self._paradigms.get(lemma, ()), *guessed, lemma}
                for form in self._irregular.get(word, ()):
                    forms |= {form, *self._paradigms.get(form, ())}
                for letter, other in self._letters:
                    forms |= {each.replace(letter, other) for each in forms}
                stored[lemma] = sorted({each.lower() for each in forms if " " not in each})
        return stored

    def _is_closed(self, word: str) -> bool:
        return self._dictionary.is_function_word(word) and word not in self._dictionary.common_verbs

    def _cases(self, word: str) -> list[str]:
        word = self._spellings.get(word, word)
        return list(dict.fromkeys([word, word.capitalize()]))

    def _find_lemmas(self, word: str) -> list[str]:
        cases = self._cases(word)
        found = [each for each in cases if each in self._paradigms]
        found += filter(None, map(self._lemmas.get, cases))
        found += (lemma for lemma, forms in self._irregular.items() if word in forms)
        if (
            found[:1] == cases[:1]
            and len(word) > _SHORTEST_MEMBER
            and self._size(cases[0]) <= _POOR
        ):
            near = (cases[0][:-1] + letter for letter in self._last_letters)  # czerwona, czerwony
            found += (
                each for each in near if self._size(each) >= _RICH and not self._is_verb(each)
            )
        return list(dict.fromkeys(found))

    def _size(self, lemma: str) -> int:
        return len(self._paradigms.get(lemma, ()))

    @cached_property
    def _last_letters(self) -> list[str]:
        return [
            each for each, _ in Counter(lemma[-1:] for lemma in self._paradigms).most_common(12)
        ]

    @cached_property
    def _by_ending(self) -> dict[str, list[str]]:
        by_ending = defaultdict(list)
        for lemma, forms in self._paradigms.items():
            if forms[1:]:
                by_ending[lemma[-2:]].append(lemma)
        return by_ending

    def _has_verbal_forms(self, lemma: str) -> bool:
        dictionary, forms = self._dictionary, self._paradigms.get(lemma, ())
        if lemma in dictionary.common_verbs or lemma in self._irregular:
            return True
        if lemma[:1].isupper():
            return False
        if openings := tuple(e for e in dictionary.verb_openings if not lemma.startswith(e)):
            return any(form.startswith(openings) for form in forms)
        if not self._verbal_finals:
            return len(forms) >= self._size_of_a_verb
        is_cited = lemma.endswith(dictionary.verb_endings) or not self._lists_infinitives
        return is_cited and len(self._verbal_finals & _finals(forms)) > 1

    @cached_property
    def _sample(self) -> list[str]:
        return _spread([e for e, forms in self._paradigms.items() if forms[1:]], 20 * _SAMPLE)

    @cached_property
    def _lists_infinitives(self) -> bool:
        """Whether its verbs' lemmas end as a dictionary's verbs do."""
        endings = self._dictionary.verb_endings
        return 50 * sum(e.endswith(endings) for e in self._sample) >= len(self._sample)

    @cached_property
    def _size_of_a_verb(self) -> int:
        """With nothing else to go by, verbs are the words that have the most forms."""
        sizes = sorted(size for size in map(len, self._paradigms.values()) if size > 1)
        return max(sizes[3 * len(sizes) // 4] if sizes else 0, _RICH)

    @cached_property
    def _verbal_finals(self) -> set[str]:
        """The last letters that the forms of verbs have, and those of other words lack."""
        endings, like_verbs, others = self._dictionary.verb_endings, list[str](), list[str]()
        for lemma in self._sample:
            cited = [lemma] if self._lists_infinitives else self._paradigms[lemma]
            is_like = not lemma[:1].isupper() and any(each.endswith(endings) for each in cited)
            (like_verbs if is_like else others).append(lemma)
        like_verbs.sort(key=lambda each: (self._size(each), each))
        verbs = like_verbs[len(like_verbs) // 2 :]
        ours, theirs = (
            Counter(e for lemma in each for e in _finals(self._paradigms[lemma]))
            for each in (verbs, others)
        )
        return {
            final
            for final, count in ours.items()
            if count >= _OF_VERBS * len(verbs) and theirs[final] <= _OF_OTHERS * len(others)
        }

    def _guessed(self, lemma: str) -> Iterator[str]:
        if lemma not in self._paradigms:
            yield from self._as_unknown(lemma)
        elif self._size(lemma) >= _RICH:
            found = [*self._by_analogy(lemma), *self._by_rhyme(lemma)]
            yield from found
            for form in (*self._paradigms[lemma], *found) if self._is_verb(lemma) else ():
                if form != lemma and self._size(form) <= _FORMS_OF_A_PARTICIPLE:
                    yield from self._paradigms.get(form, ())

    def _as_unknown(self, word: str) -> list[str]:
        """It inflects as its last member does, or else as the words that end like it."""
        for cut in range(2, len(word) - _SHORTEST_MEMBER + 1):
            if len(forms := self.forms(word[cut:])) > 1:
                return [word[:cut] + form for form in forms]
        is_verb = word.endswith(self._dictionary.verb_endings)
        cut, endings = self._regular_endings(word[-2:], is_verb)
        return (
            [word[: len(word) - cut] + each for each in endings]
            if len(word) > _SHORTEST_MEMBER
            else []
        )

    def _by_analogy(self, lemma: str) -> Iterator[str]:
        """Each stem that several of its forms have, with every regular ending."""
        cut, endings = self._regular_endings(lemma[-2:], self._is_verb(lemma))
        forms, main = self._paradigms[lemma], lemma[: len(lemma) - cut]
        stems = Counter(form.removesuffix(e) for form in forms for e in endings if form.endswith(e))
        for stem, count in stems.items():
            is_regular = stem == main and 2 * count > len(endings)
            if len(stem) >= _SHORTEST_STEM and count > 3:
                yield from (stem + e for e in endings if is_regular or stem + e in self._lemmas)

    def _find_regular_endings(self, last: str, of_verbs: bool) -> tuple[int, list[str]]:
        """How many letters come off such a lemma, and the endings that take their place."""
        lemmas = _spread(self._by_ending.get(last, []), 4 * _SAMPLE)
        lemmas = _spread([each for each in lemmas if self._is_verb(each) == of_verbs], _SAMPLE)
        edits: Counter[tuple[int, str]] = Counter()
        for lemma in lemmas:
            for form in self._paradigms[lemma]:
                shared = shared_length(lemma, form)
                edits[len(lemma) - shared, form[shared:]] += len(lemma) - shared <= len(last)
        regular = [edit for edit, count in edits.items() if count > _REGULAR * len(lemmas)]
        cut = max((own for own, _ in regular), default=0)
        return cut, [last[len(last) - cut : len(last) - own] + ending for own, ending in regular]

    def _by_rhyme(self, verb: str) -> Iterator[str]:
        """Known words that are its forms too: "stand" by "aufstand", and "rendu" by "perdu"."""
        if len(verb) < _SHORTEST_MEMBER or not self._is_verb(verb):
            return
        for ending in {verb, verb[-_SHORTEST_MEMBER:], verb[1 - _SHORTEST_MEMBER :]}:
            rhymes = [e for e in self._by_ending[verb[-2:]] if e.endswith(ending) and e != verb]
            rhymes = list(filter(self._is_verb, _spread(rhymes, _RHYMES)))
            counts = Counter(
                verb.removesuffix(ending) + form.removeprefix(opening)
                for opening in (each.removesuffix(ending) for each in rhymes)
                for form in self._paradigms[opening + ending]
                if form.startswith(opening) and not form.endswith(verb)
            )
            usual = (form for form, count in counts.items() if count > _REGULAR * len(rhymes))
            yield from (e for e in usual if len(e) >= _SHORTEST_STEM and self._own_lemmas(e))


def _finals(forms: Iterable[str]) -> set[str]:
    return {form[-size:] for form in forms for size in (2, 3, 4) if len(form) > size}


def _spread(items: list[str], count: int) -> list[str]:
    return items[:: len(items) // count + 1]
