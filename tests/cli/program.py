"""Runs the hillwalk program, and makes and judges routing instances without its help."""

import json
import math
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = os.environ.get("HILLWALK", str(ROOT / "build/release/bin/hillwalk"))
SEEDS = ROOT / "tests/fuzz/seeds"
VILLAGES = SEEDS / "routing_instance/villages.vrp"
COAST = SEEDS / "car_renter_instance/coast.pcar"
SAMPLE = ROOT / "examples/sample.vrp"
ALGORITHMS = ["auto", "grasp", "grasp-pr", "vnd", "vns", "ils", "tabu", "adaptive-tabu", "annealing", "lns"]


def skip_without(variable, meaning):
    """Ends with the exit code that CTest reports as skipped, so that a script which tests nothing is not counted as passed."""
    if not os.environ.get(variable):
        print(f"Skipped: set {variable} to {meaning}.")
        sys.exit(77)


class ProgramTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def file(self, text, name="instance"):
        (self.folder / name).write_text(text, encoding="utf-8")
        return self.folder / name

    def run_program(self, *words, code=0, **options):
        options.setdefault("stdout", subprocess.PIPE)
        done = subprocess.run([PROGRAM, *map(str, words)], stderr=subprocess.PIPE, encoding="utf-8",
                              timeout=120, check=False, **options)
        self.assertEqual(done.returncode, code, done.stderr)
        return done

    def solve(self, instance, *words, code=0, iterations=200):
        return json.loads(self.run_program("solve", instance, "--json", "--iterations", iterations, *words,
                                           code=code).stdout)

    def check(self, instance, solution, *words, code=0):
        return json.loads(self.run_program("check", instance, solution, "--json", *words, code=code).stdout)

    def refused(self, message, *words):
        done = self.run_program(*words, code=2)
        self.assertIn(message, done.stderr)
        self.assertEqual(done.stdout, "")


class Routing:
    """Node 0 is the depot. Distances are rounded to the nearest whole number."""

    def __init__(self, points, demands, capacity, pickups=None, windows=None):
        self.points, self.demands, self.capacity = points, demands, capacity
        self.pickups, self.windows = pickups, windows

    def distance(self, one, other):
        return math.floor(math.dist(self.points[one], self.points[other]) + 0.5)

    def text(self):
        def section(name, rows):
            return f"{name}_SECTION\n" + "".join(f"{n} {' '.join(map(str, row))}\n" for n, row in enumerate(rows, 1))

        text = "TYPE : VRPSPD\n" if self.pickups else ""
        text += f"CAPACITY : {self.capacity}\nEDGE_WEIGHT_TYPE : EUC_2D\n" + section("NODE_COORD", self.points)
        text += section("DEMAND", zip(self.demands))
        text += section("BACKHAUL", zip(self.pickups)) if self.pickups else ""
        return text + (section("TIME_WINDOW", self.windows) if self.windows else "")

    def cost(self, routes):
        """Raises AssertionError unless the routes are a solution."""
        assert sorted(sum(routes, [])) == list(range(1, len(self.points))), routes
        windows = self.windows or [(0, math.inf)] * len(self.points)
        total = 0
        for route in routes:
            load = sum(self.demands[stop] for stop in route)
            time = windows[0][0]
            for last, stop in zip([0, *route], [*route, 0]):
                total += self.distance(last, stop)
                time = max(time + self.distance(last, stop), windows[stop][0])
                assert load <= self.capacity and time <= windows[stop][1], route
                load += (self.pickups[stop] if self.pickups else 0) - self.demands[stop]
        return total
