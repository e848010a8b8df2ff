"""Members from a schedule: CSV, TSV or a workbook."""

import re

from calcs.engine.faults import Fault, Message
from calcs.engine.units import narrow
from calcs.methods import METHODS
from reports.inputs.draft import TEXT_KEYS, Draft, Entry
from reports.inputs.grid import Grid
from reports.inputs.limits import FORMAT, MOST_MEMBERS
from reports.inputs.table import (
    REMARK,
    Table,
    find_table,
    heading_words,
    meaning,
    read_grids,
    read_heading,
)
from reports.problems import Problem, Problems

SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls")
_KEYS = heading_words("id", "method")
_VERSION = re.compile(r"hokyo[ -]format:? *(\d{1,6})", re.IGNORECASE)


def read_schedule(
    name: str, data: bytes, problems: Problems, notices: list[Problem]
) -> list[Draft]:
    drafts: list[Draft] = []
    grids = read_grids(name, data, _KEYS)
    tables = 0
    for grid in grids:
        if grid.place.sheet.startswith(REMARK):
            continue
        if table := find_table(grid, _KEYS, problems):
            tables += 1
            drafts += _drafts(table, problems)
        elif len(grids) > 1 and _looks_like_members(grid):
            problems.add(grid.place, Fault("table.no_headings", names="id, method"))
        elif len(grids) > 1 and grid.rows:
            notices.append(Problem(grid.place, Message("table.skipped")))
    if not tables:
        raise Fault("table.no_headings", names="id, method")
    return drafts


def _looks_like_members(grid: Grid) -> bool:
    """A sheet with a mistyped heading must not drop out of the report unnoticed."""
    texts = (cell.text for row in grid.rows.values() for cell in row.values())
    cells = (cell for row in grid.rows.values() for cell in row.values())
    return any(text.lower() in METHODS for text in texts) or any(
        meaning(read_heading(cell).name, _KEYS) == "method" for cell in cells
    )


def _drafts(table: Table, problems: Problems) -> list[Draft]:
    if len(table.lines) > MOST_MEMBERS:
        raise Fault("project.many", most=MOST_MEMBERS)
    for cell in table.titles:
        if (version := _VERSION.search(narrow(cell.text))) and int(version[1]) != FORMAT:
            raise Fault("project.format", found=version[1], known=FORMAT)
    first: dict[str, int] = {}
    for at, column in table.columns.items():
        if first.setdefault(column.name, at) != at and not column.name.startswith(REMARK):
            other = table.columns[first[column.name]].cell.place.cell
            problems.add(column.cell.place, Fault("table.duplicate", name=column.name, other=other))
    mark = table.decimal_mark(lambda name: meaning(name, TEXT_KEYS) is not None)
    drafts = []
    for record in table.records(problems):
        entries = {
            column.name: Entry(
                column.name, cell.text, cell.place, column.unit, mark, cell.fault, cell.is_date
            )
            for column, cell in record
        }
        places = [cell.place for column, cell in record if meaning(column.name, _KEYS) == "id"]
        drafts.append(Draft(places[0] if places else record[0][1].place, list(entries.values())))
    return drafts
