"""Keeps the bundled grammars compiled in a checkout. With `--check`, fails if they are stale."""

import sys

from fstmwe import bundled
from fstmwe.bundled import kept

# Every version stays in the repository's history.
_MOST_BYTES = 4_000_000

for name in bundled.names():
    path, grammar = bundled.kept_path(name), bundled.from_sources(name)
    if kept.unpacked(path, bundled.sources(name)) != grammar:
        if "--check" in sys.argv:
            sys.exit(f"{path} is stale; run scripts/keep-grammars")
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(kept.packed(grammar, bundled.sources(name)))
if sum(bundled.kept_path(name).stat().st_size for name in bundled.names()) > _MOST_BYTES:
    sys.exit(f"the kept grammars have over {_MOST_BYTES:,} bytes")
