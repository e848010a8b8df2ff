"""hokyo's public Python interface. Everything not named here is internal and may change."""

from importlib import import_module
from typing import TYPE_CHECKING

from reports.problems import InputError
from reports.version import __version__

if TYPE_CHECKING:
    from reports.api import Formula, Method, Result, calculate, load, write_report

__all__ = [
    "Formula",
    "InputError",
    "Method",
    "Result",
    "__version__",
    "calculate",
    "load",
    "write_report",
]


def __getattr__(name: str) -> object:
    # Imported on first use: the command line shares this package, and must start quickly.
    if name in __all__:
        return getattr(import_module("reports.api"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
