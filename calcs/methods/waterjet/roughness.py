"""The roughened joint that all three waterjet methods rest on (eq. 6 to 9)."""

from dataclasses import dataclass
from itertools import pairwise
from typing import cast

from calcs.engine.faults import Fault, Message
from calcs.engine.fields import Field, Given, Number
from calcs.engine.sheet import Member
from calcs.engine.sources import Paper, assumed
from calcs.engine.units import unit
from calcs.engine.values import Value
from calcs.engine.worksheet import Worksheet
from calcs.standards.bars import BarField, area

PAPER = Paper("waterjet")
LIMITS = PAPER.at("sec 2.4")
DEPTH = Number("K", "mm", 0, 20, optional=True)
MODULUS = Number("E_c", "N/mm2", 5000, 60_000)
ONE_OF = (("K", "K_profile"), ("P_a", "anchor"))

Points = tuple[tuple[float, float], ...]


@dataclass(frozen=True)
class ProfileField(Field):
    """A laser scan: (position, depth below the original face) pairs, in mm."""

    def take(self, points: Points, typed: str) -> Given:
        gaps = [after[0] - before[0] for before, after in pairwise(points)]
        if not gaps or not (min(gaps) > 0 or max(gaps) < 0):
            raise Fault("profile.order")
        # Each reading stands for the face around it, so dense stretches count for no more.
        widths = [abs(a + b) / 2 for a, b in pairwise([gaps[0], *gaps, gaps[-1]])]
        removed = sum(width * depth for width, (_, depth) in zip(widths, points, strict=True))
        mean = Value(removed / sum(widths), unit("mm"))
        DEPTH.take(mean, f"K = {mean}")
        values = {"A_K": Value(removed, unit("mm2")), "L_K": Value(sum(widths), unit("mm"))}
        return Given(self.name, typed, values, data=points)

    def expected(self) -> Message:
        return Message("expected.profile")


def scan_of(member: Member) -> Points:
    return cast(Points, member.given["K_profile"].data)


FIELDS = (
    DEPTH,
    ProfileField("K_profile", optional=True),
    Number("P_a", "%", 0.02, 5, zero=True, optional=True),
    BarField("anchor", ("pitch",), optional=True),
    Number("G_max", "mm", 5, 150, optional=True),
)


def joint_strength(s: Worksheet, concrete: str, length: str, width: str, tested_ratio: str) -> None:
    """`tau_max` and `jQ_u` of a joint, after its scope limits."""
    if s.is_true(f"{concrete} < 14", {concrete: "N/mm2"}):
        s.out_of_scope("weak_concrete", found=s.shown(concrete))
    if "G_max" not in s:
        s.note("confirm", "aggregate")
    elif s.is_true("G_max > 20", {"G_max": "mm"}):
        s.out_of_scope("coarse_aggregate", found=s.shown("G_max"))
    s.heading("joint")
    if "K_profile" in s:
        s.step("K = A_K / L_K", "mm", assumed("mean_depth"))
    if "anchor" in s:
        area(s, "A_a", "anchor")
        s.step(f"P_a = A_a / ({width} * anchor_s)", "%", PAPER.eq(3))
    s.tested("P_a", None, tested_ratio, "%")
    s.step(f"sigma_Be = min({concrete}, 25)", "N/mm2", LIMITS, {concrete: "N/mm2"})
    if s.on_test:
        s.step("K_e = K", "mm", PAPER.at("table 6"))
    else:
        s.step("K_e = min(K, 3.3)", "mm", LIMITS, {"K": "mm"})
    units = {"K_e": "mm", "sigma_Be": "N/mm2"}
    s.step("tau_adh = min(0.76 * K_e + 1.20, 0.14 * K_e + 2.18)", "N/mm2", PAPER.eq(9), units)
    s.step(
        "alpha = (6.81 * sigma_Be - 95) * K_e + (9.63 * sigma_Be + 37)", "N/mm2", PAPER.eq(6), units
    )
    s.step("tau_max = alpha * P_a + tau_adh", "N/mm2", PAPER.eq(8))
    s.step(f"jQ_u = tau_max * {length} * {width}", "kN", PAPER.at("table 6"))


def compare_anchor_ratio(s: Worksheet, joint_area: float) -> None:
    """P_a and the counted anchors describe the same bars; a P_a well above them is doubtful."""
    if s["P_a"] == 0:
        s.note("flag", "unanchored")
    counted = Value(s["A_as"] / joint_area, unit("%"))
    if s["P_a"] > 1.25 * counted.number:
        s.note("flag", "anchor_ratio", given=s.shown("P_a"), counted=counted)
