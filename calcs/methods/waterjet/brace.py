"""A steel brace frame fixed to the outside of a beam (section 3)."""

from calcs.engine.fields import Number
from calcs.engine.method import Method
from calcs.engine.sources import assumed
from calcs.engine.worksheet import Worksheet
from calcs.methods.common import BASIS, DEMAND, Concrete, Length
from calcs.methods.waterjet import roughness
from calcs.methods.waterjet.joint import JOINT_FIELDS, REDUCED
from calcs.methods.waterjet.roughness import PAPER
from calcs.standards import jbdpa, steel
from calcs.standards.bars import BarField, YieldStrength, area

TABLE_6 = PAPER.at("table 6")
JOINT = PAPER.at("sec 3.3")
FIELDS = (
    *JOINT_FIELDS,
    roughness.MODULUS,
    Concrete("sigma_G", most=150),
    BarField("anchors", ("count",)),
    YieldStrength("anchor_sigma_y"),
    steel.HSectionField("brace", optional=True),
    Number("brace_A", "mm2", 300, 200_000, optional=True),
    Number("brace_i", "mm", 8, 500, parent="brace_A"),
    Number("brace_F", "N/mm2", 150, 1000, material="steel"),
    Length("brace_l"),
    Length("brace_h"),
    Length("brace_lk", optional=True),
    BASIS,
    DEMAND,
)


def calculate(s: Worksheet) -> None:
    roughness.joint_strength(s, "sigma_B", "L_j", "b_j", "1.21")
    s.step("jQ_e = 0.6 * jQ_u", "kN", JOINT)
    s.step("tau_G = 0.33 * sqrt(sigma_G)", "N/mm2", TABLE_6, {"sigma_G": "N/mm2"})
    s.step("GQ_u = tau_G * L_j * b_j", "kN", TABLE_6)
    s.step("Q_joint = min(jQ_e, GQ_u)", "kN", JOINT)

    s.heading("anchors")
    area(s, "A_as", "anchors")
    jbdpa.anchor_stress(s)
    s.step("Q_a = 0.7 * tau_a * A_as", "kN", TABLE_6)
    roughness.compare_anchor_ratio(s, 0.6 * s["L_j"] * s["b_j"])

    s.heading("brace")
    if "brace" in s:
        steel.section_properties(s, "brace")
    if "brace_lk" not in s:
        s.step("brace_lk = sqrt(brace_l**2 + brace_h**2)", "mm", assumed("buckling_length"))
    s.step("theta = atan(brace_h / brace_l)", "deg", TABLE_6)
    jbdpa.buckling_stress(s)
    s.step("BQ_u = (brace_F + f_cr) * brace_A * cos(theta)", "kN", TABLE_6)

    s.heading("capacity")
    s.step("Q_u = min(phi * Q_joint, BQ_u)", "kN", REDUCED)
    joint_mode = "slip" if s["jQ_e"] <= s["GQ_u"] else "grout"
    s.capacity("Q_u", "brace" if s["BQ_u"] < s["phi"] * s["Q_joint"] else joint_mode)


METHOD = Method(
    "wj-brace", FIELDS, calculate, PAPER.work, one_of=(*roughness.ONE_OF, ("brace", "brace_A"))
)
