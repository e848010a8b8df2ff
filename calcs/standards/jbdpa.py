"""Clauses of the JBDPA 2001 retrofit guideline. None was checked against the printed guideline."""

from calcs.engine.sources import standard
from calcs.engine.worksheet import Worksheet

ANCHOR = standard("jbdpa", "anchor")
BUCKLING = standard("jbdpa", "buckling")
FRAME = standard("jbdpa", "frame")


def _stresses(*names: str) -> dict[str, str]:
    return dict.fromkeys(names, "N/mm2")


def anchor_stress(s: Worksheet) -> None:
    """`tau_a`, the shear stress that a bonded anchor carries."""
    text = "tau_a = min(0.7 * anchor_sigma_y, 0.4 * sqrt(E_c * sigma_B), 294)"
    s.step(text, "N/mm2", ANCHOR, _stresses("anchor_sigma_y", "E_c", "sigma_B"))


def buckling_stress(s: Worksheet) -> None:
    """`f_cr` of a steel brace, from brace_lk, brace_i and brace_F."""
    s.step("lambda = brace_lk / brace_i", "", BUCKLING)
    s.step("Lambda = sqrt(pi**2 * 205000 / (0.6 * brace_F))", "", BUCKLING, _stresses("brace_F"))
    if s.branch("lambda <= Lambda"):
        s.step("f_cr = (1 - 0.4 * (lambda / Lambda)**2) * brace_F", "N/mm2", BUCKLING)
    else:
        s.step("f_cr = 0.6 * brace_F / (lambda / Lambda)**2", "N/mm2", BUCKLING)


def column_punching(s: Worksheet) -> None:
    """`pQ_c` of one column, from its section, A_g and N."""
    s.step("sigma_0 = N / (b_c * D_c)", "N/mm2", FRAME)
    s.step("sigma = A_g / (b_c * D_c) * sigma_y + sigma_0", "N/mm2", FRAME)
    units = _stresses("sigma", "sigma_B")
    if s.branch("sigma <= 0.33 * sigma_B - 2.75", units):
        s.step("tau_0 = 0.98 + 0.1 * sigma_B + 0.85 * sigma", "N/mm2", FRAME, units)
    else:
        s.step("tau_0 = 0.22 * sigma_B + 0.49 * min(sigma, 0.66 * sigma_B)", "N/mm2", FRAME)
    s.step("pQ_c = 0.34 / (0.52 + 1/3) * tau_0 * b_c * D_c", "kN", FRAME)


def column_flexure(s: Worksheet) -> None:
    """`M_u` and `Q_mu` of one column, from its section, a_t, N and N_max."""
    steel = "0.8 * a_t * sigma_y * D_c"
    if s.branch("N < 0"):
        moment = f"{steel} + 0.4 * N * D_c"
    elif s.branch("N <= 0.4 * b_c * D_c * sigma_B"):
        moment = f"{steel} + 0.5 * N * D_c * (1 - N / (b_c * D_c * sigma_B))"
    else:
        reserve = "((N_max - N) / (N_max - 0.4 * b_c * D_c * sigma_B))"
        moment = f"({steel} + 0.12 * b_c * D_c**2 * sigma_B) * {reserve}"
    s.step(f"M_u = {moment}", "kN*m", FRAME)
    s.step("Q_mu = 2 * M_u / h_0", "kN", FRAME)


def shear_stress(s: Worksheet, part: str, span_ratio: str, axial: str) -> None:
    """`tau_suPART`, from p_tPART and the web steel pw_sigma_PART."""
    s.step(f"MQd_{part} = min(max({span_ratio}, 1), 3)", "", FRAME)
    concrete = f"0.053 * (100 * p_t{part})**0.23 * (18 + sigma_B) / (MQd_{part} + 0.12)"
    text = f"tau_su{part} = {concrete} + 0.85 * sqrt(pw_sigma_{part}) + 0.1 * min({axial}, 8)"
    s.step(text, "N/mm2", FRAME, _stresses("sigma_B", f"pw_sigma_{part}", axial))
