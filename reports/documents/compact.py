"""Compact mode: each method's governing member in full, and the rest as tables of their values."""

from collections.abc import Mapping, Sequence

from markupsafe import Markup

from calcs.engine.fields import Choice
from calcs.methods import METHODS
from reports.documents.labels import Labels
from reports.documents.press import Press
from reports.inputs.job import Calculated
from reports.typeset.inline import number_html, unit_text
from reports.verdicts import notes

_COLUMNS = 5


def governing(members: Sequence[Calculated]) -> list[Calculated]:
    """The worst member of each paper's method. Own formulas differ, so all of those are kept."""

    def severity(member: Calculated) -> tuple[bool, float, bool]:
        check = member.sheet.governing_check
        ratio = check.severity if check else float("-inf")
        return member.sheet.verdict == "NG", ratio, member.sheet.verdict == "REVIEW"

    worst = {max(group, key=severity).id for group in by_method(members).values()}
    return [each for each in members if each.id in worst or each.method.name not in METHODS]


def by_method(members: Sequence[Calculated]) -> dict[str, list[Calculated]]:
    groups: dict[str, list[Calculated]] = {}
    for member in members:
        groups.setdefault(member.method.name, []).append(member)
    return groups


def tables(
    press: Press,
    members: Sequence[Calculated],
    anchors: Mapping[str, str],
    anchor: str,
    number: str,
) -> list[Markup]:
    """The members of one method, a few to a table."""
    labels = Labels.of(members[0].method, press.words)
    parts = []
    for start in range(0, len(members), _COLUMNS):
        group = members[start : start + _COLUMNS]
        remarks = [
            (
                each.sheet.member,
                labels.warnings(each) + notes(each, press.words, "caution", "confirm"),
            )
            for each in group
        ]
        parts.append(
            press.render(
                "compact.html",
                anchor="" if start else anchor,
                number=number,
                title=press.words("report.others", method=labels.words("method.short")),
                members=[(anchors[each.id], each.id, labels.outcome(each)) for each in group],
                inputs=_inputs(labels, group),
                results=_results(labels, group),
                notes=remarks,
            )
        )
    return parts


Rows = list[tuple[str, Markup, str, list[str]]]


def _inputs(labels: Labels, group: Sequence[Calculated]) -> Rows:
    rows: Rows = []
    for name, field in labels.method.field.items():
        given = [each.sheet.member.given.get(name) for each in group]
        if any(given):
            cells = [
                "—"
                if not each
                else labels.words(f"option.{each.text}")
                if isinstance(field, Choice)
                else unit_text(f"{each.typed} = {each.values[name]}")
                if each.origin == "reference"
                else each.typed
                for each in given
            ]
            symbol = (
                labels.symbol(name)
                if any(each and name in each.values for each in given)
                else Markup()
            )
            rows.append((labels.name(name), symbol, "", cells))
    return rows


def _results(labels: Labels, group: Sequence[Calculated]) -> Rows:
    values = [{step.name: step.value for step in each.sheet.steps()} for each in group]
    units = {
        name: value.unit
        for found in sorted(values, key=len, reverse=True)
        for name, value in found.items()
    }
    return [
        (
            labels.name(name),
            labels.symbol(name),
            unit_text(unit.label),
            [number_html(found[name].digits(unit)) if name in found else "—" for found in values],
        )
        for name, unit in units.items()
    ]
