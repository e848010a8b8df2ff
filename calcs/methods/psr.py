"""Slab or basement wall with post-installed shear bars (Takaine and Okayasu)."""

from calcs.engine.faults import Fault
from calcs.engine.fields import Choice, Field, Number
from calcs.engine.method import Method
from calcs.engine.sources import Paper, assumed, standard
from calcs.engine.worksheet import Worksheet
from calcs.methods.common import BASIS, DEMAND, Concrete, Cover, Force, Length, SafetyFactor
from calcs.standards import jsce
from calcs.standards.bars import BarField, YieldStrength, area, bars_of

PAPER = Paper("psr")
RANGES = PAPER.at("table 1")
BEFORE = assumed("before")
CAPACITY = {"min2": "Q_min2", "aij": "Q_AIJ", "jsce": "Q_JSCE"}


def _shear_bars(name: str, *, optional: bool) -> tuple[Field, ...]:
    return (
        BarField(name, ("pitch", "grid"), optional=optional, one_size=name != "hook"),
        YieldStrength(f"{name}_sigma_y", parent=name),
        Number(f"{name}_angle", "deg", 30, 90, default="90 deg", parent=name),
    )


def _added_bars(name: str, *, optional: bool) -> tuple[Field, ...]:
    return (
        *_shear_bars(name, optional=optional),
        Length(f"{name}_L", least=50, parent=name),
        Choice(f"{name}_type", ("standard", "both-tip", "both-end"), parent=name),
    )


FIELDS = (
    Length("b"),
    Length("D"),
    Length("d"),
    Length("a"),
    Concrete("sigma_B"),
    BarField("main", ("count", "pitch")),
    Cover("d_t1"),
    Cover("d_c"),
    *_added_bars("psr1", optional=False),
    *_added_bars("psr2", optional=True),
    *_shear_bars("hook", optional=True),
    Choice("equation", tuple(CAPACITY), default="min2"),
    BASIS,
    Number("k_u", "", 0.5, 1, optional=True),
    SafetyFactor("gamma_c", default="1.3"),
    SafetyFactor("gamma_bc", default="1.3"),
    SafetyFactor("gamma_bs", default="1.1"),
    Force("N_d", optional=True),
    Number("M_0", "kN*m", 0.01, 1e6, signed=True, zero=True, parent="N_d"),
    Number("M_ud", "kN*m", 1, 1e6, parent="N_d"),
    DEMAND,
)


def calculate(s: Worksheet) -> None:
    if "N_d" in s and (s["N_d"] * s["M_0"] < 0 or (s["M_0"] == 0) != (s["N_d"] == 0)):
        raise Fault("psr.moment_sign", about="M_0")
    added = [i for i in "12" if f"psr{i}" in s]
    s.heading("bars")
    s.step("s_rb = D - d_t1 - d_c", "mm", PAPER.eq("1.1"))
    for i in added:
        _bar_effectiveness(s, i)
    s.heading("section")
    _section(s, added)
    s.heading("jsce")
    _jsce(s, added)
    s.heading("arakawa")
    _arakawa(s)
    s.heading("aij")
    _allowable(s)
    s.heading("capacity")
    _capacity(s)
    _tested_ranges(s, added)


def _bar_effectiveness(s: Worksheet, i: str) -> None:
    kind = s.choice(f"psr{i}_type")
    if kind == "both-end":
        s.step(f"gamma_p{i} = 1", "", PAPER.eq("1.3"))
        if s.is_true(f"psr{i}_L < D - d_t1"):
            s.note("flag", "short_both_end", name=f"psr{i}")
        return
    s.step(f"l_y{i} = 5 * psr{i}_d", "mm", PAPER.eq("1.1"))
    s.step(f"l_t{i} = D - d_t1 - psr{i}_L", "mm", PAPER.eq("1.1"))
    if s.branch(f"l_t{i} >= 0"):
        text, source = f"1 - l_y{i} / (2 * s_rb) - l_t{i} / s_rb", PAPER.eq("1.1")
    else:
        text = f"1 - max(l_y{i} + l_t{i}, 0)**2 / (2 * l_y{i} * s_rb)"
        source = PAPER.corrected("eq 1.1", "lost_triangle")
    if kind == "both-tip":
        text += f" - max(l_y{i} - d_c, 0)**2 / (2 * l_y{i} * s_rb)"
        source = PAPER.corrected("eq 1.2", "lost_triangle")
    if s.step(f"gamma_p{i} = {text}", "", source) <= 0:
        s.out_of_scope("ineffective", name=f"psr{i}")


def _section(s: Worksheet, added: list[str]) -> None:
    area(s, "a_t", "main", "b")
    s.step("p_t = a_t / (b * d)", "%", PAPER.eq(7))
    s.step("j = 7 * d / 8", "mm", PAPER.eq(7))
    # Each group as (tag, input, effectiveness, length). Hooked stirrups are fully effective.
    groups = [("h", "hook", "", "(D - d_t1)")] if "hook" in s else []
    groups += [(f"p{i}", f"psr{i}", f" * gamma_p{i}", f"psr{i}_L") for i in added]
    for tag, bars, _, _ in groups:
        area(s, f"A_{tag}", bars, "b" if bars_of(s, bars).across else "")
        s.step(f"p_{tag} = A_{tag} / (b * {bars}_s)", "%", PAPER.eq(7))
    s.step("p_w = " + " + ".join(f"p_{tag}" for tag, *_ in groups), "%", PAPER.eq(10))
    if "hook" in s:
        s.step("p_p = " + " + ".join(f"p_p{i}" for i in added), "%", RANGES)
    effective = (f"p_{tag}{gamma} * {bars}_sigma_y" for tag, bars, gamma, _ in groups)
    s.step("S = " + " + ".join(effective), "N/mm2", PAPER.eq(7))
    weights = {f"p_{tag} * {bars}_sigma_y": length for tag, bars, _, length in groups}
    weighted = " + ".join(f"{weight} * {length}" for weight, length in weights.items())
    mean = f"({weighted}) / ({' + '.join(weights)})" if len(groups) > 1 else "psr1_L"
    s.step(f"L_pe = {mean}", "mm", PAPER.eq(9))
    s.step("r_e = min(1, L_pe / (D - d_t1))", "", PAPER.eq(8))
    s.step("L_D = L_pe / D", "", RANGES)
    s.step("a_d = a / d", "", RANGES)


def _jsce(s: Worksheet, added: list[str]) -> None:
    jsce.concrete_shear(s, PAPER, 3)
    s.step("z = d / 1.15", "mm", PAPER.eq(4))
    if "hook" in s:
        jsce.bar_shear(s, "Q_sd", "hook", "A_h", PAPER, 4)
    for i in added:
        jsce.bar_shear(s, f"Q_awd{i}", f"psr{i}", f"A_p{i}", PAPER, 6)
    s.step("Q_PSR = " + " + ".join(f"gamma_p{i} * Q_awd{i}" for i in added), "kN", PAPER.eq(5))
    s.step(f"Q_JSCE = {_jsce_existing(s)} + Q_PSR", "kN", PAPER.eq(2))


def _jsce_existing(s: Worksheet) -> str:
    return "Q_cd + Q_sd" if "hook" in s else "Q_cd"


def _arakawa(s: Worksheet) -> None:
    if "k_u" not in s:
        s.step("k_u = 0.72", "", standard("aij_rc", "k_u"))
    s.step("k_p = 0.82 * (100 * p_t)**0.23", "", PAPER.eq(7))
    s.step("MQd = min(max(a_d, 1), 3)", "", standard("aij_rc", "span_ratio"))
    text = "tau_c = 0.092 * k_u * k_p * (17.7 + sigma_B) / (MQd + 0.12)"
    s.step(text, "N/mm2", PAPER.corrected("eq 7", "tau_c"), {"sigma_B": "N/mm2"})
    _bar_stress(s, "tau_s", "S")
    s.step("Q_min1 = (tau_c + tau_s) * b * j", "kN", PAPER.eq(7))
    s.step("Q_min2 = (tau_c * r_e + tau_s) * b * j", "kN", PAPER.eq(8))


def _bar_stress(s: Worksheet, result: str, steel: str) -> None:
    s.step(f"{result} = 0.846 * sqrt({steel})", "N/mm2", PAPER.eq(7), {steel: "N/mm2"})


def _allowable(s: Worksheet) -> None:
    text = "f_s = 1.5 * min(sigma_B / 30, 0.49 + sigma_B / 100)"
    s.step(text, "N/mm2", PAPER.eq(10), {"sigma_B": "N/mm2"})
    s.step("alpha = min(max(4 / (a_d + 1), 1), 2)", "", PAPER.eq(10))
    s.step("sigma_eq = S / p_w", "N/mm2", PAPER.eq(11))
    text = f"Q_AIJ = b * j * (alpha * f_s * r_e + {_allowable_bars('sigma_eq', 'p_w')})"
    s.step(text, "kN", PAPER.corrected("eq 10", "floor"))


def _allowable_bars(strength: str, ratio: str) -> str:
    return f"0.5 * {strength} * max(0, min({ratio}, 0.012) - 0.002)"


def _capacity(s: Worksheet) -> None:
    equation, hooked = s.choice("equation"), "hook" in s
    if equation == "jsce":
        before = _jsce_existing(s)
    elif equation == "aij":
        bars = f" + {_allowable_bars('hook_sigma_y', 'p_h')}" if hooked else ""
        before = f"b * j * (alpha * f_s{bars})"
    elif hooked:
        s.step("S_0 = p_h * hook_sigma_y", "N/mm2", BEFORE)
        _bar_stress(s, "tau_s0", "S_0")
        before = "(tau_c + tau_s0) * b * j"
    else:
        before = "tau_c * b * j"
    s.step(f"Q_0 = {before}", "kN", BEFORE)
    s.step(f"Q_u = {CAPACITY[equation]}", "kN", assumed("equation"))
    s.capacity("Q_u", equation)
    if s["Q_u"] < s["Q_0"]:
        s.note("caution", "weaker")
    if equation == "jsce":
        s.note("caution", "jsce_unsafe")
    elif "N_d" in s and s["N_d"] < 0:
        s.note("flag", "tension_ignored")


def _tested_ranges(s: Worksheet, added: list[str]) -> None:
    s.tested("sigma_B", "25.2", "63.1", "N/mm2")
    s.tested("D", "500", "1000", "mm")
    s.tested("a_d", "1.16", "2.78")
    s.tested("p_t", "1.05", "1.60", "%")
    for i in added:
        s.tested(f"psr{i}_d", "13", "29", "mm")
        s.tested(f"psr{i}_sigma_y", "329", "407", "N/mm2")
        s.tested(f"gamma_p{i}", "0.67", "1.00")
        if not bars_of(s, f"psr{i}").groups[0].deformed:
            s.note("flag", "round_bars", name=f"psr{i}")
        if s.is_true(f"psr{i}_s > d"):
            s.note("flag", "wide_pitch", name=f"psr{i}")
        if s.is_true(f"psr{i}_angle < 90 * deg"):
            s.note("flag", "inclined", name=f"psr{i}")
    s.tested("p_p" if "hook" in s else "p_w", "0.125", "0.479", "%")
    s.tested("L_D", "0.70", "1.00")
    s.tested("r_e", "0.77", "1.00")
    if s.is_true("d > D - min(d_t1, d_c)"):
        s.note("flag", "deep_bars")
    if s["k_u"] > 0.72 and s.choice("equation") == "min2":
        s.note("flag", "k_u_raised")


METHOD = Method(
    "psr",
    FIELDS,
    calculate,
    PAPER.work,
    possible=("d < D", "d_t1 + d_c < D", "psr1_L <= D", "psr2_L <= D"),
)
