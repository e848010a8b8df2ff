"""`hokyo check`: check a hand calculation."""

from argparse import Namespace
from collections import Counter
from functools import partial

from reports.audit.allowance import TOLERANCE
from reports.audit.hand import Marked, check_hand
from reports.audit.hand_table import read_hand
from reports.audit.remarks import cause, consequence
from reports.audit.results import Json
from reports.commands import write
from reports.commands.calc import load_aloud
from reports.problems import refusal
from reports.terminal import show, show_json, show_table
from reports.wording import Wording


def run(options: Namespace, words: Wording) -> bool:
    job = load_aloud(options.input, words)
    if options.blank:
        from reports.starter.hand import blank_hand

        if options.hand.suffix.lower() != ".xlsx":
            raise refusal(str(options.hand), "usage.blank")
        write(
            options.hand.parent,
            {options.hand.name: blank_hand(job, Wording(options.lang))},
            words,
            overwrite=False,
        )
        return False

    tolerance = TOLERANCE if options.tolerance is None else options.tolerance
    marked = check_hand(job, read_hand(options.hand, job), tolerance)
    verdicts = {member.id: member.sheet.verdict for member in job.members}
    if options.output:
        from reports.documents import markup, publish  # slow to import, and only -o needs them

        compose = partial(markup.compose, job=job, marked=marked, tolerance=tolerance)
        write(
            options.output, publish.publish(compose, "check", options.lang, options.format), words
        )
    if options.json:
        show_json({"rows": [_json(each, verdicts[each.hand.id], words) for each in marked]})
    else:
        heads = [
            words(key)
            for key in ("label.id", "label.symbol", "check.hand", "check.correct", "check.status")
        ]
        show_table(
            [[*heads, ""], *(_row(each, verdicts[each.hand.id], words) for each in marked)],
            right=(2, 3),
        )
        counts = Counter(each.status for each in marked)
        show(
            words("check.counts", ok=counts["ok"], wrong=counts["wrong"], carried=counts["carried"])
        )
        for name in dict.fromkeys(each.hand.id for each in marked):
            if verdicts[name] in ("NG", "REVIEW"):
                show(words("check.failing", id=name, verdict=words(f"verdict.{verdicts[name]}")))
    return any(each.needs_attention for each in marked)


def _row(marked: Marked, verdict: str, words: Wording) -> list[str]:
    hand = marked.hand
    correct = f"{marked.correct.digits(hand.value.unit)} {hand.value.unit.label}".strip()
    remarks = " ".join(filter(None, (cause(marked, words), consequence(marked, verdict, words))))
    return [hand.id, hand.name, str(hand.value), correct, words(f"check.{marked.status}"), remarks]


def _json(marked: Marked, verdict: str, words: Wording) -> Json:
    side, becomes = marked.consequence
    return {
        "id": marked.hand.id,
        "name": marked.hand.name,
        "status": marked.status,
        "cause": cause(marked, words),
        "slips": [slip.kind for slip in marked.causes],
        "hand": marked.hand.value.number,
        "correct": marked.correct.number,
        "unsafe": side and side == "unsafe",
        "verdict_changes": becomes and becomes != verdict,
    }
