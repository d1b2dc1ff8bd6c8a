"""Mutates sample files and feeds them to the parsers and the loader.

`python -m tests.fuzzing GROUP SECONDS [SEED]` runs one group. It prints each input that raised
anything but `FstmweError` or took too long, and exits with 1 if there was one.
"""

import faulthandler
import io
import logging
import random
import struct
import sys
import tempfile
import time
import traceback
import zlib
from contextlib import suppress
from functools import cache
from itertools import count
from pathlib import Path

import fstmwe
from fstmwe import debug
from fstmwe.artifact.container import Container
from fstmwe.corpus.formats import WRITERS
from tests.support import cupt, peer

FIXTURES = Path(__file__).parent / "artifact" / "fixtures"
SENTENCE = "Stubbed the cigarette out , of course xé took place ad hoc beans spill ran it down"
PATIENCE = 20

LEXICONS = {path.name: path.read_bytes() for path in (FIXTURES / "sources").iterdir()} | {
    "a.csv": b'Title\nlemma;pos;semantic_tags\n"a;""b";NOUN;Z1\n',
    "a.xfst": (
        b"define V a|e ; define F(X) X:0 ;\n"
        b'regex [{ab} V* "+T":0 | ?+ \\c]::1 .o. a -> b, [..] -> c'
        b" || .#. _ V ,, e @-> x ... y // ~$a _ .o. [a => F(b).u _] .P. (c)^{1,2} ;\ninvert net\n"
    ),
    "a.att": b"0\t1\ta\t+N\t0.5\n1\t1\t@_IDENTITY_SYMBOL_@\t@_IDENTITY_SYMBOL_@\n1\t2\t \t@0@\n2\n",
    "index.verb": b"  1 licence\nlook_up v 1 1 @ 1 1 00877083\n",
}
SCRIPTS = [
    b"read lexc words.lexc\ndefine L ;\nset flag-is-epsilon ON\nregex L .o. e -> 0 || _ .#. ;\n"
    b"save stack x.bin\nload x.bin\nunion net\nsubstitute symbol b for a\neliminate flags\n",
    b"define F(X,Y) X ./. Y ;\n"
    b'regex _eq([c a+ z]^2, c, z) | F({ab}, c) <> @txt"list.txt" | '
    b"`[a b, a, c] | ~[a:b] | _lm(ab) | _ambpart(a:b|a) | _marktail(a, 0:x) /// a ;\nlabel net\n",
    "list V a e ;\nA = (∀x)(x ∈ V → _S(x, b)) ;\nregex {a b} .o. A .o. a @-> b // _ .#. ;".encode(),
    b"read spaced-text list.txt\nwrite prolog x\nread prolog x\ncompose\napply up\na\nEND;\ntfd\n",
]
TWO_LEVEL = (
    b"Alphabet a b e o a:e %+:0 0:k ;\nDiacritics c ;\nSets V = a e ; C = k t ;\nDefinitions\n"
    b'D = [V: | :0]* ;\nRules\n"a" a:e <=> D _ \\k (t) .#. ; except _ ~$[o^2] ;\n'
    b'"b" X:Y => t _ ; where X in V Y in (o 0) matched ;\n"c" <[ 0:k o ]> /<= $.a/b _ ?+ # ;\n'
)
# Each makes `out`; foma's is unpacked, or the damage would get no further than the checksum.
ANALYZERS = [
    "foma -q -e 'regex ?:a {b c} | x ;' -e 'save stack a' -s && gunzip < a > out",
    "foma -q -e 'regex ?:a {b c} | x ;' -e 'write prolog out' -s",
    "echo 'a:b {c d}' | hfst-regexp2fst > out",
    "echo 'a:b {c d}' | hfst-regexp2fst | hfst-fst2fst -O > out",
    "printf '0\\t1\\ta\\tb\\n1\\t2\\tc\\t<n>\\n2\\n' > a.att && lt-comp lr a.att out",
]
CORPORA = {
    "text": "Dr. Sé didn't look it up. On March 3, 2021 (a@b.example) “of course”!\n\nx".encode(),
    "tagged": b"She_PRON looked_VERB it_PRON up_ADP\n",
    "cupt": b"# global.columns = ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC PARSEME:MWE\n"
    + cupt("ran/run/VERB=1:V it/PRON down/ADP=1").replace("\t_\t_\t_", "\tV\tA=b\t1").encode(),
    "apertium": b"[x]^took/take<v><Past>/a+b<n># c$ ^place/*place$^./.<sent>$\0^a<n>$",
    "cg3": b'"<took>"\n\t"take" v Past\n\t\t"x" y\n"<place>"\n\t"place" n\n\n',
    "vertical": b'<doc a="1">\n<s>\nof\tIN\tof-i\ncourse\tNN\tcourse-n\n<g/>\n&amp;\tS\t&\n</s>\n',
}
_WORDS = [
    *(bytes([each]) for each in b'\t\n\r\0 "#%*{}[]()<>^$\\/_;:=|?0-.@!+,'),
    *(b"\xff", b"\xc2\xb2", b"\xef\xbb\xbf", b"\xe2\x80\xa8", b"\xcc\x81", b"\xc4\xb0", b"9" * 30),
    *(b"LEXICON ", b".#.", b"\x1f\x8b", b"\n\n", b"1e999", b"nan", b"@E.F.G@", b"\\ud800"),
]


def mutated(data, chance):
    data = bytearray(data)
    for _ in range(chance.choice([1, 1, 2, 4])):
        at, other = chance.randrange(len(data) + 1), chance.randrange(len(data) + 1)
        piece = data[other : other + chance.randrange(1, 25)]
        new = chance.choice([b"", chance.choice(_WORDS), chance.choice(_WORDS), piece, piece * 60])
        data[at : at + chance.choice([0, 0, 1, 1, 5, 30])] = new
    return bytes(data)


def use(grammar):
    for options in ({}, {"all_matches": True}, {"compat": "pymusas"}):
        sentence = grammar.analyze_tokens(SENTENCE.split(), **options)
        for format in ("jsonl", "cupt", "cg3"):
            list(fstmwe.render([sentence], format))
    list(fstmwe.render(grammar.analyze(f"{SENTENCE}. Del hill-side, don't."), "conllu"))
    list(debug.explain(grammar, sentence))
    grammar.possible(SENTENCE.split())
    grammar.lookup("of course")
    list(grammar.entries())
    grammar.generate("take+V+Past")


def lexicons(chance, folder):
    name = chance.choice(sorted(LEXICONS))
    data = mutated(LEXICONS[name], chance)
    yield name, data
    (folder / name).write_bytes(data)
    use(fstmwe.compile(folder / name))


def scripts(chance, folder):
    data = mutated(chance.choice(SCRIPTS), chance)
    yield "a.foma", data
    for name, text in (LEXICONS | {"a.foma": data}).items():
        (folder / name).write_bytes(text)
    use(fstmwe.compile(folder / "a.foma", rule_scope=chance.choice([None, "whole"])))


def two_level(chance, folder):
    data = mutated(TWO_LEVEL, chance)
    yield "a.twol", data
    (folder / "a.twol").write_bytes(data)
    sources = [FIXTURES / "sources" / "words.lexc", folder / "a.twol"]
    use(fstmwe.compile(sources, resolve_conflicts=chance.random() < 0.5))


@cache
def _analyzer(commands):
    with tempfile.TemporaryDirectory() as folder:
        for tool in ("foma", "hfst-fst2fst", "lt-comp"):
            peer(tool, "-h", check=False)
        peer("sh", "-c", commands, cwd=folder)
        return Path(folder, "out").read_bytes()


def analyzers(chance, folder):
    commands = chance.choice(ANALYZERS)
    data = mutated(_analyzer(commands), chance)
    yield "a.bin", data
    (folder / "a.bin").write_bytes(data)
    (folder / "a.foma").write_text("read prolog a.bin")
    use(fstmwe.compile(folder / ("a.foma" if "prolog" in commands else "a.bin"), split_groups=True))


def corpora(chance, folder):
    format = chance.choice(sorted(CORPORA))
    data = mutated(CORPORA[format], chance)
    yield format, data
    grammar = fstmwe.load(chance.choice(sorted(FIXTURES.glob("*.fst"))))
    sentences = list(grammar.analyze(fstmwe.read(io.BytesIO(data), chance.choice([format, None]))))
    list(fstmwe.render(sentences, chance.choice(sorted(WRITERS))))


def grammars(chance, folder):
    """The damage is behind a good checksum, or it would get no further."""
    path = chance.choice(sorted(FIXTURES.glob("*.fst")))
    data = bytearray(path.read_bytes())
    start, directory = data.index(Container(data, "").section("states")), data.rindex(b'{"about"')
    if chance.random() < 0.25:
        text = data[directory:-24].decode()
        at = chance.choice([at for at, each in enumerate(text) if each in "[ "]) + 1
        end = min(filter(lambda index: index >= at, (text.find(each, at) for each in ",]}")))
        value = chance.choice(['""', "-1", "1e999", "null", "[]", "{}", '"\\ud800"', "9" * 30, "0"])
        data[directory:-24] = (text[:at] + value + text[end:]).encode()
    for _ in range(chance.randrange(6)):
        values = [-1, 0, 2**31 - 1, -(2**31), 0x7FC00000, chance.randrange(300)]
        values += [
            chance.choice([17, 18, 24, 30, 32, 48, 64, 80, 96, 128, 256]) << 16
            | chance.randrange(24)
        ]
        at = start + 4 * chance.randrange((directory - start) // 4)
        struct.pack_into("<i", data, at, chance.choice(values))
    data[-4:] = struct.pack("<I", zlib.crc32(data[:-4]))
    yield path.name, b""
    use(fstmwe.Grammar.from_bytes(bytes(data)))


GROUPS = {
    each.__name__: each for each in (lexicons, scripts, two_level, analyzers, corpora, grammars)
}


def trial(group, seed, folder, on_input=lambda name, data: None):
    with suppress(fstmwe.FstmweError):
        for name, data in GROUPS[group](random.Random(seed), folder):
            on_input(name, data)


def main(group, seconds, first_seed=0):
    logging.disable()
    faulthandler.enable()
    findings, end, current = set(), time.monotonic() + float(seconds), []
    with tempfile.TemporaryDirectory() as folder:
        for seed in count(int(first_seed)):
            if (start := time.monotonic()) > end:
                break
            faulthandler.dump_traceback_later(6 * PATIENCE, exit=True)
            try:
                trial(group, seed, Path(folder), lambda *given: current.append(given))
                finding = f"slow {seed}" if time.monotonic() - start > PATIENCE else None
            except Exception as error:
                frame = traceback.extract_tb(error.__traceback__)[-1]
                finding = f"{type(error).__name__} at {Path(frame.filename).name}:{frame.lineno}"
            if finding and finding not in findings:
                findings.add(finding)
                print(f"seed {seed}: {finding}: {str(current)[:300]}", flush=True)
            current.clear()
    print(f"{group}: {seed - int(first_seed):,} inputs, {len(findings)} findings")
    return bool(findings)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
