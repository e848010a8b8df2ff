"""Symbols, numbers and short formulas as ordinary HTML, for tables and running text."""

import re
from functools import lru_cache
from html import escape

from markupsafe import Markup

from calcs.engine.values import Value
from reports.typeset.items import Fence, Item, Operator, Root, Row, Scripts, Text
from reports.typeset.notation import number, unit_label
from reports.typeset.symbols import symbol

_PADDED = {"relation": " {} ", "sum": " {} ", "comma": "{} ", "space": " "}
_POWERS = str.maketrans("234", "²³⁴")


def _item(item: Item) -> str:
    match item:
        case Text(text, style):
            return f"<i>{escape(text)}</i>" if style == "italic" else escape(text)
        case Operator(text, kind):
            return _PADDED.get(kind, "{}").format(escape(text))
        case Fence(body, marks):
            return f"{marks[0]}{inline(body)}{marks[1]}"
        case Root(body, cube):
            return f"{'³' if cube else ''}√({inline(body)})"
        case Scripts(base, sub, sup, lead):
            scripts = (("sub", lead), ("", base), ("sub", sub), ("sup", sup))
            return "".join(
                f"<{tag}>{inline(row)}</{tag}>" if tag else str(inline(row))
                for tag, row in scripts
                if row
            )
    raise TypeError(f"not for running text: {item}")


def inline(row: Row) -> Markup:
    return Markup("".join([_item(item) for item in row]))


@lru_cache(maxsize=8192)
def symbol_html(method: str, name: str) -> Markup:
    return inline(symbol(method, name))


def number_html(digits: str, unit: str = "") -> Markup:
    return inline(number(digits) + unit_label(unit))


def value_html(value: Value) -> Markup:
    return number_html(value.digits(value.unit), value.unit.label)


def prose(sentence: str) -> Markup:
    """One of the product's own sentences, with `d_a` and `N/mm2` typeset."""
    text = escape(unit_text(sentence), quote=False)
    return Markup(
        re.sub(r"(?<![A-Za-z_])([A-Za-z])_([A-Za-z0-9]+)", r"<i>\1</i><sub>\2</sub>", text)
    )


def unit_text(label: str) -> str:
    """`N/mm2` as N/mm², in a label or in one of the product's own sentences."""
    return re.sub(
        r"(?<=[mc]m)[234](?!\.?[0-9])", lambda found: found[0].translate(_POWERS), label
    ).replace("N*m", "N·m")
