"""The stress field of a side-plate beam, worked back from measured forces (section 3)."""

from calcs.engine.fields import Number
from calcs.engine.method import Method
from calcs.engine.worksheet import Worksheet
from calcs.methods.cfrp_beam import BEAM_FIELDS, BEAM_POSSIBLE, PAPER, lever_arm, simple_arch_slope
from calcs.methods.common import DEMAND, Force

FIELDS = (
    *BEAM_FIELDS,
    Number("pw_sigma_s", "N/mm2", 0.01, 15),
    Number("pw_sigma_cf", "N/mm2", 0, 15),
    Number("dT_dx", "N/mm", 1, 100_000),
    Force("T_L", signed=False),
    DEMAND,
)


def calculate(s: Worksheet) -> None:
    s.heading("truss")
    lever_arm(s)
    s.step("cot_phi_21 = dT_dx / (b * pw_sigma_s)", "", PAPER.eq(1))
    s.step("phi_21 = atan(1 / cot_phi_21)", "deg", PAPER.eq(1))
    s.step("sigma_t2 = pw_sigma_s / sin(phi_21)**2", "N/mm2", PAPER.eq(2))
    vertical = "(pw_sigma_cf + sin(phi_21)**2 * sigma_t2)"
    s.step(f"cot_phi_11 = sin(phi_21) * cos(phi_21) * sigma_t2 / {vertical}", "", PAPER.eq(3))
    s.step("phi_11 = atan(1 / cot_phi_11)", "deg", PAPER.eq(3))
    s.step(f"sigma_t1 = {vertical} / sin(phi_11)**2", "N/mm2", PAPER.eq(4))
    s.step("V_t = b * j_t * (pw_sigma_s + pw_sigma_cf) * cot_phi_11", "kN", PAPER.eq(5))

    s.heading("arch")
    simple_arch_slope(s)
    s.step("theta = atan(tan_theta)", "deg", PAPER.eq(9))
    s.step("sigma_a = T_L / (2 * d_tg * b)", "N/mm2", PAPER.eq(8))
    s.step("V_a = 2 * d_tg * b * sigma_a * tan_theta", "kN", PAPER.eq(7))
    s.step("V = V_t + V_a", "kN", PAPER.at("table 3"))

    for i in "12":
        s.heading(f"region_{i}")
        _principal_stress(s, i)
    if "Q_d" in s:
        s.note("hold", "no_capacity")


def _principal_stress(s: Worksheet, i: str) -> None:
    for axis, sign in (("x", "+"), ("y", "-")):
        arch, truss = f"(1 {sign} cos(2 * theta))", f"(1 {sign} cos(2 * phi_{i}1))"
        text = f"sigma_{axis}{i} = (sigma_a * {arch} + sigma_t{i} * {truss}) / 2"
        s.step(text, "N/mm2", PAPER.eq(10))
    text = f"tau_{i} = (sigma_a * sin(2 * theta) + sigma_t{i} * sin(2 * phi_{i}1)) / 2"
    s.step(text, "N/mm2", PAPER.eq(10))
    radius = f"sqrt(((sigma_x{i} - sigma_y{i}) / 2)**2 + tau_{i}**2)"
    s.step(f"sigma_u{i} = (sigma_x{i} + sigma_y{i}) / 2 + {radius}", "N/mm2", PAPER.eq(10))
    s.step(f"nu_{i} = sigma_u{i} / sigma_B", "", PAPER.at("sec 3"))


METHOD = Method("cfrp-stress-field", FIELDS, calculate, PAPER.work, possible=BEAM_POSSIBLE)
