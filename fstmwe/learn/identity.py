"""Which language a corpus is in, and so how the MWEs that are learned from it are named."""

from collections.abc import Sequence
from typing import NamedTuple

from fstmwe.blocks.values import Sentence
from fstmwe.compiling import list_tables_of
from fstmwe.lexicon.lexicon import Lexicon
from fstmwe.lexicon.lists.dictionary import dictionary_in
from fstmwe.lexicon.lists.named_languages import tables_of
from fstmwe.text.conventions import items_of
from fstmwe.text.headwords import Naming
from fstmwe.text.languages import recognized

_SENTENCES_SAMPLED = 1000


class Identity(NamedTuple):
    code: str = ""
    naming: Naming | None = None

    def facts(self) -> dict[str, object]:
        facts = {"code": self.code, "naming": self.naming and self.naming._asdict()}
        return {name: fact for name, fact in facts.items() if fact}


def identity_of(sentences: Sequence[Sentence], lexicon: Lexicon) -> Identity:
    """By the lexicon's own conventions, or else by those of the language that its words show."""
    of_text, of_lists = lexicon.convention_tables, lexicon.dictionary_tables
    words = [token.form.lower() for each in sentences[:_SENTENCES_SAMPLED] for token in each.tokens]
    if not of_lists and (language := recognized(words)):
        of_text, of_lists = of_text or tables_of(language)[0], list_tables_of(language)
    if not of_lists:
        return Identity()
    dictionary = dictionary_in(of_lists)
    contractions = (of_text or {}).get("words", {}).get("contractions", "")
    naming = Naming(
        verb_place=(dictionary.verb_place,),
        reflexives=dictionary.reflexives,
        pronouns=dictionary.pronouns,
        prefixes=dictionary.prefixes,
        infixes=dictionary.infixes,
        hosts=dictionary.hosts,
        citation=dictionary.citation,
        contractions=tuple(items_of(contractions, "words", "contractions")),
    )
    return Identity("".join(dictionary.code[:1]), naming)
