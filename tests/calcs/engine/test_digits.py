"""Numbers as printed digits."""

import random

import pytest

from calcs.engine.digits import rounded_up, significant, told_apart


@pytest.mark.parametrize(
    ("number", "digits"),
    [
        (0, "0"),
        (-0.0, "0"),
        (352.625, "352.6"),
        (375_460, "375.5e3"),
        (-2, "-2.000"),
        (0.00044, "0.0004400"),
        (4.4e-7, "440.0e-9"),
        (9999.6, "10.00e3"),
        (0.99996, "1.000"),
    ],
)
def test_four_figures(number, digits):
    assert significant(number) == digits


def test_any_size_is_rounded_correctly():
    rng = random.Random(0)
    for _ in range(3000):
        number, figures = rng.uniform(-10, 10) * 10 ** rng.randint(-20, 20), rng.randint(4, 17)
        assert float(significant(number, figures)) == float(f"{number:.{figures}g}")


@pytest.mark.parametrize(
    ("ratio", "digits"),
    [
        (1.0004, "1.01"),
        (1 + 1e-9, "1.01"),
        (1, "1.00"),
        (0.07, "0.07"),
        (1e-9, "0.01"),
        (0, "0.00"),
    ],
)
def test_ratios_round_up(ratio, digits):
    assert rounded_up(ratio) == digits


def test_close_numbers_are_told_apart():
    assert told_apart([1.50004, 1.5]) == ["1.50004", "1.500"]
