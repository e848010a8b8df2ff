"""A beam strengthened in shear with carbon fibre sheet (Sato, Katsumata et al., section 4)."""

from calcs.engine.fields import Choice, Number
from calcs.engine.method import Method
from calcs.engine.sources import Paper, Source, assumed, standard
from calcs.engine.worksheet import Worksheet
from calcs.methods.common import DEMAND, Concrete, Cover, Length
from calcs.standards import aij
from calcs.standards.bars import BarField, YieldStrength, area

PAPER = Paper("cfrp")
SECTION_4 = PAPER.at("sec 4")
MECHANISM = (PAPER.eq(5), PAPER.eq(13))
ARCH = standard("aij1990", "arch")

BEAM_FIELDS = (
    Length("b"),
    Length("D"),
    Cover("d_tg"),
    Length("j_t", least=50, optional=True),
    Length("L"),
    Concrete("sigma_B"),
)
BEAM_POSSIBLE = ("2 * d_tg < D", "j_t < D")
ANCHOR_TYPE = Choice("anchor_type", ("bonded", "through-bolt", "mechanical"), optional=True)
FIELDS = (
    *BEAM_FIELDS,
    Choice("loading", ("antisymmetric", "simple")),
    Number("pw_sigma_s", "N/mm2", 0, 15, optional=True),
    BarField("stirrup", ("pitch",), optional=True),
    YieldStrength("sigma_wy", parent="stirrup"),
    Number("plies", "", 0, 20, whole=True),
    Number("t_cf", "mm", 0.03, 2),
    Number("sigma_cf", "N/mm2", 1000, 8000, material="fibre"),
    Choice("anchorage", ("closed", "side-plate", "nailed", "none")),
    ANCHOR_TYPE,
    Length("anchor_embed", least=20, most=2000, optional=True),
    Number("nu_2", "", 0.1, 1, optional=True),
    DEMAND,
)


def lever_arm(s: Worksheet) -> None:
    if "j_t" not in s:
        s.step("j_t = D - 2 * d_tg", "mm", assumed("lever_arm"))


def simple_arch_slope(s: Worksheet) -> None:
    text = "tan_theta = sqrt((L / (2 * d_tg))**2 + 2 * (D / (2 * d_tg) - 1)) - L / (2 * d_tg)"
    s.step(text, "", PAPER.eq(9))


def calculate(s: Worksheet) -> None:
    plated = s.choice("anchorage") == "side-plate"
    if plated:
        s.require(ANCHOR_TYPE)
    s.heading("beam")
    _beam(s)
    if plated and s["pw_sigma_s"] == 0:
        s.out_of_scope("no_stirrups")
    if plated:
        _side_plate_limits(s)
    s.heading("before")
    s.step("nu_u = 0.25", "", PAPER.at("table 4"))
    before = aij.truss_and_arch(s, "0", "pw_sigma_s", "2", "nu_u", MECHANISM)
    s.step(f"V_0 = {before}", "kN", PAPER.at("table 4"))

    anchored = (
        s.choice("anchor_type") != "mechanical" if plated else s.choice("anchorage") == "closed"
    )
    if s["plies"] == 0 or not anchored:
        s.note("caution", "peels" if s["plies"] else "no_sheet")
        s.heading("capacity")
        _result(s, "V_0", "0", "unstrengthened")
    elif plated:
        _side_plates(s)
    else:
        _sheet(s, "closed", "2/3", PAPER.at("sec 2.1"))
        closed = aij.truss_and_arch(s, "1", "pw_sigma", "1", "nu_0", MECHANISM)
        s.heading("capacity")
        _result(s, closed, "1", "closed")


def _beam(s: Worksheet) -> None:
    lever_arm(s)
    if s.is_true("j_t > D - d_tg"):
        s.note("flag", "long_lever")
    if "stirrup" in s:
        area(s, "A_w", "stirrup")
        s.step("pw_sigma_s = A_w / (b * stirrup_s) * sigma_wy", "N/mm2", PAPER.eq(6))
    s.step("L_D = L / D", "", PAPER.at("table 2"))
    simple = s.choice("loading") == "simple"
    if simple:
        simple_arch_slope(s)
        s.step("h_a = 2 * d_tg * tan_theta", "mm", PAPER.eq(13))
    else:
        aij.arch_slope(s, "tan_theta", "L", "D", ARCH)
        s.step("h_a = D / 2 * tan_theta", "mm", ARCH)
    s.tested("sigma_B", "16.2", "37.6", "N/mm2")
    s.tested("L_D", "1.86" if simple else "2.4", None)


def _side_plate_limits(s: Worksheet) -> None:
    anchor = s.choice("anchor_type")
    if anchor != "through-bolt" and round(s["sigma_B"], 1) <= 18.1:
        s.note("flag", "weak_anchorage")
    if anchor == "bonded" and "anchor_embed" in s:
        s.tested("anchor_embed", "130", None, "mm")
    elif anchor == "bonded":
        s.note("flag" if "Q_d" in s else "confirm", "embedment")


def _sheet(s: Worksheet, heading: str, nu_cf: str, source: Source) -> None:
    s.heading(heading)
    s.step("p_cf = 2 * plies * t_cf / b", "%", PAPER.eq(6))
    s.step(f"nu_cf = {nu_cf}", "", source)
    s.step("pw_sigma = pw_sigma_s + p_cf * nu_cf * sigma_cf", "N/mm2", PAPER.eq(6))
    s.step("pw_sigma_r = pw_sigma_s + p_cf * (2/3) * sigma_cf", "N/mm2", PAPER.at("table 2"))
    s.step("nu_0 = 0.7 - sigma_B / 200", "", standard("aij1990", "nu_0"), {"sigma_B": "N/mm2"})
    s.tested("plies", "1", "1")
    s.tested("pw_sigma_r", None, "2.48", "N/mm2")


def _side_plates(s: Worksheet) -> None:
    _sheet(s, "method_a", "0.45", PAPER.at("sec 3"))
    strengthened = aij.truss_and_arch(s, "1", "pw_sigma", "1", "nu_0", MECHANISM)
    s.step(f"V_ua = {strengthened}", "kN", PAPER.corrected("sec 4", "table_6a"))
    s.heading("method_b")
    if "nu_2" not in s:
        s.step("nu_2 = 0.85", "", SECTION_4)
    elif s["nu_2"] > 0.85:
        s.note("flag", "nu_2_raised")
    s.step("cot_phi_21 = pw_sigma / pw_sigma_s", "", PAPER.eq(12))
    bare = aij.truss_and_arch(s, "2", "pw_sigma_s", "cot_phi_21", "nu_2", MECHANISM)
    s.step("phi_21 = atan(1 / cot_2)", "deg", PAPER.eq(12))
    s.step(f"V_ub = {bare}", "kN", SECTION_4)
    s.heading("capacity")
    case, mode = ("1", "method_a") if s["V_ua"] <= s["V_ub"] else ("2", "method_b")
    _result(s, "min(V_ua, V_ub)", case, mode)


def _result(s: Worksheet, strength: str, case: str, mode: str) -> None:
    s.step(f"V_u = {strength}", "kN", SECTION_4)
    s.step(f"V_t = V_t{case}", "kN", SECTION_4)
    s.step(f"V_a = V_a{case}", "kN", SECTION_4)
    s.step("share_t = V_t / V_u", "", SECTION_4)
    s.step("share_a = V_a / V_u", "", SECTION_4)
    s.capacity("V_u", mode)
    if s["V_u"] < s["V_0"]:
        s.note("caution", "weaker")


METHOD = Method(
    "cfrp-beam",
    FIELDS,
    calculate,
    PAPER.work,
    one_of=(("pw_sigma_s", "stirrup"),),
    possible=BEAM_POSSIBLE,
)
