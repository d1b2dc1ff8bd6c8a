"""Inflection restrictions: `(CAS=ABS and DEF=-) or not sg`."""

import re

from fstmwe.errors import quoted
from fstmwe.lexicon.entries import MalformedError, Restriction

MAX_TESTS = 32
_MAX_LENGTH = 300  # tokens; it also bounds the nesting
_TOKEN = re.compile(r"[()]|[^\s()=]+(?:\s*=\s*[^\s()=]+)?|=")


def parse_restriction(text: str) -> Restriction:
    tokens = ["".join(token.split()).casefold() for token in _TOKEN.findall(text)]
    if len(tokens) > _MAX_LENGTH:
        raise MalformedError(f"a restriction has at most {_MAX_LENGTH} words and brackets")
    pending = ["", *reversed(tokens)]
    restriction = _joined("or", pending)
    if pending[-1]:
        raise MalformedError(f"expected `and` or `or` but found {quoted(pending[-1])}")
    if len(restriction.tests()) > MAX_TESTS:
        raise MalformedError(f"a restriction tests at most {MAX_TESTS} features")
    return restriction


def _joined(operator: str, pending: list[str]) -> Restriction:
    operands = []
    while True:
        operands.append(_joined("and", pending) if operator == "or" else _term(pending))
        if pending[-1] != operator:
            return Restriction(operator, tuple(operands)) if operands[1:] else operands[0]
        pending.pop()


def _term(pending: list[str]) -> Restriction:
    token = pending.pop()
    if token == "not":
        return Restriction("not", (_term(pending),))
    if token == "(":
        inner = _joined("or", pending)
        if pending.pop() != ")":
            raise MalformedError("a ( is not closed")
        return inner
    if token in ("", ")", "=", "and", "or", "%", "-"):
        found = quoted(token) if token else "the end"
        raise MalformedError(f"expected FEATURE=VALUE or a tag but found {found}")
    if token.endswith("=-"):  # `name=` holds where the feature has some value
        return Restriction("not", (Restriction("has", test=token[:-1]),))
    return Restriction("has", test=token)
