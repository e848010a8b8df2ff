"""Scale drawings and plots, as SVG."""

from collections.abc import Callable

from reports.figures import cfrp, psr, shear_transfer, waterjet, wing_wall
from reports.figures.canvas import Figure
from reports.figures.drafting import Board

# A member's first figure is its drawing; any others are plots.
DRAWINGS: dict[str, Callable[[Board], list[Figure]]] = {
    "psr": psr.figures,
    "wj-joint": waterjet.joint,
    "wj-brace": waterjet.brace,
    "wj-wall": waterjet.wall,
    "shear-transfer": shear_transfer.figures,
    "cfrp-beam": cfrp.beam,
    "cfrp-stress-field": cfrp.stress_field,
    "wing-wall": wing_wall.figures,
}
