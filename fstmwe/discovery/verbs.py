"""How likely a verb and its other words are to be one expression."""

from collections import Counter
from math import log
from statistics import fmean

from fstmwe.discovery.pool import Candidate, Occurrence, Pool
from fstmwe.discovery.templates import VERBAL, Templates
from fstmwe.discovery.words import NOUNS

_AFTER_A_PREPOSITION = ("DET", "NOUN", "PROPN", "PRON", "ADJ", "NUM", "VERB", "ADV", "PUNCT")
# With this share of a shorter one's uses, a longer one is the expression.
_NEARLY_ALL = 0.9


class Attraction:
    def __init__(self, candidates: list[Candidate], pool: Pool, templates: Templates) -> None:
        self._words, self._size, self._templates = pool.words[VERBAL], pool.size, templates
        self._frequencies = {each.words: each.frequency for each in candidates}
        lasts = (each.sample[0].span[-1] for each in candidates)
        objects = [each.form for each in lasts if each.pos == "NOUN"]
        self._capitalises = 2 * sum(map(str.istitle, objects)) > len(objects)
        # For each: the frequency of the commonest that has one more word after it.
        self._longer: Counter[tuple[str, ...]] = Counter()
        for words, frequency, _ in candidates:
            self._longer[words[:-1]] = max(self._longer[words[:-1]], frequency)

    def is_fragment(self, candidate: Candidate) -> bool:
        return self._longer[candidate.words] >= _NEARLY_ALL * candidate.frequency

    def sifted(self, candidate: Candidate) -> Candidate:
        """With only the uses in which its words belong together, which may be none."""
        words, frequency, sample = candidate
        own = [each for each in sample if _belongs(each, self._capitalises)]
        return Candidate(words, round(frequency * len(own) / len(sample)), own)

    def odds(self, candidate: Candidate) -> float:
        """Their logarithm."""
        words, frequency, sample = candidate
        counts = [max(self._words[each], frequency) for each in words]
        shorter = self._frequencies.get(words[:-1], 0) if words[2:] else 0
        # A noun may be rarer than its verb. A particle never is, and then this is the verb's share.
        rarest = min(counts[:-1] if shorter else counts)
        above_chance = frequency * self._size / (counts[0] * min(counts[1:]))
        has_noun = any(each.is_member and each.pos in NOUNS for each in sample[0].span)
        evidence = (
            0.7 * log(frequency),
            0.6 * log(frequency / (rarest + 2)),
            0.3 * log(min(above_chance, 200)),
            1.0 * fmean([*map(_has_particle, sample)]),
            0.5 * _fixedness(sample) if has_noun else 0,
            1.0 * log(min(2 * frequency / shorter, 1)) if shorter else 0,
            -0.7 * (has_noun and len(words) > 2 and not shorter),
            -1.5 * (words[0] in self._templates.free_verbs),
            -1.5 * fmean([*map(_is_agent, sample)]),
            -3.0 * _is_participle(sample),
        )
        return sum(evidence) - 1.5


def _has_particle(use: Occurrence) -> bool:
    last = use.span[-1]
    is_stranded = last.pos == "ADP" and use.after[0].pos not in _AFTER_A_PREPOSITION
    return last.is_particle or last.pos == "ADV" or (is_stranded and len(use.span) > 2)


def _belongs(use: Occurrence, capitalises: bool) -> bool:
    """Not so "put the book on" before "the table", nor "opened the kitchen" before "door"."""
    last, following = use.span[-1], use.after[0]
    members = [each for each in use.span if each.is_member]
    nouns = [each for each in members if each.pos in NOUNS]
    is_attribute = use.before.pos == "DET" and members[0].pos == "VERB"  # "a balanced budget"
    if is_attribute or sum(each.pos == "VERB" for each in members) != 1:
        return False
    if last.pos in NOUNS:  # "thought Alice" has a name, unless all nouns have capitals
        is_name = last.pos == "PROPN" or (last.form[0].isupper() and not capitalises)
        return not (is_name or following.pos in NOUNS or following.form in ("-", "'s"))
    if nouns or len(members) > 2:
        return not (nouns and _has_particle(use))
    is_split = any(not each.is_member and each.pos != "ADV" for each in use.span)
    return _has_particle(use) or (last.pos == "ADP" and not is_split)


def _is_agent(use: Occurrence) -> bool:
    """A participle takes one whatever its verb, as in "followed by"."""
    return (
        use.before.pos != "PRON"
        and use.span[-1].form == "by"
        and use.span[0].form != use.span[0].lemma
    )


def _is_participle(sample: list[Occurrence]) -> bool:
    """As in "working families" and "according to": its one form stands right before the rest."""
    forms = {use.span[0].form.lower() for use in sample}
    is_frozen = len(forms) == 1 and sample[0].span[0].lemma.lower() not in forms
    with_subjects = sum(use.before.pos in (*NOUNS, "PRON", "CCONJ") for use in sample)
    is_adjacent = all(each.is_member for use in sample for each in use.span)
    return is_frozen and is_adjacent and 2 * with_subjects < len(sample)


def _fixedness(sample: list[Occurrence]) -> float:
    """An idiom keeps its noun's number and modifiers."""
    shapes = Counter(
        (use.span[-1].form, *[e.pos for e in use.span[1:] if not e.is_member][-2:])
        for use in sample
    )
    return max(shapes.values()) / (len(sample) + 1)
