"""Pinned: never edited after its release. The hillwalk program, as a script uses it."""

import json
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

FILES = Path(__file__).resolve().parent / "files"
CVRP, VRPSPD, VRPTW = [FILES / "corner.vrp"], [FILES / "corner.vrpspd"], [FILES / "corner_solomon.txt"]
VRPSPDTW = [FILES / "corner_timed.csv", "--capacity", 2]
QCARS = [FILES / "valley.pcar"]
ROUTING = [CVRP, VRPSPD, VRPTW, VRPSPDTW]
HORIZON = "tenure=5 tenure-width=2 horizon=5 horizon-width=2 band=0.01 idle=10"
CAR_ANNEALING = "start-temperature=1 end-temperature=0.1 cycles=2 neighbors=3"

# Each algorithm with the instances that it takes, and a value for each of its parameters.
ALGORITHMS = [
    ("auto", ROUTING, "removed=3 longest=2 crossing=0.5 neighbors=3 start-temperature=1 end-temperature=0.1 "
                      "penalty=2 population=2"),
    ("grasp", [*ROUTING, QCARS], "neighbors=3"),
    ("grasp-pr", [*ROUTING, QCARS], "neighbors=3 elite=3 margin=0.1"),
    ("vnd", [*ROUTING, QCARS], "neighbors=3"),
    ("vns", [*ROUTING, QCARS], "strongest=3 moves=2 neighbors=3"),
    ("ils", [*ROUTING, QCARS], "removed=3 temperature=1 neighbors=3"),
    ("tabu", [*ROUTING, QCARS], "tenure=3 tolerance=1 neighbors=3"),
    ("adaptive-tabu", ROUTING, "tenure=3 tolerance=1 neighbors=3 stage=5 band=0.01 tightening=1 tenure-factor=2 "
                               "penalty-factor=2 frequency=1"),
    ("annealing", ROUTING, "start-acceptance=0.2 end-acceptance=0.01 neighbors=3"),
    ("lns", [*ROUTING, QCARS], "removed=3 temperature=1 reaction=0.1"),
    ("k-fit", [CVRP], "by-demand=1"),
    ("pf", [CVRP, VRPTW], "tenure=5 idle=10"),
    ("hta", [CVRP, VRPTW], f"{HORIZON} tightening=1 relaxation=1"),
    ("htsa", [CVRP, VRPTW], f"{HORIZON} ascent=1.2 rest=1"),
    ("htsa-mf", [CVRP, VRPTW], f"{HORIZON} ascent=1.2 rest=1 frequency=10 least-share=0.5"),
    ("htsa-2x", [CVRP, VRPTW], f"{HORIZON} ascent=1.2 rest=1"),
    ("ggvns", [VRPSPD, VRPSPDTW], "iterations=2 gvns-iterations=2 swaps=2 lambda=0.2 lambda-width=0.1"),
    ("auto", [QCARS], f"{CAR_ANNEALING} restarts=1 polish=0.2 removed=2"),
    ("adaptive-tabu", [QCARS], "tenure=3 tolerance=1 neighbors=3 stage=5 band=0.01 frequency=1 tenure-factor=2"),
    ("annealing", [QCARS], CAR_ANNEALING),
    ("qcars-grasp", [QCARS], "alpha=0.5 iterations=3"),
    ("qcars-grasp-pr", [QCARS], "alpha=0.5 iterations=3 elite=2"),
    ("qcars-2p", [QCARS], "alpha=0.5 iterations=3 elite=2"),
    ("qcars-2p-roulette", [QCARS], "alpha=0.5 iterations=3 elite=2"),
]


class Program(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def output(self, *words, code=0):
        done = subprocess.run([os.environ["HILLWALK"], *map(str, words)], capture_output=True, encoding="utf-8",
                              timeout=120, check=False)
        self.assertEqual(done.returncode, code, done.stderr)
        return done.stdout

    def solve(self, *words, code=0, iterations=100):
        return json.loads(self.output("solve", *words, "--json", "--iterations", iterations, code=code))

    def check(self, *words, code=0):
        return json.loads(self.output("check", *words, "--json", code=code))

    def has(self, answer, **values):
        self.assertEqual({key: answer[key] for key in values}, values)

    def test_each_algorithm_takes_its_problems_and_parameters(self):
        for name, instances, settings in ALGORITHMS:
            listed = self.output("list", name)
            for parameter in re.findall(r"\S+=", settings):
                self.assertIn(parameter, listed)
            for instance in instances:
                with self.subTest(name=name, instance=instance):
                    changes = [word for setting in settings.split() for word in ("--set", setting)]
                    answer = self.solve(*instance, "--algorithm", name, *changes, iterations=3)
                    self.has(answer, algorithm=name, feasible=True)
                    self.assertGreaterEqual(answer["cost"], 9 if instance == QCARS else 80)

    def test_list_help_and_version(self):
        listed = self.output("list")
        self.assertTrue(all(name in listed for name, _, _ in ALGORITHMS))
        self.assertIn("solve", self.output("--help"))
        self.assertIn("--time", self.output("solve", "--help"))
        self.assertRegex(self.output("--version"), r"^hillwalk \d+\.\d+\.\d+")

    def test_the_stored_json_keeps_its_keys_and_their_types(self):
        for instance, name in (CVRP, "corner.json"), (QCARS, "valley.json"):
            stored, answer = json.loads((FILES / name).read_text()), self.solve(*instance)
            for key, value in stored.items():
                self.assertIsInstance(answer[key], (int, float) if key == "seconds" else type(value), key)

    def test_routing_json(self):
        for instance, problem in zip(ROUTING, ["CVRP", "VRPSPD", "VRPTW", "VRPSPDTW"]):
            answer = self.solve(*instance, "--seed", 7, "--threads", 2)
            self.has(answer, problem=problem, algorithm="auto", seed=7, feasible=True, violations=[], cost=80,
                     iterations=100, stopped_by="iterations", vehicles=2, objective="distance")
            self.assertEqual(sorted(map(sorted, answer["routes"])), [[1, 2], [3, 4]])
        self.has(answer, instance="corner_timed", rounding="none", depot_id="depot")
        self.assertIn(["farm", "mill"], answer["route_ids"])
        self.assertGreaterEqual(answer["seconds"], 0)

    def test_car_renter_json(self):
        self.has(self.solve(*QCARS), instance="valley", problem="QCaRS", rounding="file", cost=9, cities=[0, 1, 2],
                 cars=[0, 0, 1], quota=0.8, bonus=90)
        self.has(self.solve(*QCARS, "--quota", 1), quota=1, bonus=100)
        plain = self.folder / "plain.car"
        plain.write_text(QCARS[0].read_text().partition("BONUS")[0])
        self.has(self.solve(plain), problem="CaRS")

    def test_the_stored_solutions_open(self):
        for instance, name, cost in (CVRP, "corner.sol", 80), (CVRP, "corner_stops.csv", 80), (QCARS, "valley.sol", 9):
            self.has(self.check(*instance, FILES / name), feasible=True, cost=cost, algorithm=None, seed=None,
                     stopped_by=None)
            self.has(self.solve(*instance, "--initial", FILES / name, iterations=0), cost=cost)
        self.has(self.check(FILES / "corner_or_library.txt", FILES / "corner.sol"), cost=80)

    def test_outputs(self):
        solution, trace, plot = (self.folder / name for name in ("best.sol", "trace.csv", "best.svg"))
        printed = self.output("solve", *CVRP, "--iterations", 100, "--output", solution, "--trace", trace, "--plot", plot)
        for text in printed, solution.read_text():
            self.assertRegex(text, r"Route #1: \d \d\nRoute #2: \d \d\nCost 80\n")
        self.assertTrue(trace.read_text().startswith("seconds,iterations,cost,vehicles"))
        plot.unlink()
        self.output("check", *CVRP, solution, "--plot", plot)
        self.assertIn("<svg", plot.read_text())
        self.assertIn("Cities: 0 1 2\nCars: 0 0 1\nCost: 9\n", self.output("solve", *QCARS, "--iterations", 100))

    def test_limits(self):
        self.has(json.loads(self.output("solve", *CVRP, "--json", "--time", 0)), stopped_by="time", feasible=True)
        self.has(self.solve(*CVRP, "--target", 80, "--time", 60.5), stopped_by="target")
        self.has(self.solve(*CVRP, "--algorithm", "k-fit"), stopped_by="finished")
        self.has(self.solve(*CVRP, "--algorithm", "pf", "--set", "idle=3"), stopped_by="idle_iterations")

    def test_flags_that_change_the_problem(self):
        table = self.folder / "one.csv"
        table.write_text("x;y;demand\n0;0;0\n4;4;1,250\n")
        words = [table, "--capacity", 2, "--decimal-mark", "comma"]
        for rounding, cost in ("nearest", 12), ("none", 11.3137), ("tenths", 11.2), ("up", 12), ("down", 10):
            answer = self.solve(*words, "--rounding", rounding)
            self.has(answer, rounding=rounding)
            self.assertAlmostEqual(answer["cost"], cost, 3)
        self.solve(table, "--capacity", 2, "--decimal-mark", "point", code=1)
        for objective in "distance", "fleet":
            self.has(self.solve(*CVRP, "--objective", objective, "--vehicles", 2), objective=objective, cost=80)

    def test_exit_codes(self):
        self.has(self.solve(*CVRP, "--vehicles", 1, code=1), feasible=False, cost=None, stopped_by="unsolvable")
        self.assertEqual(len(self.check(*CVRP, FILES / "corner.sol", "--capacity", 1, code=1)["violations"]), 2)
        for words in ([self.folder / "missing"], [FILES / "corner.sol"], [*CVRP, "--algorithm", "?"], [*CVRP, "--set", "?=1"]):
            self.assertEqual(self.output("solve", *words, code=2), "")


if __name__ == "__main__":
    unittest.main()
