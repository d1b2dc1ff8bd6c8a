"""Keeps the bundled grammars and the default conventions compiled in a checkout.

With `--check`, it fails if they are stale.
"""

import json
import sys
import tomllib
from pathlib import Path

from fstmwe import bundled
from fstmwe.bundled import kept
from fstmwe.text.conventions import STORED_DEFAULT

# Every version stays in the repository's history.
_MOST_BYTES = 4_000_000

stored = Path(STORED_DEFAULT)
text = json.dumps(tomllib.loads(stored.with_suffix(".toml").read_text(encoding="utf-8"))) + "\n"
if stored.read_text(encoding="utf-8") != text:
    if "--check" in sys.argv:
        sys.exit(f"{stored} is stale; run scripts/keep-grammars")
    stored.write_text(text, encoding="utf-8")
for name in bundled.names():
    path, grammar = bundled.kept_path(name), bundled.from_sources(name)
    if kept.unpacked(path, bundled.sources(name)) != grammar:
        if "--check" in sys.argv:
            sys.exit(f"{path} is stale; run scripts/keep-grammars")
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(kept.packed(grammar, bundled.sources(name)))
if sum(bundled.kept_path(name).stat().st_size for name in bundled.names()) > _MOST_BYTES:
    sys.exit(f"the kept grammars have over {_MOST_BYTES:,} bytes")
