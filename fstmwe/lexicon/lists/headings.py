"""The names that people give a list's columns. Model-written."""

import re
from unicodedata import normalize

# Of several columns, the one whose name comes first here has the expressions.
_EXPRESSIONS = """
expression mwe multiwordexpression multiword entry phrase idiom idiomaticexpression phrasalverb
collocation term lemma headword chunk lexicalitem vocabulary vocab keyword word verb item front
ausdruck redewendung wendung begriff stichwort wort uitdrukking woord locution terme mot verbe
expresion locucion termino palabra verbo expressao locucao termo palavra espressione locuzione
termine parola wyrazenie zwrot haslo выражение фраза фразеологизм термин слово
"""
_TAGS = "tag semantictag category label type class pos"
_NOTES = """
meaning mean definition translation gloss example examplesentence sentence explanation description
note
comment synonym usage source level cefr frequency freq count rank id no nr number topic unit back
bedeutung ubersetzung beispiel betekenis vertaling voorbeeld sen signification traduction exemple
significado definicion traduccion ejemplo definicao traducao exemplo significato definizione
traduzione esempio znaczenie tłumaczenie przykład значение перевод пример
"""
_PARTICLES = "particle preposition"

KEEP = "keep"
#: The columns that a table from `discover` opens with, and its others, which make no notes.
DISCOVERED = ("expression", "kind", "frequency", "range", "score")
MEASURES = ("log_dice", "log_likelihood", "pmi", "c_value")
AGAINST = ("reference_frequency", "keyness")
REMARKS = ("listed", "example", "candidate")

EXPRESSIONS, TAGS, NOTES, PARTICLES = (
    tuple(each.split()) for each in (_EXPRESSIONS, _TAGS, _NOTES, _PARTICLES)
)
_ALL = frozenset(EXPRESSIONS + TAGS + NOTES + PARTICLES)


def heading(cell: str) -> str:
    """A cell as the names above are written: `Phrasal Verbs:` is `phrasalverb`."""
    plain = re.sub(r"\(.*\)|[\W\d_]", "", normalize("NFKD", cell[:100].lower()))
    return plain if plain in _ALL else plain.removesuffix("s")


def has_heading_word(cell: str) -> bool:
    """As "Key phrase" has."""
    words = re.split(r"[\W_]+|(?<=[a-z])(?=[A-Z])", cell)
    return heading(cell) in _ALL or (len(words) <= 4 and not _ALL.isdisjoint(map(heading, words)))
