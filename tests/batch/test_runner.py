import bz2
import gzip
import lzma
import os
import pty
import signal
import subprocess
import sys
import time

import pytest

import fstmwe
from fstmwe.batch import Job, Runner, parts
from fstmwe.batch.job import Part
from fstmwe.corpus.formats import WRITERS
from tests.support import command, conllu, run

SENTENCES = ["She looked/look/VERB it/PRON up/ADP", "of course é", "no such thing"]
CONLLU = "# c\n" + conllu(*SENTENCES)
INPUTS = {
    "a.conllu": CONLLU * 300,
    "b.txt": "She looked it up, Dr. Sé said. Of course!\r\nA line\n\n" * 400,
    "c.cupt": "# global.columns = FORM PARSEME:MWE\n" + "of\t*\ncourse\t*\n\n" * 900,
    "d.conllu": CONLLU.replace("\n", "\r\n") * 100,
    "e.txt": "of_ADP course_NOUN\n" * 700,
    "f.txt": "^of/of<pr>$ ^course/course<n>$^./.<sent>$\n" * 1200,
    "g.txt": "of course " * 9000,
    "h.txt": "",
    "i.vrt": "<text>\n" + "<s n='1'>\nof\tIN\tof\ncourse\tNN\tcourse\n</s>\n" * 1200 + "</text>\n",
    "j.vrt": "<!-- #vrt positional-attributes: lemma word -->\n"
    + "look\tLooked\nit\tit\nup\tup\n.\t.\n" * 1200,
    "k.cg3": '"<Of>"\n\t"of" pr\n"<course>"\n\t"course" n\n"<.>"\n\t"." sent\n' * 900,
}


@pytest.fixture
def small_parts(monkeypatch):
    monkeypatch.setattr(fstmwe.files.reading, "PIECE_SIZE", 500)
    monkeypatch.setattr(parts, "PART_SIZE", 2000)
    monkeypatch.setattr(parts, "_LONGEST_PART", 20_000)


def outcome(paths, format, **options):
    errors = []
    with Runner(fstmwe.load("en"), Job(format), **options) as runner:
        output = b"".join(runner.output(map(str, paths), errors.append))
    return output, list(map(str, errors))


@pytest.mark.parametrize(
    ("name", "format"),
    [("i.vrt", "vertical"), ("j.vrt", "vertical"), ("k.cg3", "cg3"), ("f.txt", "apertium")],
)
def test_streams_are_cut_into_parts(name, format, small_parts):
    data = INPUTS[name].encode()
    pieces = [data[at : at + 500] for at in range(0, len(data), 500)]
    cut = [b"".join(part.pieces) for part in parts.parts(Part(name, format, pieces))]
    assert len(cut) > 10
    assert b"".join(cut) == data


@pytest.mark.parametrize("format", [each for each in WRITERS if each != "html"])
def test_many_processes_give_the_bytes_of_one(write, small_parts, format):
    paths = [write(name, text) for name, text in INPUTS.items()]
    paths.insert(1, write("bad.conllu", CONLLU * 90 + "1\tbad\n\n" + CONLLU * 90))
    expected = outcome(paths, format)
    assert len(expected[0]) > 100_000
    assert expected[1] == [f"{paths[1]}:1261: expected 10 tab-separated columns but found 2"]
    assert outcome(paths, format, jobs=2) == expected


def test_a_dask_cluster_that_loses_a_worker(write, small_parts):
    from distributed import Client, LocalCluster

    paths = [str(write(name, text * 3)) for name, text in list(INPUTS.items())[:2]]
    options = {"dashboard_address": None, "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0"}}
    with LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", **options) as cluster:
        with Client(cluster) as client:
            victim = min(client.run(os.getpid).values())
        runner = Runner(fstmwe.load("en"), Job("cupt"), scheduler=cluster.scheduler_address)
        pieces = []
        with runner:
            for piece in runner.output(paths):
                pieces.append(piece)
                if len(pieces) == 20:
                    os.kill(victim, signal.SIGKILL)
    assert len(pieces) > 60
    assert b"".join(pieces) == outcome(paths, "cupt")[0]


@pytest.mark.parametrize("workers", ["jobs=2", "scheduler='local', jobs=1"])
def test_a_script_needs_no_guard_where_workers_are_spawned(write, workers):
    source = str(write("in.txt", "Of course. " * 9))
    script = f"""import multiprocessing, fstmwe
multiprocessing.set_start_method("spawn", force=True)
print("ran", fstmwe.count({source!r}, {workers})[0]["frequency"])"""
    command = [sys.executable, write("script.py", script)]
    result = subprocess.run(command, capture_output=True, timeout=90)
    assert (result.stdout, result.stderr) == (b"ran 9\n", b"")


def test_scheduler_local(write):
    arguments = ["analyze", write("a.conllu", CONLLU), "--to", "cupt"]
    result = run(*arguments, "--scheduler", "local", "--jobs", "1")
    assert (result.returncode, result.stdout) == (0, run(*arguments).stdout)


@pytest.mark.parametrize("module", [gzip, bz2, lzma])
def test_compressed_input(write, module):
    packed = module.compress(CONLLU.encode()) * 2
    assert list(fstmwe.read(write("in", packed))) == list(fstmwe.read(write("plain", CONLLU * 2)))
    with pytest.raises(fstmwe.FstmweError, match="in: the compressed file is damaged"):
        list(fstmwe.read(write("in", packed[:-9])))


def test_compressed_output(tmp_path):
    run("analyze", "-o", tmp_path / "out.gz", stdin="Of course.")
    assert b"of course" in gzip.decompress((tmp_path / "out.gz").read_bytes())


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_ctrl_c_leaves_no_file(tmp_path, jobs):
    pipes = {"stdin": subprocess.PIPE, "stderr": subprocess.PIPE, "start_new_session": True}
    arguments = command("analyze", "-o", tmp_path / "out.cupt", "--jobs", jobs)
    with subprocess.Popen(arguments, **pipes) as process:
        process.stdin.write(CONLLU.encode() * 8000)
        while not list(tmp_path.iterdir()):
            time.sleep(0.01)
        os.killpg(process.pid, signal.SIGINT)
        assert (process.stderr.read(), process.wait()) == (b"interrupted\n", 130)
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_a_full_disk_leaves_no_file(write, tmp_path, jobs):
    import resource

    source = write("in/a.conllu", CONLLU * 2000)
    fstmwe.load("en")  # compiled before the limit is set
    limit = {"preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (50_000, 50_000))}
    result = run("analyze", source, "-o", f"{tmp_path}/out/", "--jobs", jobs, **limit)
    assert (result.returncode, list((tmp_path / "out").iterdir())) == (1, [])
    assert "cannot write" in result.stderr
    with open("/dev/full", "wb") as full:
        arguments = command("analyze", source, "--jobs", jobs)
        result = subprocess.run(arguments, stdout=full, stderr=subprocess.PIPE)
    assert result.stderr == b"<stdout>: cannot write: No space left on device\n"


def test_a_closed_pipe_with_workers(write):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    arguments = command("analyze", write("in.conllu", CONLLU * 20_000), "--jobs", "2")
    with subprocess.Popen(arguments, **pipes) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)


def test_a_terminal_gets_a_progress_bar(write, tmp_path):
    ours, theirs = pty.openpty()
    arguments = command("analyze", write("in.conllu", CONLLU * 500), "-o", tmp_path / "out.txt")
    subprocess.run(arguments, stderr=theirs, check=True)
    assert b"100%" in os.read(ours, 1 << 16)
