"""How likely a noun phrase is to be a term. The weights are round numbers, and untrained."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from math import log
from statistics import fmean

from fstmwe.discovery.finder import GOES_ON
from fstmwe.discovery.pool import Candidate, Occurrence, Pool
from fstmwe.discovery.templates import NOMINAL, Templates

_LINKS = ("ADP", "DET")
# With fewer, a term's spread over them says little.
_FEWEST_DOCUMENTS = 4
_SEVERAL = 3


def stands_alone(use: Occurrence) -> bool:
    return not use.nesting and "-" not in (use.before.form, use.after[0].form)


def is_fragment(candidate: Candidate) -> bool:
    """One that never stands alone is still whole if it ends phrases that open in several ways."""
    sample = candidate.sample
    if any(map(stands_alone, sample)):
        return False
    closing = (
        e for e in sample if not e.nesting & GOES_ON and "-" not in (e.before.form, e.after[0].form)
    )
    return len({each.before.form.lower() for each in closing}) < _SEVERAL


class Termhood:
    """A word is a term's word if it mostly stands in phrases, and in such as recur."""

    def __init__(self, candidates: Sequence[Candidate], pool: Pool, templates: Templates) -> None:
        self._words, self._templates = pool.words[NOMINAL], templates
        self._in_phrases: dict[str, float] = defaultdict(float)
        self._phrases: Counter[str] = Counter()
        documents = set()
        for each in candidates:
            uses = each.frequency * fmean([*map(stands_alone, each.sample)])
            documents.update([use.document for use in each.sample])
            for word in set(each.words) if uses else ():
                self._in_phrases[word] += uses * (each.frequency > 1)
                self._phrases[word] += each.frequency > 1
        self._has_documents = len(documents) >= _FEWEST_DOCUMENTS

    def odds(self, candidate: Candidate) -> float:
        """Their logarithm."""
        words, frequency, sample = candidate
        span, own = sample[0].span, self._templates
        has_hyphen = any(each.form == "-" for each in span)
        links = {each.form.lower() for each in span[1:] if each.pos in _LINKS and not has_hyphen}
        content = [each for each in words if each not in links] or [*words]
        counts = [max(self._words[each], frequency) for each in content]
        spread = len({use.document for use in sample}) if self._has_documents else frequency**0.6
        head = content[0] if links or own.head_leads else content[-1]
        evidence = (
            0.4 * log(frequency) + log(spread),
            0.3 * fmean([*map(stands_alone, sample)]),
            0.2 * log(len(counts) * frequency / sum(counts)),
            2.0
            * fmean(
                [
                    min(self._in_phrases[e] / (n + 1), 1)
                    for e, n in zip(content, counts, strict=True)
                ]
            ),
            0.3 * log(1 + max(self._phrases[each] for each in content)),
            2.0 * any(map(_is_abbreviated, sample)),
            0.3 * (len({use.span[-1].form.lower() for use in sample}) > 1),
            0.5 * has_hyphen,
            -0.6 * max(len(content) - 2, 0) - own.link_cost * len(links),
            -1.0 * (span[0].pos == "VERB"),
            -2.0 * (not own.free_modifiers.isdisjoint(set(content) - {head})),
            -1.5 * (head in own.light_nouns or len(head) == 1),
            -1.5
            * (
                min(map(len, content)) < 3
                and not any(e.form.isupper() and e.form[1:] for e in span)
            ),
        )
        return sum(evidence) - 2.5


def _is_abbreviated(use: Occurrence) -> bool:
    """As in "tip speed ratio (TSR)"."""
    bracket, short = (each.form for each in use.after)
    initials = "".join(
        [each.form[0] for each in use.span if each.pos not in _LINKS and each.form != "-"]
    )
    return bracket == "(" and short[:2].isupper() and short.lower().startswith(initials.lower()[:3])
