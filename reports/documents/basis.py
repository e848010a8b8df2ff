"""The basis of the calculation: its references, and the materials gathered from the inputs."""

from collections.abc import Sequence
from typing import NamedTuple

from markupsafe import Markup

from calcs.engine.fields import Number
from calcs.engine.units import unit
from reports.documents.labels import Labels
from reports.documents.press import Press
from reports.inputs.job import Calculated
from reports.typeset.inline import number_html

_KINDS = ("concrete", "bar", "steel", "fibre")


class Material(NamedTuple):
    kind: str
    use: str
    typed: str
    strength: Markup
    members: str


def render(press: Press, members: Sequence[Calculated], number: str) -> Markup:
    cited = (
        source.work for each in members for source in each.sheet.sources() if source.mark != "U"
    )
    works = filter(None, dict.fromkeys([*(each.method.work for each in members), *cited]))
    references = [press.words(f"work.{work}") for work in works]
    return press.render(
        "basis.html", number=number, references=references, materials=_materials(press, members)
    )


def _materials(press: Press, members: Sequence[Calculated]) -> list[Material]:
    users: dict[tuple[str, str, str, str], list[str]] = {}
    for member in members:
        labels = Labels.of(member.method, press.words)
        for name, given in member.sheet.member.given.items():
            field = member.method.field[name]
            if isinstance(field, Number) and field.material:
                key = (
                    field.material,
                    labels.name(name),
                    given.typed,
                    given.values[name].digits(unit("N/mm2")),
                )
                users.setdefault(key, []).append(member.id)
    return [
        Material(press.words(f"material.{kind}"), use, typed, number_html(strength), ", ".join(ids))
        for (kind, use, typed, strength), ids in sorted(
            users.items(), key=lambda item: _KINDS.index(item[0][0])
        )
    ]
