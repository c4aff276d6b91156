"""Holds each algorithm on each model to a ceiling on its mean gap, over five seeds and for a fixed number of iterations.

The instances are generated, and a gap is measured from the best cost that long runs have found. A ceiling lies about three
standard errors above the mean, which leaves room for another trajectory but not for a weaker search.
"""

import unittest
from statistics import mean

import generated
from program import ProgramTest

ROUTING = {"auto": 50_000, "grasp": 20, "grasp-pr": 8, "vnd": 1, "vns": 600, "ils": 600, "tabu": 2000, "adaptive-tabu": 2000,
           "grasp-ils": 3, "grasp-ils-pr": 4, "ils-tabu": 2000,
           "annealing": 1000, "lns": 2000, "pf": 300, "hta": 300, "htsa": 300, "htsa-mf": 300, "htsa-2x": 300, "k-fit": 1, "ggvns": 1}
CAR_RENTER = {"auto": 100, "grasp": 20, "grasp-pr": 20, "vnd": 1, "vns": 100, "ils": 100, "tabu": 1000, "adaptive-tabu": 1000,
              "annealing": 3000, "lns": 3000, "qcars-grasp": 200, "qcars-grasp-pr": 200, "qcars-2p": 30, "qcars-2p-roulette": 30}


class Ceilings(ProgramTest):
    def hold(self, text, best, ceilings, *words, iterations=ROUTING):
        """The ceilings are words such as ils=0.9, in percent."""
        instance = self.file(text)

        def gap(name, count, seed):
            settings = ["--set", "gvns-iterations=100"] if name == "ggvns" else []
            answer = self.solve(instance, "--algorithm", name, "--seed", seed, *words, *settings, iterations=count)
            return 100 * (answer["cost"] / best - 1)

        at_start = gap("lns", 0, 1)
        for name, ceiling in (word.split("=") for word in ceilings.split()):
            with self.subTest(name):
                self.assertLessEqual(mean(gap(name, iterations[name], seed) for seed in range(1, 6)), float(ceiling))
                if name != "k-fit":  # It is a construction of its own, and weaker than savings.
                    self.assertLess(float(ceiling), at_start, "a search that never improved its start would pass")

    def test_cvrp(self):
        self.hold(generated.routing().text(), 13523,
                  "grasp-ils=1.3 grasp-ils-pr=0.6 ils-tabu=1.4 "
                  "auto=1.4 grasp=2.8 grasp-pr=2.6 vnd=4.2 vns=2.1 ils=0.9 tabu=2.9 adaptive-tabu=3.3 annealing=1.3 lns=1 "
                  "pf=4 hta=3.5 htsa=4.4 htsa-mf=4.4 htsa-2x=3.6 k-fit=17")

    def test_vrpspd(self):
        self.hold(generated.routing(pickups=True).text(), 13959,
                  "grasp-ils=2.3 grasp-ils-pr=1.7 ils-tabu=3 "
                  "auto=1.8 grasp=4.5 grasp-pr=3.4 vnd=7 vns=4 ils=2.6 tabu=4.4 adaptive-tabu=4.8 annealing=4.4 lns=4.4 ggvns=2.6")

    def test_vrptw(self):
        self.hold(generated.routing(windows=True).text(), 15559,
                  "grasp-ils=3.6 grasp-ils-pr=2.3 ils-tabu=2.6 "
                  "auto=1.1 grasp=7.3 grasp-pr=3.8 vnd=13 vns=3.4 ils=3 tabu=3.8 adaptive-tabu=4.1 annealing=7 lns=5.2 "
                  "pf=5 hta=6.3 htsa=4.8 htsa-mf=4.8 htsa-2x=5.4")

    def test_vrpspdtw(self):
        self.hold(generated.routing(pickups=True, windows=True).text(), 16325,
                  "grasp-ils=3.2 grasp-ils-pr=2.5 ils-tabu=2.4 "
                  "auto=1.8 grasp=9.2 grasp-pr=5 vnd=18 vns=3.2 ils=3.8 tabu=4 adaptive-tabu=5.1 annealing=4.9 lns=4.5 ggvns=3.8")

    def test_a_fleet_with_prizes(self):
        self.hold(generated.fleet(), 12481,
                  "grasp-ils=2 grasp-ils-pr=2 ils-tabu=0.6 "
                  "auto=0.5 grasp=5.5 grasp-pr=3.3 vnd=24 vns=2.2 ils=0.6 tabu=2.8 adaptive-tabu=6.1 annealing=13 lns=4")

    def test_shipments(self):
        self.hold(generated.shipments(), 2122.7,
                  "grasp-ils=5.7 grasp-ils-pr=2.7 ils-tabu=3.7 "
                  "auto=2 grasp=15.1 grasp-pr=10.8 vnd=27 vns=3.6 ils=4 tabu=8.4 adaptive-tabu=8.7 annealing=25 lns=7",
                  "--objective", "distance", iterations=ROUTING | {"annealing": 200, "lns": 500})

    def test_car_renter(self):
        self.hold(generated.car_renter(60, 4), 917,
                  "auto=1.5 grasp=10.5 grasp-pr=5.5 vnd=28 vns=5.5 ils=3.5 tabu=1.7 adaptive-tabu=6.5 annealing=1 lns=6 "
                  "qcars-grasp=35 qcars-grasp-pr=27 qcars-2p=36 qcars-2p-roulette=34", iterations=CAR_RENTER)


if __name__ == "__main__":
    unittest.main()
