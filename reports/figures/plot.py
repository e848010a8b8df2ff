"""A small x-y plot in black and white."""

import math
from collections.abc import Iterable, Sequence

from reports.figures.canvas import MEDIUM, Canvas, Point
from reports.typeset.items import Row


def ticks(numbers: Iterable[float], most: int = 6) -> list[float]:
    """Round values that span the numbers."""
    values = list(numbers)
    low, high = min(values), max(values)
    span = high - low if high - low > 1e-6 * abs(high) else abs(high) or 1
    power = 10 ** math.floor(math.log10(span / most))
    step = next(each * power for each in (1, 2, 5, 10, 20) if each * power * most >= span)
    first = math.floor(low / step + 1e-9)
    return [at * step for at in range(first, max(math.ceil(high / step - 1e-9), first + 1) + 1)]


class Plot:
    def __init__(
        self,
        canvas: Canvas,
        xs: Sequence[float],
        ys: Sequence[float],
        x_label: Row | str,
        y_label: Row | str,
    ) -> None:
        """`xs` and `ys` are the ticks. The y axis runs downwards if its ticks descend."""
        self.canvas, self._xs, self._ys = canvas, xs, ys
        self._left, self._right, self._top, self._bottom = (
            14,
            canvas.width - 4,
            3,
            canvas.height - 10,
        )
        grid = [(self(x, ys[0]), self(x, ys[-1])) for x in xs] + [
            (self(xs[0], y), self(xs[-1], y)) for y in ys
        ]
        canvas.lines(grid, ink="#ccc")
        canvas.box(self(xs[0], ys[0]), self(xs[-1], ys[-1]), weight=0.2)
        for x in xs:
            canvas.text((self(x, 0)[0], self._bottom + 3.6), _tick(x))
        for y in ys:
            canvas.text((self._left - 1, self(0, y)[1] + 0.9), _tick(y), 1)
        canvas.text(((self._left + self._right) / 2, canvas.height - 1.5), x_label)
        canvas.text((3, (self._top + self._bottom) / 2), y_label, upright=False)

    def __call__(self, x: float, y: float) -> Point:
        across = (x - self._xs[0]) / (self._xs[-1] - self._xs[0])
        up = (y - self._ys[0]) / (self._ys[-1] - self._ys[0])
        return self._left + across * (self._right - self._left), self._bottom - up * (
            self._bottom - self._top
        )

    def curve(self, points: Iterable[Point], weight: float = 0.45) -> None:
        self.canvas.line(*(self(*point) for point in points), weight=weight)

    def marks(self, points: Iterable[Point], fill: str = "#000", radius: float = 0.8) -> None:
        self.canvas.dots((self(*point) for point in points), radius, fill)

    def level(self, y: float, label: Row | str = "", align: float = 0) -> None:
        left, right = self(self._xs[0], y), self(self._xs[-1], y)
        self.canvas.line(left, right, weight=MEDIUM, dashed=True)
        self.canvas.text(((right[0] - 1 if align else left[0] + 1), left[1] - 1.2), label, align)

    def upright(self, x: float, label: Row | str, align: float) -> None:
        bottom, top = self(x, self._ys[0]), self(x, self._ys[-1])
        self.canvas.line(bottom, top, dashed=True)
        self.canvas.text((bottom[0] + (-1 if align else 1), bottom[1] - 1.8), label, align)


def _tick(number: float) -> str:
    return f"{round(number, 9) + 0:g}".replace("-", "−")
