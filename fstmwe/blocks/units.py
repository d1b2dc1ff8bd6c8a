"""An MWE as one word of an analyzer: `give# up<vblex><sep><past>`, or `give up+V+Past`."""

from collections.abc import Iterable, Sequence

from fstmwe.blocks.heads import VERBS
from fstmwe.blocks.tags import universal
from fstmwe.blocks.values import Analysis
from fstmwe.regex import regex

#: The names of the notes in which an entry gives its output, and names its head.
OUTPUT, HEAD = "output", "head"
#: Apertium's usual tags for each POS, the commonest first.
APERTIUM_POS = {
    **{"VERB": "vblex", "AUX": "vbser vbhaver vbmod vbdo vaux", "NOUN": "n", "PROPN": "np"},
    **{"ADJ": "adj", "ADV": "adv preadv cnjadv", "ADP": "pr post", "DET": "det predet"},
    **{"PRON": "prn rel", "NUM": "num", "CCONJ": "cnjcoo", "SCONJ": "cnjsub", "INTJ": "ij"},
    "PUNCT": "cm guio sent lpar rpar",
}

_TAG = regex(r"<([^<>]+)>")
_OUTPUT = regex(r"([^<>^$]*)((?:<[^<>]+>)+)(#[^<>]*)?")
_GENDERS = frozenset(["m", "f", "mf", "nt", "ut"])
# A word has one of each of these, so an output that has another does not fit it.
_INFLECTIONS = (frozenset(["sg", "pl"]), frozenset(["inf", "pres", "pri", "past", "pp", "ger"]))

Tags = tuple[str, ...]


def parse_output(text: str) -> Analysis:
    """Of `turn# off<vblex><sep>`, or of tags alone. With no tags if it is neither."""
    found = _OUTPUT.fullmatch(text.strip())
    if found is None:
        return Analysis("", ())
    return Analysis(found[1] + (found[3] or ""), tags_in(found[2]))


def tags_in(text: str) -> Tags:
    return tuple(_TAG.findall(text))


def group_lemma(words: Sequence[str], head: int) -> str:
    if not 0 <= head < len(words) - 1:
        return " ".join(words)
    return " ".join(words[: head + 1]) + "# " + " ".join(words[head + 1 :])


def plain_lemma(lemma: str) -> str:
    return lemma.replace("# ", " ")


def has_pos(tags: Tags) -> bool:
    return bool(tags) and universal(tags[0]) is not None


def is_replaced(tag: str, given: Tags) -> bool:
    """Whether a tag of the head gives way to those of an output."""
    return tag in given or (tag in _GENDERS and not _GENDERS.isdisjoint(given))


def is_excluded(tag: str, given: Tags) -> bool:
    """Whether an output with these tags is not for a head that has this one."""
    return any(tag in each and not each.isdisjoint(given) for each in _INFLECTIONS) and (
        tag not in given
    )


def with_output(own: Analysis, output: Analysis) -> Analysis | None:
    """An output's tags follow the POS, or replace it if they open with one. None if they clash."""
    if any(is_excluded(tag, output.tags) for tag in own.tags):
        return None
    rest = [tag for tag in own.tags[1:] if not is_replaced(tag, output.tags)]
    opening = () if has_pos(output.tags) else own.tags[:1]
    return Analysis(output.lemma or own.lemma, (*opening, *output.tags, *rest))


def fixed_tags(pos: str, tags: str, kind: str, is_apertium: bool) -> Tags:
    """Of an entry that does not inflect, from its row. A POS gets the analyzer's own name."""
    own = f"{pos} {tags}".split() or [e for e in kind.split() if universal(e) not in (None, "NOUN")]
    return tuple(APERTIUM_POS.get(tag, tag).split()[0] if is_apertium else tag for tag in own)


class Translations:
    """The multiwords of a bilingual dictionary, by their words."""

    def __init__(self, outputs: Iterable[str]) -> None:
        self._outputs: dict[str, list[Analysis]] = {}
        for output in map(parse_output, outputs):
            self._outputs.setdefault(plain_lemma(output.lemma).lower(), []).append(output)

    def outputs(self, lemma: str, is_verb: bool, is_split: bool) -> list[Analysis]:
        """The best first: a split verb's has more tags, such as `sep`."""
        found = self._outputs.get(plain_lemma(lemma).lower(), [])
        own = [e for e in found if e.tags and (universal(e.tags[0]) in VERBS) == is_verb]
        return sorted(own, key=lambda each: len(each.tags), reverse=is_split)
