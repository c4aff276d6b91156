"""The generator of shapes, judged by the program's `check`. The argument is the folder of the programs."""

import csv
import itertools
import json
import math
import os
import subprocess
import sys
import tempfile
import unittest
from decimal import Decimal
from pathlib import Path
from random import Random

BENCH = Path(__file__).resolve().parents[2] / "bench"
PROGRAMS = Path(sys.argv.pop())
sys.path.insert(0, str(BENCH))

from runner.shapes import CHANGES, read_public, tiny_sparse, towns

# Two full vehicles, one to the east and one to the north: 5 + 5 + 10 and 7 + 7 + 14.
LOADS = """TYPE : CVRP
DIMENSION : 5
EDGE_WEIGHT_TYPE : EUC_2D
CAPACITY : 10
NODE_COORD_SECTION
1 0 0
2 5 0
3 10 0
4 0 7
5 0 14
DEMAND_SECTION
1 0
2 4
3 6
4 9
5 1
"""
# In tenths, 14 + 14 + 28 and 50 + 50. Both windows on the first route end just as the vehicle arrives.
WINDOWS = """windows
VEHICLE
NUMBER CAPACITY
5 10
CUSTOMER
0 0 0 0 0 30 0
1 1 1 4 5 5 2
2 2 2 5 9 9 2
3 3 -4 8 0 30 2
"""
FILES = {
    "loads.vrp": LOADS, "loads.sol": "Route #1: 1 2\nRoute #2: 3 4\n",
    "windows.txt": WINDOWS, "windows.sol": "Route #1: 1 2\nRoute #2: 3\n",
    "best_known.csv": "set,instance,file,problem,rounding,objective,vehicles,cost,proven_optimal\n"
                      "own,loads,loads.vrp,CVRP,nearest,distance,2,48,yes\n"
                      "own,windows,windows.txt,VRPTW,tenths,distance,2,15.6,yes\n",
}


def quality(instances, *arguments):
    return subprocess.run([sys.executable, "-B", BENCH / "quality", *arguments], text=True, check=False,
                          capture_output=True, env={**os.environ, "HILLWALK_INSTANCES": str(instances)})


class ShapesTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.written = self.folder / "shapes"
        for name, text in FILES.items():
            (self.folder / name).write_text(text)

    def write(self, instances, *bases):
        done = quality(instances, "shapes", self.written, *bases)
        self.assertEqual(done.returncode, 0, done.stderr)
        with open(self.written / "best_known.csv", newline="") as file:
            return {row["instance"]: row for row in csv.DictReader(file)}

    def check_all(self, rows, base_costs):
        factors = {"scaled-up": 10**6, "scaled-down": Decimal("0.001")}
        for (base, cost), kind in itertools.product(base_costs.items(), CHANGES):
            self.assertEqual(Decimal(rows[f"{base}.{kind}"]["cost"]), cost * factors.get(kind, 1), kind)
        for name, row in rows.items():
            with self.subTest(name):
                done = subprocess.run([PROGRAMS / "hillwalk", "check", self.written / row["file"],
                                       self.written / f"{name}.sol", "--json"], text=True, capture_output=True,
                                      check=False)
                self.assertEqual((done.returncode, done.stderr), (0, ""))
                self.assertAlmostEqual(json.loads(done.stdout)["cost"], float(row["cost"]) + int(row["fixed_cost"]))

    def test_each_solution_checks_at_its_known_cost(self):
        self.check_all(self.write(self.folder, "loads", "windows"), {"loads": 48, "windows": 156})
        self.assertIn("best_known.csv", quality(self.folder, "shapes", self.written, "loads").stderr)

    @unittest.skipUnless(os.environ.get("HILLWALK_INSTANCES"), "set HILLWALK_INSTANCES to the public instances")
    def test_the_panel_has_the_published_costs(self):
        self.check_all(self.write(os.environ["HILLWALK_INSTANCES"]),
                       {"X-n139-k10": 13590, "X-n223-k34": 40437, "RC105": 15137, "R205": 9498})

    def test_each_change_does_what_it_says(self):
        base = read_public(self.folder / "loads.vrp")
        changed = {kind: change(base, Random(1)) for kind, change in CHANGES.items()}
        self.assertEqual(sorted(node.demand for node in changed["split"].nodes if node.x == 5), [1, 1, 2])
        self.assertEqual(changed["remote"].fixed_cost, 28_000)
        self.assertEqual(changed["limited-fleet"].vehicles, 2)
        self.assertNotEqual(changed["renumbered"].nodes, base.nodes)
        self.assertIn(99_999_999, sum(changed["huge-arcs"].matrix, []))
        entries = sum(CHANGES["missing-arcs"](towns(2, 2, Random(1)), Random(1)).matrix, [])
        self.assertAlmostEqual(entries.count(math.inf) / (36 * 34), 0.6, delta=0.05)

    def test_the_tour_of_the_towns_meets_the_lower_bound(self):
        for columns, rows in itertools.product((2, 4, 6), (2, 3, 4, 5)):
            shape = towns(columns, rows, Random(1))
            self.assertEqual(len(set(shape.nodes)), 9 * columns * rows)
            self.assertEqual(shape.cost(), columns * rows * (280 + 8 * 10))

    def test_a_tiny_optimum_is_the_best_of_all_orders_and_cuts(self):
        def cost(shape, stops):
            time = load = total = 0
            for last, stop in itertools.pairwise([0, *stops, 0]):
                node = shape.nodes[stop]
                total += shape.distance(last, stop)
                time, load = max(time + shape.distance(last, stop), node.earliest), load + node.demand
                if time > node.latest or load > shape.capacity:
                    return math.inf
                time, load = (time, load) if stop else (0, 0)
            return total

        for seed in range(20):
            shape = tiny_sparse(4, seed % 2, Random(seed))
            orders = set(itertools.permutations([1, 2, 3, 4, 0, 0, 0]))
            self.assertEqual(shape.cost(), min(cost(shape, stops) for stops in orders))

    def test_the_table_sets_each_change_beside_the_unchanged_instance(self):
        self.write(self.folder, "loads")
        # Without the remote trip, these routes cost 41 + 10 + 14, which is 35.417% above 48.
        (self.written / "loads.remote.vrp.answer").write_text("Route 1: 2 4\nRoute 2: 1\nRoute 3: 3\nRoute 4: 5\n")
        (self.written / "loads.unchanged.vrp.answer").write_text(FILES["loads.sol"])
        done = quality(self.written, "run", "shapes/unchanged", "loads.remote", "--time", "1", "--only-others",
                       "--programs", PROGRAMS, "--solver", "fixed=cp {instance}.answer {solution}")
        self.assertRegex(done.stdout, r"\| unchanged +\| +0\.000% \|")
        self.assertRegex(done.stdout, r"\| remote +\| +35\.417% \(\+35\.417\) \|")


unittest.main()
