"""What the lines of a step or a check say, before any medium lays them out."""

from typing import NamedTuple

from calcs.engine import tree
from calcs.engine.digits import shifted, significant
from calcs.engine.steps import Check, Relation, Step
from calcs.engine.values import point_shift
from reports.typeset.items import Operator, Row, Text
from reports.typeset.notation import EQUALS, in_slots, in_symbols, number, unit_label
from reports.typeset.symbols import symbol

TYPE_SIZE = 9.5  # pt
WIDTH = 31.5  # em: the column that equations stand in
_WITH_VALUES = Operator("→", "arrow")


class Part(NamedTuple):
    """Symbols, values or a result. A line break between two parts is always allowed."""

    role: str  # lead, symbols, condition, values or result
    row: Row
    digits: tuple[str, ...] = ()  # fill the row's slots


Line = tuple[Part, ...]


def result_digits(step: Step) -> list[tuple[str, str]]:
    """The result in the unit of its line, then in its everyday unit if that differs."""
    line, shown = step.line_unit, step.value.unit
    results = [(step.result, line.label)]
    if shown.label != line.label:
        places, everyday = point_shift(line, shown), step.value.number / shown.scale
        digits = (
            shifted(step.result, places)
            if places is not None and abs(everyday) < 1e5
            else significant(everyday)
        )
        results.append((digits, shown.label))
    return results


def values_part(node: tree.Node, digits: tuple[str, ...], *, equals: bool = True) -> Part:
    row = in_slots(node, tree.shape_of(digits))
    return Part("values", (EQUALS, *row) if equals else row, digits)


def _same_number(step: Step) -> bool:
    """`Q_u = Q_min2` needs no substituted line."""
    return float(step.digits[0].removesuffix("*deg")) == float(step.result)


def step_line(method: str, step: Step, *, values: bool = True) -> Line:
    node = step.formula.tree
    parts = [Part("lead", symbol(method, step.name))]
    symbols = Part("symbols", (EQUALS, *in_symbols(method, node)))
    if not values:
        return (*parts, symbols)
    results = result_digits(step)
    if isinstance(node, tree.Literal):
        results = [(node.text, results[0][1]), *(results[1:] if step.value.number else ())]
    else:
        parts.append(symbols)
        if step.operands and not (isinstance(node, tree.Name) and _same_number(step)):
            parts.append(values_part(node, step.digits))
    row: Row = ()
    for digits, label in results:
        row += (EQUALS, *number(digits), *unit_label(label))
    return (*parts, Part("result", row))


def condition_line(method: str, relation: Relation, because: str, *, values: bool = True) -> Line:
    node = relation.expression.tree
    symbols = (*in_symbols(method, node), _WITH_VALUES)
    lead = Part("lead", (Text(because, "word"), Operator("", "relation")))
    if not values:
        return (lead, Part("symbols", in_symbols(method, node)))
    found = values_part(node, relation.digits, equals=False)
    return (lead, Part("symbols", symbols), found._replace(role="condition"))


def requirement_line(method: str, check: Check) -> Line:
    return (Part("lead", ()), Part("symbols", in_symbols(method, check.required)))


def check_line(method: str, check: Check) -> Line:
    """A ratio against 1; or what is required, then what is found."""
    if check.ratio is None:
        required = (
            *in_symbols(method, check.required),
            _WITH_VALUES,
        )
        found = values_part(check.found.expression.tree, check.found.digits, equals=False)
        return (Part("lead", ()), Part("symbols", required), found)
    ratio = check.ratio
    strict = "=" not in check.required.word
    sign = ("<" if strict else "≤") if check.passed else ("≥" if strict else ">")
    if check.passed and strict and ratio.result == "1.00":
        sign = "≤"  # rounded up, it is no longer below 1.00
    result = (EQUALS, *number(ratio.result), Operator(sign, "relation"), *number("1.00"))
    return (
        Part("lead", ()),
        Part("symbols", in_symbols(method, ratio.formula.tree)),
        values_part(ratio.formula.tree, ratio.digits),
        Part("result", result),
    )
