"""bench/quality on an instance whose costs are plain to see. The argument is the folder of the programs."""

import csv
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from xml.etree import ElementTree

RUNNER = Path(__file__).resolve().parents[2] / "bench/quality"
PROGRAMS = sys.argv.pop()

# Two customers on a line, 10 and 20 from the depot: one route costs 40, two cost 60.
INSTANCE = """NAME : line
TYPE : CVRP
DIMENSION : 3
EDGE_WEIGHT_TYPE : EUC_2D
CAPACITY : 2
NODE_COORD_SECTION
1 0 0
2 10 0
3 20 0
DEMAND_SECTION
1 0
2 1
3 1
DEPOT_SECTION
1
-1
EOF
"""
BEST_KNOWN = """set,instance,file,problem,rounding,objective,vehicles,cost,proven_optimal
tiny,line,line.vrp,CVRP,nearest,distance,1,40,yes
"""


class RunnerTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        (self.folder / "line.vrp").write_text(INSTANCE)
        (self.folder / "best_known.csv").write_text(BEST_KNOWN)

    def runner(self, *arguments):
        return subprocess.run([sys.executable, "-B", RUNNER, *arguments], cwd=self.folder, text=True, check=False,
                              capture_output=True, env={**os.environ, "HILLWALK_INSTANCES": str(self.folder)})

    def race(self, answer, *arguments):
        """Against a solver that always gives this answer."""
        (self.folder / "answer").write_text(answer)
        return self.runner("run", "tiny", "--time", "n/20", "--csv", "runs.csv", "--programs", PROGRAMS,
                           "--solver", "fixed=cp answer {solution}", *arguments)

    def rows(self, *columns):
        with open(self.folder / "runs.csv", newline="") as file:
            return [tuple(row[column] for column in columns) for row in csv.DictReader(file)]

    def test_solvers_take_turns_and_finished_runs_are_kept(self):
        answer = "Route #1: 1\nRoute #2: 2\n"
        self.assertEqual(self.race(answer).returncode, 0)
        done = self.race(answer, "--seeds", "2")
        self.assertIn("2 of 4 runs to do", done.stderr)
        self.assertRegex(done.stdout, r"\| line +\| 40 +\| \*\*0\.00\*\* +\| 50\.00 +\|")
        self.assertEqual(self.rows("solver", "seed", "limit"),
                         [(solver, seed, "0.1") for seed in "12" for solver in ("auto", "fixed")])
        self.assertEqual(self.runner("table", "runs.csv").stdout, done.stdout)

        self.assertEqual(self.runner("plot", "runs.csv", "--output", "gaps.svg").returncode, 0)
        self.assertEqual(len(ElementTree.parse(self.folder / "gaps.svg").findall("{*}polygon")), 2)
        self.assertEqual(self.runner("report", "runs.csv", "--output", "report.html").returncode, 0)
        self.assertIn("too few instances", (self.folder / "report.html").read_text())

    def test_an_answer_is_not_taken_at_its_word(self):
        self.assertEqual(self.race("Route #1: 1\nCost 20\n", "--stop-at-best-known").returncode, 1)
        self.assertEqual(self.rows("solver", "status"), [("auto", "ok"), ("fixed", "infeasible")])

    def test_fleets_and_pairs_are_sized_and_priced(self):
        seeds = RUNNER.parents[1] / "tests/fuzz/seeds/routing_instance"
        (self.folder / "best_known.csv").write_text(
            BEST_KNOWN + f"mdvrptw,yards,{seeds}/two_yards.vrp,MDVRPTW,nearest,cost,2,130,no\n"
                         f"pdptw,couriers,{seeds}/couriers.txt,PDPTW,none,fleet,1,80,no\n")
        for panel, answer in [("mdvrptw", "Route #1: 2 0 3\nRoute #4: 4 5"), ("pdptw", "Route 1 : 2 1 3 4")]:
            (self.folder / "answer").write_text(answer)
            done = self.runner("run", panel, "--time", "n/20", "--csv", "runs.csv", "--programs", PROGRAMS,
                               "--only-others", "--solver", "fixed=cp answer {solution}")
        self.assertEqual(self.rows("limit", "cost"), [("0.25", "169"), ("0.2", "100")])
        self.assertRegex(done.stdout, r"with the best known vehicles +\| +25\.000%")

    def test_an_unknown_panel_is_named(self):
        done = self.runner("run", "tinny")
        self.assertEqual(done.returncode, 2)
        self.assertIn("'tinny'", done.stderr)


unittest.main()
