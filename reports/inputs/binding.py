"""Matching a draft with its method: which input each entry is, and what it says."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace

from calcs.engine.faults import Fault, Message, nearest
from calcs.engine.fields import Choice, Field, Given, Number
from calcs.engine.method import Method
from calcs.engine.sheet import Member, Note, NoteKind, Sheet
from calcs.engine.units import narrow
from calcs.engine.values import Value
from calcs.methods import METHODS
from calcs.methods.waterjet.roughness import ProfileField
from reports.inputs import names
from reports.inputs.decimals import with_point
from reports.inputs.draft import TEXT_KEYS, Draft, Entry, plain_id
from reports.inputs.folder import Folder, relative_name
from reports.inputs.limits import LONGEST_ID, LONGEST_LABEL, LONGEST_TEXT
from reports.inputs.own import read_custom
from reports.inputs.profile import read_profile
from reports.inputs.table import meaning
from reports.inputs.toml import within
from reports.problems import Place, Problems

_LONGEST = {"id": LONGEST_ID, "method": LONGEST_LABEL, "location": LONGEST_LABEL}
_REFERENCE = re.compile(r"[{｛](.+)[.．]([^.．]+)[}｝]")
_PLACEHOLDER = re.compile(
    r"[\s\d.,/()\-―—ー〃\"?*×x。]*(なし|ナシ|無し?|(特|別)に(なし|無し)|該当(なし|無し)|不要|未定|同上|n/?a|none|no|nil|null|tbd|true|false)?[\s.。)]*",
    re.IGNORECASE,
)
_CONTROL = re.compile("[\0-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")


@dataclass(frozen=True)
class Bound:
    """A member whose entries are named. Values wait until the members referred to are done."""

    id: str
    place: Place
    method: Method
    entries: dict[str, Entry]
    texts: dict[str, str]
    sound: bool

    def references(self) -> dict[str, tuple[str, str]]:
        """For each input written `{X1.V}`, the member and the result that it refers to."""
        found = (
            (name, _REFERENCE.fullmatch(entry.value.strip()))
            for name, entry in self.entries.items()
            if isinstance(entry.value, str) and isinstance(self.method.field[name], Number)
        )
        return {name: (plain_id(each[1]), narrow(each[2])) for name, each in found if each}


def bind(draft: Draft, defaults: list[Entry], problems: Problems) -> Bound | str:
    """The bound member; or its id alone, if it is too broken to go on with."""
    before = len(problems)
    texts: dict[str, str] = {}
    places: dict[str, Place] = {}
    inputs = []
    for entry in draft.entries:
        if not (key := meaning(narrow(entry.name), TEXT_KEYS)):
            inputs.append(entry)
            continue
        with problems.at(entry.place, about=key):
            if places.setdefault(key, entry.place) != entry.place:
                raise Fault("field.twice")
            texts[key] = _text(key, entry)
    member = plain_id(texts.pop("id", ""))
    for key in ("id", "method"):
        if key not in places or (key == "id" and not member and len(problems) == before):
            problems.add(draft.place, Fault("field.blank"), member, key)
    name = ""
    if "method" in texts:
        with problems.at(places["method"], member, "method"):
            name = names.method_name(texts.pop("method"))
    if not name:
        return member
    if name in METHODS:
        method, entries = METHODS[name], _named(METHODS[name], member, inputs, problems)
        entries |= _defaults(method, entries, defaults)
        for fault in method.absent(set(entries)):
            problems.add(
                entries[fault.about].place if fault.about in entries else draft.place, fault, member
            )
    else:
        method, entries = read_custom(member, draft.place, inputs, defaults, problems)
    return Bound(member, draft.place, method, entries, texts, len(problems) == before)


def _text(key: str, entry: Entry) -> str:
    if entry.is_date and key in ("id", "location"):
        raise Fault("cell.date", found=entry.text)
    if control := _CONTROL.search(entry.text):
        raise Fault("field.control", code=f"U+{ord(control[0]):04X}")
    if key == "justification" and _PLACEHOLDER.fullmatch(narrow(entry.text)):
        return ""  # it would turn REVIEW into OK
    return within(entry.text, _LONGEST.get(key, LONGEST_TEXT))


def _named(
    method: Method, member: str, entries: list[Entry], problems: Problems
) -> dict[str, Entry]:
    named: dict[str, Entry] = {}
    for entry in entries:
        with problems.at(entry.place, member, entry.name):
            name = names.input_name(method.name, entry.name)
            if name is None:
                hint = nearest(entry.name, [*method.field, *TEXT_KEYS.values()])
                key = "field.unknown" if entry.place.key else "field.unknown_column"
                raise Fault(key, method=method.name, found=str(entry.value), hint=hint)
            if named.setdefault(name, entry) is not entry:
                raise Fault("field.twice")
    return named


def default_name(method: Method, entry: Entry) -> str | None:
    try:
        return names.input_name(method.name, entry.name)
    except Fault:
        return None


def _defaults(method: Method, own: Mapping[str, Entry], defaults: list[Entry]) -> dict[str, Entry]:
    """The defaults that the member has a use for, and has not given in another way."""
    replaced = {a for pair in method.one_of for a, b in (pair, pair[::-1]) if b in own}
    offered = {
        name: entry
        for entry in defaults
        if (name := default_name(method, entry)) and name not in own and name not in replaced
    }
    present = {None, *own, *offered}
    return {name: entry for name, entry in offered.items() if method.field[name].parent in present}


def read_member(
    bound: Bound, done: Mapping[str, Sheet], folder: Folder, problems: Problems
) -> Member | None:
    before = len(problems)
    references = bound.references()
    given: dict[str, Given] = {}
    notes: list[Note] = []
    for name, entry in bound.entries.items():
        field = bound.method.field[name]
        with problems.at(entry.place, bound.id, name):
            if name not in references:
                given[name] = _read(bound.method.name, field, entry, folder)
                if entry.place.key.lower().startswith("defaults."):
                    given[name] = replace(given[name], origin="project")
            elif (source := done.get(references[name][0])) and isinstance(field, Number):
                result = references[name][1]
                given[name] = replace(
                    field.take(_result(source, result), entry.text),
                    origin="reference",
                    data=references[name],
                )
                if source.verdict in ("NG", "REVIEW") or source.noted("test"):
                    kind: NoteKind = "flag" if source.verdict == "NG" else "hold"
                    notes.append(
                        Note(kind, Message("doubtful_source", name=name, member=source.member.id))
                    )
    for fault in bound.method.impossible(given):
        problems.add(bound.entries[fault.about].place, fault, bound.id)
    if not bound.sound or len(problems) > before or len(given) < len(bound.entries):
        return None
    return Member(bound.id, bound.method.completed(given), notes=tuple(notes), **bound.texts)


def _result(source: Sheet, name: str) -> Value:
    if name not in source.values:
        raise Fault(
            "reference.name", member=source.member.id, found=name, hint=nearest(name, source.values)
        )
    return source.values[name]


def _read(method: str, field: Field, entry: Entry, folder: Folder) -> Given:
    text = entry.text
    if entry.is_date:
        raise Fault("cell.date", found=text)
    if isinstance(field, ProfileField):
        name = relative_name(text, entry.place.file)
        return field.take(read_profile(name, folder.read(name)), name)
    if isinstance(field, Choice):
        return replace(field.read(names.option(method, field, text)), typed=text)
    return field.read(
        with_point(text, entry.mark) if isinstance(field, Number) else text, entry.unit
    )
