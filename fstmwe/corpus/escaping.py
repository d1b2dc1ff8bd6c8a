"""Escapes the characters that would break a field, or steer a terminal."""

import re

from fstmwe.regex import regex

_CONTROL = regex(r"[\x00-\x1f\x7f-\x9f\u2028\u2029\ufffe\uffff]")


def visible(text: str) -> str:
    """Text that cannot steer a terminal, and that XML allows."""
    return text if text.isprintable() else _CONTROL.sub(lambda match: ascii(match[0])[1:-1], text)


def escaped(text: str, syntax: re.Pattern[str]) -> str:
    return syntax.sub(_percent_encoded, text)


def _percent_encoded(match: re.Match[str]) -> str:
    # USAS marks rare senses with %, so it is left alone unless it looks like an escape.
    if match[0] == "%" and not re.match("[0-9A-Fa-f]{2}", match.string[match.end() :]):
        return "%"
    return "".join([f"%{byte:02X}" for byte in match[0].encode()])
