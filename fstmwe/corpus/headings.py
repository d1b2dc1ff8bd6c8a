"""How an output shows where a document starts.

A lone input that has no field but its name gets no heading, so that it passes through as it is.
"""

import re
from collections.abc import Mapping

from fstmwe.blocks.values import Origin
from fstmwe.corpus.escaping import visible


def file_is_headed(origin: Origin) -> bool:
    return origin.input > 0 or len(origin.of_file) > 1


def is_headed(origin: Origin) -> bool:
    return file_is_headed(origin) or bool(origin.of_document) or origin.document > 1


def document_fields(origin: Origin) -> dict[str, str]:
    return {**origin.of_file, **origin.of_document, **origin.of_file}


def fields_text(fields: Mapping[str, str]) -> str:
    return " | ".join([_line(f"{name}: {value}") for name, value in fields.items()])


def comments(fields: Mapping[str, str], prefix: str = "") -> str:
    """For CoNLL-U."""
    return "".join(
        [f"# {prefix}{_line(k.replace('=', '_'))} = {_line(v)}\n" for k, v in fields.items()]
    )


def start_tag(element: str, fields: Mapping[str, str]) -> str:
    """For vertical files, whose attributes have simple names."""
    from html import escape

    named = {re.sub(r"^(?=\d|$)|\W", "_", name): value for name, value in fields.items()}
    return f"<{element}" + "".join([f' {k}="{escape(_line(v))}"' for k, v in named.items()]) + ">"


def _line(text: str) -> str:
    return text if text.isprintable() else visible(" ".join(text.split()))
