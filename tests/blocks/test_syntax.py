import pytest

from fstmwe import Sentence, Token
from fstmwe.blocks.block import Block
from fstmwe.blocks.conversion import load_sentence
from fstmwe.corpus.formats import read_blocks

NOUN, NOTHING = ["NN", "Case=Nom", "2", "nsubj"], [None] * 4


@pytest.mark.parametrize(
    ("format", "text", "expected"),
    [
        ("conllu", "1\ta\t_\t_\tNN\tCase=Nom\t2\tnsubj\t_\t_\n2\tb" + "\t_" * 8, NOUN),
        (
            "conllu",
            "# c\n# global.columns = DEPREL FORM XPOS\nnsubj\ta\tNN\n_\tb\t_",
            ["NN", None, None, "nsubj"],
        ),
        (
            "vertical",
            "<!-- #vrt positional-attributes: word upos xpos feats -->\n"
            "a\tNOUN\tNN\tCase=Nom\nb\tX\t_\t_",
            ["NN", "Case=Nom", None, None],
        ),
        ("text", "a b", NOTHING),
    ],
)
def test_every_format_has_the_columns(format, text, expected):
    block = next(read_blocks(iter([f"{text}\n\n".encode()]), format, "in", Block()))
    assert [block.syntax().values(token) for token in (0, 1)] == [expected, NOTHING]


def test_those_of_tokens():
    noun, block = Token("b", xpos="NN", feats={"Case": "Nom"}, head=1, deprel="nsubj"), Block()
    load_sentence(block, Sentence([Token("a"), noun, Token("c")]))
    assert [block.syntax().values(token) for token in range(3)] == [NOTHING, NOUN, NOTHING]
