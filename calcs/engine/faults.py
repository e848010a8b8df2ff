"""Language-neutral messages: a wording key, and the values to put into its sentence."""

from difflib import get_close_matches
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from collections.abc import Iterable


class Message:
    """Something to tell the user. A parameter may itself be a message."""

    __slots__ = ("key", "params")

    def __init__(self, key: str, /, **params: object) -> None:
        self.key = key
        self.params = params

    def __repr__(self) -> str:
        return f"Message({self.key!r}, {self.params!r})"


class Fault(Exception):
    """Input that cannot be calculated. `about` names the input or step at fault."""

    def __init__(self, key: str, /, *, about: str = "", **params: object) -> None:
        super().__init__(key, params)
        self.message = Message(key, **params)
        self.about = about


def nearest(found: str, known: "Iterable[str]") -> Message | str:
    """A "did you mean" hint, or nothing when no known name is close."""
    names = list(known)
    folded = {name.casefold(): name for name in names}
    close = get_close_matches(found[:80].casefold(), folded, n=1, cutoff=0.5)
    return Message("nearest", name=folded[close[0]]) if close else ""
