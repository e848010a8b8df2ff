"""Shear strength (eq. 2 to 5) and the limits on the vertical joint's bar ratio (parts E to G)."""

from calcs.engine.sources import assumed
from calcs.engine.worksheet import Worksheet
from calcs.methods.wing_wall.paper import PAPER
from calcs.standards import aij
from calcs.standards.bars import area

EQ_2 = PAPER.eq(2)
LEVER = assumed("lever")
LINEAR = PAPER.corrected("part E", "linear")
JOINT_BARS = PAPER.corrected("eq 2", "joint_bars")


def calculate(s: Worksheet) -> None:
    s.heading("shear_terms")
    _constants(s)
    s.heading("limits")
    _limits(s)
    s.heading("shear")
    s.step("p_ae = min(p_a, p_a_max)", "%", PAPER.at("part E"))
    s.step("V_w = p_ae * anchor_sigma_y * alpha * b_c * j_e", "kN", JOINT_BARS)
    _wall_forces(s, "")
    s.step("C_c = N_all - C_w", "kN", EQ_2)
    s.step("Q_uw = 0.7 * (Q_w + V_c + (C_c + T_c - V_c) * tan_c)", "kN", EQ_2)
    s.heading("required")
    _required_ratio(s)
    s.heading("capacity")
    s.step("Q_u = min(Q_uw, Q_mu)", "kN", assumed("lesser"))
    s.rule("least_ratio", "p_a >= p_a_min", PAPER.at("part F"))
    s.capacity("Q_u", "shear" if s["Q_uw"] <= s["Q_mu"] else "flexure")


def _constants(s: Worksheet) -> None:
    s.step("l = (1 + 2 * beta) * D_c", "mm", PAPER.eq(3))
    s.step("j_e = l - 2 * d_w", "mm", JOINT_BARS)
    s.step("j_c = D_c - 2 * d_s", "mm", EQ_2)
    for part, depth in (("w", "l"), ("c", "D_c")):
        if f"theta_{part}" in s:
            s.step(f"tan_{part} = tan(theta_{part})", "", EQ_2)
            s.note("flag", "own_angle", name=f"theta_{part}")
        else:
            aij.arch_slope(s, f"tan_{part}", "2 * a", depth, assumed("angles"))
    area(s, "A_h", "hoop")
    s.step("p_wc = A_h / (b_c * hoop_s)", "%", EQ_2)
    s.step("V_c = p_wc * sigma_wy * b_c * j_c", "kN", EQ_2)
    s.step("N_all = N + T_c + T_cm + T_w", "kN", EQ_2)
    s.step("M_const = T_c * (D_c / 2 - d_s) + T_w * ((1 + beta) * D_c / 2)", "kN*m", EQ_2)
    s.step("k = D_c / 2 - d_s - a * tan_c", "mm", LEVER)
    if s.step("K = 2/3 * beta * D_c + d_s - a * (tan_w - tan_c)", "mm", LEVER) <= 0:
        s.out_of_scope("no_lever")
    if s.is_true("tan_w >= 1"):
        s.out_of_scope("steep_arch")
    s.step("sigma = min(sigma_B, sigma_Bw)", "N/mm2", PAPER.eq(3))
    s.step("nu = 1.7 * sigma**(-1/3)", "", PAPER.corrected("eq 3", "nu"), {"sigma": "N/mm2"})
    s.step("Q_wmax = nu * sigma * alpha * b_c * l * tan_w / 2", "kN", PAPER.eq(3))


def _wall_forces(s: Worksheet, at: str) -> None:
    """The wall's reaction and shear for the joint force `V_wAT`."""
    wall, column = f"V_w{at} * (1 - tan_w) + T_w * tan_w", "V_c * (1 - tan_c) + T_c * tan_c"
    s.step(f"Q_const{at} = {wall} + {column}", "kN", EQ_2)
    s.step(f"C_w{at} = (Q_const{at} * a - N_all * k - M_const) / K", "kN", LEVER)
    s.step(f"Q_w{at} = V_w{at} + (C_w{at} + T_w - V_w{at}) * tan_w", "kN", EQ_2)


def _limits(s: Worksheet) -> None:
    """Every force is linear in p_a: its value at p_a = 0 and its slope give each limit."""
    s.step("V_w0 = 0", "kN", LINEAR)
    _wall_forces(s, "0")
    s.step("dV_w = anchor_sigma_y * alpha * b_c * j_e", "kN", LINEAR)
    s.step("dC_w = dV_w * (1 - tan_w) * a / K", "kN", LINEAR)
    s.step("dQ_w = dV_w + (dC_w - dV_w) * tan_w", "kN", LINEAR)
    s.step("p_aw = (Q_wmax - Q_w0) / dQ_w", "%", PAPER.corrected("eq 3", "linear"))
    s.step("p_ac = (N_all - C_w0) / dC_w", "%", PAPER.corrected("eq 4", "linear"))
    s.step("p_a_max = min(p_aw, p_ac)", "%", PAPER.at("part E"))
    s.step("p_a0 = -C_w0 / dC_w", "%", PAPER.corrected("eq 5", "linear"))
    if s.is_true("p_a_max < max(p_a0, 0)"):
        s.out_of_scope("no_ratio")
    s.step("p_a_min = max(0.0025, p_a0)", "%", PAPER.at("part F"))


def _required_ratio(s: Worksheet) -> None:
    s.step("dQ_uw = 0.7 * (dQ_w - dC_w * tan_c)", "kN", LINEAR)
    s.step("Q_uw_min = Q_uw + dQ_uw * (min(p_a_min, p_a_max) - p_ae)", "kN", LINEAR)
    s.step("Q_uw_max = Q_uw + dQ_uw * (p_a_max - p_ae)", "kN", LINEAR)
    if "Q_d" not in s:
        return
    if s.is_true("abs(Q_d) > max(Q_uw_min, Q_uw_max)"):
        s.note("caution", "anchors_cannot_help")
        return
    if s.branch("abs(Q_d) <= Q_uw_min"):
        s.step("p_a_req = p_a_min", "%", PAPER.at("part G"))
    else:
        share = "((abs(Q_d) - Q_uw_min) / (Q_uw_max - Q_uw_min))"
        s.step(f"p_a_req = p_a_min + (p_a_max - p_a_min) * {share}", "%", PAPER.at("part G"))
    if s.is_true("abs(Q_d) > Q_mu"):
        s.note("caution", "flexure_governs")
