"""`hokyo methods`: the methods, or one method's inputs."""

from argparse import Namespace

from calcs.methods import METHODS
from reports.inputs.names import METHOD_NAMES, method_name
from reports.problems import Place, refused_at
from reports.starter.guide import input_guide, sample_ranges
from reports.terminal import show, show_table
from reports.verdicts import limits
from reports.wording import Wording


def run(options: Namespace, words: Wording) -> bool:
    if options.name is None:
        show_table([name, words.of(name)("method.title")] for name in METHOD_NAMES)
        return False
    with refused_at(Place()):
        name = method_name(options.name)
    words = words.of(name)
    show(
        f"{name}: {words('method.title')}\n\n{words('method.summary')}\n{words('method.caution')}\n"
    )
    if name in METHODS:
        heads = [
            words("methods.input"),
            words("label.item"),
            words("methods.need"),
            words("methods.expected"),
        ]
        show_table([heads, *input_guide(METHODS[name], words)])
        show(f"\n{words('methods.common')}\n")
        if ranges := sample_ranges(name):
            show(f"{words('label.range')}:")
            show_table(
                ["", each.name, words(f"name.{each.name}"), limits(each, words)] for each in ranges
            )
    show(f"{words('research.scope')}: {words('method.limits')}")
    show(f"{words('sheet.unchecked')}: {words('method.unchecked')}")
    return False
