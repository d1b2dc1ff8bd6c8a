import itertools
import signal

import pytest
from hypothesis import HealthCheck, settings

import fstmwe
from tests.support import shared

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=150,
    suppress_health_check=list(HealthCheck),
)
settings.register_profile("brief", settings.get_profile("seeded"), max_examples=30)
settings.load_profile("seeded")
# A shell's background job ignores Ctrl-C, and one under nohup a closed terminal.
# So would the commands that the tests send those signals to.
signal.signal(signal.SIGINT, signal.default_int_handler)
if signal.getsignal(signal.SIGHUP) == signal.SIG_IGN:
    signal.signal(signal.SIGHUP, lambda *_: None)  # a handler is not inherited


def pytest_collection_modifyitems(items):
    """One that started last would leave the other processors idle."""
    items.sort(key=lambda item: item.get_closest_marker("slow") is None)


@pytest.fixture(scope="session", autouse=True)
def own_cache(tmp_path_factory):
    """Compiled lists are kept out of the user's."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("XDG_CACHE_HOME", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture
def write(tmp_path):
    def write(name, content):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write


@pytest.fixture(scope="session")
def build(tmp_path_factory):
    """Compiles sources given as text, each under its extension: `build(txt="ad hoc")`."""
    folder, numbers = tmp_path_factory.mktemp("sources"), itertools.count()

    def build(*, options=None, **sources):
        paths = []
        for extension, text in sources.items():
            paths.append(folder / f"{next(numbers)}.{extension.rstrip('_')}")
            paths[-1].write_bytes(text.encode())
        return fstmwe.compile(paths, **(options or {}))

    return build


@pytest.fixture(scope="session")
def templates(build):
    """Compiles USAS rows. A row with no tab gets a tag."""

    def templates(*rows, pos_map="none", **sources):
        lines = [row if "\t" in row else f"{row}\tT" for row in rows]
        tsv = "mwe_template\tsemantic_tags\n" + "\n".join(lines) + "\n"
        return build(tsv=tsv, options={"pos_map": pos_map}, **sources)

    return templates


@pytest.fixture(scope="session")
def english():
    return fstmwe.load("en")


@pytest.fixture(scope="session")
def english_sources():
    return [shared("usas/mwe-en.tsv"), shared("usas/semantic_lexicon_en.tsv")]


@pytest.fixture(scope="session")
def usas_english(english_sources):
    return fstmwe.compile(english_sources)


@pytest.fixture(scope="session")
def usas_english_unmapped(english_sources):
    return fstmwe.compile(english_sources, pos_map="none")


@pytest.fixture
def ewt_dev():
    return list(fstmwe.read(shared("corpora/en_ewt-ud-dev.conllu")))
