"""変更箇所一覧: the list of changes that goes in with a resubmission."""

from collections.abc import Sequence

from markupsafe import Markup

from reports.audit.diff import Change, MemberDiff
from reports.audit.results import Json
from reports.documents.press import Composition, Link, Press
from reports.inputs.names import METHOD_NAMES
from reports.typeset.inline import symbol_html, unit_text

_MEMBERS_A_PART = 60


def compose(press: Press, old: Json, new: Json, diffs: Sequence[MemberDiff]) -> Composition:
    links = [Link(f"d{at}", "", diff.member["id"], 2) for at, diff in enumerate(diffs, 1)]
    changed = [
        (link, _rows(press, diff))
        for link, diff in zip(links, diffs, strict=True)
        if diff.kind == "changed"
    ]
    unchanged = len(new["members"]) - sum(diff.new is not None for diff in diffs)
    parts = [
        press.render(
            "changes.html",
            overview=None if start else (old, new, list(zip(links, diffs, strict=True)), unchanged),
            changed=changed[start : start + _MEMBERS_A_PART],
        )
        for start in range(0, len(changed) or 1, _MEMBERS_A_PART)
    ]
    return Composition(
        press.words("changes.title"),
        new["project"]["name"],
        parts,
        [link for link, _ in changed],
        fingerprint=new["fingerprint"],
    )


def _rows(press: Press, diff: MemberDiff) -> list[tuple[str, str, Markup, str, str]]:
    method = diff.member["method"] if diff.member["method"] in METHOD_NAMES else "custom"
    words = press.words.of(method)

    def row(kind: str, change: Change) -> tuple[str, str, Markup, str, str]:
        sides = [unit_text(side) if kind == "step" else side for side in (change.old, change.new)]
        label = words.find(f"name.{change.name}") or ""
        if kind in ("text", "line", "check"):
            label = words(f"label.{change.name}") if kind == "text" else change.name
        numeric = (
            kind in ("step", "formula")
            or change.name in diff.member["inputs"].get(change.name, {"values": ()})["values"]
        )
        symbol = symbol_html(method, change.name) if numeric else Markup()
        return words(f"changes.{kind}"), label, symbol, sides[0] or "—", sides[1] or "—"

    return [row(kind, change) for kind, changes in diff.by_kind().items() for change in changes]
