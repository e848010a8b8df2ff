"""Sentences and names in Japanese and English, from `templates/wording`.

An entry is `key = [Japanese, English]`. A quantity's entry may add its symbol, and its key may be
a pattern whose groups fill `{0}`, `{1}`.
"""

import re
import tomllib
from functools import cache, lru_cache
from importlib.resources import files
from typing import TYPE_CHECKING, Any

from calcs.engine.faults import Message

if TYPE_CHECKING:
    from calcs.engine.method import Method

LANGUAGES = ("ja", "en")
_SHARED = ("messages", "commands", "document", "common")
_FOLDER = files("templates") / "wording"


@cache
def wording_file(name: str) -> dict[str, Any]:
    path = _FOLDER.joinpath(*f"{name}.toml".split("/"))
    return tomllib.loads(path.read_text("utf-8"))


@cache
def _method_files(method: str) -> tuple[str, ...]:
    if not method:
        return ()
    name = f"methods/{method}"
    return (name, *_method_files(wording_file(name).get("extends", "")))


@lru_cache(maxsize=16384)
def _entry(method: str, section: str, key: str) -> tuple[str, ...] | None:
    own = _method_files(method)
    private = section == "name" and own and wording_file(own[0]).get("own_names")
    for name in own if private else (*own, *_SHARED):
        entries = wording_file(name).get(section, {})
        if key in entries and "(" not in key:
            return tuple(entries[key])
        for pattern, entry in entries.items() if section == "name" else ():
            if "(" in pattern and (found := re.fullmatch(pattern, key)):
                return tuple(text.format(*found.groups()) for text in entry)
    return None


class Wording:
    """One language's words, as one method uses them."""

    def __init__(self, lang: str, method: str = "") -> None:
        self.lang = lang
        self.method = method
        self._column = LANGUAGES.index(lang)

    def of(self, method: str) -> "Wording":
        return Wording(self.lang, method)

    def find(self, key: str) -> str | None:
        section, dot, name = key.partition(".")
        entry = _entry(self.method, *((section, name) if dot else ("note", key)))
        return entry[self._column] if entry else None

    def __call__(self, key: str, /, **params: object) -> str:
        """The sentence for `section.key`. A key with no section is a note on a sheet."""
        text = self.find(key)
        if text is None:
            raise KeyError(f"no wording for {key}")
        if not params:
            return text
        return text.format_map(
            {name: self._spelled(value) for name, value in params.items()}
        ).strip()

    def say(self, message: Message) -> str:
        return self(message.key, **message.params)

    def _spelled(self, value: object) -> object:
        if isinstance(value, Message):
            return self.say(value)
        return value[:200] + "…" if isinstance(value, str) and len(value) > 400 else value


def name_in_words(method: "Method", name: str, words: Wording) -> str:
    """The engineer's own description of a quantity, or else the method's."""
    own = method.descriptions.get(name)
    return (words.of(method.name).find(f"name.{name}") or "") if own is None else own


def symbol_entry(method: str, name: str) -> str | None:
    """How a quantity is written, where that is not simply its name."""
    entry = _entry(method, "name", name)
    return entry[2] if entry and len(entry) > 2 else None


def spellings(method: str, key: str) -> tuple[str, ...]:
    """A word in every language, for reading it back from a schedule."""
    section, _, name = key.partition(".")
    return (_entry(method, section, name) or ())[: len(LANGUAGES)]
