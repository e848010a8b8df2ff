"""Numbers as the digits that are printed, spelled as Python literals (`375.5e3`)."""

import math
from decimal import Decimal

FIGURES = 4
MOST_FIGURES = 17


def significant(number: float, figures: int = FIGURES) -> str:
    """Round to significant figures. Zeros after the fourth figure are left off."""
    if number == 0:
        return "0"
    mantissa, _, power = f"{abs(number):.{figures - 1}e}".partition("e")
    digits = mantissa.replace(".", "")
    if figures > FIGURES:
        digits = digits.rstrip("0").ljust(FIGURES, "0")
    sign = "-" if number < 0 else ""
    exponent = int(power)
    if -5 < exponent < 0:
        return f"{sign}0.{'0' * (-exponent - 1)}{digits}"
    thousands = 0 if 0 <= exponent < FIGURES else exponent - exponent % 3
    point = exponent - thousands + 1
    whole, fraction = digits[:point].ljust(point, "0"), digits[point:]
    text = f"{sign}{whole}.{fraction}" if fraction else sign + whole
    return f"{text}e{thousands}" if thousands else text


def shifted(typed: str, places: int) -> str:
    """Typed digits with the point moved, as a change from kN to N needs."""
    if not places:
        return typed
    number = Decimal(typed).scaleb(places)
    if not number:
        return "0"
    exponent = number.adjusted()
    if -5 < exponent < 5:
        return f"{number:f}"
    thousands = exponent - exponent % 3
    return f"{number.scaleb(-thousands):f}e{thousands}"


def last_place(digits: str) -> float:
    """The size of one unit in the last digit."""
    mantissa, _, power = digits.partition("e")
    return 10.0 ** (int(power or 0) - len(mantissa.partition(".")[2]))


def rounded_up(ratio: float) -> str:
    """A ratio to two decimals, never understated: 1.0004 is 1.01."""
    hundredths = ratio * 100
    whole = round(hundredths)
    return f"{(whole if same(hundredths, whole) else math.ceil(hundredths)) / 100:.2f}"


def same(a: float, b: float) -> bool:
    """Equal but for the last bits, which a change of units can disturb."""
    return math.isclose(a, b, rel_tol=1e-12)


def told_apart(numbers: list[float]) -> list[str]:
    """The fewest figures at which different numbers also look different."""
    distinct = len({significant(number, 12) for number in numbers})
    for figures in range(FIGURES, 13):
        shown = [significant(number, figures) for number in numbers]
        if len(set(shown)) == distinct:
            break
    return shown
