"""Finds candidates in one pass over a corpus, and counts the best of them as a list in a second."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import AbstractContextManager
from functools import partial
from itertools import islice
from math import log
from typing import Any, NamedTuple

from fstmwe import messages
from fstmwe.batch import Job, Runner, input_files
from fstmwe.blocks.tags import universal
from fstmwe.corpus import tables
from fstmwe.corpus.formats import read
from fstmwe.counting import corpora, keyness
from fstmwe.counting.corpora import Paths, Row, Table
from fstmwe.counting.inputs import Inputs
from fstmwe.discovery import measures
from fstmwe.discovery.headwords import headword
from fstmwe.discovery.job import DiscoveryJob, findings, forget_words
from fstmwe.discovery.known import Listed, Verdict, outline, read_verdicts
from fstmwe.discovery.language import Language
from fstmwe.discovery.pool import Pool
from fstmwe.discovery.ranking import Scored, score_of, scored
from fstmwe.discovery.templates import KINDS, Family, Templates
from fstmwe.files import StrPath, path_list
from fstmwe.grammar import Grammar, load
from fstmwe.lexicon.lists.headings import AGAINST, DISCOVERED, MEASURES

SORTS = ("score", "frequency", *MEASURES)
TOP = 2000

NewRunner = Callable[[Grammar, Job], AbstractContextManager[Runner]]

# The rows that are counted, for each that is wanted: some drop out, and with a reference many move.
_SPARE, _SPARE_AGAINST = 1.05, 2
_SENTENCES_SAMPLED = 50


class Request(NamedTuple):
    """What is asked, beside a `Job`'s options."""

    kinds: Sequence[str] = ()
    patterns: Sequence[str] = ()
    sort: str = "score"
    min_frequency: int = 2
    top: int = TOP
    is_new_only: bool = False
    judged: str | None = None
    #: Of each row.
    lines: int = 1


class Discovery(NamedTuple):
    columns: list[str]
    rows: list[Row]
    #: The counts of the rows, if there are any.
    table: Table | None
    verdicts: list[Verdict]


def discover(
    corpus: Paths,
    against: Paths | None = None,
    *,
    grammar: Grammar | StrPath = "en",
    language: Grammar | StrPath | None = None,
    kind: str | Iterable[str] = (),
    pattern: str | Iterable[str] = (),
    sort: str = "score",
    min_frequency: int = 2,
    top: int = TOP,
    new: bool = False,
    judged: StrPath | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    **options: Any,
) -> list[Row]:
    """The rows of `fstmwe discover`. `options` are those for reading, as in `count`."""
    grammar = grammar if isinstance(grammar, Grammar) else load(grammar)
    kinds, patterns = ([each] if isinstance(each, str) else list(each) for each in (kind, pattern))
    reviewed = None if judged is None else path_list(judged)[0]
    request = Request(kinds, patterns, sort, min_frequency, top, new, reviewed)
    options = corpora.job_options(options)
    paths = [path_list(each) for each in (corpus, against) if each is not None]
    both = [(each, input_files(each, None, options["metadata"], reviewed)) for each in paths]
    new_runner = partial(Runner, jobs=jobs, scheduler=scheduler)
    return Search(request, grammar, language, options, new_runner).run(both).rows


class Search:
    def __init__(
        self,
        request: Request,
        grammar: Grammar,
        language: Grammar | StrPath | None,
        options: Row,
        new_runner: NewRunner,
    ) -> None:
        if request.sort not in SORTS or not set(request.kinds) <= set(KINDS) or request.top < 1:
            raise ValueError(f"sort is one of {SORTS}, a kind one of {KINDS}, and top 1 or more")
        self._request, self._options, self._new_runner = request, options, new_runner
        self._verdicts = read_verdicts(request.judged) if request.judged else []
        self._language = Language(grammar, language)
        self._templates, self._listed = Templates(self._language), Listed(grammar, self._language)

    def run(self, both: list[tuple[list[str], list[str]]]) -> Discovery:
        """Each corpus is its paths and their files. A second is the reference."""
        request, has_reference = self._request, len(both) > 1
        columns = [*DISCOVERED, *MEASURES, *AGAINST * has_reference, "listed", "example"]
        with Inputs(may_repeat=True) as inputs:
            families = self._families(inputs, both[0][1])
            pool = self._gathered(families, inputs, both[0][1])
            count = int(request.top * (_SPARE_AGAINST if has_reference else _SPARE)) + 10
            shortlist = self._shortlist(pool, families, count)
            if not shortlist:
                return Discovery(columns, [], None, self._verdicts)
            table = self._counted(shortlist, inputs, both)
        counts = table.corpus.whole.frequencies
        kept = {
            text: e
            for text, e in shortlist.items()
            if counts[text] >= max(request.min_frequency, 1)
        }
        for _ in range(2):  # a C-value depends on the rows that stay
            rows = _rows(kept, pool, table)
            rows.sort(key=lambda row: (-row[request.sort], -row["score"], row["expression"]))
            kept = {row["expression"]: kept[row["expression"]] for row in rows[: request.top]}
        for row in rows:
            words = kept[row["expression"]].candidate.words
            row["listed"] = "yes" * self._listed.has(row["expression"], words)
            row["example"] = table.corpus.examples.lines[row["expression"]][0].text
        return Discovery(columns, rows, table, self._verdicts)

    def _families(self, inputs: Inputs, files: list[str]) -> list[Family]:
        request = self._request
        kinds = dict.fromkeys(request.kinds or KINDS[: not request.patterns])
        has_pos = not kinds.keys() - {"phrase"} or self._has_pos(inputs, files)
        if not has_pos:
            messages.warn(
                "with no tagger and no POS in the corpus, the candidates are sequences that "
                "neither start nor end with a very common word; `fstmwe learn` makes a tagger"
            )
            kinds = dict.fromkeys("phrase" if each == "phrase" else "term" for each in kinds)
        return self._templates.families(kinds, request.patterns, has_pos)

    def _has_pos(self, inputs: Inputs, files: list[str]) -> bool:
        given = self._options.get
        if given("spacy_model") or (self._language.has_tagger and given("use_tagger", True)):
            return True
        (first,), options = (
            inputs.opened(files[:1]),
            {e: given(e) for e in ("encoding", "text_field")},
        )
        with messages.collected():
            sentences = read(first, given("input_format"), **options)
            tokens = [e for each in islice(sentences, _SENTENCES_SAMPLED) for e in each.tokens]
        return any(universal(each.pos) in ("NOUN", "VERB") for each in tokens)

    def _gathered(self, families: list[Family], inputs: Inputs, files: list[str]) -> Pool:
        job, pool = DiscoveryJob("candidates", all_matches=True, **self._options), Pool()
        job.families = tuple(families)
        inputs.callback(forget_words)
        with self._new_runner(self._templates.grammar(families), job) as runner:
            for number, pieces in enumerate(runner.outputs(inputs.opened(files))):
                for each in findings(pieces):
                    pool.add(each, number)
        pool.finish()
        return pool

    def _shortlist(self, pool: Pool, families: list[Family], count: int) -> dict[str, Scored]:
        """By their expressions."""
        request, language = self._request, self._language
        found = list(scored(pool, families, self._templates, request.min_frequency, count))
        values = [each.odds for each in found]
        if request.sort != "score":
            frequencies = [each.candidate.frequency for each in found]
            values = [each[request.sort] for each in _measured(found, frequencies, pool)]
        seen = {
            outline(e, language)
            for each in self._verdicts
            for e in (each.expression, each.candidate)
        }
        shortlist: dict[str, Scored] = {}
        for at in sorted(
            range(len(found)), key=lambda at: (-values[at], found[at].candidate.words)
        ):
            words, _, sample = found[at].candidate
            text = headword(sample, families, self._templates)
            is_unwanted = request.is_new_only and self._listed.has(text, words)
            if not is_unwanted and (own := outline(text, language)) not in seen:
                seen.add(own)
                shortlist[text] = found[at]
            if len(shortlist) == count:
                break
        return shortlist

    def _counted(
        self, shortlist: dict[str, Scored], inputs: Inputs, both: list[tuple[list[str], list[str]]]
    ) -> Table:
        """As a user would who compiled the output, so the two cannot disagree."""
        rows = ({"expression": text, "kind": each.family.kind} for text, each in shortlist.items())
        grammar = self._language.compiled(b"".join(tables.tsv(DISCOVERED, rows)).decode(), True)
        options = self._options | {"all_matches": True, "use_model": False}
        job = corpora.counting_job("mwe", None, None, self._request.lines, options)
        with messages.collected() as said, self._new_runner(grammar, job) as runner:
            table = corpora.table(runner, both, 0, inputs)
        for warning in said:  # the first pass has given the corpus's
            if any(warning.startswith(file) for _, files in both[1:] for file in files):
                messages.show(warning)
        return table


def _measured(found: Sequence[Scored], frequencies: Sequence[int], pool: Pool) -> list[Row]:
    pairs = list(zip(found, frequencies, strict=True))
    c_values = measures.c_values({each.candidate.words: frequency for each, frequency in pairs})
    rows = []
    for each, frequency in pairs:
        words = [max(pool.words[each.family.folding][e], frequency) for e in each.candidate.words]
        values = (
            measures.log_dice(frequency, words),
            measures.log_likelihood(frequency, words, pool.size),
            measures.pmi(frequency, words, pool.size),
            c_values[each.candidate.words],
        )
        rows.append({"frequency": frequency, **dict(zip(MEASURES, values, strict=True))})
    return rows


def _rows(kept: dict[str, Scored], pool: Pool, table: Table) -> list[Row]:
    counts, rows = table.corpus.whole, []
    measured = _measured([*kept.values()], [counts.frequencies[each] for each in kept], pool)
    for (text, each), values in zip(kept.items(), measured, strict=True):
        own = text, each.family.kind, values["frequency"], counts.ranges[text], score_of(each.odds)
        rows.append(row := dict(zip(DISCOVERED, own, strict=True)) | values)
        if table.reference is not None:
            other = table.reference.whole
            sizes = counts.frequencies[text], counts.size, other.frequencies[text], other.size
            ratio = keyness.log_ratio(*sizes)
            key = keyness.log_likelihood(*sizes) * keyness.sign(*sizes)
            row |= dict(zip(AGAINST, (sizes[2], key), strict=True))
            # One that the reference lacks loses nothing, however small that is.
            row["score"] = score_of(each.odds - log(1 + 20 * 2**-ratio * bool(sizes[2])))
    return rows
