"""The papers' methods, by name."""

from calcs.engine.method import Method
from calcs.methods import cfrp_beam, cfrp_stress_field, psr, shear_transfer, wing_wall
from calcs.methods.waterjet import brace, joint, wall

METHODS: dict[str, Method] = {
    module.METHOD.name: module.METHOD
    for module in (psr, joint, brace, wall, shear_transfer, cfrp_beam, cfrp_stress_field, wing_wall)
}
