"""Holds each algorithm on each model to a ceiling on its gap, for a fixed seed and iteration count.

The ceilings leave room for another trajectory, but lie well below the gap of the first solution.
"""

import os
import unittest
from pathlib import Path

from program import ProgramTest

FOLDER = Path(os.environ.get("HILLWALK_INSTANCES", ""))

# Each algorithm's iterations, and its ceiling in percent.
ROUTING = {"auto": (20_000, 4), "grasp": (3, 4), "grasp-pr": (4, 4), "vns": (600, 3.5), "ils": (600, 3),
           "tabu": (4000, 3.5), "adaptive-tabu": (4000, 3.5), "annealing": (1500, 5), "lns": (3000, 5)}
BARBOSA = dict.fromkeys(["pf", "hta", "htsa", "htsa-mf", "htsa-2x"], (1000, 6))
CAR_RENTER = {"auto": (200, 4), "grasp": (20, 5), "grasp-pr": (20, 4), "vnd": (1, 14), "vns": (100, 4), "ils": (100, 4),
              "tabu": (1000, 4), "adaptive-tabu": (1000, 4), "annealing": (3000, 6), "lns": (3000, 6),
              "qcars-grasp": (500, 20), "qcars-grasp-pr": (500, 18), "qcars-2p": (100, 20),
              "qcars-2p-roulette": (100, 20)}


@unittest.skipUnless(os.environ.get("HILLWALK_INSTANCES"), "set HILLWALK_INSTANCES to the public instances")
class Ceilings(ProgramTest):
    def hold(self, file, best_known, ceilings, *words, kicked=()):
        def gap(name, iterations, *settings):
            answer = self.solve(FOLDER / file, "--algorithm", name, "--seed", 1, *words, *settings, iterations=iterations)
            return 100 * (answer["cost"] / best_known - 1)

        at_start = gap("lns", 0)
        for name, (iterations, ceiling) in ceilings.items():
            with self.subTest(name):
                settings = ["--set", "gvns-iterations=100"] if name == "ggvns" else []
                self.assertLessEqual(gap(name, iterations, *settings), ceiling)
                if name != "k-fit":  # It is a construction of its own, and weaker than savings.
                    self.assertLess(ceiling, at_start, "a search that never improved its start would pass")
                if name in kicked:  # It kicks its start a few times before its first move.
                    self.assertLess(ceiling, gap(name, 1), "a search that never improved on its kicks would pass")

    def test_cvrp(self):
        tabu = dict.fromkeys(["tabu", "adaptive-tabu"], (4000, 1.7))
        self.hold("cvrp/x/X-n110-k13.vrp", 14971, {**ROUTING, **BARBOSA, **tabu, "vnd": (1, 7), "k-fit": (1, 20)},
                  kicked=tabu)

    def test_vrptw(self):
        self.hold("vrptw/solomon/RC105.txt", 1513.7, {**ROUTING, **BARBOSA, "vnd": (1, 18)}, "--rounding", "tenths")

    def test_vrpspd(self):
        self.hold("vrpspd/salhi-nagy/CMT3X.vrpspd", 721.27, {**ROUTING, "vnd": (1, 8), "ggvns": (1, 4)},
                  "--rounding", "none")

    def test_vrpspdtw(self):
        self.hold("wild/cdp101.vrpspdtw", 976.04, {**ROUTING, "vnd": (1, 15), "ggvns": (1, 12)})

    def test_car_renter(self):
        self.hold("qcars/att48An.pcar", 526, CAR_RENTER)


if __name__ == "__main__":
    unittest.main()
