"""Templates and equations for one medium: a browser, or paper."""

import datetime
import traceback
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from importlib.resources import files
from typing import NamedTuple

import jinja2
from jinja2.sandbox import ImmutableSandboxedEnvironment
from markupsafe import Markup

from reports.documents.theme import Theme, refuse_outside
from reports.inputs.decoding import decode
from reports.problems import InputError, Place, refusal, refused_at
from reports.typeset.blocks import Equation, arrange
from reports.typeset.equations import TYPE_SIZE, Line
from reports.typeset.inline import prose
from reports.typeset.layout import Typesetter
from reports.typeset.mathml import line_html
from reports.version import __version__
from reports.wording import Wording

_STOCK = "hokyo/"  # an override reaches the template that it replaces as "hokyo/NAME"


class Link(NamedTuple):
    anchor: str
    number: str
    title: str
    level: int = 1
    verdict: str = ""


@dataclass(frozen=True)
class Composition:
    """A document, ready to be bound. Each part starts on a new page."""

    title: str
    project: str
    parts: Sequence[str]
    links: Sequence[Link] = ()
    front: Callable[[Mapping[str, int]], str] | None = None  # given the page of each anchor
    fingerprint: str = ""
    date: datetime.date | None = None


class Press:
    def __init__(self, lang: str, *, paper: bool, theme: Theme | None = None) -> None:
        self.words = Wording(lang)
        self.paper = paper
        self.theme = theme or Theme()
        self.typesetter = Typesetter(self.theme.font)
        self.blocks: dict[str, Equation] = {}
        self._environment = ImmutableSandboxedEnvironment(
            loader=jinja2.FunctionLoader(self._source),
            autoescape=True,
            undefined=jinja2.StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
        )
        del self._environment.filters["safe"]
        self._environment.globals.update(
            t=self._sentence,
            lang=lang,
            paper=paper,
            version=__version__,
            logo=self.theme.logo,
            asset=self.theme.asset,
        )

    def _sentence(self, key: str, **params: object) -> str:
        return self.words(key, **params) if params else prose(self.words(key))

    def _source(self, name: str) -> tuple[str, str, None] | None:
        if name in self.theme.files:
            with refused_at(Place(name)):
                return decode(self.theme.files[name]), name, None
        stock = {
            each.name: each
            for each in files("templates").iterdir()
            if each.name.endswith((".html", ".css"))
        }
        path = stock.get(name.removeprefix(_STOCK))
        return (path.read_text("utf-8"), _STOCK + path.name, None) if path else None

    def css(self) -> str:
        sheets = []
        for name in ("report.css", "print.css" if self.paper else "screen.css", "office.css"):
            if source := self._source(name):
                sheets.append(
                    self.theme.embedded(name, source[0]) if name in self.theme.files else source[0]
                )
        return "\n".join(sheets)

    def render(self, template: str, **context: object) -> Markup:
        try:
            html = self._environment.get_template(template).render(context)
        except InputError:
            raise
        except Exception as error:
            if not self.theme.files:
                raise
            raise refusal(
                self._blamed(error, template), "build.template", reason=str(error)
            ) from None
        if self.theme.files and template != "page.html":
            refuse_outside(html)
        return Markup(html)

    def _blamed(self, error: Exception, template: str) -> Place:
        """The line of the office's template that failed."""
        if isinstance(error, jinja2.TemplateSyntaxError):
            return Place(error.name or template, row=error.lineno)
        frames = [
            frame
            for frame in traceback.extract_tb(error.__traceback__)
            if frame.filename in self.theme.files
        ]
        return Place(frames[-1].filename, row=frames[-1].lineno or 0) if frames else Place(template)

    def equations(self, lines: Sequence[Line], anchor: str = "", tag: str = "") -> list[Markup]:
        """MathML for a browser. For paper, empty blocks that are drawn in after pagination."""
        if not self.paper:
            return [Markup("".join(line_html(line, anchor) for line in lines))]
        blocks = []
        for at, block in enumerate(arrange(self.typesetter, lines)):
            name = f"eq{len(self.blocks)}"
            self.blocks[name] = Equation(lines, at, tag)
            blocks.append(
                Markup(f'<div id="{name}" style="height:{block.height * TYPE_SIZE:.1f}pt"></div>')
            )
        return blocks
