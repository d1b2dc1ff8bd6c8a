"""Twenty MWEs, half of them split, through each peer's own tools. The lists are model-written."""

import re
from pathlib import Path

import pytest

import fstmwe
from tests.support import answers, peer, read, shared

PAIR = Path("/usr/share/apertium/apertium-eng-spa")
# An entry, a past or plural form of it, and what may split that after its first word.
SPLIT = {
    "give up": ("gave up", "the plan"),
    "turn off": ("turned off", "the lights"),
    "look up": ("looked up", "it"),
    "take back": ("took back", "the old car"),
    "throw away": ("threw away", "them"),
    "write down": ("wrote down", "my name"),
    "bring up": ("brought up", "two children"),
    "hand over": ("handed over", "the money"),
    "take into account": ("took into account", "the costs"),
    "drive mad": ("drove mad", "him"),
}
WHOLE = {
    **{"kick the bucket": "kicked the bucket", "bite the bullet": "bit the bullet"},
    **{"spill the beans": "spilled the beans", "break the ice": "broke the ice"},
    **{"fall asleep": "fell asleep", "go bananas": "went bananas", "pay heed": "paid heed"},
}
NOUNS = {"town hall": "town halls", "red flag": "red flags", "man of letters": "men of letters"}
FORMS = {entry: form for entry, (form, _) in SPLIT.items()} | WHOLE | NOUNS
HEADS = dict.fromkeys(FORMS, 0) | {"town hall": 1, "red flag": 1}


def in_brackets(entry, is_tagged=False):
    words, tags = entry.split(), "<n><pl>" if entry in NOUNS else "<vblex><past>"
    opening, rest = " ".join(words[: HEADS[entry] + 1]), words[HEADS[entry] + 1 :]
    group = "# " * bool(rest) + " ".join(rest)
    return opening + group + tags if is_tagged else opening + tags + group


def with_plus_signs(entry):
    return entry + ("+N+Pl" if entry in NOUNS else "+V+Past")


@pytest.fixture(scope="module")
def sources(tmp_path_factory):
    folder = tmp_path_factory.mktemp("entries")
    (folder / "whole.txt").write_text("\n".join([*WHOLE, *NOUNS]))
    rows = "".join(entry.replace(" ", " {Np} ", 1) + "\tVPC\n" for entry in SPLIT)
    (folder / "split.tsv").write_text("mwe_template\tsemantic_tags\n" + rows)
    return folder


@pytest.fixture(scope="module")
def apertium(sources):
    if not PAIR.exists():
        pytest.skip("apertium-eng-spa is not installed")
    return fstmwe.compile([PAIR / "eng-spa.automorf.bin", sources])


@pytest.fixture(scope="module")
def xerox(sources, tmp_path_factory):
    words = {}
    for entry, form in FORMS.items():
        lemma, inflected = entry.split()[HEADS[entry]], form.split()[HEADS[entry]]
        tags = ("+N+Sg", "+N+Pl") if entry in NOUNS else ("+V+Inf", "+V+Past")
        words |= {lemma + tags[0]: lemma, lemma + tags[1]: inflected}
    for tag, text in {
        "+N+Sg": "plan lights car name children money costs town look hand bucket ice pay heed",
        "+Det": "the my two",
        "+Pron": "it them him",
        "+A": "old red",
        "+Pr": "of into",
        "+Adv": "up off back away down over along",
    }.items():
        words |= {word + tag: word for word in text.split()}
    path = tmp_path_factory.mktemp("words") / "words.lexc"
    lines = "".join(f"{analysis}:{form} # ;\n" for analysis, form in words.items())
    symbols = "+N +V +Sg +Pl +Inf +Past +Det +Pron +A +Pr +Adv"
    path.write_text(f"Multichar_Symbols {symbols}\nLEXICON Root\n{lines}")
    return fstmwe.compile([path, sources])


@pytest.fixture(params=["apertium", "xerox"])
def styled(request):
    written = in_brackets if request.param == "apertium" else with_plus_signs
    return request.getfixturevalue(request.param), {written(e): form for e, form in FORMS.items()}


def is_right(generated, form):
    """The analyzer may have a second spelling, as in "spilt"."""
    return form in generated and set(generated) <= {form, form.replace("spilled", "spilt")}


def test_lookup_and_generate(styled):
    grammar, forms = styled
    for analysis, form in forms.items():
        assert analysis in grammar.lookup(form)
        assert is_right(grammar.generate(analysis), form)
    assert grammar.generate(next(iter(forms)).replace("up", "along")) == []


@pytest.mark.parametrize("target", ["foma", "hfst"])
def test_foma_and_hfst(styled, tmp_path, target):
    (grammar, forms), path = styled, tmp_path / "out"
    grammar.export(target, path)
    tools = (["flookup", path], ["flookup", "-i", path])
    if target == "hfst":
        peer("hfst-invert", path, "-o", tmp_path / "inverted")
        tools = [["hfst-lookup", "-q", each] for each in (path, tmp_path / "inverted")]
    found, made = answers(*tools[0], words=forms.values()), answers(*tools[1], words=forms)
    for analysis, form in forms.items():
        assert analysis in found[form]
        assert not any("+" in each and "<" in each for each in found[form])
        assert is_right(made[analysis], form)


def test_lttoolbox(apertium, tmp_path):
    apertium.export("lttoolbox", tmp_path / "out")
    peer("lt-invert", tmp_path / "out", tmp_path / "inverted")
    for entry, form in FORMS.items():
        unit = peer("lt-proc", tmp_path / "out", stdin=f"{form}\n").strip("^$\n")
        assert in_brackets(entry) in unit.split("/")[1:]
        made = peer("lt-proc", "-g", tmp_path / "inverted", stdin=f"^{in_brackets(entry)}$")
        assert is_right(made.split("/"), form)


def sentence(entry):
    form, gap = SPLIT.get(entry, (FORMS[entry], ""))
    return "They " + form.replace(" ", f" {gap} " if gap else " ", 1) + "."


def test_lsx(apertium, tmp_path):
    apertium.export("lsx", tmp_path / "out.lsx")
    peer("lsx-comp", "lr", tmp_path / "out.lsx", tmp_path / "out.bin")
    text = "\n".join([*map(sentence, FORMS), "They gave a talk in Paris and then came up."])
    stream = peer("lt-proc", PAIR / "eng-spa.automorf.bin", stdin=text + "\n")
    stream = peer("apertium-tagger", "-g", PAIR / "eng-spa.prob", stdin=stream)
    stream = peer("apertium-pretransfer", stdin=stream)
    joined = peer("lsx-proc", tmp_path / "out.bin", stdin=stream)
    *lines, last = joined.splitlines()
    for entry, line in zip(FORMS, lines, strict=True):
        assert f"^{in_brackets(entry, True)}$" in line
    assert last == stream.splitlines()[-1]
    analysed = apertium.analyze(read(stream))
    assert "".join(fstmwe.render(analysed, "apertium", join=True)) == joined


def test_pmatch(styled, tmp_path):
    grammar, forms = styled
    peer("hfst-pmatch", "--version")
    grammar.export("pmatch", tmp_path / "out")
    texts = [*map(sentence, FORMS), "They gave it to me and came up."]
    printed = peer("hfst-pmatch", "-n", "-l", tmp_path / "out", stdin="\n".join(texts) + "\n")
    found = re.findall(r"^\d+\|\d+\|([^|]*)\|<MWE>", printed, re.MULTILINE)
    assert found == [
        f"{analysis} {SPLIT[entry][1]}" if entry in SPLIT else analysis
        for entry, analysis in zip(FORMS, forms, strict=True)
    ]


def test_an_adjective_agrees_and_an_entry_gives_its_head_and_tags(build, tmp_path):
    lexc = (
        "Multichar_Symbols +N +A +F +Sg +Pl\nLEXICON Root\n"
        "tarjeta+N+F:tarjeta Number ; cama+N+F:cama Number ; coche+N:coche Number ;\n"
        "rojo+A+F:roja Number ;\nLEXICON Number\n+Sg:0 # ; +Pl:s # ;\n"
    )
    table = "expression,head,output\ntarjeta roja,,\ncoche cama,coche,<Rail>\n"
    grammar = build(csv=table, options={"language": build(lexc=lexc)})
    grammar.export("foma", tmp_path / "out")
    forms = {"tarjeta roja+N+F+Pl": "tarjetas rojas", "coche cama+N+Rail+Pl": "coches cama"}
    made = answers("flookup", "-i", tmp_path / "out", words=forms)
    for analysis, form in forms.items():
        assert (made[analysis], grammar.generate(analysis)) == ({form}, [form])
        assert grammar.lookup(form)[-1] == analysis


def test_an_analyzer_survives_the_trip(tmp_path):
    if not PAIR.exists():
        pytest.skip("apertium-eng-spa is not installed")
    lines = shared("corpora/en_ewt-ud-train.conllu").read_text().splitlines()
    text = "\n".join(line[9:] for line in lines if line.startswith("# text = "))
    text = peer("apertium-destxt", stdin=text)
    fstmwe.compile(PAIR / "eng-spa.automorf.bin").export("lttoolbox", tmp_path / "out")
    theirs, ours = (
        [sorted(unit.split("/")) for unit in re.split("[$^]", peer("lt-proc", path, stdin=text))]
        for path in (PAIR / "eng-spa.automorf.bin", tmp_path / "out")
    )
    assert len(ours) > 400_000
    assert ours == theirs
