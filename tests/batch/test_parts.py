"""However an input is cut, and wherever it pauses, its parts give what one process gives."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from unittest import mock

import pytest
from hypothesis import given
from hypothesis import strategies as st

import fstmwe
from fstmwe.batch import Job, Runner, parts, processes, runner, worker
from fstmwe.batch.job import Part
from tests.support import conllu, run

WORDS = [
    *("-", "2.", "#", "Anna Lee"),
    *("Charles V. This", "of course.", "Of", "course", "It", "The", "he", "didn't", "U.S.", "A."),
    *('stop!"', "(so.)", "wait...", "No.", "5", "Roe v.", "Wade", "vitamin C.", "etc.", "?", '"'),
    *("好。", "他说：“好。”", "走吧！好", "\u200b", "é\u200b", "end. Then"),
]
SPACES = (
    [" "] * 6
    + ["\n"] * 3
    + ["\r\n", "\r", "\n\n", "\r\n\r\n", "\n \n\n ", "  ", "\f", "\n\n\f", ""]
)
COHORTS = ['"<of>"\n\t"of" pr\n', '"<course>"\n\t"course" n\n', '"<.>"\n\t"." sent\n']
FRAGMENTS = {
    "text": st.builds(str.__add__, st.sampled_from(WORDS), st.sampled_from(SPACES)),
    "tagged": st.sampled_from(["of_ADP course_NOUN\n", "it_PRON ", "\n", "\r\n"]),
    "conllu": st.sampled_from(
        [conllu("of course"), "# c\n" + conllu("é"), "\n", " \n", "# global.columns = FORM\n"]
        + [each + conllu("é") for each in ("# newdoc\n", "# meta::a = b\n", "# speaker = c\n")]
    ),
    "vertical": st.sampled_from(
        [
            *("of\tIN\tof\n", "course\tNN\tcourse\n", ".\tSENT\t.\n", ".\tSENT\t.\nIt\tPP\tit\n"),
            *(")\t)\t)\n", '"\t"\t"\n', "<s>\n", "<s/>\n", "</s>\n", "<p>\n", "<g/>\n", "\n"),
            "<!-- #vrt positional-attributes: lemma pos word -->\n",
            *(".\tSENT\tof\n", '<doc a="b">\n', "</doc>\n", '<u who="c">\n'),
        ]
    ),
    "cg3": st.sampled_from(
        [
            *COHORTS * 4,
            *("\n", "\n", ": \n", "</s>\n", '"<x>"\n', "<STREAMCMD:FLUSH>\n", "\0"),
            "<STREAMCMD:IGNORE>\n" + COHORTS[2] + "\n<STREAMCMD:RESUME>\n",
        ]
    ),
    "apertium": st.sampled_from(
        ["^of/of<pr>$", "^course/course<n>$", "^./.<sent>$", " ", "\n", "\0", "[^./.<sent>$\n]"]
    ),
}
FRAGMENTS["jsonl"] = st.sampled_from(['{"text": "Of course. So", "a": "b"}\n', '{"text": "é"}\n'])
FRAGMENTS["html"] = st.sampled_from(["<p>", "of ", "<b>course", ". It", "\n", "<title>a</title>"])
FRAGMENTS["lines"] = FRAGMENTS["text"]


@pytest.fixture(scope="module")
def grammars(build):
    return [fstmwe.load("en"), build(txt="of course\nRoe v. Wade\nvitamin C")]


@contextmanager
def in_a_thread(grammar, job, count):
    """Stands in for worker processes, which are too slow to start for each example."""
    with ThreadPoolExecutor(1) as pool:
        yield lambda part: pool.submit(worker.result_in_worker, grammar, job, part).result


def outcome(grammar, job, pieces, jobs):
    errors = []
    with (
        mock.patch.object(runner, "read_pieces", return_value=iter(pieces)),
        mock.patch.object(processes, "local_workers", in_a_thread),
        Runner(grammar, job, jobs=jobs) as running,
    ):
        return b"".join(running.output(["in"], errors.append)), list(map(str, errors))


@st.composite
def arrivals(draw, format):
    """An input's pieces, of which an empty one is a pause. A few inputs have a bad byte."""
    size, pieces = draw(st.sampled_from([1, 7, 100])), []
    if format == "vertical":  # none is cut before its columns are known
        pieces.append(b"of\tIN\tof\n.\tSENT\t.\n" * draw(st.sampled_from([0, 351])))
    stretches = st.lists(FRAGMENTS[format], min_size=1, max_size=25)
    for stretch in draw(st.lists(stretches, min_size=1, max_size=5)):
        data = "".join(stretch).encode() + draw(st.sampled_from([b""] * 15 + [b"\xff"]))
        pieces += [data[at : at + size] for at in range(0, len(data), size)]
        pieces += draw(st.sampled_from([[], [b""]]))
    return pieces


@pytest.mark.parametrize("format", FRAGMENTS)
@given(data=st.data())
def test_any_cuts_and_pauses(grammars, format, data):
    pieces, grammar = data.draw(arrivals(format)), data.draw(st.sampled_from(grammars))
    own = [format] if format in ("vertical", "cg3", "apertium") else ["vertical"]
    where = data.draw(st.sampled_from([(), (), (), ("a=b",)]))
    job = Job(data.draw(st.sampled_from(["conllu", "jsonl", "tsv", *own])), format, where=where)
    with (
        mock.patch.object(parts, "PART_SIZE", data.draw(st.integers(5, 120))),
        mock.patch.object(parts, "_LONGEST_PART", data.draw(st.sampled_from([50, 9999]))),
    ):
        assert outcome(grammar, job, pieces, 2) == outcome(grammar, job, pieces, None)


@pytest.mark.parametrize("line", ['"Of course!"\n', "(Of course.)\n", "Of course...\n"])
def test_a_pause_after_a_line_that_may_go_on(grammars, line):
    pieces = [line.encode(), b"", b"he said.\n"]
    output, _ = outcome(grammars[1], Job("jsonl"), pieces, 2)
    assert output == outcome(grammars[1], Job("jsonl"), pieces, None)[0]


def test_an_initial_at_the_end_of_a_part(grammars, write):
    grammars[1].save(path := write("g.fst", ""))
    source = write("in.txt", "It was of course the reign of Charles V. This " * 25_000)
    output = run("analyze", source, "-g", path, "--to", "vertical", "--jobs", "2").stdout
    assert (output.count("\nV\t"), output.count("\nV.\t")) == (25_000, 0)


def test_a_text_with_no_place_to_cut_is_searched_once():
    data = ("我们喜欢人工智能技术。" * 40 + " Latin ").encode() * 3000
    pieces = [data[at : at + 65536] for at in range(0, len(data), 65536)]
    with mock.patch("fstmwe.corpus.text.cutting_places", return_value=[]) as search:
        assert [each.pieces for each in parts.parts(Part("in", "text", pieces))] == [[data]]
    assert 0 < sum(len(call.args[0].encode()) for call in search.call_args_list) < len(data) / 10


def test_the_parts_after_a_pause_go_to_the_workers(monkeypatch):
    monkeypatch.setattr(parts, "PART_SIZE", 100)
    line = b"It is so. Of course it is.\n"
    kinds = []
    for part in parts.parts(Part("in", "text", [line, b"", *[line] * 20])):
        kinds.append(isinstance(part.pieces, list))
        assert b"".join(part.pieces)
    assert (kinds[0], set(kinds[1:])) == (False, {True})
