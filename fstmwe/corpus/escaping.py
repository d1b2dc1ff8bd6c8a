"""Percent-encodes the characters that would break a field."""

import re


def escaped(text: str, syntax: re.Pattern[str]) -> str:
    return syntax.sub(_percent_encoded, text)


def _percent_encoded(match: re.Match[str]) -> str:
    # USAS marks rare senses with %, so it is left alone unless it looks like an escape.
    if match[0] == "%" and not re.match("[0-9A-Fa-f]{2}", match.string[match.end() :]):
        return "%"
    return "".join([f"%{byte:02X}" for byte in match[0].encode()])
