"""Short sentences set as headlines, which teach that a capital there makes no name."""

from fstmwe.blocks.values import Sentence

_LENGTHS = range(3, 11)
_SMALL_IN_A_TITLE = ("ADP", "DET", "CCONJ", "PART")


def as_headline(sentence: Sentence) -> list[str]:
    """Its forms with capitals, and without its full stop. Empty if it would make none."""
    tokens = sentence.tokens[: -1 if sentence.tokens and sentence.tokens[-1].form == "." else None]
    if len(tokens) not in _LENGTHS or not any(token.pos == "VERB" for token in tokens):
        return []
    forms = []
    for at, token in enumerate(tokens):
        # Some houses keep short function words small, and others do not.
        is_small = token.pos in _SMALL_IN_A_TITLE and token.deprel != "compound:prt"
        is_kept = (is_small and at > 0 and len(tokens) % 2 == 0) or not token.form.isalpha()
        forms.append(token.form if is_kept else token.form[0].title() + token.form[1:])
    return forms if forms != [token.form for token in tokens] else []
