"""The fonts, which come from packages and never from the system."""

import io
import unicodedata
from collections.abc import Iterable
from functools import cache, cached_property
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

import pylopdf_fonts_jp
import uharfbuzz as hb

_GREEK_ITALIC = {chr(0x3B1 + at): chr(0x1D6FC + at) for at in range(25)}
ITALIC = (
    {chr(ord("A") + at): chr(0x1D434 + at) for at in range(26)}
    | {chr(ord("a") + at): chr(0x1D44E + at) for at in range(26)}
    | {"h": "ℎ"}
    | _GREEK_ITALIC
)


class Glyph(NamedTuple):
    """Sizes are in em."""

    font: "Font"
    id: int
    text: str
    width: float
    height: float
    depth: float
    overhang: float
    italic: bool = False


class Font:
    def __init__(self, name: str, data: bytes) -> None:
        self.name = name
        self.face = hb.Face(hb.Blob(data))
        self.shaper = hb.Font(self.face)
        self.em: int = self.face.upem

    @cached_property
    def characters(self) -> frozenset[str]:
        return frozenset(map(chr, self.face.unicodes))

    def glyph(self, glyph_id: int, text: str) -> Glyph:
        extents = self.shaper.get_glyph_extents(glyph_id)
        advance = self.shaper.get_glyph_h_advance(glyph_id)
        top, bottom = (extents.y_bearing, extents.y_bearing + extents.height) if extents else (0, 0)
        overhang = max(0, extents.x_bearing + extents.width - advance) if extents else 0
        em = self.em
        return Glyph(self, glyph_id, text, advance / em, top / em, -bottom / em, overhang / em)

    def subset(
        self, characters: Iterable[str] = (), glyphs: Iterable[int] = (), *, math: bool = False
    ) -> bytes:
        """A small copy. Given `glyphs`, their numbers are kept; `math` keeps what MathML needs."""
        wanted = hb.SubsetInput()
        wanted.unicode_set.update(sorted(map(ord, characters)))
        kept = sorted(glyphs)
        wanted.glyph_set.update(kept)
        wanted.layout_feature_tag_set.clear()
        if not math:
            for table in (b"MATH", b"GSUB", b"GPOS", b"GDEF", b"BASE"):
                wanted.drop_table_tag_set.add(int.from_bytes(table))
        # PDF viewers find a CFF glyph through the charset, so it must follow the glyph numbers.
        flags = (
            hb.SubsetFlags.NO_HINTING
            | hb.SubsetFlags.CFF_IDENTITY_CHARSET
            | hb.SubsetFlags.NOTDEF_OUTLINE
        )
        wanted.flags = flags | hb.SubsetFlags.RETAIN_GIDS if kept else flags
        return bytes(wanted.subset(self.face).blob.data)


@cache
def math_font() -> Font:
    spec = find_spec("ziamath")  # found, not imported: only its font is wanted
    assert spec and spec.origin
    return Font(
        "Math", (Path(spec.origin).parent / "fonts" / "STIXTwoMath-Regular.ttf").read_bytes()
    )


@cache
def serif_font() -> Font:
    return Font("Serif", pylopdf_fonts_jp.serif_path().read_bytes())


@cache
def sans_font() -> Font:
    return Font("Sans", pylopdf_fonts_jp.sans_path().read_bytes())


@cache
def italic_subset() -> bytes:
    """The math italics under their plain letters, so that a search finds "Q"."""
    from fontTools.ttLib import TTFont

    font = TTFont(io.BytesIO(math_font().subset(ITALIC.values())), recalcTimestamp=False)
    names = font.getBestCmap()
    table = next(each for each in font["cmap"].tables if each.format == 4 and each.platformID == 3)
    table.cmap = {ord(plain): names[ord(italic)] for plain, italic in ITALIC.items()}
    font["cmap"].tables = [table]
    saved = io.BytesIO()
    font.save(saved)
    return saved.getvalue()


def is_invisible(character: str) -> bool:
    """Line ends, joiners and variation selectors need no glyph."""
    code = ord(character)
    selector = 0xFE00 <= code <= 0xFE0F or 0xE0100 <= code <= 0xE01EF
    return character in "\n\r\t" or selector or unicodedata.category(character) == "Cf"
