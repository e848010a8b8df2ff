"""A roughened joint on its own."""

from dataclasses import replace

from calcs.engine.fields import Number
from calcs.engine.method import Method
from calcs.engine.sources import assumed
from calcs.engine.worksheet import Worksheet
from calcs.methods.common import DEMAND, Concrete, Length
from calcs.methods.waterjet import roughness
from calcs.standards import jbdpa
from calcs.standards.bars import YieldStrength

REDUCED = assumed("reduction")
JOINT_FIELDS = (
    Concrete("sigma_B"),
    Length("L_j"),
    Length("b_j", least=50),
    *roughness.FIELDS,
    Number("phi", "", 0.05, 1, default="1", on_test="1"),
)


def calculate(s: Worksheet) -> None:
    roughness.joint_strength(s, "sigma_B", "L_j", "b_j", "0.408")
    if "E_c" in s and "anchor_sigma_y" in s:
        s.heading("anchors")
        jbdpa.anchor_stress(s)
        s.step("Q_a = tau_a * P_a * L_j * b_j", "kN", jbdpa.ANCHOR)
    s.heading("capacity")
    s.step("Q_u = phi * jQ_u", "kN", REDUCED)
    s.capacity("Q_u", "slip")


METHOD = Method(
    "wj-joint",
    (
        *JOINT_FIELDS,
        replace(roughness.MODULUS, optional=True),
        YieldStrength("anchor_sigma_y", optional=True),
        DEMAND,
    ),
    calculate,
    roughness.PAPER.work,
    one_of=roughness.ONE_OF,
)
