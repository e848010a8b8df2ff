"""Input files for tests."""

import csv
import io
from pathlib import Path

import openpyxl
import tomli_w

from tests.support.members import BASE

ROOT = Path(__file__).parents[2]
EXAMPLES = ROOT / "examples"

HEADINGS = [
    "id",
    "method",
    "b [mm]",
    "D [mm]",
    "d [mm]",
    "a [mm]",
    "sigma_B [N/mm2]",
    "main",
    "d_t1 [mm]",
    "d_c [mm]",
    "psr1",
    "psr1_sigma_y [N/mm2]",
    "psr1_L [mm]",
    "psr1_type",
    "Q_d [kN]",
    "location",
]
ROWS = [
    [
        "FS1",
        "psr",
        1000,
        600,
        520,
        1200,
        27.5,
        "10-D29",
        80,
        80,
        "3-D16@200",
        345,
        500,
        "standard",
        500,
        "地下 基礎",
    ],
    [
        "FS2",
        "psr",
        1000,
        600,
        520,
        1250,
        26.2,
        "10-D29",
        80,
        80,
        "4-D13@200",
        345,
        480,
        "both-tip",
        1100,
        "外壁",
    ],
]
TABLE = [HEADINGS, *ROWS]


def changed(table, row, heading, value):
    copy = [list(each) for each in table]
    copy[row][next(at for at, text in enumerate(HEADINGS) if text.split()[0] == heading)] = value
    return copy


def as_csv(table, delimiter=",", ending="\n"):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator=ending).writerows(table)
    return text.getvalue()


def as_xlsx(*tables, edit=None):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for number, table in enumerate(tables, 1):
        sheet = book.create_sheet(f"S{number}")
        for row in table:
            sheet.append(list(row))
    if edit:
        edit(book.worksheets[0])
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()


def member(method, name="M1", /, **changes):
    table = {"id": name, "method": method} | BASE.get(method, {}) | changes
    return {key: value for key, value in table.items() if value is not None}


def as_toml(*members, **tables):
    return tomli_w.dumps(tables | {"member": list(members)})


BEAM = member(
    "custom",
    "X1",
    w="12 kN/m",
    L="6 m",
    M_a="80 kN*m",
    steps=["M = w * L**2 / 8"],
    checks=["M <= M_a"],
)
