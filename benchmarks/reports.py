"""Whole reports: what equations add to a PDF's time, and how time and memory grow."""

import csv
import json
import random
import subprocess
import sys
import time
from itertools import cycle, islice
from pathlib import Path

from calcs.methods import METHODS
from tests.support.members import random_inputs

# A child reports its own peak memory: the parent's figure for children is the largest so far.
_MEASURED = """
import json, resource, sys
from reports.cli import main
status = main(sys.argv[1:])
peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
peak /= 2**20 if sys.platform == "darwin" else 2**10
packages = sorted({name.partition(".")[0] for name in sys.modules})
print(json.dumps([status, peak, packages]), file=sys.stderr)
"""


def write_schedule(folder: Path, count: int) -> Path:
    """The eight methods in turn, with seeded inputs that differ from member to member."""
    rng = random.Random(count)
    rows = [
        {"id": f"M{at}", "method": name} | random_inputs(name, rng)
        for at, name in enumerate(islice(cycle(METHODS), count), 1)
    ]
    path = folder / f"members{count}.csv"
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(dict.fromkeys(key for row in rows for key in row)))
        writer.writeheader()
        writer.writerows(rows)
    return path


def command(*arguments: object) -> tuple[float, float, list[str]]:
    """Seconds, peak MB and the packages imported, for one `hokyo` command in a new process."""
    start = time.perf_counter()
    done = subprocess.run(
        [sys.executable, "-c", _MEASURED, *map(str, arguments)],
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        check=True,
    )
    seconds = time.perf_counter() - start
    status, peak, modules = json.loads(done.stderr.splitlines()[-1])
    assert status in (0, 1), done.stderr.decode()
    return seconds, peak, modules


def pdf_overhead(schedule: Path) -> tuple[float, float, int]:
    """Seconds for the whole PDF, seconds for WeasyPrint on the same pages with no equations, pages.

    WeasyPrint gets every advantage that hokyo gives it: subset fonts, parts, no garbage collection.
    """
    from reports.documents import publish
    from reports.documents.report import make_report
    from reports.inputs.job import load
    from reports.pdf.paginate import Paginator, load_weasyprint

    styles: list[str] = []
    pages: list[str] = []

    class Recording(Paginator):
        def __init__(self, css: str) -> None:
            super().__init__(css)
            styles.append(css)

        def paginate(self, html: str):
            if 'class="cover"' in html and 'class="cover"' in pages[-1]:
                pages.pop()  # only the last setting of the contents is in the report
            pages.append(html)
            return super().paginate(html)

    load_weasyprint()
    publish.Paginator = Recording
    start = time.perf_counter()
    make_report(load(schedule), formats=["pdf"])
    middle = time.perf_counter()
    publish.Paginator = Paginator
    alone = Paginator(styles[0])
    count = sum(len(alone.paginate(html).pages) for html in pages)
    return middle - start, time.perf_counter() - middle, count
