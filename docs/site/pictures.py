"""Usage: pictures.py FOLDER

Builds the guide's programs in FOLDER, runs them and the hillwalk program, and draws docs/pictures from the files that they write.
"""

import csv
import os
import shutil
import subprocess
import sys
from pathlib import Path

from matplotlib.figure import Figure
import matplotlib

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "tests/manual"))
from programs import joined, manual_programs

FOLDER = Path(sys.argv[1]).resolve()
PICTURES = ROOT / "docs/pictures"
CURRENT, BEST = "#4c8fc9", "#c1440e"

# For each program, the traces that it writes and their titles.
TRACES = {
    "grasp": {"grasp_textbook": "Improved by a descent", "grasp_strong": "Improved by a short ILS"},
    "ils": {"ils_textbook": "Textbook", "ils_strong": "Strings, cooling and a penalty"},
    "vns": {"vns_textbook": "Textbook", "vns_strong": "Cross-exchanges, cooling and a penalty"},
    "tabu": {"tabu_textbook": "Textbook", "tabu_strong": "Adaptive, with returns"},
    "annealing": {"annealing_textbook": "Feasible moves only", "annealing_strong": "With a rising penalty"},
    "lns": {"lns_alns": "ALNS", "lns_sisr": "SISR"},
    "populations": {"populations": "Memetic algorithm"},
}
# These do not walk: each iteration makes a solution of its own.
DOTTED = {"grasp", "populations"}
# These draw their pictures themselves.
DRAWN = {"local_search": ["descent_before.svg", "descent_after.svg"], "progress": ["sample.svg"], "schedules": ["workshop.svg"], "fronts": ["front.svg"]}


def build():
    wanted = {f"manual.{name}" for name in [*TRACES, *DRAWN, "path_relinking"]}
    (FOLDER / "guide.cpp").write_text(joined([each for each in manual_programs() if each.name in wanted]), encoding="utf-8")
    subprocess.run([os.environ.get("CXX", "c++"), "-std=c++20", "-O2", "-DNDEBUG", "-pthread", f"-I{ROOT}/include",
                    "guide.cpp", "-o", "guide"], cwd=FOLDER, check=True)


def run(program):
    subprocess.run([FOLDER / "guide", f"manual.{program}"], cwd=FOLDER, check=True, stdout=subprocess.DEVNULL)


def draw_plan():
    """This is the command of docs/planning.md."""
    subprocess.run([ROOT / "build/release/bin/hillwalk", "solve", "stops.csv", "--fleet", "fleet.csv", "--durations",
                    "durations.csv", "--plot", PICTURES / "planning.svg"], cwd=ROOT / "examples/planner", check=True)


def columns(name, *wanted):
    """The wanted columns of a CSV file, of the rows that have them all."""
    with open(FOLDER / f"{name}.csv", newline="", encoding="utf-8") as file:
        rows = [[float(row[key]) for key in wanted] for row in csv.DictReader(file) if all(row[key] for key in wanted)]
    return zip(*rows)


def panels(count):
    figure = Figure(figsize=(8, 3), layout="constrained")
    axes = figure.subplots(1, count, sharey=True, squeeze=False)[0]
    for panel in axes:
        panel.spines[["top", "right"]].set_visible(False)
    return figure, axes


def save(figure, name):
    figure.axes[-1].legend(frameon=False)
    figure.savefig(PICTURES / f"{name}.svg", metadata={"Date": None, "Creator": None})


def draw_traces(program, titles):
    figure, axes = panels(len(titles))
    for panel, (name, title) in zip(axes, titles.items()):
        iterations, current = columns(name, "iterations", "current")
        if program in DOTTED:
            # Of the rows with one count, the first ends that iteration, and the others are new bests within the next.
            ended = {count: cost for count, cost in reversed(list(zip(iterations, current))) if count > 0}
            panel.plot(list(ended), list(ended.values()), ".", color=CURRENT, label="current")
        else:
            panel.plot(iterations, current, color=CURRENT, linewidth=0.8, label="current")
        iterations, best = columns(name, "iterations", "best")
        panel.step(iterations, best, where="post", color=BEST, label="best feasible")
        panel.set(title=f"{title}: {best[-1]:,.0f}", xlabel="iteration")
    axes[0].set_ylabel("cost")
    save(figure, program)


def draw_path():
    figure, (panel,) = panels(1)
    covered, distance, improved = columns("relinking_path", "covered", "distance", "improved")
    panel.plot(covered, distance, ".-", color=CURRENT, label="on the path, feasible or not")
    panel.plot(covered, improved, ".", color=BEST, label="after repair and descent")
    panel.set(xlabel="share of the way to the guiding solution", ylabel="length of the routes")
    save(figure, "path_relinking")


def main():
    # Text stays text, and the same run gives the same file.
    matplotlib.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "hillwalk", "axes.titlesize": 11})
    draw_plan()
    build()
    for program, titles in TRACES.items():
        run(program)
        draw_traces(program, titles)
    run("path_relinking")
    draw_path()
    for program, files in DRAWN.items():
        run(program)
        for file in files:
            shutil.copy(FOLDER / file, PICTURES)


if __name__ == "__main__":
    main()
