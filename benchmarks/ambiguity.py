"""Readings for each token of an Apertium analyzer's output, before and after fstmwe."""

import io
import re
import subprocess
from collections.abc import Iterator
from pathlib import Path

import fstmwe
from benchmarks.timing import Row, data

_ANALYZERS = Path("/usr/share/apertium")
_LANGUAGES = {
    "en": ("apertium-eng-spa/eng-spa.automorf.bin", "corpora/en_ewt-ud-dev.conllu"),
    "eu": ("apertium-eu-en/eu-en.automorf.bin", "corpora/eu_bdt-ud-dev.conllu"),
}


def rows(folder: Path) -> Iterator[Row]:
    for language, (analyzer, corpus) in _LANGUAGES.items():
        text = "\n\n".join(re.findall("^# text = (.*)", data(corpus).read_text(), re.MULTILINE))
        escaped = re.sub(r"[\\^$/<>@\[\]{}]", r"\\\g<0>", text).encode()
        command = ["lt-proc", (_ANALYZERS / analyzer).resolve(strict=True)]
        before = subprocess.run(command, input=escaped, capture_output=True, check=True).stdout
        sentences = list(fstmwe.load(language).analyze(fstmwe.read(io.BytesIO(before), "apertium")))
        after = b"".join(fstmwe.render_utf8(sentences, "apertium"))
        sure = [mwe.unambiguous for sentence in sentences for mwe in sentence.mwes]
        work = f"{language}: {len(sure):,} MWEs, {sum(sure):,} of them unambiguous"
        yield Row(work, f"after: {_ambiguity(after)}", f"before: {_ambiguity(before)}")


def _ambiguity(stream: bytes) -> str:
    sentences = fstmwe.read(io.BytesIO(stream), "apertium")
    counts = [max(len(token.readings), 1) for each in sentences for token in each.tokens]
    ambiguous = sum(count > 1 for count in counts) / len(counts)
    return f"{sum(counts) / len(counts):.3f} readings a token, {ambiguous:.2%} ambiguous"
