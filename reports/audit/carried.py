"""What a report's PDF carries: its record, its input files, and the seal over its pages."""

import json
import re
from dataclasses import dataclass
from pathlib import Path

import pikepdf

from calcs.engine.faults import Fault
from reports.audit.record import FORMAT, RECORD_NAME, SEAL_NAME, encode, read_record, sha256
from reports.audit.results import Json
from reports.inputs.folder import read_file, relative_name
from reports.pdf import reader
from reports.problems import Place, refusal, refused_at

_DEVICE = re.compile(
    r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?|.*[. ]|.*[<>\"|?*\0-\x1f].*", re.IGNORECASE | re.DOTALL
)


@dataclass(frozen=True)
class Carried:
    name: str
    record: Json
    record_digest: str
    seal: Json | None  # None if it is missing or unreadable
    files: dict[str, bytes]
    page_digests: list[str]
    shown: reader.Shown


def make_seal(pdf: pikepdf.Pdf, record: bytes, in_full: list[str]) -> bytes:
    """`in_full` are the members whose steps are printed."""
    return encode(
        {
            "format": FORMAT,
            "record": sha256(record),
            "pages": reader.page_digests(pdf),
            "in_full": in_full,
        }
    )


def read_report(path: Path, *, pages: bool = True) -> Carried:
    with refused_at(Place(str(path))):
        data = read_file(path, reader.MOST_BYTES)
    with reader.opened(path.name, data) as pdf:
        files = reader.attachments(pdf)
        if RECORD_NAME not in files:
            raise refusal(path.name, "pdf.foreign")
        record = files.pop(RECORD_NAME)
        return Carried(
            path.name,
            read_record(path.name, record),
            sha256(record),
            _read_seal(files.pop(SEAL_NAME, b"")),
            files,
            reader.page_digests(pdf) if pages else [],
            reader.shown(pdf) if pages else reader.Shown([], {}),
        )


def _read_seal(data: bytes) -> Json | None:
    try:
        seal: Json = json.loads(data)
        "".join([seal["record"], *seal["pages"], *seal["in_full"]])
    except (ValueError, LookupError, TypeError, RecursionError):
        return None
    return seal


def input_files(carried: Carried) -> dict[str, bytes]:
    """The attached inputs, refused as a whole if any name could land outside a folder."""
    files = {
        each["name"]: carried.files[each["name"]]
        for each in carried.record["files"]
        if each["name"] in carried.files
    }
    for name in files:
        try:
            safe = relative_name(name) == name and not any(
                _DEVICE.fullmatch(part) for part in name.split("/")
            )
        except Fault:
            safe = False
        if not safe:
            raise refusal(carried.name, "pdf.unsafe", name=name)
    return files
