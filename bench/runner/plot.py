"""Mean gap against time as SVG: a line for each solver, a point for each time rule."""

import math
from html import escape
from statistics import mean

from .panels import UsageError
from .records import case, gap, grouped

WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM = 720, 420, 70, 590, 50, 360
COLORS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#444444"]
SMALLEST_GAP = 0.001  # a logarithmic axis has no zero


def curves(rows):
    """Each solver's (seconds, gap) points, over the instances that every point has solved."""
    solved = [row for row in rows if row["status"] == "ok" and row["limit"]]
    points = grouped(solved, lambda row: (row["solver"], row["rule"]))
    common = set.intersection(*({case(row) for row in runs} for runs in points.values())) if points else set()
    if not common:
        raise UsageError("nothing to plot: no instance was solved by every solver under each of its time rules")
    result = {}
    for (solver, _), runs in points.items():
        groups = [group for name, group in grouped(runs, case).items() if name in common]
        seconds = mean(float(group[0]["limit"]) for group in groups)
        mean_gap = mean(mean(map(gap, group)) for group in groups)
        result.setdefault(solver, []).append((seconds, max(mean_gap, SMALLEST_GAP)))
    return {solver: sorted(line) for solver, line in result.items()}, len(common)


def log_axis(values, start, end):
    """Round ticks that enclose the values, and the map from a value to its place."""
    steps = [float(f"{digit}e{power}") for power in range(-6, 9) for digit in (1, 2, 5)]
    low = max(step for step in steps if step < min(values))
    high = min(step for step in steps if step > max(values))
    ticks = [step for step in steps if low <= step <= high]
    return ticks, lambda value: round(start + (end - start) * math.log(value / low) / math.log(high / low), 1)


def text(x, y, words, anchor="middle", more=""):
    return f'<text x="{x}" y="{y}" text-anchor="{anchor}" {more}>{escape(words)}</text>'


def svg(rows, title):
    lines, instances = curves(rows)
    times, gaps = zip(*(point for line in lines.values() for point in line))
    x_ticks, x = log_axis(times, LEFT, RIGHT)
    y_ticks, y = log_axis(gaps, BOTTOM, TOP)

    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{HEIGHT}" '
        f'viewBox="0 0 {WIDTH} {HEIGHT}" font-family="sans-serif" font-size="13">',
        f'<rect width="{WIDTH}" height="{HEIGHT}" fill="white"/>',
        text(LEFT, 28, title, "start", 'font-size="16" font-weight="bold"'),
        text((LEFT + RIGHT) / 2, BOTTOM + 44, f"seconds for each run, mean of {instances} instances"),
    ]
    for tick in x_ticks:
        parts += [f'<path d="M{x(tick)} {TOP}V{BOTTOM}" stroke="#e4e4e4"/>', text(x(tick), BOTTOM + 20, f"{tick:g}")]
    for tick in y_ticks:
        parts += [f'<path d="M{LEFT} {y(tick)}H{RIGHT}" stroke="#e4e4e4"/>',
                  text(LEFT - 8, y(tick) + 4, f"{tick:g}%", "end")]

    # Each name stands at the height where its line ends, moved down where two would collide.
    colors = {solver: COLORS[index % len(COLORS)] for index, solver in enumerate(lines)}
    label_y = 0
    for solver, line in sorted(lines.items(), key=lambda item: -item[1][-1][1]):
        color = colors[solver]
        places = [(x(seconds), y(value)) for seconds, value in line]
        path = " ".join(f"{a},{b}" for a, b in places)
        parts.append(f'<polyline points="{path}" fill="none" stroke="{color}" stroke-width="2"/>')
        parts += [f'<circle cx="{a}" cy="{b}" r="4" fill="{color}"/>' for a, b in places]
        label_y = max(places[-1][1] + 4, label_y + 16)
        parts.append(text(RIGHT + 10, round(label_y), solver, "start", f'fill="{color}" font-weight="bold"'))
    return "\n".join([*parts, "</svg>\n"])
