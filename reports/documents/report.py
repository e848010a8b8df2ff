"""The 補強部材計算書: its chapters in order, and the record that goes with it."""

import datetime
from collections import Counter
from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from markupsafe import Markup

from calcs.methods import METHODS
from reports.audit.record import RECORD_NAME, SEAL_NAME, encode, make_record
from reports.audit.results import Json
from reports.documents import basis, compact, research
from reports.documents.labels import Labels
from reports.documents.member import MemberPage
from reports.documents.press import Composition, Link, Press
from reports.documents.publish import FORMATS, publish
from reports.documents.theme import read_theme
from reports.figures.charts import ratio_chart
from reports.inputs.dates import era_of
from reports.inputs.job import Calculated, Job, Progress, silent
from reports.wording import Wording

if TYPE_CHECKING:
    from reports.pdf.binder import Binder


def make_report(
    job: Job,
    lang: str = "ja",
    formats: Sequence[str] = FORMATS,
    *,
    in_compact: bool = False,
    templates: Path | None = None,
    progress: Progress = silent,
) -> dict[str, bytes]:
    theme = read_theme(job.project, job.folder, templates)
    record = make_record(job, theme.unattached)
    encoded = encode(record)
    in_full = compact.governing(job.members) if in_compact or job.project.compact else job.members

    def attach(binder: "Binder") -> None:
        from reports.audit.carried import make_seal

        seal = make_seal(binder.pdf, encoded, [member.id for member in in_full])
        for name, data in job.folder.used.items():
            binder.attach(name, data, "Source", job.project.date)
        binder.attach(RECORD_NAME, encoded, "Data", job.project.date)
        binder.attach(SEAL_NAME, seal, "Supplement", job.project.date)

    composer = partial(compose, job=job, in_full=in_full, record=record, progress=progress)
    made = publish(composer, "report", lang, formats, theme=theme, finish=attach, progress=progress)
    return made | ({"report.record.json": encoded} if "html" in formats else {})


def compose(
    press: Press, job: Job, in_full: Sequence[Calculated], record: Json, progress: Progress
) -> Composition:
    words, members, project = press.words, job.members, job.project
    positions = {member.id: at for at, member in enumerate(members, 1)}
    anchors = {name: f"m{at}" for name, at in positions.items()}
    links: list[Link] = []

    def chapter(key: str) -> str:
        links.append(
            Link(key, str(1 + sum(link.level == 1 for link in links)), words(f"chapter.{key}"))
        )
        return links[-1].number

    chapter("summary")
    parts = [basis.render(press, members, chapter("basis"))]
    papers = [group for name, group in compact.by_method(members).items() if name in METHODS]
    number = chapter("research") if papers else ""
    statement = Markup()  # one part, so that the methods run on
    for at, group in enumerate(papers, 1):
        links.append(Link(f"r{at}", f"{number}.{at}", Labels.of(group[0].method, words).title, 2))
        statement += research.render(press, group, *links[-1][:2], number if at == 1 else "")
    parts.append(statement)

    number = chapter("members")
    for at, member in enumerate(in_full, 1):
        title = "　".join(filter(None, (member.id, member.sheet.member.location)))
        links.append(Link(anchors[member.id], f"{number}.{at}", title, 2, member.sheet.verdict))
        parts.append(
            MemberPage(press, member, positions[member.id], anchors).render(
                links[-1].number, number if at == 1 else ""
            )
        )
        progress("composing", at, len(in_full))
    shown = {member.id for member in in_full}
    others = compact.by_method([member for member in members if member.id not in shown])
    for at, (name, group) in enumerate(others.items(), len(in_full) + 1):
        links.append(
            Link(
                f"c{at}",
                f"{number}.{at}",
                words("report.others", method=words.of(name)("method.short")),
                2,
            )
        )
        parts += compact.tables(press, group, anchors, *links[-1][:2])

    if project.remarks:
        notes = [
            (each, press.theme.images[each.image.name] if each.image else "")
            for each in project.remarks
        ]
        parts.append(press.render("notes.html", number=chapter("notes"), notes=notes))
    parts.append(press.render("record.html", number=chapter("record"), record=record))

    title, front = words("report.title"), _Front(press, job, links, anchors)
    return Composition(
        title,
        project.cover["name"],
        parts,
        links,
        front.render,
        record["fingerprint"],
        project.date,
    )


class _Front:
    """The cover, the contents and the summary: the pages that need page numbers."""

    def __init__(
        self, press: Press, job: Job, links: list[Link], anchors: Mapping[str, str]
    ) -> None:
        self.press, self.links, project, members = press, links, job.project, job.members
        date = (
            spelled_date(project.date, project.japanese_calendar, press.words)
            if project.date
            else ""
        )
        self.cover = press.render(
            "cover.html", project=project.cover, designer=project.designer, date=date
        )
        labels = [Labels.of(member.method, press.words) for member in members]
        self.rows = [
            (
                anchors[each.id],
                each.sheet.member,
                each.method.title or label.words("method.short"),
                label.outcome(each),
            )
            for each, label in zip(members, labels, strict=True)
        ]
        self.flags = [
            (each.sheet.member, found)
            for each, label in zip(members, labels, strict=True)
            if each.sheet.verdict != "INFO" and (found := label.warnings(each))
        ]
        self.counts = Counter(each.sheet.verdict for each in members)
        bars = [
            (each.id, ratio, each.sheet.verdict)
            for each in members
            if (ratio := each.sheet.ratio) is not None
        ]
        self.chart = ratio_chart(bars, press.words, press.typesetter) if bars else None

    def render(self, pages: Mapping[str, int]) -> str:
        contents = self.press.render("contents.html", links=self.links, pages=pages)
        summary = self.press.render(
            "summary.html",
            rows=self.rows,
            flags=self.flags,
            counts=self.counts,
            chart=self.chart,
            pages=pages,
        )
        return str(self.cover + contents + summary)


def spelled_date(date: datetime.date, japanese_calendar: bool, words: Wording) -> str:
    era = era_of(date) if japanese_calendar else None
    if era is None:
        return words("date.western", year=date.year, month=date.month, day=date.day)
    year = date.year - era[2].year + 1
    return words(
        "date.era",
        era=era[0],
        name=era[1],
        year=year,
        first="元" if year == 1 else year,
        month=date.month,
        day=date.day,
        iso=date.isoformat(),
    )
