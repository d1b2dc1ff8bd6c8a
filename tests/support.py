"""Small helpers that many tests share."""

import io
import os
import select
import shutil
import signal
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from itertools import product
from pathlib import Path

import pytest
from hypothesis import settings

import fstmwe

ROOT = Path(__file__).parent.parent


def thoroughly(times):
    """For a property that needs more examples than the profile's."""
    return settings(max_examples=times * settings().max_examples)


def shared(name):
    path = ROOT.parent / "shared" / "data" / name
    if not path.exists():
        pytest.skip(f"../shared/data/{name} is absent; its licence keeps it out of the repository")
    return path


def peer(*command, stdin="", cwd=None, check=True):
    """What another tool prints. The test is skipped if the tool is not installed."""
    if not shutil.which(command[0]):
        pytest.skip(f"{command[0]} is not installed")
    return subprocess.run(
        [*map(str, command)], input=stdin.encode(), capture_output=True, check=check, cwd=cwd
    ).stdout.decode()


def command(*arguments):
    return [sys.executable, "-m", "fstmwe", *map(str, arguments)]


def run(*arguments, stdin="", **options):
    result = subprocess.run(
        command(*arguments), input=stdin, capture_output=True, encoding="utf-8", **options
    )
    assert "Traceback" not in result.stderr
    return result


def tokens(text):
    """Tokens from `form`, `form/POS` or `form/lemma/POS`."""
    result = []
    for word in text.split():
        form, *rest = word.split("/")
        result.append(fstmwe.Token(form, *[None] * (2 - len(rest)), *rest))
    return result


def found(grammar, text, **options):
    """The words of each MWE in a sentence written for `tokens`."""
    return words_of(grammar.analyze_tokens(tokens(text), **options))


def words_of(*sentences):
    return [
        " ".join(sentence.tokens[index].form for index in mwe.tokens)
        for sentence in sentences
        for mwe in sentence.mwes
    ]


class Trickle(io.RawIOBase):
    """A stream that gives a few bytes at a time, as a pipe may."""

    def __init__(self, data, size):
        self.stream, self.size = io.BytesIO(data), size

    def read(self, size=-1):
        return self.stream.read(self.size)


def read(text, format=None, size=1 << 16):
    data = text if isinstance(text, bytes) else text.encode()
    return list(fstmwe.read(Trickle(data, size), format, name="in"))


def rendered(grammar, text, format, input_format=None, **options):
    return "".join(fstmwe.render(grammar.analyze(read(text, input_format), **options), format))


def conllu(*sentences):
    """CoNLL-U for sentences written for `tokens`."""
    return "".join(
        "".join(
            f"{number}\t{token.form}\t{token.lemma or '_'}\t{token.pos or '_'}" + "\t_" * 6 + "\n"
            for number, token in enumerate(tokens(sentence), 1)
        )
        + "\n"
        for sentence in sentences
    )


def cupt(*sentences):
    """As `conllu`, with each word's MWE codes after an equals sign."""
    lines = []
    for sentence in sentences:
        words = [word.partition("=") for word in sentence.split()]
        rows = conllu(" ".join(word for word, _, _ in words)).splitlines()
        lines += [*(f"{row}\t{word[2] or '*'}" for row, word in zip(rows, words, strict=False)), ""]
    return "\n".join(lines) + "\n"


def answer(stream, expected, seconds=30):
    """What a running command has printed once `expected` is in it. It fails rather than hangs."""
    printed, deadline = b"", time.monotonic() + seconds
    while expected not in printed:
        is_ready = select.select([stream], [], [], max(deadline - time.monotonic(), 0))[0]
        more = os.read(stream.fileno(), 1 << 16) if is_ready else b""
        assert more, f"no {expected!r} in {printed!r}"
        printed += more
    return printed


@contextmanager
def started(*arguments, **options):
    """The command, running with pipes on all sides in a process group of its own."""
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE) | options
    with subprocess.Popen(
        command(*arguments), bufsize=0, start_new_session=True, **pipes
    ) as process:
        try:
            yield process
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)


def answers(*tool, words, cwd=None):
    """What `flookup` or `hfst-lookup` gives for each word. They crash on an empty network."""
    results = {word: set() for word in words}
    for line in peer(*tool, stdin="\n".join(words) + "\n", cwd=cwd, check=False).split("\n"):
        word, *rest = line.split("\t")
        if rest and not rest[0].endswith("+?"):
            results[word].add(rest[0])
    return results


def strings(letters, longest):
    return ["".join(each) for size in range(longest + 1) for each in product(letters, repeat=size)]


def unmarked(text):
    return text.replace("[", "").replace("]", "")


def marked_text(sentence, mwes):
    """A sentence of raw text, with brackets around each run of these MWEs' words."""
    text, taken = sentence.excerpt.text, {at for mwe in mwes for at in mwe.tokens}
    for at in sorted(taken, reverse=True):
        start, end = (
            getattr(sentence.tokens[at], e) - sentence.excerpt.start for e in ("start", "end")
        )
        opening, closing = "[" * (at - 1 not in taken), "]" * (at + 1 not in taken)
        text = text[:start] + opening + text[start:end] + closing + text[end:]
    return text
