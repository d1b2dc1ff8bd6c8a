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


def typings(word: str) -> list[str]:
    """The word, and then as it is with other accents, apostrophes and spaces.

    A morphology's symbols are its author's own, so it is the word that must adapt.
    """
    if word.isascii() and "'" not in word:
        return [word]
    plain = normalized(word).replace("\xa0", " ")
    forms = [plain, unicodedata.normalize("NFD", plain)]
    return list(dict.fromkeys([word, *forms, *(form.replace("'", "’") for form in forms)]))
