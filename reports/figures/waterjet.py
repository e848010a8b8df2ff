"""The roughened joint, the braced frame and the infill wall, and the laser scan."""

import math

from calcs.engine.units import narrow
from calcs.methods.waterjet.roughness import scan_of
from calcs.standards.bars import bars_of
from reports.figures.canvas import DARK, EXISTING, MEDIUM, NEW, THICK, Figure
from reports.figures.drafting import PAGE_WIDTH, Board, View, pitched, scale_for, spread
from reports.figures.plot import Plot, ticks

_MOST_PLOTTED = 1500


def joint(board: Board) -> list[Figure]:
    s = board.sheet
    length, width = s["L_j"], s["b_j"]
    scale = scale_for(length, width, 110, 26)
    canvas = board.canvas(width / scale + 19)
    face = View(canvas, ((PAGE_WIDTH - length / scale) / 2, 8), scale)
    canvas.box(face(0, 0), face(length, width), NEW)
    if "anchor" in s:
        rows = bars_of(s, "anchor").number
        across = spread(rows, width / 2 / rows, width - width / 2 / rows)[:6]
        canvas.dots([face(x, y) for x in pitched(s["anchor_s"], length) for y in across], 0.5)
    face.across(0, length, width, 6, board.size("L_j"))
    face.down(0, width, 0, -5, board.size("b_j"))
    canvas.arrow((PAGE_WIDTH / 2 - 10, 5), (PAGE_WIDTH / 2 + 10, 5))
    canvas.text((PAGE_WIDTH / 2, 3.4), board.symbol("Q_d"))
    for at, name in enumerate(name for name in ("K", "P_a") if name in s.values):
        canvas.text((face(length, 0)[0] + 3, 10 + 4 * at), board.amount(name), 0)
    return [canvas.figure(board.caption("joint_face", scale)), *_scan(board)]


def brace(board: Board) -> list[Figure]:
    s = board.sheet
    length, width, run, rise = s["L_j"], s["b_j"], s["brace_l"], s["brace_h"]
    half = max(length / 2, run)
    scale = scale_for(2 * half, width + rise, 90, 40)
    canvas = board.canvas((width + rise) / scale + 24)
    view = View(canvas, (70, 13), scale)
    canvas.box(view(-length / 2, 0), view(length / 2, width), NEW)
    canvas.box(view(-run, width), view(run, width + rise), weight=MEDIUM)
    canvas.line(
        view(-run, width + rise), view(0, width), view(run, width + rise), weight=1.1, ink=DARK
    )
    anchors = spread(bars_of(s, "anchors").number, -0.29 * length, 0.29 * length)
    canvas.dots([view(x, width * (0.3, 0.7)[at % 2]) for at, x in enumerate(anchors)], 0.3)
    view.across(-length / 2, length / 2, 0, -9, board.size("L_j"))
    view.across(-0.3 * length, 0.3 * length, 0, -3.5, board.text("anchors"))
    view.across(0, run, width + rise, 6, board.size("brace_l"))
    view.down(width, width + rise, -half, -6, board.size("brace_h"))
    view.down(0, width, half, 3, board.size("b_j"))
    if "brace" in s:
        _h_section(board, view)
    return [canvas.figure(board.caption("elevation", scale)), *_scan(board)]


def _h_section(board: Board, beside: View) -> None:
    H, B, web, flange = (board.sheet[f"brace_{part}"] for part in ("H", "B", "tw", "tf"))
    canvas = beside.canvas
    scale = scale_for(B, H, 16, 16)
    view = View(canvas, (152, canvas.height / 2 - H / scale / 2), scale)
    for a, b in (
        ((-B / 2, 0), (B / 2, flange)),
        ((-B / 2, H - flange), (B / 2, H)),
        ((-web / 2, 0), (web / 2, H)),
    ):
        canvas.box(view(*a), view(*b), "#000", 0)
    canvas.text((152, view(0, H)[1] + 4), narrow(board.sheet.member.given["brace"].typed))
    canvas.text((152, view(0, H)[1] + 7.5), f"1:{scale:g}")


def wall(board: Board) -> list[Figure]:
    s = board.sheet
    clear, height, D, b, thickness = s["l_0"], s["h_0"], s["D_c"], s["b_c"], s["t_w"]
    scale = scale_for(clear + 2 * D, height + b, 110, 42)
    canvas = board.canvas((height + b) / scale + 25)
    left = (PAGE_WIDTH - clear / scale) / 2
    front, plan = (
        View(canvas, (left, 6), scale),
        View(canvas, (left, 13 + (height + b / 2) / scale), scale),
    )
    canvas.box(front(0, 0), front(clear, height), NEW)
    canvas.box(plan(0, -thickness / 2), plan(clear, thickness / 2), NEW)
    for x in (-D, clear):
        canvas.box(front(x, 0), front(x + D, height), EXISTING)
        canvas.box(plan(x, -b / 2), plan(x + D, b / 2), EXISTING)
    count = bars_of(s, "anchors").number
    places = spread(count, clear / 2 / count, clear - clear / 2 / count)
    for y in (0, height):
        canvas.line(front(-D, y), front(clear + D, y), weight=THICK)
        canvas.lines([(front(x, y - 1.5 * scale), front(x, y + 1.5 * scale)) for x in places], 0.2)
    canvas.text((PAGE_WIDTH / 2, 3), board.bars("anchors"))
    canvas.text(front(clear / 2, height / 2), board.size("t_w"))
    front.down(0, height, -D, -6, board.size("h_0"))
    plan.across(0, clear, b / 2, 6, board.size("l_0"))
    plan.across(clear, clear + D, b / 2, 6, board.size("D_c"))
    plan.down(-b / 2, b / 2, -D, -4, board.size("b_c"))
    return [canvas.figure(board.caption("elevation_plan", scale)), *_scan(board)]


def _scan(board: Board) -> list[Figure]:
    if "K_profile" not in board.sheet or "K" not in board.sheet:
        return []
    points = scan_of(board.sheet.member)
    xs, ys = ticks((x for x, _ in points), 10), ticks([0, *(y for _, y in points)], 5)
    plot = Plot(
        board.canvas(44, 150),
        xs,
        ys[::-1],
        board.words("figure.position"),
        board.words("figure.depth"),
    )
    plot.curve(points[:: math.ceil(len(points) / _MOST_PLOTTED)], 0.2)
    plot.level(board.sheet["K"])
    caption = board.words("figure.profile", count=len(points), mean=board.sheet.values["K"])
    return [plot.canvas.figure(caption)]
