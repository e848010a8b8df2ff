"""A column strengthened with wing walls (Teshigawara)."""

from calcs.engine.fields import Choice, Number
from calcs.engine.method import Method
from calcs.engine.sources import assumed
from calcs.engine.worksheet import Worksheet
from calcs.methods.common import COLUMN, DEMAND, Concrete, Cover, Length
from calcs.methods.wing_wall import detailing, flexure, shear
from calcs.methods.wing_wall.paper import PAPER
from calcs.standards.bars import BarField, YieldStrength, area, diameters

FIELDS = (
    *COLUMN,
    BarField("main_t", ("count",)),
    BarField("main_m", ("count",), optional=True),
    YieldStrength("sigma_y"),
    BarField("hoop", ("pitch",)),
    YieldStrength("sigma_wy"),
    Length("t_w", least=50, most=2000),
    Length("L_w"),
    Cover("d_w"),
    Concrete("sigma_Bw"),
    BarField("anchor", ("pitch",), one_size=True),
    YieldStrength("anchor_sigma_y"),
    BarField("base_end", ("count",), optional=True),
    BarField("base_web", ("count",), optional=True),
    YieldStrength("base_sigma_y", optional=True),
    Length("base_embed", least=20, optional=True),
    Choice("sides", ("both", "one"), default="both"),
    Length("a", optional=True),
    Number("theta_w", "deg", 0.5, 89, optional=True),
    Number("theta_c", "deg", 0.5, 89, optional=True),
    *detailing.FIELDS,
    DEMAND,
)


def calculate(s: Worksheet) -> None:
    s.heading("section")
    s.step("alpha = t_w / b_c", "", PAPER.eq(2))
    s.step("beta = L_w / D_c", "", PAPER.eq(2))
    if "a" not in s:
        s.step("a = h_0 / 2", "mm", assumed("lever"))
    area(s, "A_a", "anchor")
    s.step("p_a = A_a / (t_w * anchor_s)", "%", PAPER.eq(2))
    for part, bars in (("c", "main_t"), ("cm", "main_m")):
        if bars in s:
            area(s, f"A_{part}", bars)
        s.step(f"T_{part} = " + (f"A_{part} * sigma_y" if bars in s else "0"), "kN", PAPER.eq(2))
    counted = _base_bars(s)
    detailing.check(s, counted)
    flexure.calculate(s, counted)
    if s.choice("sides") == "one":
        s.out_of_scope("one_wall")
    shear.calculate(s)


def _base_bars(s: Worksheet) -> list[str]:
    """`T_w`, and which of the wall's pieces (`we` end, `ww` web) have bars that count."""
    given = {part: bars for part, bars in (("we", "base_end"), ("ww", "base_web")) if bars in s}
    if given:
        s.require(METHOD.field["base_sigma_y"])
        sizes = [size for bars in given.values() for size in diameters(s, bars)]
        s.step(f"d_ab = {max(sizes, key=lambda size: s[size])}", "mm", PAPER.at("part B"))
    anchored = bool(given) and "base_embed" in s and s.branch("base_embed >= 12 * d_ab")
    if not anchored:
        s.step("T_w = 0", "kN", PAPER.at("part B"))
        if given:
            s.note("caution", "base_not_counted")
        return []
    for part, bars in given.items():
        area(s, f"A_{part}", bars)
    total = " + ".join(f"A_{part}" for part in given)
    s.step(f"T_w = ({total}) * base_sigma_y", "kN", PAPER.eq(2))
    return list(given)


METHOD = Method(
    "wing-wall",
    FIELDS,
    calculate,
    PAPER.work,
    possible=("2 * d_s < D_c", "2 * d_w < L_w", "t_w <= b_c"),
)
