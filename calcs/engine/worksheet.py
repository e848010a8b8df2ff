"""What a method writes on: the verbs that record steps, branches, ranges and checks."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from decimal import ROUND_HALF_UP, Decimal
from functools import lru_cache
from types import MappingProxyType
from typing import NoReturn

from calcs.engine import tree
from calcs.engine.arithmetic import evaluator, holds
from calcs.engine.dimensions import is_zero
from calcs.engine.faults import Fault, Message
from calcs.engine.fields import Field
from calcs.engine.formula import Fitted, Formula, expression, formula
from calcs.engine.parser import parse_comparisons
from calcs.engine.sheet import Heading, Member, Note, NoteKind, Range, Sheet, Table
from calcs.engine.sources import Source, assumed
from calcs.engine.steps import Check, Ratio, Relation, Step
from calcs.engine.units import everyday_unit, unit
from calcs.engine.values import Value

Units = Mapping[str, str] | None

_OPPOSITE = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!="}
_DEMAND = assumed("")
_SUSPICIOUSLY_LOW = 0.02


class OutOfScope(Exception):
    """Ends a calculation at a scope limit."""


class Worksheet:
    """`replaced` puts other numbers in place of inputs or results, to follow their effect."""

    def __init__(self, member: Member, replaced: Mapping[str, float] | None = None) -> None:
        self.member = member
        self._replaced = replaced or {}
        self._values: dict[str, Value] = {}
        for given in member.given.values():
            for name, value in given.values.items():
                self._define(name, value)
        self._items: list[Heading | Step | Table] = []
        self._rows: list[tuple[Message, list[Step]]] | None = None
        self._conditions: list[Relation] = []
        self._checks: list[Check] = []
        self._ranges: list[Range] = []
        self._notes = list(member.notes)
        self._capacity: str | None = None
        self._mode: str | None = None
        if self.on_test:
            self.note("test", "test_basis")

    def __getitem__(self, name: str) -> float:
        return self._values[name].number

    def __contains__(self, name: str) -> bool:
        return name in self._values or name in self.member.given

    def choice(self, name: str) -> str:
        given = self.member.given.get(name)
        return given.text if given else ""

    @property
    def on_test(self) -> bool:
        return self.choice("basis") == "test"

    def require(self, field: Field) -> None:
        """Insist on an optional input that this member's other inputs call for."""
        if field.name not in self:
            raise Fault("field.missing", about=field.name, expected=field.expected())

    def _define(self, name: str, value: Value) -> None:
        if name in self._values:
            raise Fault("formula.twice", about=name, name=name)
        replaced = self._replaced.get(name)
        self._values[name] = value if replaced is None else Value(replaced, value.unit)

    def heading(self, key: str) -> None:
        self._items.append(Heading(key))

    def step(self, text: str, shown_in: str, source: Source, fitted: Units = None) -> float:
        """Calculate and record `name = formula`."""
        return self.apply(formula(text, shown_in, source, _frozen(fitted)))

    def apply(self, formula: Formula) -> float:
        try:
            operands = formula.operands(self._values)
            value = formula.calculate(operands)
        except Fault as fault:
            fault.about = formula.name
            raise
        self._define(formula.name, value)
        step = Step(formula, operands, value, tuple(self._conditions))
        self._conditions.clear()
        if self._rows is None:
            self._items.append(step)
        else:
            self._rows[-1][1].append(step)
        return self[formula.name]

    @contextmanager
    def table(self, key: str) -> Iterator[None]:
        """Steps taken inside are printed as a table; `row` starts each row."""
        rows = self._rows = []
        yield
        self._rows = None
        self._items.append(Table(key, tuple((label, tuple(steps)) for label, steps in rows)))

    def row(self, label: Message) -> None:
        assert self._rows is not None
        self._rows.append((label, []))

    def _compare(self, node: tree.Comparison, fitted: Fitted) -> tuple[bool, Relation, list[float]]:
        asked = expression(node, fitted)
        operands = asked.operands(self._values)
        asked.check(operands)
        numbers = asked.numbers(operands)
        sides = [evaluator(side)(numbers) for side in node.arguments]
        true = holds(node.word, *sides)
        return (
            true,
            Relation(asked if true else expression(_negated(node), fitted), operands),
            sides,
        )

    def is_true(self, text: str, fitted: Units = None) -> bool:
        """A comparison that leaves no trace on the sheet."""
        return all(self._compare(each, _frozen(fitted))[0] for each in parse_comparisons(text))

    def branch(self, text: str, fitted: Units = None) -> bool:
        """A comparison that chooses the next step, and is printed with it."""
        return self.branch_on(parse_comparisons(text), _frozen(fitted))

    def branch_on(self, comparisons: tuple[tree.Comparison, ...], fitted: Fitted) -> bool:
        found = []
        for comparison in comparisons:
            true, relation, _ = self._compare(comparison, fitted)
            if not true:
                self._conditions.append(relation)
                return False
            found.append(relation)
        self._conditions += found
        return True

    def rule(self, key: str, text: str, source: Source, fitted: Units = None) -> None:
        """A detailing rule: NG when broken, with no ratio."""
        for comparison in parse_comparisons(text):
            passed, relation, _ = self._compare(comparison, _frozen(fitted))
            self._checks.append(Check(key, comparison, relation, passed, source))

    def check(
        self, key: str, comparison: tree.Comparison, source: Source, fitted: Fitted = ()
    ) -> Check:
        """A strength check: the side that must be smaller is the demand."""
        passed, relation, sides = self._compare(comparison, fitted)
        dimension = relation.expression.check(relation.operands)[0].dimension
        demand, capacity = sides[::-1] if comparison.word[0] == ">" else sides
        ratio = None
        if (
            capacity > 0
            and demand >= 0
            and comparison.word != "=="
            and not any(map(is_zero, comparison.arguments))
        ):
            quotient = _ratio_formula(comparison, source, fitted)
            operands = quotient.operands(self._values)
            ratio = Ratio(
                quotient, operands, Value(quotient.evaluate(quotient.numbers(operands)), unit(""))
            )
        shown = everyday_unit(dimension)
        check = Check(
            key,
            comparison,
            relation,
            passed,
            source,
            Value(demand, shown),
            Value(capacity, shown),
            ratio,
        )
        self._checks.append(check)
        return check

    def capacity(self, name: str, mode: str) -> None:
        """Name the design capacity and its failure mode, and check `Q_d` against it."""
        self._capacity, self._mode = name, mode
        if "Q_d" in self:
            demand = "Q_d" if self["Q_d"] >= 0 else "abs(Q_d)"
            ratio = self.check(
                "strength", parse_comparisons(f"{demand} <= {name}")[0], _DEMAND
            ).ratio
            if ratio and ratio.value.number < _SUSPICIOUSLY_LOW:
                self.note("caution", "low_demand")

    def tested(self, name: str, least: str | None, most: str | None, limits_in: str = "") -> None:
        """Compare with a tested range, at the precision that its limits are printed in."""
        value = Decimal(f"{self[name] / unit(limits_in).scale:.12g}")

        def like(limit: str) -> Decimal:
            return value.quantize(Decimal(limit), ROUND_HALF_UP) if abs(value) < 1e15 else value

        inside = (not least or like(least) >= Decimal(least)) and (
            not most or like(most) <= Decimal(most)
        )
        shown = self._values[name].digits(unit(limits_in))
        self._ranges.append(Range(name, shown, least, most, limits_in, inside))

    def note(self, kind: NoteKind, key: str, /, **params: object) -> None:
        self._notes.append(Note(kind, Message(key, **params)))

    def shown(self, name: str) -> Value:
        return self._values[name]

    def out_of_scope(self, key: str, /, **params: object) -> NoReturn:
        self.note("scope", key, **params)
        raise OutOfScope

    def finish(self) -> Sheet:
        while self._items and isinstance(self._items[-1], Heading):
            self._items.pop()
        return Sheet(
            self.member,
            tuple(self._items),
            tuple(self._checks),
            tuple(self._ranges),
            tuple(self._notes),
            MappingProxyType(self._values),
            self._capacity,
            self._mode,
        )


def _frozen(fitted: Units) -> Fitted:
    return tuple(fitted.items()) if fitted else ()


@lru_cache(maxsize=1024)
def _negated(node: tree.Comparison) -> tree.Comparison:
    return tree.Comparison(tree.Word(_OPPOSITE[node.word]), *node.arguments)


@lru_cache(maxsize=1024)
def _ratio_formula(node: tree.Comparison, source: Source, fitted: Fitted) -> Formula:
    sides = node.arguments[::-1] if node.word[0] == ">" else node.arguments
    return Formula("ratio", tree.Quotient(*sides), "", source, fitted)
