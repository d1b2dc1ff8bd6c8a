"""What a lower layer needs of a higher one. The package's `__init__` says who provides each."""

from importlib import import_module
from typing import Any

_providers: dict[str, str] = {}


def provide(**functions: str) -> None:
    """Each is named as `module:function`, and imported only if it is used."""
    _providers.update(functions)


def announce(event: str) -> None:
    """Calls the provider, if there is one."""
    if event in _providers:
        provided(event)()


def provided(hook: str) -> Any:
    module, _, function = _providers[hook].partition(":")
    return getattr(import_module(module), function)
