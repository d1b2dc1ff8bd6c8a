"""The command among other programs: pipes, redirections, signals, and files that change."""

import os
import pickle
import signal
import subprocess
import time

import pytest

import fstmwe
from tests.support import answer, command, conllu, run, started

SENTENCES = {
    "text": "Of course.\n",
    "paragraph": "Of course\n\n",
    "tagged": "of_ADP course_NOUN\n",
    "conllu": conllu("of course"),
    "vertical": "<s>\nof\tIN\tof\ncourse\tNN\tcourse\n</s>\n",
    "vertical with no lemma": "<s>\nof\tIN\ncourse\tNN\n</s>\n",
    "vertical with no tags": "of\tIN\ncourse\tNN\n\n",
    "vertical with a stop": "of\tIN\ncourse\tNN\n.\tSENT\n",
    "apertium": "^of/of<pr>$ ^course/course<n>$^./.<sent>$",
    "cg3": '"<of>"\n\t"of" pr\n"<course>"\n\t"course" n\n"<.>"\n\t"." sent\n',
}


def shell(line, folder):
    script = line.replace("fstmwe", subprocess.list2cmdline(command()))
    result = subprocess.run(["bash", "-c", script], cwd=folder, capture_output=True, timeout=60)
    return result.returncode, result.stderr.decode()


@pytest.mark.parametrize("way", ["standard input", "named pipe", "workers"])
@pytest.mark.parametrize("kind", SENTENCES)
def test_a_pipe_is_answered_while_it_is_open(tmp_path, kind, way):
    os.mkfifo(path := tmp_path / "pipe")
    options = {"standard input": [], "named pipe": [path], "workers": [path, "-j", "2"]}[way]
    with (
        started("analyze", "--to", "jsonl", *options) as process,
        open(path, "wb", 0) if options else process.stdin as pipe,
    ):
        for _ in range(2):
            pipe.write(SENTENCES[kind].encode())
            assert answer(process.stdout, b'"of course"').count(b"\n") == 1


def test_lookup_answers_a_named_pipe(tmp_path):
    os.mkfifo(path := tmp_path / "pipe")
    with started("lookup", path) as process, open(path, "wb", 0) as pipe:
        pipe.write(b"cats\ndo")
        answer(process.stdout, b"cat+NOUN")
        time.sleep(0.5)
        pipe.write(b"gs\n")
        assert answer(process.stdout, b"dog+NOUN").startswith(b"dogs\t")


def test_a_pipe_that_does_not_block_is_read_to_its_end():
    theirs, ours = os.pipe()
    os.set_blocking(theirs, False)
    with started("analyze", stdin=theirs) as process, open(ours, "wb", 0) as pipe:
        os.close(theirs)
        for _ in range(2):
            time.sleep(0.5)
            pipe.write(b"Of course.\n\n")
            assert b"[Of course]1" in answer(process.stdout, b"ADV")


@pytest.mark.parametrize("name", ["/dev/stdout", "/dev/fd/1", "/proc/self/fd/1", "link"])
def test_naming_standard_output_keeps_an_appended_log(write, tmp_path, name):
    log = write("log", "earlier\n")
    (tmp_path / "link").symlink_to("/dev/stdout")
    assert shell(f"echo of course | fstmwe analyze -o {name} >> log", tmp_path) == (0, "")
    assert log.read_text().startswith("earlier\n[of course]1")


@pytest.mark.parametrize(
    "line", ["analyze a >> a", "analyze < a >> a", "analyze -o a < a", "lookup a >> a"]
)
def test_an_input_is_never_written_to(write, tmp_path, line):
    source = write("a", "Of course.\n")
    status, message = shell(f"fstmwe {line}", tmp_path)
    assert (status, "overwrite" in message, source.read_text()) == (2, True, "Of course.\n")


def test_compiling_spares_its_other_inputs(write, tmp_path):
    write("l.txt", "a b")
    counts = write("counts", "a 1\n")
    result = run("compile", "l.txt", "--frequencies", counts, "-o", counts, cwd=tmp_path)
    assert (result.returncode, counts.read_text()) == (2, "a 1\n")


@pytest.mark.parametrize("redirection", ["> /dev/full", ">&-"])
@pytest.mark.parametrize("arguments", ["--help", "--version", "equivalents query -h", "info"])
def test_standard_output_that_cannot_be_written(tmp_path, arguments, redirection):
    status, message = shell(f"fstmwe {arguments} {redirection}", tmp_path)
    assert (status, message.count("\n")) == (1, 1)
    assert message.startswith("<stdout>: cannot write: ")


def test_standard_input_that_is_closed(tmp_path):
    assert shell("fstmwe analyze <&-", tmp_path) == (
        1,
        "<stdin>: cannot read: Bad file descriptor\n",
    )


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_a_grammar_that_is_overwritten_while_in_use(build, write, jobs):
    path = write("g.fst", build(txt="of course\nat last").to_bytes())
    loaded = fstmwe.load(path)
    with started("analyze", "-g", path, "--jobs", jobs) as process:
        process.stdin.write(conllu("of course").encode())
        answer(process.stdout, b"[of course]1")
        path.write_bytes(b"")
        printed, _ = process.communicate(conllu("at last").encode(), 30)
    assert (process.returncode, b"[at last]1" in printed) == (0, True)
    assert pickle.loads(pickle.dumps(loaded)).lookup("at last") == ["at last"]


def test_more_workers_than_the_system_allows(write, tmp_path):
    write("in.txt", "Of course.")
    status, message = shell("ulimit -n 40; fstmwe analyze in.txt --jobs 40", tmp_path)
    assert (status, message.count("\n")) == (1, 1)
    assert message.endswith(": Too many open files; ask for fewer jobs\n")


def test_ctrl_c_ends_workers_that_are_stuck(write, tmp_path):
    source = write("in.txt", "She looked the word up. " * 400_000)
    with started("analyze", source, "-o", tmp_path / "out", "--jobs", "2") as process:
        children = f"/proc/{process.pid}/task/{process.pid}/children"
        while len(workers := subprocess.check_output(["cat", children]).split()) < 2:
            time.sleep(0.01)
        time.sleep(0.2)
        for worker in workers:
            os.kill(int(worker), signal.SIGSTOP)
        process.send_signal(signal.SIGINT)
        process.communicate(timeout=30)  # it ends when no worker holds the pipes either
    assert (process.returncode, list(tmp_path.iterdir())) == (130, [source])


@pytest.mark.parametrize("method", ["fork", "spawn"])
@pytest.mark.parametrize(("number", "status"), [(signal.SIGTERM, 143), (signal.SIGINT, 130)])
def test_one_signal_ends_workers_that_are_busy(write, tmp_path, method, number, status):
    """The workers' part would never end, so a command that waited for it would not either."""
    write(
        "site/sitecustomize.py",
        f"""import multiprocessing, pathlib, fstmwe.batch.worker
multiprocessing.set_start_method({method!r})
def endless(*arguments):
    pathlib.Path({str(tmp_path / "busy")!r}).touch()
    while True: pass
fstmwe.batch.worker.result_in_worker = endless""",
    )
    environment = {**os.environ, "PYTHONPATH": str(tmp_path / "site")}
    source = write("in.txt", "Of course. " * 300_000)
    with started("count", source, "--jobs", "2", env=environment) as process:
        while not (tmp_path / "busy").exists():
            assert process.poll() is None
            time.sleep(0.01)
        process.send_signal(number)
        output, messages = process.communicate(timeout=30)
    assert (process.returncode, output, messages.replace(b"interrupted\n", b"")) == (
        status,
        b"",
        b"",
    )


@pytest.mark.parametrize("method", ["fork", "spawn"])
@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGINT])
@pytest.mark.parametrize("send", ["kill", "killpg"])
def test_a_signal_that_comes_while_a_worker_starts(write, tmp_path, method, number, send):
    write(
        "site/sitecustomize.py",
        f"""import multiprocessing.util, os, time
multiprocessing.set_start_method({method!r})
def signalling(start):
    def started(*arguments):
        child = start(*arguments)
        if child and multiprocessing.active_children():
            time.sleep(0.05)
            os.{send}(os.getpid(), {int(number)})
        return child
    return started
os.fork = signalling(os.fork)
multiprocessing.util.spawnv_passfds = signalling(multiprocessing.util.spawnv_passfds)""",
    )
    environment = {**os.environ, "PYTHONPATH": str(tmp_path / "site")}
    source = write("in.txt", "Of course. " * 600_000)
    with started("count", source, "-j", "2", env=environment) as process:
        output, messages = process.communicate(timeout=30)
    assert (process.returncode, output) == (128 + number, b"")
    assert messages in (b"", b"interrupted\n")


@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGINT])
def test_a_signal_that_comes_during_a_finalizer(write, tmp_path, number):
    write(
        "site/sitecustomize.py",
        f"""import signal, fstmwe.batch.job
class Doomed:
    def __del__(self): signal.raise_signal({int(number)})
read = fstmwe.batch.job.Job._read
fstmwe.batch.job.Job._read = lambda *arguments: Doomed() and read(*arguments)""",
    )
    environment = {**os.environ, "PYTHONPATH": str(tmp_path / "site")}
    source = write("in/in.txt", "Of course.")
    with started("analyze", source, "-o", tmp_path / "in/out", env=environment) as process:
        assert (process.wait(30), list(source.parent.iterdir())) == (128 + number, [source])


def test_a_closed_terminal_leaves_no_file(tmp_path):
    with started("analyze", "-o", tmp_path / "out") as process:
        while not list(tmp_path.iterdir()):
            time.sleep(0.01)
        process.send_signal(signal.SIGHUP)
        assert (process.wait(30), list(tmp_path.iterdir())) == (129, [])


def test_a_closed_terminal_does_not_end_a_run_under_nohup():
    def as_nohup():
        signal.signal(signal.SIGHUP, signal.SIG_IGN)

    with started("analyze", preexec_fn=as_nohup) as process:
        process.stdin.write(b"Of course.\n\n")
        answer(process.stdout, b"[Of course]1")
        process.send_signal(signal.SIGHUP)
        printed, _ = process.communicate(b"She looked it up.\n", 30)
    assert (process.returncode, b"[looked]1" in printed) == (0, True)
