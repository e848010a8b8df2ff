"""Detailing rules (parts C and H). A rule whose inputs are not given is left to confirm."""

from calcs.engine.fields import Number
from calcs.engine.worksheet import Worksheet
from calcs.methods.common import Concrete, Length
from calcs.methods.wing_wall.paper import PAPER
from calcs.standards.bars import BarField, area, bars_of

RULES = PAPER.at("part H")
FIELDS = (
    Concrete("F_cw", optional=True),
    BarField("wall_h", ("pitch",), optional=True, one_size=True),
    BarField("wall_v", ("pitch",), optional=True, one_size=True),
    Length("anchor_embed", least=20, optional=True),
    Length("anchor_lap", least=20, optional=True),
    Length("base_lap", least=20, optional=True),
    BarField("connector", ("pitch", "grid"), optional=True, one_size=True),
    Number("opening", "mm", 0, 5000, optional=True),
)


def check(s: Worksheet, counted: list[str]) -> None:
    s.rule("thickness", "t_w >= 180", RULES, {"t_w": "mm"})
    s.rule("length", "0.5 <= beta <= 2.0", RULES)
    if _given(s, "F_cw"):
        s.rule(
            "concrete", "sigma_Bw + 3 <= F_cw <= 30", RULES, {"F_cw": "N/mm2", "sigma_Bw": "N/mm2"}
        )
    elif s.is_true("sigma_Bw + 3 > 30", {"sigma_Bw": "N/mm2"}):
        s.note("hold", "strong_wall")
    _wall_bars(s, counted)

    s.rule("anchor_size", "anchor_d >= 16", RULES, {"anchor_d": "mm"})
    if _given(s, "anchor_embed"):
        s.rule("anchor_embed", "anchor_embed >= 8 * anchor_d", RULES)
    if _given(s, "anchor_lap"):
        s.rule("anchor_lap", "anchor_lap >= 20 * anchor_d", RULES)
    if s.is_true("anchor_s > 250", {"anchor_s": "mm"}):
        s.note("flag", "anchor_pitch")
    for bars in ("anchor", "connector", "base_end", "base_web"):
        if bars in s and not all(group.deformed for group in bars_of(s, bars).groups):
            s.note("flag", "round_bars", name=bars)

    if counted:
        if _given(s, "base_lap"):
            s.rule("base_lap", "base_lap >= 30 * d_ab", RULES)
        if ("F_cw" in s and round(s["F_cw"], 1) < 24) or not 295 <= round(s["base_sigma_y"]) <= 345:
            s.note("flag", "lap_materials")
    _thickening(s)
    s.note("confirm", "confirm_drawings")


def _given(s: Worksheet, name: str) -> bool:
    if name not in s:
        s.note("confirm", f"confirm_{name}")
    return name in s


def _wall_bars(s: Worksheet, counted: list[str]) -> None:
    for way in "hv":
        bars = f"wall_{way}"
        if _given(s, bars):
            area(s, f"A_s{way}", bars)
            s.step(f"p_s{way} = A_s{way} / (t_w * {bars}_s)", "%", RULES)
            s.rule(f"{bars}_layers", f"{bars}_n >= 2", RULES)
            s.rule(f"{bars}_ratio", f"p_s{way} >= 0.0025", RULES)
    if "wall_h" in s:
        s.rule("wall_h_joint", "p_sh >= p_a", PAPER.at("part C"))
    if "wall_v" in s and counted:
        total = " + ".join(f"A_{part}" for part in counted)
        s.step(f"p_b = ({total}) / (t_w * L_w)", "%", PAPER.at("part C"))
        s.rule("wall_v_joint", "p_sv >= p_b", PAPER.at("part C"))


def _thickening(s: Worksheet) -> None:
    if "connector" in s or "opening" in s:
        s.note("caution", "thickening")
    if _given(s, "connector"):
        s.rule("connector_size", "10 <= connector_d <= 13", RULES, {"connector_d": "mm"})
        for pitch in ("connector_w", "connector_s"):
            if pitch in s:
                s.rule("connector_pitch", f"{pitch} <= 500", RULES, {pitch: "mm"})
    if _given(s, "opening"):
        s.rule("opening", "opening <= 100", RULES, {"opening": "mm"})
