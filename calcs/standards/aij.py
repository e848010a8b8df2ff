"""Clauses of the Architectural Institute of Japan."""

from calcs.engine.sources import Source, standard
from calcs.engine.worksheet import Worksheet

GUIDELINE = standard("aij1990", "truss_limits")


def arch_slope(s: Worksheet, result: str, length: str, depth: str, source: Source) -> None:
    """tan θ of the arch in a member bent antisymmetrically over `length`."""
    s.step(f"{result} = sqrt(({length} / {depth})**2 + 1) - {length} / {depth}", "", source)


def truss_and_arch(
    s: Worksheet, case: str, tie: str, cot: str, nu: str, sources: tuple[Source, Source]
) -> str:
    """One truss-plus-arch mechanism, from b, j_t, h_a and sigma_B. Returns its sum, unrecorded.

    Results end in `case`. `sources` are those of the truss and of the arch.
    """
    truss, arch = sources
    if s[tie] == 0:
        s.branch(f"{tie} == 0")
        s.step(f"beta_{case} = 0", "", GUIDELINE)
        s.step(f"V_t{case} = 0", "kN", truss)
    else:
        crushing = f"sqrt(max({nu} * sigma_B / {tie} - 1, 0))"
        s.step(f"cot_{case} = max(1, min({cot}, {crushing}))", "", GUIDELINE)
        s.step(f"tie_{case} = min({tie}, {nu} * sigma_B / (1 + cot_{case}**2))", "N/mm2", GUIDELINE)
        s.step(f"beta_{case} = (1 + cot_{case}**2) * tie_{case} / ({nu} * sigma_B)", "", GUIDELINE)
        s.step(f"V_t{case} = b * j_t * tie_{case} * cot_{case}", "kN", truss)
    s.step(f"V_a{case} = b * h_a * (1 - beta_{case}) * {nu} * sigma_B", "kN", arch)
    return f"V_t{case} + V_a{case}"
