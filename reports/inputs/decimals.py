"""Whether a file's commas are decimal marks, decided from the file and never guessed."""

import re
from collections.abc import Iterable
from typing import Literal

from calcs.engine.faults import Fault
from calcs.engine.units import narrow

Mark = Literal["point", "comma", "unknown"]

_NUMBER = re.compile(
    r"([-+]?)(\d[\d., ]*\d|\d)((?:[eE][-+]?\d+)?\s*(?:[^\d.,\-@/ ][^@]*)?)", re.ASCII
)
_EITHER = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")  # 1,200 and 1.200 can each mean two things
_WITH_COMMA = re.compile(r"(\d+|[1-9]\d{0,2}([. ]\d{3})+)(,\d+)?")
_WITH_POINT = re.compile(r"(\d+|[1-9]\d{0,2}([, ]\d{3})+)(\.\d+)?")


def decimal_mark(texts: Iterable[str], delimiter: str) -> Mark:
    commas = points = False
    for text in texts:
        found = _NUMBER.fullmatch(narrow(text))
        if found and not _EITHER.fullmatch(found[2]):
            comma, point = (
                bool(_WITH_COMMA.fullmatch(found[2])),
                bool(_WITH_POINT.fullmatch(found[2])),
            )
            commas |= comma and not point
            points |= point and not comma
    if commas:
        return "unknown" if points else "comma"
    return "unknown" if delimiter == ";" and not points else "point"


def with_point(text: str, mark: Mark) -> str:
    """A number respelled with a decimal point."""
    found = None if mark == "point" else _NUMBER.fullmatch(narrow(text))
    if not found or not re.search("[.,]", found[2]):
        return text
    sign, digits, rest = found.groups()
    if mark == "comma" and _WITH_COMMA.fullmatch(digits):
        return sign + re.sub("[. ]", "", digits).replace(",", ".") + rest
    if _EITHER.fullmatch(digits) or not _WITH_POINT.fullmatch(digits):
        raise Fault("number.ambiguous", found=text)
    return text
