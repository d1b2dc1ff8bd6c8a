"""How well a token agrees with a word of an entry, as bits. A match keeps those all words have."""

FORM: int = 1
LEMMA: int = 2
LOWER_FORM: int = 4
LOWER_LEMMA: int = 8
ANY_SPELLING: int = FORM | LEMMA | LOWER_FORM | LOWER_LEMMA
#: The POS tag is the lexicon's own, with no help from the looser rules of a POS map.
POS_AS_WRITTEN: int = 16
PERFECT: int = ANY_SPELLING | POS_AS_WRITTEN


def _spelling_rank(quality: int) -> int:
    """Lower is better: 1 for the form as written, 4 for the lower-cased lemma, 5 for a mixture."""
    spellings = quality & ANY_SPELLING
    return (spellings & -spellings).bit_length() or 5


SPELLING_RANKS = bytes(map(_spelling_rank, range(PERFECT + 1)))
