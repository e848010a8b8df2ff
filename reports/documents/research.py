"""特別な調査又は研究の結果等説明書: for each method used, what it rests on."""

from collections.abc import Sequence

from markupsafe import Markup

from calcs.engine.fields import Number
from calcs.engine.sheet import Sheet, Table
from calcs.engine.steps import Step
from calcs.standards.bars import JIS
from reports.documents.labels import Labels, by_mark, provenance, sources_of
from reports.documents.member import StepRow, fitted_hint
from reports.documents.press import Press
from reports.documents.validation import digest
from reports.inputs.job import Calculated
from reports.typeset.equations import condition_line, requirement_line, step_line
from reports.typeset.inline import unit_text
from reports.validation.compare import validate
from reports.verdicts import check_name

_MOST_NAMED = 6


def render(
    press: Press, members: Sequence[Calculated], anchor: str, number: str, heading: str
) -> Markup:
    """`heading` is the chapter's own number, for the first method only."""
    method = members[0].method
    labels = Labels.of(method, press.words)
    validation = validate(method.name)
    # If every member is out of scope from the start, the specimens show what the method is.
    worked = members if any(each.sheet.items for each in members) else validation.members
    sources = sources_of(worked)
    works = dict.fromkeys([method.work, *(source.work for source in sources if source.work)])
    remarks = labels.remarks(sources)
    formulas = []
    for at, (step, users) in enumerate(_formulas(worked), 1):
        conditions = [
            condition_line(method.name, each, press.words("sheet.because"), values=False)
            for each in step.conditions
        ]
        blocks = press.equations([*conditions, step_line(method.name, step, values=False)])
        source = step.formula.source
        mark = provenance(source, remarks)
        formulas.append(
            StepRow(
                "",
                at,
                labels.name(step.name),
                _users_hint(labels, users if worked is members else []) + fitted_hint(labels, step),
                blocks,
                labels.cite(source),
                mark,
            )
        )
    rules = {
        check.required: check for each in worked for check in each.sheet.checks if not check.demand
    }
    for at, check in enumerate(rules.values(), len(formulas) + 1):
        blocks = press.equations([requirement_line(method.name, check)])
        name, source = check_name(check, labels.words), check.source
        formulas.append(StepRow("", at, name, [], blocks, labels.cite(source), source.mark))
    used = {name for each in worked for name in each.sheet.member.given}
    ranges = {
        (each.name, labels.limits(each)): None for member in worked for each in member.sheet.ranges
    }
    return press.render(
        "research.html",
        anchor=anchor,
        number=number,
        heading=heading,
        title=labels.title,
        about={key: labels.about(key) for key in ("summary", "caution", "limits", "unchecked")},
        works=[press.words(f"work.{work}") for work in works],
        members=", ".join(each.id for each in members),
        ranges=[(labels.name(name), labels.symbol(name), limits) for name, limits in ranges],
        symbols=[
            (labels.symbol(field.name), labels.name(field.name), unit_text(field.unit))
            for field in method.fields
            if field.name in used and isinstance(field, Number)
        ],
        formulas=formulas,
        remarks=by_mark(remarks),
        evidence=digest(labels, validation),
    )


def _users_hint(labels: Labels, users: list[str]) -> list[str]:
    named = ", ".join(users[:_MOST_NAMED]) + (", …" if len(users) > _MOST_NAMED else "")
    return [f"{labels.words('basis.members')}: {named}"] if users else []


def _formulas(members: Sequence[Calculated]) -> list[tuple[Step, list[str]]]:
    """Each formula that these members use, once; with their ids, if its quantity has several."""
    found: dict[str, dict[str, tuple[Step, list[str]]]] = {}
    for member in sorted(members, key=lambda each: -len(each.sheet.items)):
        for step in _listed_steps(member.sheet):
            variants = found.setdefault(step.name, {})
            variants.setdefault(step.formula.fingerprint, (step, []))[1].append(member.id)
    return [
        (step, users if len(variants) > 1 else [])
        for variants in found.values()
        for step, users in variants.values()
    ]


def _listed_steps(sheet: Sheet) -> list[Step]:
    """Of a table, one row stands for all. The areas of bars are no part of the research."""
    steps: list[Step] = []
    for item in sheet.items:
        if isinstance(item, Table):
            steps += item.rows[1][1]
        elif isinstance(item, Step):
            steps.append(item)
    return [step for step in steps if step.formula.source != JIS]
