"""Names a candidate as a dictionary would, going by its occurrences."""

from collections import Counter
from collections.abc import Iterable
from itertools import pairwise
from typing import TypeVar

from fstmwe.discovery.language import Language
from fstmwe.discovery.pool import Occurrence
from fstmwe.discovery.templates import Family, Templates
from fstmwe.discovery.words import NOUNS, Piece
from fstmwe.text.templates import written_parts

_Value = TypeVar("_Value")

# With so many uses, and hardly one in the singular, it is cited in the plural: "human rights".
_SURELY_PLURAL, _HARDLY = 6, 0.1
# The share of its uses that must have an object inside, for it to be written with a slot.
_WITH_SLOT = 0.3
_LONGEST_ACRONYM = 4


def commonest(values: Iterable[_Value]) -> _Value:
    return Counter(values).most_common(1)[0][0]


def headword(sample: list[Occurrence], families: list[Family], templates: Templates) -> str:
    family, language = families[sample[0].family], templates.language
    if family.kind == "verb" and family.name != "sequence":
        return _verbal(sample, families, templates)
    if family.kind == "pattern":
        return _patterned(sample, family, language)
    words = _nominal(sample, language, family.kind == "term")
    for at in range(len(words)) if family.kind == "phrase" else ():
        own = [use.span[at] for use in sample if len(use.span) == len(words)]
        if len({each.form.lower() for each in own}) > 1:  # so that the list finds every form
            lemma = commonest(each.lemma for each in own)
            words[at] = lemma.lower() if words[at].islower() else lemma
    return language.written(words)


def _nominal(sample: list[Occurrence], language: Language, inflects: bool) -> list[str]:
    shapes = [tuple([each.form.lower() for each in use.span]) for use in sample]
    heads = [_head(use.span, language) if inflects else None for use in sample]
    are_singular = [
        head is None or shape[head] == use.span[head].lemma.lower()
        for use, shape, head in zip(sample, shapes, heads, strict=True)
    ]
    has_singular = sum(are_singular) > _HARDLY * len(sample)
    shape = commonest(
        e for e, own in zip(shapes, are_singular, strict=True) if own or not has_singular
    )
    alike = [use for use, own in zip(sample, shapes, strict=True) if own == shape]
    words = _cased(alike, sample)
    head = heads[shapes.index(shape)]
    may_change = len(sample) < _SURELY_PLURAL and not language.dictionary.has_agreement
    if head is not None and not has_singular and may_change and words[head].islower():
        words[head] = alike[0].span[head].lemma.lower()
    return words


def _head(span: list[Piece], language: Language) -> int | None:
    """The noun that inflects: the last before any preposition, or where all agree the first."""
    end = next((at for at, each in enumerate(span) if each.pos == "ADP" and at), len(span))
    end = len(span) if span[end - 1].form == "-" else end
    nouns = [at for at in range(end) if span[at].pos in NOUNS]
    return nouns[0 if language.dictionary.has_agreement else -1] if nouns else None


def _cased(alike: list[Occurrence], sample: list[Occurrence]) -> list[str]:
    """It keeps capitals if it always has some, and not just for its place or in a heading."""
    spellings = [[each.form for each in use.span] for use in alike]
    quiet = [own for own in spellings if not all(e.isupper() or e == "-" for e in own)]
    words = list(commonest(map(tuple, quiet or spellings)))
    if not quiet and max(map(len, words)) > _LONGEST_ACRONYM:
        return [each.lower() for each in words]
    for use in sample:
        is_first = not (use.before.form.isalpha() or use.before.form == ",")
        inner = use.span[is_first and use.span[0].pos != "PROPN" :]
        if not any(each.form.istitle() for each in inner) and any(e.form.islower() for e in inner):
            own = {each.form for each in use.span}
            return [e if e in own and not e.istitle() else e.lower() for e in words]
    return words


def _verbal(sample: list[Occurrence], families: list[Family], templates: Templates) -> str:
    language = templates.language
    names = [families[use.family].name for use in sample]
    upright = [use for use, name in zip(sample, names, strict=True) if name != "inverted"]
    verb = commonest(
        e.lemma.lower() for use in sample for e in use.span if e.is_member and e.pos == "VERB"
    )
    complements = [_complement(use.span, language) for use in upright or sample]
    rest = list(commonest(words for words, _, _ in complements))
    alike = [(at, own) for words, at, own in complements if list(words) == rest and own is not None]
    if alike and (determiner := commonest(alike))[1]:
        place, word = determiner
        is_by_sound = word in templates.articles_by_sound
        rest.insert(place, _article(rest[place], sample, templates) if is_by_sound else word)
    if commonest(names) == "oblique":
        with_object = sum(not use.span[1].is_member or use.before.pos == "AUX" for use in upright)
        has_inner = any(not use.span[1].is_member for use in upright)
        rest[:0] = [language.slot] * (has_inner and with_object >= _WITH_SLOT * len(upright))
    if language.dictionary.verb_place != "last":
        return language.written([verb, *rest])
    return language.written([*rest, verb]) if "particle" not in names else rest[0] + verb


def _article(noun: str, sample: list[Occurrence], templates: Templates) -> str:
    """That of "a new era" will not do for "era" alone. Spelling is the last resort: "an hour"."""
    articles = templates.articles_by_sound
    pairs = (pair for use in sample for pair in pairwise(each.form.lower() for each in use.span))
    seen = [word for word, following in pairs if word in articles and following == noun]
    return commonest(seen) if seen else articles[noun[0] in "aeiou"]


def _complement(span: list[Piece], language: Language) -> tuple[tuple[str, ...], int, str | None]:
    """Its words but the verb; its noun's place; and its article or possessive.

    That is empty if it has none, and None if it has another determiner, which says nothing.
    """
    dictionary, words, place = language.dictionary, list[str](), 0
    # That of the noun, and that which has come since the last of its words.
    determiner: str | None = ""
    latest: str | None = ""
    for piece in span:
        form = piece.form.lower()
        if piece.is_member and piece.pos in NOUNS:
            place, determiner = len(words), latest
            words.append(piece.form if piece.lemma.istitle() else form)
        elif piece.is_member and piece.pos not in ("VERB", "AUX"):
            words.append(piece.lemma.lower() if form in language.conventions.elisions else form)
            latest = ""
        elif form in dictionary.possessives:
            latest = (
                "".join(dictionary.possessive_slots[:1]) * (not dictionary.has_agreement) or form
            )
        elif form in (*dictionary.articles, *dictionary.indefinite_articles):
            latest = form
        elif piece.pos in ("DET", "NUM"):
            latest = None
    return tuple(words), place, determiner


def _patterned(sample: list[Occurrence], family: Family, language: Language) -> str:
    """A gap that is ever filled is written as the pattern has it, or as a slot."""
    gaps, count = dict[int, str](), 0
    for part in written_parts(family.templates[0]):
        if part.startswith("{") and part.endswith("}"):
            gaps[count] = language.slot if part == "{Np}" else part
        else:
            count += 1
    own = [use for use in sample if use.family == sample[0].family]
    bare = [use._replace(span=[each for each in use.span if each.is_member]) for use in own]
    words, first = _nominal(bare, language, True), bare[0].span[0]
    words[0] = first.lemma.lower() if first.pos in ("VERB", "AUX") else words[0]
    if any(len(use.span) > len(words) for use in own):
        words = [each for at, word in enumerate(words) for each in (gaps.get(at), word) if each]
    return language.written(words)
