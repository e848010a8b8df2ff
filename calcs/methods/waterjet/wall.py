"""A concrete wall cast inside a frame (section 4)."""

from calcs.engine.faults import Fault
from calcs.engine.fields import Number
from calcs.engine.method import Method
from calcs.engine.sources import assumed
from calcs.engine.worksheet import Worksheet
from calcs.methods.common import COLUMN, DEMAND, Concrete, Force, Length
from calcs.methods.waterjet import roughness
from calcs.methods.waterjet.roughness import PAPER
from calcs.standards import jbdpa
from calcs.standards.bars import BarField, YieldStrength, area
from calcs.standards.jbdpa import FRAME

TABLE_10 = PAPER.at("table 10")
FIELDS = (
    *COLUMN,
    roughness.MODULUS,
    BarField("main", ("count",)),
    BarField("main_t", ("count",)),
    YieldStrength("sigma_y"),
    BarField("hoop", ("pitch",)),
    YieldStrength("sigma_wy"),
    Length("l_0"),
    Length("t_w", least=50, most=2000),
    Number("p_s", "%", 0.02, 5, zero=True),
    YieldStrength("sigma_sy"),
    Length("a", optional=True),
    *roughness.FIELDS,
    BarField("anchors", ("count",)),
    YieldStrength("anchor_sigma_y"),
    Concrete("joint_sigma_B", optional=True),
    Number("joint_factor", "", 0.05, 1, default="0.5"),
    Force("Q_test", optional=True, signed=False, zero=False),
    DEMAND,
)


def calculate(s: Worksheet) -> None:
    s.heading("columns")
    _frame(s)
    concrete = "joint_sigma_B" if "joint_sigma_B" in s else "sigma_B"
    roughness.joint_strength(s, concrete, "l_0", "t_w", "0.59")
    s.step("Q_juw0 = jQ_u + Q_f", "kN", TABLE_10)
    s.step("Q_juw = joint_factor * jQ_u + Q_f", "kN", PAPER.at("sec 4.3"))
    if "Q_test" in s:
        s.step("tau_j = (Q_test - Q_f) / (l_0 * t_w)", "N/mm2", PAPER.eq(10))
    if s["joint_factor"] > 0.5:
        s.note("flag", "joint_factor_raised")
    if s.is_true("sigma_B < 14", {"sigma_B": "N/mm2"}):
        s.note("flag", "weak_columns")

    s.heading("anchors")
    area(s, "A_as", "anchors")
    jbdpa.anchor_stress(s)
    s.step("aQ_su0 = tau_a * A_as + Q_f", "kN", TABLE_10)
    roughness.compare_anchor_ratio(s, s["l_0"] * s["t_w"])

    s.heading("wall")
    _monolithic_wall(s)
    s.heading("capacity")
    s.step("Q_u = min(wQ_su, Q_juw)", "kN", PAPER.at("sec 4.3"))
    s.capacity("Q_u", "wall" if s["wQ_su"] <= s["Q_juw"] else "slip")


def _frame(s: Worksheet) -> None:
    area(s, "A_g", "main")
    area(s, "a_t", "main_t")
    if s["a_t"] > s["A_g"]:
        raise Fault("wall.tension_bars", about="main_t")
    if s.is_true("2 * a_t > A_g"):
        s.note("flag", "lopsided")
    s.note("confirm", "wall_concrete")
    s.step("N_max = b_c * D_c * sigma_B + A_g * sigma_y", "kN", FRAME)
    if not s.is_true("-(A_g * sigma_y) < N < N_max"):
        s.out_of_scope("axial")
    jbdpa.column_punching(s)
    jbdpa.column_flexure(s)
    s.step("p_tc = a_t / (b_c * D_c)", "%", FRAME)
    area(s, "A_w", "hoop")
    s.step("pw_sigma_c = min(A_w / (b_c * hoop_s), 0.012) * sigma_wy", "N/mm2", FRAME)
    jbdpa.shear_stress(s, "c", "h_0 / 2 / (D_c - d_s)", "sigma_0")
    s.step("Q_su = tau_suc * b_c * 0.8 * D_c", "kN", FRAME)
    if min(s["M_u"], s["Q_su"]) <= 0:
        s.out_of_scope("axial")
    s.step("Q_f = pQ_c + " + ("Q_su" if s.branch("Q_su < Q_mu") else "0.7 * Q_mu"), "kN", FRAME)


def _monolithic_wall(s: Worksheet) -> None:
    s.step("l = l_0 + 2 * D_c", "mm", FRAME)
    s.step("A = l_0 * t_w + 2 * b_c * D_c", "mm2", FRAME)
    s.step("b_e = A / l", "mm", FRAME)
    s.step("p_te = A_g / A", "%", FRAME)
    s.step("pw_sigma_e = p_s * (t_w / b_e) * sigma_sy", "N/mm2", FRAME)
    s.step("sigma_0e = 2 * N / A", "N/mm2", FRAME)
    if "a" not in s:
        s.step("a = h_0", "mm", assumed("shear_span"))
    jbdpa.shear_stress(s, "e", "a / l", "sigma_0e")
    s.step("wQ_su = tau_sue * b_e * 0.8 * l", "kN", FRAME)


METHOD = Method(
    "wj-wall", FIELDS, calculate, PAPER.work, one_of=roughness.ONE_OF, possible=("2 * d_s < D_c",)
)
