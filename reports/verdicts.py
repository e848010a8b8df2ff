"""Why a member has its verdict, in plain sentences for a page or a terminal."""

from calcs.engine.sheet import NoteKind, Range
from calcs.engine.steps import Check
from reports.inputs.job import Calculated
from reports.wording import Wording


def limits(tested: Range, words: Wording) -> str:
    key = "between" if tested.least and tested.most else "least" if tested.least else "most"
    unit = {"": "", "deg": "°"}.get(tested.unit, f" {tested.unit}")
    return words(
        f"range.{'only' if tested.least == tested.most else key}",
        least=tested.least,
        most=tested.most,
        unit=unit,
    )


def check_name(check: Check, words: Wording) -> str:
    return check.key if check.source.mark == "U" else words(f"rule.{check.key}")


def governed_by(member: Calculated, words: Wording) -> str:
    """The failure mode; or the broken rule or scope limit that overrides it."""
    sheet, words = member.sheet, words.of(member.method.name)
    check = sheet.governing_check
    broken = next((each for each in sheet.checks if not each.passed and not each.demand), None)
    if broken and (not check or check.passed):
        return words("sheet.broken_rule", rule=check_name(broken, words))
    if sheet.noted("scope"):
        return words("kind.scope")
    mode = words(f"mode.{sheet.mode}") if sheet.mode else check.key if check else ""
    return f"{mode} [{words('kind.test')}]" if sheet.noted("test") else mode


def notes(member: Calculated, words: Wording, *kinds: NoteKind) -> list[tuple[str, str]]:
    words = words.of(member.method.name)
    return [
        (words(f"kind.{each.kind}"), words.say(each.message))
        for each in member.sheet.notes
        if each.kind in kinds
    ]


def warnings(member: Calculated, words: Wording) -> list[tuple[str, str]]:
    """Everything that keeps a member from a plain OK, as (kind, sentence)."""
    sheet, words = member.sheet, words.of(member.method.name)
    found = notes(member, words, "scope", "hold", "flag", "test")
    for each in sheet.ranges:
        if not each.inside:
            value = f"{each.shown} {each.unit}".strip()
            text = words(
                "sheet.outside",
                name=words(f"name.{each.name}"),
                value=value,
                limits=limits(each, words),
            )
            found.append((words("kind.range"), text))
    for check in sheet.checks:
        if not check.passed and not check.demand:
            found.append(
                (
                    "NG",
                    words(
                        "sheet.broken",
                        rule=check_name(check, words),
                        found=check.found.substituted,
                    ),
                )
            )
    return found
