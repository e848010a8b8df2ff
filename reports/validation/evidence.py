"""What each method is compared with, and how closely it must agree."""

from dataclasses import dataclass, field, replace
from typing import NamedTuple


class Tolerance(NamedTuple):
    amount: float
    relative: bool = True  # otherwise in the unit of the published column


class Published(NamedTuple):
    """Test over calculated, as the paper gives it. Compared at the digits given."""

    name: str
    statistic: str  # mean, cov (in %), least or most
    value: str


@dataclass(frozen=True)
class Evidence:
    published: bool  # otherwise computed by a separate program, and no evidence for the method
    tolerance: Tolerance
    special: dict[str, Tolerance] = field(default_factory=dict)
    not_reproduced: dict[str, float] = field(
        default_factory=dict
    )  # what the equations give instead
    strengths: tuple[str, ...] = ()  # compared with the measured strength
    statistics: tuple[Published, ...] = ()
    trend: str = ""  # plot test over calculated against this
    angle_case: str = ""  # plot this specimen's capacity against its bars' angle
    inferred: dict[str, str] = field(default_factory=dict)  # input: pattern of specimen ids


_ALL = ".*"
_TRANSCRIPTION = Evidence(False, Tolerance(0.0005))
_HUNDREDTH = Tolerance(0.01, False)
_ANGLE = Tolerance(0.15, False)
_UNPRINTED = r"No\.(9|1[0-8]|[LS][BC]|2-2|[34]-\d)"

EVIDENCE = {
    "psr": Evidence(
        True,
        Tolerance(0.007),
        {"r_e": _HUNDREDTH, "gamma_p1": _HUNDREDTH},
        strengths=("Q_JSCE", "Q_min1", "Q_min2", "Q_AIJ"),
        statistics=(
            Published("Q_AIJ", "mean", "1.60"),
            Published("Q_AIJ", "cov", "9.5"),
            Published("Q_min2", "mean", "1.25"),
            Published("Q_min2", "cov", "9.4"),
        ),
        trend="L_D",
        inferred=dict.fromkeys(("d_t1", "d_c", "D", "psr1_type", "psr2_type"), _ALL)
        | dict.fromkeys("bda", _UNPRINTED),
    ),
    "wj-joint": _TRANSCRIPTION,
    "wj-brace": Evidence(
        True,
        Tolerance(0.015),
        strengths=("Q_joint",),
        statistics=(Published("Q_joint", "least", "0.93"), Published("Q_joint", "most", "1.14")),
        inferred=dict.fromkeys(("b_j", "anchors", "brace_l", "brace_h"), _ALL),
    ),
    "wj-wall": Evidence(
        True,
        Tolerance(0.017),
        strengths=("Q_u",),
        inferred=dict.fromkeys(("d_s", "main_t", "anchors", "joint_sigma_B"), _ALL),
    ),
    "shear-transfer": replace(_TRANSCRIPTION, angle_case="T1"),
    "cfrp-beam": Evidence(
        True,
        Tolerance(0.005),
        {"phi_21": _ANGLE},
        not_reproduced={"V_ua": 443},
        strengths=("V_u",),
        inferred=dict.fromkeys(("d_tg", "sigma_cf"), _ALL),
    ),
    "cfrp-stress-field": Evidence(
        True,
        _HUNDREDTH,
        {"phi_11": _ANGLE, "phi_21": _ANGLE},
        inferred=dict.fromkeys(("d_tg", "pw_sigma_cf", "dT_dx", "T_L"), _ALL),
    ),
    "wing-wall": _TRANSCRIPTION,
}
