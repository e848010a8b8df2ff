"""A method: the inputs that it takes, and the function that fills its worksheet."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property

from calcs.engine.faults import Fault
from calcs.engine.fields import Field, Given, Number
from calcs.engine.parser import parse_comparisons
from calcs.engine.sheet import Member, Sheet
from calcs.engine.worksheet import OutOfScope, Worksheet


@dataclass(frozen=True, eq=False)
class Method:
    name: str
    fields: tuple[Field, ...]
    calculate: Callable[[Worksheet], None]
    work: str = ""  # wording key of the paper
    one_of: tuple[tuple[str, str], ...] = ()  # two ways to give one thing
    possible: tuple[str, ...] = ()  # comparisons that every real member satisfies
    # The user's own method brings its own words; the papers' are in the wording files.
    title: str = ""
    descriptions: Mapping[str, str] = field(default_factory=dict)
    definition: Mapping[str, str] = field(default_factory=dict)  # its lines, for the record

    @cached_property
    def field(self) -> dict[str, Field]:
        return {each.name: each for each in self.fields}

    def absent(self, names: set[str]) -> Iterator[Fault]:
        """Faults in which inputs were given, whatever their values."""
        for each in self.fields:
            wanted = each.parent is None or each.parent in names
            if each.name in names and not wanted:
                yield Fault("field.orphan", about=each.name, parent=each.parent)
            elif each.name not in names and wanted and each.required:
                yield Fault("field.missing", about=each.name, expected=each.expected())
        for first, second in self.one_of:
            if (first in names) == (second in names):
                key = "field.both" if first in names else "field.neither"
                yield Fault(key, about=first, first=first, second=second)

    def impossible(self, given: Mapping[str, Given]) -> Iterator[Fault]:
        """Faults in how the inputs fit together, such as d > D."""
        sheet = Worksheet(Member("", given))
        for rule in self.possible:
            names = parse_comparisons(rule)[0].names()
            if all(name in sheet for name in names) and not sheet.is_true(rule):
                found = ", ".join(f"{name} = {sheet.shown(name)}" for name in names)
                yield Fault("field.impossible", about=names[0], rule=rule, found=found)

    def completed(self, given: Mapping[str, Given]) -> dict[str, Given]:
        """The inputs in the method's own order, with its defaults filled in."""
        on_test = "basis" in given and given["basis"].text == "test"
        complete = {}
        for each in self.fields:
            if on_test and isinstance(each, Number) and each.on_test:
                complete[each.name] = replace(each.read(each.on_test), origin="test")
            elif each.name in given:
                complete[each.name] = given[each.name]
            elif each.default is not None and (each.parent is None or each.parent in given):
                complete[each.name] = replace(each.read(each.default), origin="default")
        return complete

    def run(self, member: Member, replaced: Mapping[str, float] | None = None) -> Sheet:
        sheet = Worksheet(member, replaced)
        with suppress(OutOfScope):
            self.calculate(sheet)
        return sheet.finish()
