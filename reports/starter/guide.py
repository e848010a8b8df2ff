"""A method's inputs in words, for `hokyo methods`, the workbook's help and the manual."""

import tomllib
from functools import cache
from importlib.resources import files

from calcs.engine.fields import Field, Number
from calcs.engine.method import Method
from calcs.engine.sheet import Member, Range
from calcs.methods import METHODS
from reports.wording import Wording


@cache
def samples() -> dict[str, dict[str, str | float]]:
    return tomllib.loads((files("reports.starter") / "samples.toml").read_text("utf-8"))


def column_unit(field: Field) -> str:
    return field.unit if isinstance(field, Number) else ""


def need(method: Method, field: Field, words: Wording) -> str:
    for pair in method.one_of:
        if field.name in pair:
            return words("methods.instead", other=pair[pair[0] == field.name])
    if field.default is not None:
        return words("methods.default", value=field.default)
    if field.parent and field.required and not method.field[field.parent].required:
        return words("methods.with", parent=field.parent)
    return words("methods.required" if field.required else "methods.optional")


def input_guide(method: Method, words: Wording) -> list[list[str]]:
    """Name, meaning, whether it is needed, and what to type."""
    return [
        [
            field.name,
            words(f"name.{field.name}"),
            need(method, field, words),
            words.say(field.expected()),
        ]
        for field in method.fields
    ]


def sample_ranges(name: str) -> tuple[Range, ...]:
    """The tested ranges are written once, in the calculation, so they are read off the sample."""
    method = METHODS[name]
    given = {
        key: field.read(str(samples()[name][key]), column_unit(field))
        for key, field in method.field.items()
        if key in samples()[name]
    }
    return method.run(Member("", method.completed(given))).ranges
