"""Names an expression as its language's dictionaries would."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from fstmwe.text.conventions import Conventions
from fstmwe.text.spelling import normalized

_JOINERS = ("-", "‐", "‑", "–", "/")
_VERBS = ("VERB", "AUX")
_BEFORE_ELISION = tuple("aàâeéèêhiîoôu")
# "aufzuhören" has an infix, and "hinzufügen" has none: its prefix is longer.
_SHORTEST_VERB = 4


class Named(NamedTuple):
    """A word of the expression, with its POS in UD's names."""

    form: str
    lemma: str
    pos: str


class Naming(NamedTuple):
    """Each is as in a language's conventions."""

    verb_place: tuple[str, ...] = ()
    reflexives: tuple[str, ...] = ()
    pronouns: tuple[str, ...] = ()
    prefixes: tuple[str, ...] = ()
    infixes: tuple[str, ...] = ()
    hosts: tuple[str, ...] = ()
    citation: tuple[str, ...] = ()
    contractions: tuple[str, ...] = ()

    def headword(self, words: Sequence[Named]) -> str:
        """They are in the order of a text. Empty unless just one is a verb."""
        verbs, others = (
            [e for e in words if (e.pos in _VERBS) is wanted] for wanted in (True, False)
        )
        if len(verbs) != 1:
            return ""
        reflexives = [each for each in others if each.form.lower() in self.reflexives][:1]
        pronouns = [
            e for e in others if e.form.lower().strip("-") in self.pronouns and e.pos == "PRON"
        ]
        others = [each for each in others if each not in reflexives + pronouns]
        verb = self._infinitive(verbs[0].lemma.lower())
        if others[-1:] == [words[-1]] and words[-1].form.lower() in self.prefixes:
            verb = others.pop().form.lower() + verb
        rest = [_cited(word, len(others) == 1) for word in others]
        opening = sorted((e.form.lower().strip("-") for e in pronouns), key=self.pronouns.index)
        if "finite" in self.citation and opening and opening[0] == self.pronouns[0]:
            finite = verbs[0].form.lower()  # "es gibt" has no infinitive
            return self._written([*opening, *self.reflexives[: len(reflexives)], finite, *rest])
        return self._written(self._in_order(verb, bool(reflexives), opening, rest))

    def _infinitive(self, lemma: str) -> str:
        """A tagger may leave "aufzustehen" as it is."""
        prefix = max(filter(lemma.startswith, self.prefixes), key=len, default="")
        rest = lemma.removeprefix(prefix + "".join(self.infixes[:1]))
        has_infix = bool(prefix) and _SHORTEST_VERB < len(rest) < len(lemma)
        return prefix + rest if has_infix else lemma

    def _in_order(
        self, verb: str, is_reflexive: bool, pronouns: list[str], rest: list[str]
    ) -> list[str]:
        before, after = [*self.reflexives[:is_reflexive], *pronouns], list[str]()
        if "reflexive-after" in self.citation:
            before, after = after, before
        elif is_reflexive and (fused := fused_with(verb, before[0], self.hosts)):
            verb, before = fused, pronouns
        if "last" in self.verb_place:
            return [*before, *rest, verb, *after]
        return [*before, verb, *after, *rest]

    def _written(self, words: list[str]) -> str:
        """With its elisions and contractions: "s'agir", "salir al paso"."""
        text = " "
        for word, following in zip(words, [*words[1:], ""], strict=True):
            elided = word[:-1] + "'"
            is_elided = elided in self.reflexives and following.startswith(_BEFORE_ELISION)
            word = elided if is_elided and word in self.reflexives else word
            text += word + " " * (not word.endswith("'"))
        for fused, _, parts in (each.partition("=") for each in self.contractions):
            text = text.replace(f" {parts.replace('+', ' ')} ", f" {fused} ")
        return text.strip()


def written_together(words: Sequence[str], conventions: Conventions) -> str:
    """With no space where a text has none: "faith-based", "arm's length", "gonna"."""
    text = words[0] if words else ""
    for earlier, word in pairwise(words):
        small = normalized(word).lower()
        is_clitic = small in conventions.clitics or small in conventions.genitive_markers
        is_prefixed = earlier.endswith("-") and word[:1].isupper()  # unlike "pre- and post-"
        is_joined = word in (*_JOINERS, ".") or earlier in _JOINERS or is_prefixed
        is_fused = (earlier.lower(), small) in conventions.fused
        text += word if is_clitic or is_joined or is_fused else f" {word}"
    return text.replace("\xad", "")


def _cited(word: Named, is_alone: bool) -> str:
    """A noun that stands alone with its verb may be in any number."""
    if word.pos in ("NOUN", "PROPN"):
        text = word.lemma if is_alone else word.form
        return text if word.lemma[:1].isupper() else text.lower()
    return word.form.lower()


def fused_with(verb: str, enclitic: str, hosts: Sequence[str]) -> str:
    """Joins "dar" and "se" as "darse". Empty if the form takes no enclitic."""
    for ending, _, changed in (each.partition("=") for each in hosts):
        if verb.endswith(ending):
            return verb.removesuffix(ending) + changed + enclitic
    return ""
