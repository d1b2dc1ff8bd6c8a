"""The commands of foma and xfst, with their abbreviations."""

import re

#: A slash marks the shortest abbreviation. These may be followed by `net`.
_ON_NETWORKS = {
    "inv/ert": ".i",
    "rev/erse": ".r",
    "upper-side": ".u",
    "lower-side": ".l",
    "neg/ate": "~",
    "on/e-plus": "+",
    "ze/ro-plus": "*",
    "optional": "optional",
    "eliminate flags": ".f",
    "close(?: si/gma)?": "_close",
    "letter machine": "_lm",
    "ambiguous(?: upper)?": "_ambdom",
    "extract ambiguous|examb": "_ambpart",
    "extract unambiguous|exunamb": "_unambpart",
    "twosided flag-diacritics|tfd": "twosided",
    "sigma(?= net)": "sigma",
    "label(?= net)": "label",
    "compo/se": ".o.",
    "uni/on": "|",
    "intersect": "&",
    "conc/atenate": "concatenation",
    "shu/ffle": "<>",
    "cross/product": ".x.",
    "igno/re": "/",
    "minus": "-",
}
#: Of those, the ones that take the whole stack, and the ones that take two networks.
ON_ALL, ON_TWO = (".o.", "|", "&", "concatenation", "<>"), (".x.", "/", "-")
_ON_THE_STACK = {"clear": "clear", "po/p": "pop", "tu/rn": "turn", "rot/ate": "rotate"}
_READ = "(?:re/ad )?{}(?: ?< ?| )"
_WITH_ARGUMENT = {
    _READ.format("lexc"): "lexc",
    _READ.format("(?:att|ratt)"): "att",
    _READ.format("(?:prol/og|rpl)"): "pl",
    _READ.format("text"): "txt",
    _READ.format("spaced-text"): "stxt",
    "(?:re/ad )?re/gex ?< ?": "re",
    "sou/rce ": "source",
    "(?:load defined|loadd) (?:< ?)?": "load defined",
    "load(?: stack)? (?:< ?)?": "load",
    "(?:save defined|saved) (?:> ?)?": "save defined",
    "(?:save(?: stack)?|ss) (?:> ?)?": "save",
    "(?:(?:wr/ite )?prolog|wpl|wr/ite att|watt) (?:> ?)?": "write",
    "pu/sh(?: def/ined)? ": "push",
    "und/efine ": "undefine",
    "eliminate flag ": "eliminate",
    "sub/stitute sym/bol ": "substitute symbol",
    "sub/stitute def/ined ": "substitute defined",
    "set ": "set",
    "sy/stem ": "system",
}
# These print, test or tidy, and leave the stack's relations as they are.
_WITHOUT_EFFECT = (
    "echo|pr/int|wr/ite|watt|wpl|view|apply|up|down|med|words|pairs|random-\\w+|upp/er-words"
    "|low/er-words|sig/ma|siz/e|stack-size|shortest-string(?:-size)?|pss|psz|net|dot|def/ined$"
    "|test|equ|tfu|tid|tnn|tnu|tlu|tuu|tseq|tunam|assert-stack|na/me|min/imize|det/erminize"
    "|so/rt|pru/ne|cleanup|comp/act|compl/ete|fac/torize|seq/uentialize|epsilon-remove|show"
    "|(?:re/ad |export )?cma/trix|help|apr/opos|licen[cs]e|warranty"
)


def _abbreviated(pattern: str) -> str:
    def endings(match: re.Match[str]) -> str:
        return f"(?:{'|'.join(match[1][:size] for size in range(len(match[1]), -1, -1))})"

    return re.sub(r"/([a-z-]+)", endings, pattern)


_PATTERNS = {
    **{f"(?:{each})(?: ne/t)?()": name for each, name in _ON_NETWORKS.items()},
    **{f"{each}(?: st/ack)?()": name for each, name in _ON_THE_STACK.items()},
    **{f"{each}(.+)": name for each, name in _WITH_ARGUMENT.items()},
    "(?:quit|exit|bye|stop|au revoir|hyvästi)()": "quit",
    "(?:apply )?(?:up|down|med)()": "prompt",
    f"(?:{_WITHOUT_EFFECT})((?:[ <>].*)?)": "nothing",
}
_COMMANDS = [(re.compile(_abbreviated(each)), name) for each, name in _PATTERNS.items()]
OPERATORS = frozenset(_ON_NETWORKS.values())


def command(line: str) -> tuple[str, str] | None:
    """Its name, or that of its operator, and its argument."""
    line = " ".join(line.split())
    for pattern, name in _COMMANDS:
        if match := pattern.fullmatch(line):
            return name, match[1]
    return None
