"""`hokyo new`: a project and a workbook that run as they are."""

from argparse import Namespace

from reports.commands import write
from reports.inputs.names import METHOD_NAMES, method_name
from reports.problems import Place, refused_at
from reports.starter.project import starter_files
from reports.wording import Wording


def run(options: Namespace, words: Wording) -> bool:
    with refused_at(Place()):
        names = list(dict.fromkeys(map(method_name, options.method or METHOD_NAMES)))
    write(options.folder, starter_files(names, Wording(options.lang)), words, overwrite=False)
    return False
