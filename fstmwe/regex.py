"""Regular expressions that cost nothing until they are used, since most runs need few of them."""

import re
from typing import Any, AnyStr, cast


class _Uncompiled:
    def __init__(self, text: Any, flags: int) -> None:
        self._arguments = text, flags

    def __getattr__(self, name: str) -> Any:
        """Python calls it only for a method that has not been kept yet."""
        setattr(self, name, method := getattr(re.compile(*self._arguments), name))
        return method


def regex(text: AnyStr, flags: int = 0) -> re.Pattern[AnyStr]:
    """As `re.compile`. Use its methods: the functions of `re` do not take it."""
    return cast(re.Pattern[AnyStr], _Uncompiled(text, flags))
