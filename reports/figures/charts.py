"""Charts over many members: the ratios of a report, and tests against calculations."""

from collections.abc import Sequence

from calcs.engine.digits import rounded_up
from reports.figures.canvas import MEDIUM, NEW, THIN, Canvas, Figure, Point
from reports.figures.drafting import PAGE_WIDTH
from reports.figures.plot import Plot, ticks
from reports.typeset.items import Row, Text
from reports.typeset.layout import Typesetter
from reports.wording import Wording

MOST_BARS = 34
_ROW = 4.4
_FILLS = {"NG": "#000", "REVIEW": "#fff"}


def ratio_chart(
    bars: Sequence[tuple[str, float, str]], words: Wording, typesetter: Typesetter
) -> Figure:
    """`bars` holds (id, ratio, verdict). Of many members, the highest ratios are shown."""
    shown = bars if len(bars) <= MOST_BARS else sorted(bars, key=lambda bar: -bar[1])[:MOST_BARS]
    canvas = Canvas(PAGE_WIDTH, _ROW * len(shown) + 7, typesetter)
    marks = ticks([0, min(max(1.2, *(ratio for _, ratio, _ in shown)), 3)], 7)
    left, bottom = 32, _ROW * len(shown) + 2

    def x(ratio: float) -> float:
        return left + 118 * min(ratio, marks[-1]) / marks[-1]

    canvas.lines([((x(mark), 0), (x(mark), bottom)) for mark in marks], ink="#ccc")
    for mark in marks:
        canvas.text((x(mark), bottom + 3.6), f"{mark:.1f}")
    for at, (name, ratio, verdict) in enumerate(shown):
        y = 1.6 + at * _ROW
        canvas.box(
            (left, y),
            (x(ratio), y + 3),
            _FILLS.get(verdict, NEW),
            0.5 if verdict in _FILLS else THIN,
        )
        while canvas.measure(name) > left - 2:
            name = name[:-2] + "…"
        canvas.text((left - 1.5, y + 2.4), name, 1)
        flagged = f" {words(f'verdict.{verdict}')}" if verdict in _FILLS else ""
        canvas.text(
            (x(max(ratio, 1 if ratio > 0.88 else 0)) + 1.2, y + 2.4), rounded_up(ratio) + flagged, 0
        )
    canvas.line((x(1), 0), (x(1), bottom), weight=MEDIUM, dashed=True)
    key = "figure.ratios" if len(shown) == len(bars) else "figure.highest_ratios"
    return canvas.figure(words(key, count=len(shown)))


def test_plot(
    points: Sequence[Point], symbol: Row, words: Wording, typesetter: Typesetter
) -> Figure:
    """Measured against calculated strength, in kN."""
    marks = ticks([0, *(each for point in points for each in point)], 5)
    plot = Plot(
        Canvas(82, 64, typesetter),
        marks,
        marks,
        (*symbol, Text(" (kN)", "word")),
        words("figure.tested"),
    )
    plot.curve([(0, 0), (marks[-1], marks[-1])], 0.2)
    plot.marks(points, "#fff")
    return plot.canvas.figure(words("figure.test_plot"))


def trend_plot(
    points: Sequence[Point], against: Row, symbol: Row, words: Wording, typesetter: Typesetter
) -> Figure:
    """Measured over calculated strength, against a parameter."""
    ratios = ticks([0.5, 2, *(y for _, y in points)], 4)
    label = (Text(words("figure.test_over"), "word"), *symbol)
    plot = Plot(
        Canvas(82, 52, typesetter), ticks((x for x, _ in points), 4), ratios, against, label
    )
    plot.level(1)
    plot.marks(points, "#fff")
    return plot.canvas.figure(words("figure.trend_plot"))
