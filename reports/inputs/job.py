"""From an input file to calculated sheets, with every fault reported in one pass."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from graphlib import CycleError, TopologicalSorter
from pathlib import Path
from typing import cast

from calcs.engine.faults import Fault, nearest
from calcs.engine.method import Method
from calcs.engine.sheet import Sheet
from calcs.engine.units import narrow
from calcs.methods import METHODS
from reports.inputs.binding import Bound, bind, default_name, read_member
from reports.inputs.draft import Draft
from reports.inputs.folder import Folder, read_file
from reports.inputs.limits import MOST_MEMBERS
from reports.inputs.names import ALL_INPUTS
from reports.inputs.project import Project, read_project
from reports.inputs.schedule import SUFFIXES, read_schedule
from reports.problems import Place, Problem, Problems, refusal, refused_at

# Told the stage's wording key, how much is done, and how much there is.
Progress = Callable[[str, int, int], None]


def silent(stage: str, done: int, total: int) -> None:
    """Progress that nobody is watching."""


@dataclass(frozen=True)
class Calculated:
    method: Method
    sheet: Sheet
    places: Mapping[str, Place]  # where each typed input stands

    @property
    def id(self) -> str:
        return self.sheet.member.id

    @property
    def references(self) -> dict[str, tuple[str, str]]:
        """For each input taken from another member: that member, and its value's name."""
        given = self.sheet.member.given.values()
        return {
            each.name: cast(tuple[str, str], each.data)
            for each in given
            if each.origin == "reference"
        }


@dataclass(frozen=True)
class Job:
    entry: str  # the name of the input file, within the folder
    folder: Folder
    project: Project
    members: list[Calculated]
    notices: list[Problem] = field(default_factory=list)

    @property
    def needs_attention(self) -> bool:
        return any(each.sheet.verdict in ("NG", "REVIEW") for each in self.members)


def open_folder(path: Path) -> Folder:
    with refused_at(Place(str(path))):
        return Folder(path.parent, {path.name: read_file(path)})


def load(path: Path, progress: Progress = silent) -> Job:
    return load_from(open_folder(path), path.name, progress)


def load_from(folder: Folder, entry: str, progress: Progress = silent) -> Job:
    problems = Problems()
    notices: list[Problem] = []
    project, drafts = Project(), []
    with problems.at(Place(entry)):
        if entry.lower().endswith(".toml"):
            project = read_project(entry, folder.read(entry), problems)
        elif entry.lower().endswith(SUFFIXES):
            drafts = read_schedule(entry, folder.read(entry), problems, notices)
        else:
            raise Fault("file.kind")
    for name, place in project.schedules:
        with problems.at(place):
            data = folder.read(name)
            with problems.at(Place(name)):
                drafts += read_schedule(name, data, problems, notices)
    project.members = drafts + project.members
    if len(project.members) > MOST_MEMBERS:
        raise refusal(entry, "project.many", most=MOST_MEMBERS)
    if not project.members and not problems:
        raise refusal(entry, "project.empty")
    members = calculate(project, folder, problems, progress)
    return Job(entry, folder, project, members, notices)


def calculate(
    project: Project, folder: Folder, problems: Problems, progress: Progress = silent
) -> list[Calculated]:
    bound, broken = _bind_all(project.members, project, problems)
    _check_defaults(project, bound.values(), problems)
    done: dict[str, Sheet] = {}
    for count, member in enumerate(_in_order(bound, broken, problems), 1):
        if read := read_member(member, done, folder, problems):
            try:
                done[member.id] = member.method.run(read)
            except Fault as fault:
                entry = member.entries.get(fault.about)
                problems.add(entry.place if entry else member.place, fault, member.id)
        progress("calculating", count, len(bound))
    problems.raise_any()
    return [
        Calculated(
            each.method, done[each.id], {name: entry.place for name, entry in each.entries.items()}
        )
        for each in bound.values()
    ]


def _bind_all(
    drafts: list[Draft], project: Project, problems: Problems
) -> tuple[dict[str, Bound], set[str]]:
    bound: dict[str, Bound] = {}
    broken: set[str] = set()
    for draft in drafts:
        member = bind(draft, project.defaults, problems)
        if isinstance(member, str):
            broken.add(member)
        elif member.id and member.id not in bound:
            bound[member.id] = member
        else:
            if member.id:
                first = bound[member.id].place
                other = " ".join(
                    part for part in (first.file, first.sheet, first.cell, first.key) if part
                )
                problems.add(member.place, Fault("project.duplicate", other=other), member.id)
            bound[f"\0{len(bound)}"] = member  # so that its other faults are reported too
    return bound, broken


def _check_defaults(project: Project, members: Iterable[Bound], problems: Problems) -> None:
    used = {entry.place for member in members for entry in member.entries.values()}
    seen: set[tuple[str, str]] = set()
    for entry in project.defaults:
        meant = {
            (name, found)
            for name, method in METHODS.items()
            if (found := default_name(method, entry))
        }
        if not meant and entry.place not in used:
            problems.add(
                entry.place,
                Fault("project.default", hint=nearest(narrow(entry.name), sorted(ALL_INPUTS))),
            )
        elif meant & seen:
            problems.add(entry.place, Fault("field.twice"))
        seen |= meant


def _in_order(bound: dict[str, Bound], broken: set[str], problems: Problems) -> Iterator[Bound]:
    """Each member after those that it refers to."""
    needs: dict[str, list[str]] = {key: [] for key in bound}
    for key, member in bound.items():
        for name, (source, _) in member.references().items():
            if source in bound:
                needs[key].append(source)
            elif source not in broken:
                fault = Fault("reference.member", found=source, hint=nearest(source, bound))
                problems.add(member.entries[name].place, fault, member.id, name)
    try:
        order = list(TopologicalSorter(needs).static_order())
    except CycleError as error:
        cycle = error.args[1][::-1]
        problems.add(
            bound[cycle[0]].place, Fault("reference.cycle", path=" → ".join(cycle)), cycle[0]
        )
        order = list(bound)
    return (bound[key] for key in order)
