"""One run of one solver: start it, time it, check its answer."""

import json
import math
import os
import shlex
import subprocess
import sys
import tempfile
import threading
import time
from dataclasses import dataclass
from pathlib import Path

from .checks import EXAMPLES, Infeasible, check
from .panels import Instance


@dataclass(frozen=True)
class Solver:
    label: str
    words: tuple  # our program's further arguments, or another solver's whole command
    ours: bool


@dataclass(frozen=True)
class Run:
    solver: Solver
    instance: Instance
    seed: int
    rule: str
    limit: float | None
    stop_at_best_known: bool

    def identity(self):
        """The columns that are known before the run."""
        instance = self.instance
        return {
            "solver": self.solver.label,
            "settings": shlex.join(self.solver.words) + (" --target" if self.stop_at_best_known else ""),
            "set": instance.group,
            "instance": instance.name,
            "objective": instance.objective,
            "convention": " ".join(instance.convention),
            "rule": self.rule,
            "limit": f"{self.limit:g}" if self.limit else "",
            "seed": str(self.seed),
            "best_cost": instance.best_cost,
            "best_vehicles": instance.best_vehicles,
        }


def our_command(run, programs, solution):
    instance = run.instance
    if instance.problem in EXAMPLES:
        command = [programs / EXAMPLES[instance.problem][0], instance.path]
    else:
        command = [programs / "hillwalk", "solve", instance.path, "--output", solution, *instance.convention]
    if run.limit:
        command += ["--time", f"{run.limit:g}"]
    if run.stop_at_best_known:
        command += ["--target", instance.target()]
    return [*command, "--json", "--seed", str(run.seed), *run.solver.words]


def other_command(run, solution):
    convention = run.instance.convention
    rounding = convention[1] if "--rounding" in convention else "file"
    values = {**run.identity(), "instance": run.instance.path, "solution": solution, "rounding": rounding}
    values["seconds"] = values["limit"]
    command = []
    for word in run.solver.words:
        command += convention if word == "{convention}" else [word.format(**values)]
    return command


def timed(command, limit, folder):
    """The exit code, wall seconds and peak megabytes of a command. One that hangs is ended."""
    with open(folder / "stdout", "w") as stdout, open(folder / "stderr", "w") as stderr:
        start = time.monotonic()
        process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=stdout, stderr=stderr)
    watchdog = threading.Timer(5 * limit + 60 if limit else threading.TIMEOUT_MAX, process.kill)
    watchdog.start()
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.monotonic() - start
    watchdog.cancel()
    process.returncode = os.waitstatus_to_exitcode(status)
    return process.returncode, seconds, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def measure(run, programs, folder, row):
    solution = folder / "solution"
    ours = run.solver.ours
    code, seconds, megabytes = timed(our_command(run, programs, solution) if ours else other_command(run, solution),
                                     run.limit, folder)
    row.update(seconds=f"{seconds:.3f}", megabytes=f"{megabytes:.0f}")
    if ours and code == 1:
        raise Infeasible("no feasible solution found")
    if code != 0:
        raise ValueError(f"exit code {code}: {(folder / 'stderr').read_text(errors='replace')[-300:]}")

    stated = json.loads((folder / "stdout").read_text()) if ours else {}
    if ours and run.instance.problem in EXAMPLES:
        solution.write_text("".join(" ".join(map(str, entry)) + "\n" if isinstance(entry, list) else f"{entry} " for entry in stated["solution"]))
    if not solution.exists():
        raise Infeasible("no solution written")
    cost, vehicles = check(programs, run.instance, solution)
    if ours and not math.isclose(stated["cost"], cost, rel_tol=1e-6):
        raise Infeasible(f"the stated cost is {stated['cost']}, the recomputed one {cost}")
    row.update(cost=str(cost - run.instance.fixed_cost), vehicles=str(vehicles),
               iterations=str(stated.get("iterations", "")))


def execute(run, programs):
    """The run's row. Its status is ok, infeasible, or error where the run itself broke."""
    row = {**run.identity(), "status": "ok"}
    with tempfile.TemporaryDirectory(prefix="hillwalk-quality-") as folder:
        try:
            measure(run, programs, Path(folder), row)
        except Infeasible as cause:
            row.update(status="infeasible", note=" ".join(str(cause).split())[:300])
        except (OSError, ValueError, KeyError) as cause:
            row.update(status="error", note=" ".join(str(cause).split()))
    return row
