"""The spellings under which lexicon words and tokens are compared. Output never uses them."""

import unicodedata


def normalized(word: str) -> str:
    """The word with composed accents and straight apostrophes."""
    if word.isascii():
        return word
    return unicodedata.normalize("NFC", word).replace("’", "'")


def caseless(word: str) -> str:
    """One spelling for all the cases of a word."""
    if word.isascii():
        return word.lower()
    return normalized(normalized(word).replace("İ", "i").casefold())


def with_dotless_i(word: str) -> str:
    """The word as Turkish reads it, where the small letter of I is ı."""
    return normalized(word).replace("I", "ı")
