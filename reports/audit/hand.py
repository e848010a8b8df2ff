"""Checking a hand calculation, so that each slip is blamed once.

Every step is worked again from the engineer's own earlier values. A value that follows from them
is right, or `carried` if one of them was wrong. A value that does not is `wrong`.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Literal

from calcs.engine.digits import last_place, rounded_up
from calcs.engine.faults import Fault, Message
from calcs.engine.sheet import Sheet
from calcs.engine.steps import Step
from calcs.engine.values import Value
from reports.audit import slips, written
from reports.audit.hand_table import HandValue
from reports.audit.slips import Slip
from reports.inputs.job import Calculated, Job

TOLERANCE = 0.01
Status = Literal["ok", "wrong", "carried"]


@dataclass(frozen=True)
class Marked:
    hand: HandValue
    correct: Value
    status: Status
    causes: tuple[Slip, ...] = ()  # the likeliest first; none if it cannot tell
    arithmetic: Message | None = None  # what the written expression shows
    origins: tuple[str, ...] = ()  # for a carried value, the wrong ones behind it
    side: str | None = None  # unsafe, safe or neutral; None if there is nothing to judge by
    verdict: str | None = None  # the member's verdict with this value in it


def check_hand(job: Job, rows: list[HandValue], tolerance: float = TOLERANCE) -> list[Marked]:
    by_member: dict[str, dict[str, HandValue]] = defaultdict(dict)
    for row in rows:
        by_member[row.id][row.name] = row
    marked = {
        (member.id, each.hand.name): each
        for member in job.members
        if member.id in by_member
        for each in _Marker(member, by_member[member.id], tolerance).mark()
    }
    return [marked[row.id, row.name] for row in rows]


def rounding(value: Value) -> float:
    """One unit of the last digit written. A lone digit, such as 1 or 0.5, is allowed half."""
    lone = len(value.typed.partition("e")[0].replace(".", "").lstrip("-0")) <= 1
    return (0.5 if lone else 0.9999) * last_place(value.typed) * value.unit.scale


class _Marker:
    def __init__(self, member: Calculated, hand: Mapping[str, HandValue], tolerance: float) -> None:
        self.member, self.sheet, self.hand, self.tolerance = member, member.sheet, hand, tolerance
        self.steps = {step.name: step for step in self.sheet.steps_and_ratio()}
        self.correct = dict(self.sheet.values) | {
            name: step.value for name, step in self.steps.items()
        }
        # Two accounts of the working: with every value as written, and with only the wrong ones.
        self.theirs = dict(self.correct)
        self.unrounded = dict(self.correct)
        self.wrong: dict[str, float] = {}
        self.origins: dict[str, tuple[str, ...]] = defaultdict(tuple)

    def agrees(self, value: Value, number: float, tolerance: float | None = None) -> bool:
        share = self.tolerance if tolerance is None else tolerance
        if not value.number and number:  # a 0 has no last digit worth the name
            return abs(number) < min(rounding(value), 0.005 * value.unit.scale)
        return abs(value.number - number) <= max(share * abs(number), rounding(value))

    def mark(self) -> Iterator[Marked]:
        for name, correct in self.correct.items():
            step = self.steps.get(name)
            if step:
                behind = [
                    *step.formula.names,
                    *(each for relation in step.conditions for each in relation.expression.names),
                ]
                self.origins[name] = tuple(
                    dict.fromkeys(origin for each in behind for origin in self.origins[each])
                )
                for values in (self.theirs, self.unrounded):
                    values[name] = _worked(step, values) or correct
            if name in self.hand:
                yield self._mark(self.hand[name], step)

    def _mark(self, row: HandValue, step: Step | None) -> Marked:
        name, value, correct = row.name, row.value, self.correct[row.name]
        follows = [self.theirs[name].number, self.unrounded[name].number]
        if self.wrong and (other_branch := self._rerun(self.wrong)) and name in other_branch.values:
            follows.append(other_branch[name])
        own = Value(value.number, correct.unit)
        followed = next((number for number in follows if self.agrees(value, number)), None)
        if self.agrees(value, correct.number):
            marked = Marked(row, correct, "ok")
            if followed is None:  # written right, whatever came before
                self.unrounded[name], self.origins[name] = correct, ()
        elif followed is not None:
            tainted = self.origins[name] or (
                tuple(self.wrong) if followed not in follows[:2] else ()
            )
            marked = Marked(row, correct, "carried" if tainted else "ok", origins=tainted)
            self.unrounded[name], self.origins[name] = Value(followed, correct.unit), tainted
        else:
            marked = self._blame(Marked(row, correct, "wrong"), step)
            self.wrong[name] = value.number
            self.unrounded[name], self.origins[name] = own, (name,)
        self.theirs[name] = own
        return marked

    def _blame(self, marked: Marked, step: Step | None) -> Marked:
        row, expected = marked.hand, self.theirs[marked.hand.name]
        arithmetic = None
        if step and row.expression:
            arithmetic = written.judge(
                row.expression,
                step,
                self.theirs,
                row.value,
                lambda number: self.agrees(row.value, number),
                expected.number,
            )
        # Judge this slip alone, without the earlier ones that its step carries.
        shift = (
            marked.correct.number / expected.number
            if expected.number and self.origins[row.name]
            else 1
        )
        side, verdict = self._consequence(row.name, row.value.number * shift)
        return replace(
            marked,
            causes=self._causes(row.value, expected, step),
            arithmetic=arithmetic,
            side=side,
            verdict=verdict,
        )

    def _causes(self, value: Value, expected: Value, step: Step | None) -> tuple[Slip, ...]:
        candidates = list(slips.scalings(expected))
        if step:
            candidates += slips.in_formula(step, self.theirs)
            candidates += self._skipped_slips(step)
        for digits in slips.swaps(value.typed):
            if self.agrees(
                Value(float(digits) * value.unit.scale, value.unit, digits), expected.number, 0
            ):
                candidates.append(Slip("swapped", Message("slip.swapped"), value.number))
        # A slip that explains the last digit is preferred to one that is merely near.
        for tolerance in (0.001, min(self.tolerance, TOLERANCE)):
            if fitting := [
                each for each in candidates if self.agrees(value, each.number, tolerance)
            ]:
                fitting.sort(
                    key=lambda each: (
                        each.indirect and each.kind != "percent",
                        slips.KINDS.index(each.kind),
                    )
                )
                return _one_a_kind(fitting)
        return ()

    def _skipped_slips(self, step: Step) -> Iterator[Slip]:
        """Slips in the steps just before this one that the engineer did not list."""
        for name in step.formula.names:
            if name in self.steps and name not in self.hand:
                for slip in slips.in_formula(self.steps[name], self.theirs):
                    values = self.theirs | {name: Value(slip.number, self.theirs[name].unit)}
                    if slip.kind in ("cap", "angle", "dropped") and (
                        result := _worked(step, values)
                    ):
                        yield Slip(
                            slip.kind,
                            Message("slip.earlier", name=name, slip=slip.message),
                            result.number,
                            True,
                        )

    def _rerun(self, replaced: Mapping[str, float]) -> Sheet | None:
        with suppress(Fault, ArithmeticError):
            return self.member.method.run(self.sheet.member, replaced)
        return None

    def _consequence(self, name: str, number: float) -> tuple[str | None, str | None]:
        sheet = self.sheet
        if name not in sheet.values and sheet.ratio is not None:  # the ratio itself
            others = [check for check in sheet.checks if check is not sheet.governing_check]
            check = sheet.governing_check
            assert check
            verdict = replace(
                sheet, checks=(*others, replace(check, passed=float(rounded_up(number)) <= 1))
            ).verdict
            return "unsafe" if number < sheet.ratio else "safe", verdict
        slipped = self._rerun({name: number})
        if slipped is None:
            return None, None
        if sheet.verdict in ("NG", "REVIEW") and slipped.verdict in ("OK", "INFO"):
            return "unsafe", slipped.verdict
        before, after = _margin(sheet), _margin(slipped)
        if before is None or after is None:
            return None, slipped.verdict
        return (
            "unsafe" if after > before else "safe" if after < before else "neutral",
            slipped.verdict,
        )


def _one_a_kind(fitting: list[Slip]) -> tuple[Slip, ...]:
    first: dict[str, Slip] = {}
    for slip in fitting:
        first.setdefault(slip.kind, slip)
    return tuple(first.values())[:2]


def _worked(step: Step, values: Mapping[str, Value]) -> Value | None:
    formula = step.formula
    fitted = formula.result_units(step.operands)[1]
    with suppress(Fault):
        number = formula.evaluate(formula.numbers(formula.operands(values)))
        return Value(number * (fitted.scale if fitted else 1), step.value.unit)
    return None


def _margin(sheet: Sheet) -> float | None:
    """Larger means that the member looks safer."""
    check = sheet.governing_check
    if check and check.demand and check.capacity:
        size = abs(check.demand.number) + abs(check.capacity.number)
        if check.demand.number and size:
            return (check.capacity.number - check.demand.number) / size
    return sheet.capacity.number if sheet.capacity else None
