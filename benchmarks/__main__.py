"""python -m benchmarks [sheet] [startup] [calc] [pdf] [report] [slips]; all of them by default."""

import os
import platform
import sys
import tempfile
from pathlib import Path

from benchmarks import reports, sheet
from tests.support import planting

HEAVY = {"jinja2", "matplotlib", "openpyxl", "pikepdf", "pint", "sympy", "weasyprint"}


def one_sheet(folder: Path) -> None:
    times = sheet.measure()
    for name, milliseconds in times.items():
        slower = milliseconds / times["hokyo"]
        print(f"20-step sheet, {name}: {milliseconds:.2f} ms ({slower:.0f} x hokyo)")
    if len(times) < 3:
        print("The peers are missing: pip install -e '.[peers]'")


def startup(folder: Path) -> None:
    for arguments in (["--help"], ["calc", reports.write_schedule(folder, 1)]):
        seconds, _, modules = min(reports.command(*arguments) for _ in range(5))
        print(f"hokyo {arguments[0]}: {seconds:.2f} s, imports {sorted(HEAVY & set(modules))}")


def _growth(folder: Path, counts: tuple[int, int], name: str, *options: object) -> None:
    found = [
        reports.command(name, reports.write_schedule(folder, count), *options)[:2]
        for count in counts
    ]
    for count, (seconds, peak) in zip(counts, found, strict=True):
        print(f"{name}, {count} members: {seconds:.1f} s, {peak:.0f} MB")
    time, memory = (large / small for small, large in zip(*found, strict=True))
    print(f"{name} grows: time {time:.1f} x, memory {memory:.1f} x")


def calc(folder: Path) -> None:
    _growth(folder, (500, 5000), "calc", "--json")


def report(folder: Path) -> None:
    _growth(folder, (50, 500), "report", "-o", folder / "out")


def pdf(folder: Path) -> None:
    whole, alone, pages = reports.pdf_overhead(reports.write_schedule(folder, 100))
    print(f"PDF of 100 members, {pages} pages: {whole:.1f} s")
    print(f"WeasyPrint alone, with no equations: {alone:.1f} s ({whole / alone:.2f} x)")


def slips(folder: Path) -> None:
    for kind, count in planting.trials(40).items():
        keys = (
            ("values", "false alarms")
            if kind == "correct"
            else ("located", "diagnosed", "mentioned")
        )
        print(
            f"{kind}: {count['sheets']} sheets, " + ", ".join(f"{count[key]} {key}" for key in keys)
        )


PARTS = {
    "sheet": one_sheet,
    "startup": startup,
    "calc": calc,
    "pdf": pdf,
    "report": report,
    "slips": slips,
}

if __name__ == "__main__":
    if not set(sys.argv[1:]) <= PARTS.keys():
        sys.exit(__doc__)
    machine = f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores"
    print(f"Python {platform.python_version()}, {machine}")
    with tempfile.TemporaryDirectory() as temporary:
        for part in sys.argv[1:] or PARTS:
            PARTS[part](Path(temporary))
            sys.stdout.flush()
