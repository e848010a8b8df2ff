"""`hokyo validate`: the validation report."""

from argparse import Namespace
from functools import partial

from reports.commands import write
from reports.documents.publish import publish
from reports.documents.validation import compose
from reports.terminal import show_table
from reports.validation.compare import Validation, validate
from reports.validation.evidence import EVIDENCE
from reports.wording import Wording


def run(options: Namespace, words: Wording) -> bool:
    validations = [validate(method) for method in EVIDENCE]
    write(
        options.output,
        publish(
            partial(compose, validations=validations), "validation", options.lang, options.format
        ),
        words,
    )
    show_table(_row(each, words) for each in validations)
    return not all(each.passed for each in validations)


def _row(validation: Validation, words: Wording) -> list[str]:
    evidence = validation.evidence
    return [
        validation.method,
        words("validation.paper_values" if evidence.published else "validation.other_values"),
        words("validation.agrees" if validation.passed else "validation.missed"),
        words("validation.exception") if evidence.not_reproduced else "",
    ]
