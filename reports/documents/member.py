"""One member's sheet, as the template is given it."""

from collections.abc import Mapping
from typing import NamedTuple

from markupsafe import Markup

from calcs.engine.fields import Choice, Given
from calcs.engine.sheet import Heading, Table
from calcs.engine.steps import Check, Governing, Step
from calcs.engine.units import line_unit
from reports.documents.labels import Labels, provenance
from reports.documents.press import Press
from reports.figures import DRAWINGS
from reports.figures.drafting import Board
from reports.inputs.job import Calculated
from reports.typeset.equations import check_line, condition_line, step_line
from reports.typeset.inline import inline, number_html, unit_text
from reports.typeset.notation import in_numbers, in_symbols
from reports.verdicts import check_name


class InputRow(NamedTuple):
    name: str
    symbol: Markup
    typed: str
    origin: str
    converted: Markup
    source: str  # the anchor of the member that it refers to
    anchors: list[str]


class StepRow(NamedTuple):
    anchor: str
    number: int
    name: str
    hints: list[str]
    blocks: list[Markup]
    cite: str
    mark: str
    verdict: str = ""


class Group(NamedTuple):
    """Steps under one heading, or a table of repeated steps."""

    heading: str
    steps: list[StepRow]
    columns: list[str]
    rows: list[tuple[str, list[tuple[str, Markup]]]]


class MemberPage:
    def __init__(
        self, press: Press, member: Calculated, position: int, anchors: Mapping[str, str]
    ) -> None:
        self.press, self.member, self.position, self.anchors = press, member, position, anchors
        self.sheet, self.anchor = member.sheet, anchors[member.id]
        self.labels = Labels.of(member.method, press.words)
        self.words = self.labels.words
        self.remarks = self.labels.remarks(self.sheet.sources())
        self.references = member.references
        self._count = 0

    def render(self, number: str, heading: str = "") -> Markup:
        """`heading` is the chapter's own number, for the first member only."""
        sheet, labels = self.sheet, self.labels
        draw = DRAWINGS.get(self.member.method.name)
        figures = (
            draw(Board(self.member.method, sheet, self.words, self.press.typesetter))
            if draw
            else []
        )
        given = sheet.member.given.values()
        return self.press.render(
            "member.html",
            anchor=self.anchor,
            number=number,
            heading=heading,
            member=sheet.member,
            title=labels.title,
            outcome=labels.outcome(self.member),
            warnings=labels.warnings(self.member),
            justified=sheet.flagged,
            drawings=figures[:1],
            plots=figures[1:],
            short_inputs=[self._input(each) for each in given if not _is_long(each)],
            long_inputs=[self._input(each) for each in given if _is_long(each)],
            ranges=[
                (
                    labels.name(each.name),
                    labels.symbol(each.name),
                    number_html(each.shown),
                    labels.limits(each),
                    each.inside,
                )
                for each in sheet.ranges
            ],
            groups=self._groups(),
            checks=[
                self._check(check)
                for check in sorted(sheet.checks, key=lambda check: check.demand is not None)
            ],
            remarks=list(self.remarks.values()),
            cautions=[
                labels.about("caution"),
                *(labels.note(each) for each in sheet.notes if each.kind == "caution"),
            ],
            confirms=[labels.note(each) for each in sheet.notes if each.kind == "confirm"],
            unchecked=labels.about("unchecked"),
            work=self.words.find(f"work.{self.member.method.work}") or "",
        )

    def _input(self, given: Given) -> InputRow:
        labels = self.labels
        shown = [
            (
                labels.symbol(name),
                number_html(value.digits(unit := line_unit(value.dimension)), unit.label),
            )
            for name, value in given.values.items()
        ]
        single = given.name in given.values
        converted = (
            shown[0][1]
            if single
            else Markup(", ").join(Markup("{} = {}").format(*each) for each in shown)
        )
        if isinstance(self.member.method.field[given.name], Choice):
            converted = Markup.escape(self.words(f"option.{given.text}"))
        origin, source = self.words.find(f"origin.{given.origin}") or "", ""
        if reference := self.references.get(given.name):
            origin = self.words("origin.reference", member=reference[0], name=reference[1])
            source = self.anchors[reference[0]]
        typed = "" if given.origin in ("default", "test") else given.typed
        anchors = [] if self.press.paper else [f"{self.anchor}-{name}" for name in given.values]
        return InputRow(
            labels.name(given.name),
            shown[0][0] if single else Markup(),
            typed,
            origin,
            converted,
            source,
            anchors,
        )

    def _groups(self) -> list[Group]:
        groups: list[Group] = []
        for item in self.sheet.items:
            if isinstance(item, Heading):
                groups.append(Group(self.words(f"heading.{item.key}"), [], [], []))
            elif isinstance(item, Table):
                columns = [self.labels.name(step.name) for step in item.rows[0][1]]
                rows = [
                    (self.words.say(label), [self._cell(step) for step in steps])
                    for label, steps in item.rows
                ]
                heading = (
                    groups.pop().heading
                    if groups and not groups[-1].steps and not groups[-1].rows
                    else ""
                )
                groups.append(Group(heading, [], columns, rows))
            else:
                if not groups or groups[-1].rows:
                    groups.append(Group("", [], [], []))
                groups[-1].steps.append(self._step(item))
        return groups

    def _cell(self, step: Step) -> tuple[str, Markup]:
        node, method = step.formula.tree, self.member.method.name
        parts = (
            self.labels.symbol(step.name),
            inline(in_symbols(method, node, True)),
            inline(in_numbers(node, step.digits, True)),
        )
        text = Markup("{} = {}<br>= {} = {}").format(
            *parts, number_html(step.result, step.line_unit.label)
        )
        return "" if self.press.paper else f"{self.anchor}-{step.name}", text

    def _step(self, step: Step) -> StepRow:
        method = self.member.method.name
        lines = [
            condition_line(method, each, self.words("sheet.because")) for each in step.conditions
        ]
        blocks = self.press.equations(
            [*lines, step_line(method, step)], self.anchor, f"{self.position} {step.name}"
        )
        hints = [self._governing(each) for each in step.governing]
        anchor = "" if self.press.paper else f"{self.anchor}-{step.name}"
        self._count += 1
        return StepRow(
            anchor,
            self._count,
            self.labels.name(step.name),
            hints + fitted_hint(self.labels, step),
            blocks,
            self.labels.cite(step.formula.source),
            provenance(step.formula.source, self.remarks),
        )

    def _governing(self, found: Governing) -> Markup:
        sides = [number_html(digits) for digits in found.digits]
        sides[found.winner] = Markup("<u>{}</u>").format(sides[found.winner])
        taken = self.words("sheet.governs", number=found.winner + 1)
        return Markup("{}({}) → {}").format(found.function, Markup(", ").join(sides), taken)

    def _check(self, check: Check) -> StepRow:
        blocks = self.press.equations([check_line(self.member.method.name, check)], self.anchor)
        name = check_name(check, self.words)
        self._count += 1
        return StepRow(
            "",
            self._count,
            name,
            [],
            blocks,
            self.labels.cite(check.source),
            "",
            "OK" if check.passed else "NG",
        )


def _is_long(given: Given) -> bool:
    return len(given.values) > 1 or given.origin == "reference" or len(given.typed) > 18


def fitted_hint(labels: Labels, step: Step) -> list[str]:
    """The units that an empirical formula, or a constant in it, assumes."""
    if not step.formula.fitted:
        return []
    units = (
        Markup("{} [{}]").format(labels.symbol(name), unit_text(unit.label))
        for name, unit in step.formula.fitted.items()
    )
    return [Markup("{} {}").format(labels.words("sheet.fitted"), Markup(", ").join(units))]
