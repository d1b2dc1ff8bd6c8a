"""One use of an item, in its sentence."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from fstmwe.blocks.values import Mwe, Sentence

#: The columns before the fields. `reported` is there only if rejected matches are.
COLUMNS = ("item", "left", "match", "right", "form", "gap", "tags", "score")
PLACE = ("file", "line", "offset")


class Line(NamedTuple):
    item: str
    #: The sentence, cut where its words start and stop: every second piece is a run of them.
    pieces: Sequence[str]
    #: Its words as the item has them, or else their lemmas, with an ellipsis for each gap.
    order: str
    tags: Sequence[str]
    score: float | None
    is_reported: bool
    is_proposed: bool
    line: int
    #: In raw text: that of its first character, in its document.
    offset: int | None
    fields: Mapping[str, str]

    @property
    def gaps(self) -> list[str]:
        return [each.strip() for each in self.pieces[2:-1:2]]

    @property
    def form(self) -> str:
        return " … ".join([each.strip() for each in self.pieces[1::2]])

    @property
    def match(self) -> str:
        """With each gap in brackets."""
        inner = self.pieces[1:-1]
        return " ".join([f"[{e.strip()}]" if at % 2 else e.strip() for at, e in enumerate(inner)])

    def row(self, shows_rejected: bool) -> dict[str, Any]:
        texts = self.item, self.pieces[0].strip(), self.match, self.pieces[-1].strip(), self.form
        values = *texts, " … ".join(self.gaps), " ".join(self.tags), self.score
        row: dict[str, Any] = dict(zip(COLUMNS, values, strict=True))
        row |= {"reported": "yes" if self.is_reported else "no"} if shows_rejected else {}
        row |= zip(PLACE, (self.fields["file"], self.line, self.offset), strict=True)
        row["proposed"] = "yes" * self.is_proposed
        own = (each for each in self.fields.items() if each[0] != "file")
        return row | {f"field_{name}" if name in row else name: value for name, value in own}


def line_of(item: str, sentence: Sentence, forms: list[str], mwe: Mwe, is_reported: bool) -> Line:
    """`forms` are the sentence's, each with the space before it."""
    tokens, pieces, order, end = sentence.tokens, list[str](), list[str](), 0
    cited = item.lower().split()
    for at in mwe.tokens:
        # A word inside a contraction is shown with all of that.
        start = next((e for e in range(at, end, -1) if forms[e]), min(at, end))
        if start > end or not pieces:
            order += ["…"] * bool(pieces)
            pieces += ["".join(forms[end:start]), ""]
        pieces[-1] += "".join(forms[start : at + 1])
        form, lemma = tokens[at].form.lower(), (tokens[at].lemma or "").lower()
        order.append(form if not lemma or (form in cited and lemma not in cited) else lemma)
        end = at + 1
    place = sentence.line or 0, tokens[mwe.tokens[0]].start, sentence.fields
    pieces.append("".join(forms[end:]))
    return Line(
        item, pieces, " ".join(order), mwe.tags, mwe.score, is_reported, mwe.proposed, *place
    )
