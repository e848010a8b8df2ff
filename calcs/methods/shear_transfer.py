"""Shear across a crack or construction joint (Shiokawa and Maekawa)."""

from calcs.engine.faults import Fault
from calcs.engine.fields import Choice, Number
from calcs.engine.method import Method
from calcs.engine.sources import Paper, assumed
from calcs.engine.worksheet import Worksheet
from calcs.methods.common import BASIS, DEMAND, Concrete, SafetyFactor
from calcs.standards.bars import BarField, YieldStrength, area

PAPER = Paper("shear-transfer")
NO_TENSION = assumed("no_tension")
BETA = {"crack": "2/3", "chipped": "1/2"}
BAR_RATIO = Number("p", "%", 0.02, 15, zero=True, optional=True)
FIELDS = (
    Concrete("f_c"),
    YieldStrength("f_y"),
    Number("A_c", "mm2", 5000, 1e9),
    BAR_RATIO,
    BarField("bars", ("count",), optional=True),
    Choice("surface", tuple(BETA), optional=True),
    Number("beta", "", 0.1, 1, optional=True),
    Number("theta", "deg", 5, 175, default="90 deg"),
    Number("sigma_n", "N/mm2", 0, 120, signed=True, default="0 N/mm2"),
    BASIS,
    SafetyFactor("gamma_c", default="1.3"),
    SafetyFactor("gamma_b", default="1.3"),
    DEMAND,
)


def calculate(s: Worksheet) -> None:
    s.heading("plane")
    if "bars" in s:
        area(s, "A_s", "bars")
        if s.step("p = A_s / A_c", "%", PAPER.eq(1)) > BAR_RATIO.most / 100:
            raise Fault(
                "field.implausible",
                about="bars",
                found=f"p = {s.shown('p')}",
                expected=BAR_RATIO.expected(),
                hint="",
            )
    if "surface" in s:
        s.step(f"beta = {BETA[s.choice('surface')]}", "", PAPER.eq(2))
    elif s["beta"] > 0.67:
        s.note("flag", "rougher_than_a_crack")
    s.tested("theta", "90.0", None, "deg")
    if not s.is_true("theta == 90 * deg"):
        s.note("caution", "reversal")
        if "Q_d" in s and s["Q_d"] < 0:
            s.note("hold", "reversed")
    if s.is_true("p > 0.03"):
        s.note("flag", "dense_bars")
    if s.is_true("sigma_n > p * f_y * sin(theta)"):
        s.note("hold", "pulled_apart")
    if s.is_true("-sigma_n >= f_c / gamma_c"):
        s.note("hold", "crushed")
    s.step("alpha_0 = 0.75 * (1 - 10 * (p - 1.7 * (sigma_n / f_y)))", "", PAPER.eq(1))
    s.step("alpha = min(max(alpha_0, 0.08 * sqrt(3)), 0.75)", "", PAPER.eq(1))

    s.heading("stresses")
    s.step("sigma_r = alpha * p * f_y * sin(theta)**2 - sigma_n", "N/mm2", PAPER.eq(2))
    s.step("f_cd = f_c / gamma_c", "N/mm2", assumed("factors"))
    if s.branch("sigma_r > 0"):
        s.step("tau_c = 0.45 * f_cd**beta * sigma_r**(1 - beta)", "N/mm2", PAPER.eq(2))
    else:
        s.step("tau_c = 0", "N/mm2", NO_TENSION)
        s.note("flag", "unclamped")
    s.step("tau_s = 0.08 * f_y / alpha", "N/mm2", PAPER.eq(3))

    s.heading("capacity")
    text = "tau_u = tau_c + p * tau_s * sin(theta)**2 - alpha * p * f_y * sin(theta) * cos(theta)"
    s.step(text, "N/mm2", PAPER.eq(4))
    if s.branch("tau_u > 0"):
        s.step("V_cw = tau_u * A_c / gamma_b", "kN", PAPER.eq(4))
    else:
        s.step("V_cw = 0", "kN", NO_TENSION)
        s.note("flag", "no_strength")
    s.capacity("V_cw", "slip")


METHOD = Method(
    "shear-transfer", FIELDS, calculate, PAPER.work, one_of=(("p", "bars"), ("surface", "beta"))
)
