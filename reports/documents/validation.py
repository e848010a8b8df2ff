"""The validation report, and the digest of it that a calculation report repeats."""

import math
import re
from collections.abc import Sequence
from typing import NamedTuple, TypeVar

from markupsafe import Markup

from calcs.engine.digits import significant
from calcs.methods import METHODS
from reports.documents.labels import Labels, by_mark, sources_of
from reports.documents.press import Composition, Link, Press
from reports.figures import charts, shear_transfer
from reports.figures.canvas import Figure
from reports.figures.drafting import Board
from reports.typeset.inline import number_html, unit_text
from reports.typeset.symbols import symbol
from reports.validation.compare import Comparison, Validation

_ACROSS = 4  # quantities side by side in one table
_INPUTS_ACROSS = 9
Item = TypeVar("Item")


class Digest(NamedTuple):
    published: bool
    cases: int
    passed: bool
    text: Markup
    agreement: list[tuple[Markup, str, str, str, str]]
    statistics: list[tuple[Markup, list[str]]]


def _amount(comparison: Comparison, number: float, sign: str = "") -> str:
    if comparison.tolerance.relative:
        text = f"{100 * number:{sign}.2f}%"
    else:
        text = f"{number:{sign}.3f}{'°' if comparison.unit == 'deg' else ''}"
    return text.replace("-", "−")


def _result(labels: Labels, comparisons: Sequence[Comparison]) -> str:
    missed = not all(each.passed for each in comparisons)
    return labels.words(
        "validation.missed"
        if missed
        else "validation.not_reproduced"
        if comparisons[0].instead
        else "validation.agrees"
    )


def _by_name(validation: Validation) -> dict[str, list[Comparison]]:
    groups: dict[str, list[Comparison]] = {}
    for each in validation.comparisons:
        groups.setdefault(each.name, []).append(each)
    return groups


def digest(labels: Labels, validation: Validation) -> Digest:
    agreement = []
    for name, group in _by_name(validation).items():
        worst = max(group, key=lambda each: abs(each.difference))
        allowed = _amount(worst, worst.tolerance.amount)
        agreement.append(
            (
                labels.symbol(name),
                labels.name(name),
                _amount(worst, worst.difference, "+"),
                allowed,
                _result(labels, group),
            )
        )
    statistics = []
    for name in validation.evidence.strengths:
        found = validation.statistics(name)
        statistics.append(
            (
                labels.symbol(name),
                [
                    f"{found['mean']:.2f}",
                    f"{found['cov']:.1f}%",
                    f"{found['least']:.2f}",
                    f"{found['most']:.2f}",
                ],
            )
        )
    return Digest(
        validation.evidence.published,
        len(validation.members),
        validation.passed,
        labels.about("evidence"),
        agreement,
        statistics,
    )


def compose(press: Press, validations: Sequence[Validation]) -> Composition:
    labelled = [(Labels.of(METHODS[each.method], press.words), each) for each in validations]
    links = [Link(f"v{at}", str(at), labels.title) for at, (labels, _) in enumerate(labelled, 1)]
    overview = [
        (link, digest(labels, each), bool(each.evidence.not_reproduced))
        for link, (labels, each) in zip(links, labelled, strict=True)
    ]
    parts = [press.render("validation_overview.html", methods=overview)]
    parts += [
        _method(press, labels, each, link)
        for link, (labels, each) in zip(links, labelled, strict=True)
    ]
    title = press.words("validation.title")
    return Composition(title, title, parts, links)


def _method(press: Press, labels: Labels, validation: Validation, link: Link) -> Markup:
    members, evidence = validation.members, validation.evidence
    ratios = [validation.ratios(name) for name in evidence.strengths]
    tests = [
        (
            member.id,
            significant(validation.tests[member.id] / 1000),
            [f"{column[at]:.2f}" for column in ratios],
        )
        for at, member in enumerate(members)
        if evidence.strengths
    ]
    return press.render(
        "validation_method.html",
        link=link,
        work=press.words(f"work.{labels.method.work}"),
        evidence=digest(labels, validation),
        comparisons=_comparisons(labels, validation),
        strengths=[labels.symbol(name) for name in evidence.strengths],
        tests=tests,
        published=[
            (
                labels.symbol(each.name),
                press.words(f"statistic.{each.statistic}"),
                each.value,
                validation.ours(each),
            )
            for each in evidence.statistics
        ],
        figures=_figures(press, labels, validation),
        inputs=_inputs(labels, validation),
        inferred=bool(evidence.inferred) and labels.about("inferred"),
        remarks=by_mark(labels.remarks(sources_of(members))),
    )


def _evenly(items: list[Item], most: int) -> list[list[Item]]:
    size = math.ceil(len(items) / math.ceil(len(items) / most))
    return [items[start : start + size] for start in range(0, len(items), size)]


def _comparisons(labels: Labels, validation: Validation) -> list[tuple[object, object]]:
    groups = list(_by_name(validation).values())
    tables: list[tuple[object, object]] = []
    for some in _evenly(groups, _ACROSS):
        across = [{each.id: each for each in group} for group in some]
        heads = [(labels.symbol(group[0].name), unit_text(group[0].unit)) for group in some]
        rows = [
            (member.id, [_cells(column.get(member.id)) for column in across])
            for member in validation.members
        ]
        tables.append((heads, rows))
    return tables


def _cells(each: Comparison | None) -> tuple[str, str, str, bool]:
    if each is None:
        return "—", "—", "—", False
    figures = max(4, len(each.reference.replace(".", "").lstrip("0")))
    return (
        each.reference,
        number_html(significant(each.ours, figures)),
        _amount(each, each.difference, "+"),
        not each.passed or bool(each.instead),
    )


def _inputs(labels: Labels, validation: Validation) -> list[tuple[object, object]]:
    """Every specimen's inputs, with the inferred ones marked, a few inputs to a table."""
    members = validation.members
    names = [
        name
        for name in labels.method.field
        if name != "basis" and any(name in each.places for each in members)
    ]
    tables: list[tuple[object, object]] = []
    for columns in _evenly(names, _INPUTS_ACROSS):
        rows = []
        for member in members:
            cells = []
            for name in columns:
                given = member.sheet.member.given.get(name) if name in member.places else None
                inferred = re.fullmatch(validation.evidence.inferred.get(name, ""), member.id)
                text = (
                    "—"
                    if not given
                    else given.values[name].typed
                    if name in given.values
                    else given.typed
                )
                cells.append((text, bool(given and inferred)))
            rows.append((member.id, cells))
        units = [
            next(
                (
                    each.sheet.values[name].unit.label
                    for each in members
                    if name in each.places and name in each.sheet.values
                ),
                "",
            )
            for name in columns
        ]
        tables.append((list(zip(columns, map(unit_text, units), strict=True)), rows))
    return tables


def _figures(press: Press, labels: Labels, validation: Validation) -> list[Figure]:
    evidence, method, figures = validation.evidence, validation.method, []
    for name in evidence.strengths:
        points = [
            (each.sheet[name] / 1000, validation.tests[each.id] / 1000)
            for each in validation.members
        ]
        figures.append(
            charts.test_plot(points, symbol(method, name), press.words, press.typesetter)
        )
    for name in evidence.strengths if evidence.trend else ():
        points = list(
            zip(
                (each.sheet[evidence.trend] for each in validation.members),
                validation.ratios(name),
                strict=True,
            )
        )
        figures.append(
            charts.trend_plot(
                points,
                symbol(method, evidence.trend),
                symbol(method, name),
                press.words,
                press.typesetter,
            )
        )
    for member in validation.members:
        if member.id == evidence.angle_case:
            plot = shear_transfer.angle_plot(
                Board(member.method, member.sheet, labels.words, press.typesetter)
            )
            figures.append(plot._replace(caption=unit_text(labels.words("figure.paper_case"))))
    return figures
