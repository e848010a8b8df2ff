"""Inputs that the formulas accept, but that no test supports or that contradict each other."""

import pytest

from tests.calcs.outcomes import notes
from tests.support.members import run

SMALL = {"Q_d": "50 kN"}


@pytest.mark.parametrize(
    ("method", "kind", "key", "sound", "doubtful"),
    [
        ("psr", "flag", "deep_bars", {"d": "520 mm"}, {"d": "521 mm"}),
        ("psr", "flag", "wide_pitch", {"psr1": "6-D16@520"}, {"psr1": "6-D16@521"}),
        ("wj-wall", "flag", "lopsided", {"main_t": "6-D22"}, {"main_t": "7-D22"}),
        ("wj-wall", "flag", "unanchored", {"P_a": "0.1 %"}, {"P_a": "0 %"}),
        ("wj-brace", "flag", "unanchored", {"P_a": "0.1 %"}, {"P_a": "0 %"}),
        ("shear-transfer", "flag", "dense_bars", {"p": "3 %"}, {"p": "3.01 %"}),
        (
            "shear-transfer",
            "hold",
            "reversed",
            {"theta": "135 deg"},
            {"theta": "135 deg", "Q_d": "-50 kN"},
        ),
        ("cfrp-beam", "flag", "long_lever", {"j_t": "640 mm"}, {"j_t": "641 mm"}),
        ("wing-wall", "hold", "strong_wall", {"sigma_Bw": "27 N/mm2"}, {"sigma_Bw": "27.1 N/mm2"}),
        ("wing-wall", "flag", "own_angle", {}, {"theta_c": "10 deg"}),
    ],
)
def test_a_doubtful_member_is_not_ok(method, kind, key, sound, doubtful):
    assert run(method, **SMALL | sound).verdict == "OK"
    sheet = run(method, **SMALL | doubtful)
    assert (sheet.verdict, key in notes(sheet, kind)) == ("REVIEW", True)
    justified = run(method, **SMALL | doubtful, justification="○○")
    assert justified.verdict == ("OK" if kind == "flag" else "REVIEW")
