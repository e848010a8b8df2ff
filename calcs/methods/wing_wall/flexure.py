"""Flexural strength of the fully plastic section (eq. 1), solved from equilibrium."""

from calcs.engine.faults import Message
from calcs.engine.sources import assumed
from calcs.engine.worksheet import Worksheet
from calcs.methods.wing_wall.paper import PAPER

PLASTIC = PAPER.corrected("eq 1", "equilibrium")
PIECES = assumed("pieces")

# Wall end, wall web, column face and column core, with the depth of each.
DEPTHS = {"we": "2 * d_w", "ww": "L_w - 2 * d_w", "cf": "2 * d_s", "cc": "D_c - 4 * d_s"}
WALL = ("we", "ww")
COLUMN = ("cf", "cc", "cf")


def calculate(s: Worksheet, counted: list[str]) -> None:
    if not s.is_true("4 * d_s < D_c"):
        s.out_of_scope("no_core")
    s.heading("pieces")
    steel = {part: f"A_{part} * base_sigma_y" for part in counted} | {"cf": "T_c", "cc": "T_cm"}
    for part, depth in DEPTHS.items():
        s.step(f"D_{part} = {depth}", "mm", PIECES)
        spread = f"{steel[part]} / D_{part}" if part in steel else "0"
        s.step(f"qt_{part} = {spread}", "N/mm", PLASTIC)
        concrete = "t_w * sigma_Bw" if part in WALL else "b_c * sigma_B"
        s.step(f"qc_{part} = {concrete} + qt_{part}", "N/mm", PLASTIC)

    both = s.choice("sides") == "both"
    s.step(f"N_t = -(2 * T_c + T_cm + {'2 * ' if both else ''}T_w)", "kN", PLASTIC)
    if both:
        _direction(s, "", (*WALL, *COLUMN, *WALL[::-1]), "L_w + D_c / 2")
    else:
        _direction(s, "p", (*WALL, *COLUMN), "L_w + D_c / 2")
        _direction(s, "n", (*COLUMN, *WALL[::-1]), "D_c / 2")
        s.step("M_u = min(M_up, M_un)", "kN*m", PLASTIC)
    s.step("Q_mu = M_u / a", "kN", assumed("lever"))


def _direction(s: Worksheet, way: str, pieces: tuple[str, ...], centre: str) -> None:
    """One direction of bending. Depths run from the compression edge; results end in `way`."""
    s.heading(f"flexure{way}")
    edges = ["0", *(f"y_{way}{k}" for k in range(1, len(pieces) + 1))]
    # N_k is the axial force that puts the neutral axis at the far edge of piece k.
    forces = ["N_t", *(f"N_{way}{k}" for k in range(1, len(pieces) + 1))]
    with s.table("edges"):
        for k, part in enumerate(pieces, 1):
            s.row(Message("piece", number=k, part=Message(f"piece_{part}"), state=""))
            s.step(f"{edges[k]} = {edges[k - 1]} + D_{part}", "mm", PIECES)
            text = f"{forces[k]} = {forces[k - 1]} + (qc_{part} + qt_{part}) * D_{part}"
            s.step(text, "kN", PLASTIC)
    if not s.is_true(f"N_t < N < {forces[-1]}"):
        s.out_of_scope("axial")

    j = next(k for k in range(1, len(forces)) if s.is_true(f"N <= {forces[k]}"))
    cut, axis = pieces[j - 1], f"x_n{way}"
    s.branch(f"{forces[j - 1]} < N <= {forces[j]}")
    s.step(
        f"{axis} = {edges[j - 1]} + (N - {forces[j - 1]}) / (qc_{cut} + qt_{cut})", "mm", PLASTIC
    )
    s.step(f"y_g{way} = {centre}", "mm", PLASTIC)

    slices = [(k, "c", edges[k - 1], edges[k] if k < j else axis) for k in range(1, j + 1)]
    slices += [(k, "t", edges[k - 1] if k > j else axis, edges[k]) for k in range(j, len(edges))]
    tags = [f"{way}{k}{state}" for k, state, _, _ in slices]
    with s.table("forces"):
        for tag, (k, state, near, far) in zip(tags, slices, strict=True):
            part = pieces[k - 1]
            s.row(
                Message(
                    "piece",
                    number=k,
                    part=Message(f"piece_{part}"),
                    state=Message(f"state_{state}"),
                )
            )
            depth = f"({far} - {near})" if state == "c" else f"({near} - {far})"
            s.step(f"F_{tag} = q{state}_{part} * {depth}", "kN", PLASTIC)
            s.step(f"e_{tag} = y_g{way} - ({near} + {far}) / 2", "mm", PLASTIC)
    s.step(f"F_sum{way} = " + " + ".join(f"F_{tag}" for tag in tags), "kN", PLASTIC)
    s.step(f"M_u{way} = " + " + ".join(f"F_{tag} * e_{tag}" for tag in tags), "kN*m", PLASTIC)
