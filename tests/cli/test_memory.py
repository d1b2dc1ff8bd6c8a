"""Commands under a real limit on their address space."""

import random
import subprocess
import sys
from string import ascii_lowercase

import pytest

import fstmwe
from tests.support import cupt, found, run

if sys.platform != "linux":
    pytest.skip("only Linux enforces RLIMIT_AS", allow_module_level=True)

import resource

MB = 1 << 20
# Each is small, but OpenFst makes 100 million states of the two.
PRODUCT = """define A [[b* a]^100]^100 b* ;
define B [[a* b]^100]^100 a* ;
regex A* .o. B* ;
"""


@pytest.fixture(scope="module")
def start():
    """The address space that a process has once it has the compiler."""
    code = "import fstmwe.cli, fstmwe.compiler.build; print(open('/proc/self/statm').read())"
    pages = subprocess.check_output([sys.executable, "-c", code]).split()[0]
    return int(pages) * resource.getpagesize()


def limited(size, *arguments, **options):
    def limit():
        resource.setrlimit(resource.RLIMIT_AS, (size, size))

    return run(*arguments, preexec_fn=limit, timeout=120, **options)


def ran_out(result):
    lines = [line[:14] for line in result.stderr.splitlines()]
    return (result.returncode, result.stdout, lines) == (1, "", ["out of memory:"])


def expressions(count):
    chance = random.Random(0)
    words = ["".join(chance.choices(ascii_lowercase, k=7)) for _ in range(5000)]
    return [" ".join(chance.sample(words, chance.randint(2, 4))) for _ in range(count)]


@pytest.mark.parametrize(
    ("name", "header", "row"),
    [("list.txt", "", "{}\n"), ("usas.tsv", "mwe_template\tsemantic_tags\n", "{}\tA1\n")],
)
def test_a_large_lexicon_compiles_in_little_room(start, write, tmp_path, name, header, row):
    listed = expressions(40_000)
    source, output = write(name, header + "".join(map(row.format, listed))), tmp_path / "g.fst"
    assert limited(start + 100 * MB, "compile", source, "-o", output).returncode == 0
    grammar = fstmwe.load(output)
    assert [found(grammar, each) for each in listed[::400]] == [[each] for each in listed[::400]]


@pytest.mark.parametrize(
    "command",
    ["compile big.xfst -o old", "check big.xfst", "learn a.cupt --lexicon big.xfst -o old"],
)
def test_running_out_in_openfst(start, write, tmp_path, command):
    files = {write("big.xfst", PRODUCT), write("a.cupt", cupt("a=1:V b=1")), write("old", "kept")}
    assert ran_out(limited(start + 100 * MB, *command.split(), cwd=tmp_path))
    assert (set(tmp_path.iterdir()), (tmp_path / "old").read_text()) == (files, "kept")


def test_running_out_in_an_export(start, write, tmp_path):
    fstmwe.compile(write("list.txt", "\n".join(expressions(20_000)))).save(tmp_path / "g.fst")
    command = ["export", "g.fst", "--for", "foma", "-o", "out"]
    assert ran_out(limited(start + 70 * MB, *command, cwd=tmp_path))
    assert sorted(each.name for each in tmp_path.iterdir()) == ["g.fst", "list.txt"]


@pytest.mark.parametrize("room", [-20, -5, 10, 20, 30])
def test_running_out_in_loading_the_compiler_or_in_python(start, write, tmp_path, room):
    source = write("list.txt", "\n".join(expressions(60_000)))
    assert ran_out(limited(start + room * MB, "compile", source, "-o", tmp_path / "g.fst"))
    assert list(tmp_path.iterdir()) == [source]


@pytest.mark.parametrize("room", [60, 120, 180, 240])
def test_running_out_in_loading_numpy(start, write, tmp_path, room):
    pytest.importorskip("sklearn")
    corpus = write("a.cupt", cupt(*["a=1:V b=1 c", "a c b"] * 20))
    assert ran_out(limited(start + room * MB, "learn", corpus, "-o", tmp_path / "g.fst"))
