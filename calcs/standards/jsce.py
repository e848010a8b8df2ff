"""Shear strength of a linear member by the JSCE Specification, as a paper restates it."""

from calcs.engine.sources import Paper, standard
from calcs.engine.worksheet import Worksheet


def concrete_shear(s: Worksheet, paper: Paper, eq: int) -> None:
    """`Q_cd`, from b, d, p_t, sigma_B, the safety factors and the optional axial force."""
    s.step("f_cd = sigma_B / gamma_c", "N/mm2", standard("jsce", "f_cd"))
    strength = "0.20 * cbrt(f_cd)" if s.on_test else "min(0.20 * cbrt(f_cd), 0.72)"
    s.step(f"f_vcd = {strength}", "N/mm2", paper.corrected(f"eq {eq}", "f_vcd"), {"f_cd": "N/mm2"})
    s.step("beta_d = min((1000 / d)**(1/4), 1.5)", "", paper.eq(eq), {"d": "mm"})
    s.step("beta_p = min(cbrt(100 * p_t), 1.5)", "", paper.eq(eq))
    if "N_d" not in s:
        s.step("beta_n = 1", "", paper.eq(eq))
    elif s.branch("N_d >= 0"):
        s.step("beta_n = min(1 + 2 * M_0 / M_ud, 2)", "", paper.eq(eq))
    else:
        s.step("beta_n = max(1 + 4 * M_0 / M_ud, 0)", "", paper.eq(eq))
    s.step("Q_cd = beta_d * beta_p * beta_n * f_vcd * b * d / gamma_bc", "kN", paper.eq(eq))


def bar_shear(s: Worksheet, result: str, bars: str, area: str, paper: Paper, eq: int) -> None:
    """The shear carried by one group of fully anchored bars."""
    strength = f"{bars}_sigma_y"
    if not s.on_test:
        s.step(f"{bars}_f_yd = min({strength}, 400)", "N/mm2", paper.eq(eq), {strength: "N/mm2"})
        strength = f"{bars}_f_yd"
    slope = f"(sin({bars}_angle) + cos({bars}_angle))"
    s.step(
        f"{result} = {area} * {strength} * {slope} / {bars}_s * (z / gamma_bs)", "kN", paper.eq(eq)
    )
