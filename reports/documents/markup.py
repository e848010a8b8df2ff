"""The marked-up report of a hand check."""

from collections import Counter
from collections.abc import Sequence

from reports.audit.hand import Marked
from reports.audit.remarks import cause, consequence
from reports.documents.labels import Labels
from reports.documents.press import Composition, Link, Press
from reports.inputs.job import Job
from reports.typeset.equations import step_line
from reports.typeset.inline import number_html, value_html

_MEMBERS_A_PART = 30


def compose(press: Press, job: Job, marked: Sequence[Marked], tolerance: float) -> Composition:
    by_member: dict[str, list[Marked]] = {}
    for each in marked:
        by_member.setdefault(each.hand.id, []).append(each)
    members = []
    links: list[Link] = []
    for member in (each for each in job.members if each.id in by_member):
        labels = Labels.of(member.method, press.words)
        steps = {step.name: step for step in member.sheet.steps_and_ratio()}
        rows = []
        for each in by_member[member.id]:
            name, value = each.hand.name, each.hand.value
            shown = each.status == "wrong" and name in steps
            rows.append(
                {
                    "name": labels.name(name),
                    "symbol": labels.symbol(name),
                    "hand": value_html(value),
                    "correct": number_html(each.correct.digits(value.unit), value.unit.label),
                    "status": each.status,
                    "expression": each.hand.expression,
                    "remarks": [
                        text
                        for text in (
                            cause(each, press.words),
                            consequence(each, member.sheet.verdict, press.words),
                        )
                        if text
                    ],
                    "blocks": press.equations([step_line(member.method.name, steps[name])])
                    if shown
                    else [],
                }
            )
        links.append(Link(f"h{len(links)}", "", member.id, 2))
        members.append((links[-1], labels.title, member.sheet.verdict, rows))
    overview = (Counter(each.status for each in marked), f"{100 * tolerance:g}")
    parts = [
        press.render(
            "check.html",
            overview=None if start else overview,
            members=members[start : start + _MEMBERS_A_PART],
        )
        for start in range(0, len(members), _MEMBERS_A_PART)
    ]
    return Composition(
        press.words("check.title"), job.project.cover["name"], parts, links, date=job.project.date
    )
