"""A composition as a self-contained HTML file, or as a PDF."""

import html
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING

from markupsafe import Markup

from calcs.engine.faults import Fault
from reports.documents.press import Composition, Press
from reports.documents.theme import Theme, data_uri, refuse_outside
from reports.inputs.job import Progress, silent
from reports.pdf.paginate import Paginator, Part, load_weasyprint
from reports.problems import Place, refusal, refused_at
from reports.typeset import fonts

if TYPE_CHECKING:
    from reports.pdf.binder import Binder

FORMATS = ("pdf", "html")
_PART_SIZE = 250_000  # characters of HTML laid out at once: some fifty pages
_ALWAYS = "0123456789 \xa0.,:/-−…・•()[]{}|√"  # drawn by CSS or by the browser, so not in the text


def publish(
    compose: Callable[[Press], Composition],
    stem: str,
    lang: str,
    formats: Sequence[str],
    *,
    theme: Theme | None = None,
    finish: "Callable[[Binder], None] | None" = None,
    progress: Progress = silent,
) -> dict[str, bytes]:
    """The files of one document, by name. `finish` may attach files to the PDF."""
    if "pdf" in formats:
        load_weasyprint()  # fail before the long work
    made = {}
    with refused_at(Place()):
        if "html" in formats:
            press = Press(lang, paper=False, theme=theme)
            made[f"{stem}.html"] = _html(press, compose(press))
        if "pdf" in formats:
            press = Press(lang, paper=True, theme=theme)
            binder = bind(press, compose(press), progress)
            if finish:
                finish(binder)
            made[f"{stem}.pdf"] = binder.save()
    return made


def _page(press: Press, composition: Composition, body: str, css: str = "") -> str:
    page = press.render("page.html", document=composition, body=Markup(body), css=Markup(css))
    if "page.html" in press.theme.files:
        refuse_outside(page)
    return page


def _html(press: Press, composition: Composition) -> bytes:
    body = "".join([composition.front({}) if composition.front else "", *composition.parts])
    css = press.css()
    faces = _font_faces(press, [_page(press, composition, body), css])
    return _page(press, composition, body, faces + css).encode()


def bind(press: Press, composition: Composition, progress: Progress = silent) -> "Binder":
    from reports.pdf.binder import Binder  # pikepdf is needed for a PDF only

    pages = [_page(press, composition, body) for body in _gathered(composition.parts)]
    front = composition.front
    css = press.css()
    paginator = Paginator(
        _font_faces(press, [*pages, css, _page(press, composition, front({}) if front else "")])
        + css
    )
    parts = []
    for page in pages:
        parts.append(paginator.paginate(page))
        progress("typesetting", len(parts), len(pages) + 1)
    if front:
        # The contents' own length moves every page after it, so set it until the numbers hold.
        numbers: Mapping[str, int] = {}
        for _ in range(6):
            first = paginator.paginate(_page(press, composition, front(numbers)))
            if numbers == (numbers := _page_numbers([first, *parts])):
                break
        else:
            raise refusal("", "build.render", reason=press.words("build.unsettled"))
        parts.insert(0, first)
    binder = Binder(parts)
    binder.draw(press.blocks, press.typesetter, cover=front is not None)
    progress("typesetting", 1, 1)
    return binder


def _gathered(parts: Sequence[str]) -> Iterator[str]:
    run = ""
    for part in parts:
        if run and len(run) + len(part) > _PART_SIZE:
            yield run
            run = ""
        run += str(part)
    yield run


def _page_numbers(parts: Sequence[Part]) -> dict[str, int]:
    numbers: dict[str, int] = {}
    for number, page in enumerate((page for part in parts for page in part.pages), 1):
        for anchor in page.anchors:
            numbers.setdefault(anchor, number)
    return numbers


def _font_faces(press: Press, texts: Sequence[str]) -> str:
    """Subsets with just this document's characters. One that no font has is an error."""
    texts = [html.unescape(text) if "&#" in text or press.theme.files else text for text in texts]
    used = set(_ALWAYS).union(*texts)
    serif, sans, math, extra = (
        fonts.serif_font(),
        fonts.sans_font(),
        fonts.math_font(),
        press.theme.font,
    )
    rare = used - (serif.characters & sans.characters)
    for character in sorted(rare - math.characters - (extra.characters if extra else set())):
        if not fonts.is_invisible(character):
            context = next(
                found
                for text in texts
                if (
                    found := re.search(
                        f'[^<>"\n]{{0,15}}{re.escape(character)}[^<>"\n]{{0,15}}', text
                    )
                )
            )
            raise Fault(
                "build.glyph",
                character=character,
                code=f"U+{ord(character):04X}",
                context=html.unescape(context[0]),
            )
    italics = set() if press.paper else set(fonts.ITALIC.values())
    faces = {
        "Serif": serif.subset(used),
        "Sans": sans.subset(used),
        "Math": math.subset(used | italics, math=not press.paper),
        "Italic": fonts.italic_subset(),
    }
    if extra and rare & extra.characters:
        faces["Extra"] = extra.subset(rare)
    return "".join(
        f'@font-face{{font-family:"Hokyo {name}";src:url({data_uri("font/otf", data)})}}\n'
        for name, data in faces.items()
    )
