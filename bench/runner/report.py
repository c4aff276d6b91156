"""The library's table of gaps, its tests and its plots, for the runner's rows. bench/report.cpp is the go-between."""

import os
import subprocess
from pathlib import Path
from statistics import mean

from .panels import UsageError
from .records import case, grouped

ROOT = Path(__file__).resolve().parents[2]
SOURCE, PROGRAM = ROOT / "bench/report.cpp", ROOT / "build/bench-report"


def program():
    """It is built here, since the programs that are raced may be those of another release."""
    sources = [SOURCE, *(ROOT / "include/hillwalk").rglob("*.hpp")]
    if not PROGRAM.exists() or PROGRAM.stat().st_mtime < max(source.stat().st_mtime for source in sources):
        PROGRAM.parent.mkdir(exist_ok=True)
        draft = PROGRAM.with_suffix(f".{os.getpid()}")
        subprocess.run([os.environ.get("CXX", "c++"), "-std=c++20", "-I", ROOT / "include", SOURCE, "-o", draft], check=True)
        draft.replace(PROGRAM)
    return PROGRAM


def kind_of_cost(row):
    return row["objective"] if row["objective"] in ("fleet", "cut") else "cost"


def shared_cases(rows):
    """The rows of the instances that every solver has run under each of its time rules."""
    entries = {(row["solver"], row["rule"]) for row in rows}
    return {name: runs for name, runs in grouped(rows, case).items()
            if {(row["solver"], row["rule"]) for row in runs} == entries}


def quoted(text):
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def run_lines(rows):
    """The runs of one seed under several time rules make one course, with a point at each rule's mean limit."""
    cases = shared_cases(rows)
    solvers = grouped(rows, lambda row: row["solver"])
    seconds = {rule: mean(float(row["limit"] or row["seconds"] or 0) for row in runs)
               for rule, runs in grouped(rows, lambda row: row["rule"]).items()}
    names = [name for _, name, _ in cases]
    for (group, name, convention), runs in cases.items():
        title = name if names.count(name) == 1 else f"{group} {name} {convention}"
        for solver in solvers:
            seeds = grouped([row for row in runs if row["solver"] == solver], lambda row: int(row["seed"]))
            for seed, course in sorted(seeds.items()):
                course.sort(key=lambda row: seconds[row["rule"]])
                last = course[-1]
                points = [f"{seconds[row['rule']]} {row['vehicles'] or 0} {row['cost']}"
                          for row in course if row["status"] == last["status"] == "ok"]
                yield " ".join([quoted(title), quoted(solver), last["best_vehicles"] or "0", last["best_cost"], str(seed),
                                last["status"], quoted(last.get("note", "")), str(len(points)), *points])


def made(wanted, rows):
    """`wanted` is "table", "plot" or "html"."""
    kinds = {kind_of_cost(row) for row in rows}
    if len(kinds) > 1:
        raise UsageError(f"these runs have different objectives: {', '.join(sorted(kinds))}")
    if not shared_cases(rows):
        raise UsageError("no instance was run by every solver under each of its time rules")
    return subprocess.run([program(), wanted, *kinds], input="\n".join(run_lines(rows)), text=True, check=True,
                          stdout=subprocess.PIPE).stdout
