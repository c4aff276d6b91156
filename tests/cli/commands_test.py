"""Every flag, JSON key and exit code."""

import csv
import json
import math
import os
import pty
import re
import subprocess
import unittest
from xml.dom import minidom

from program import ALGORITHMS, COAST, PROGRAM, SAMPLE, SEEDS, VILLAGES, ProgramTest, Routing

COMMON = {"instance", "problem", "algorithm", "seed", "rounding", "feasible", "cost", "seconds", "iterations",
          "stopped_by", "violations"}
ROUTING = COMMON | {"vehicles", "objective", "routes", "depot_id", "route_ids", "route_vehicles", "distance",
                    "unserved", "unserved_ids", "why_not", "understood", "schedule"}
CARS = COMMON | {"quota", "bonus", "cities", "cars"}
SOLUTION = SEEDS / "routes/villages.sol"
# Two vehicles must each drive both ways; a third saves distance.
FLEET = Routing([(0, 0), (100, 0), (-1, 0), (101, 0), (-2, 0)], [0, 4, 6, 4, 6], 10)


class Solve(ProgramTest):
    def test_routing_keys(self):
        answer = self.solve(VILLAGES, "--seed", "010", "--algorithm", "lns", iterations=50)
        self.assertEqual(set(answer), ROUTING)
        expected = {"instance": "villages", "problem": "CVRP", "algorithm": "lns", "seed": 10, "rounding": "nearest",
                    "feasible": True, "iterations": 50, "stopped_by": "iterations", "violations": [],
                    "objective": "distance", "depot_id": "1", "vehicles": len(answer["routes"]),
                    "route_ids": [[str(stop + 1) for stop in route] for route in answer["routes"]]}
        self.assertEqual({key: answer[key] for key in expected}, expected)
        self.assertIsInstance(answer["cost"], int)
        self.assertGreater(answer["seconds"], 0)

    def test_car_renter_keys_and_quota(self):
        answer = self.solve(COAST)
        self.assertEqual(set(answer), CARS)
        self.assertEqual((answer["problem"], answer["quota"], answer["cities"][0]), ("QCaRS", 0.8, 0))
        self.assertGreaterEqual(answer["bonus"], 80)
        self.assertEqual(len(answer["cars"]), len(answer["cities"]))
        self.assertEqual(sorted(self.solve(COAST, "--quota", 1)["cities"]), [0, 1, 2, 3, 4])

    def test_the_content_tells_the_problem(self):
        for name, problem, rounding in [("bottles.vrpspd", "VRPSPD", "none"), ("mornings.txt", "VRPTW", "none"),
                                        ("bare.txt", "CVRP", "none"), ("one_way.vrp", "VRPTW", "none")]:
            answer = self.solve(self.file((SEEDS / "routing_instance" / name).read_text(), "misleading.car"))
            self.assertEqual((answer["problem"], answer["rounding"]), (problem, rounding))

    def test_the_printed_solution_is_a_solution_file(self):
        for instance in [VILLAGES, COAST, SEEDS / "routing_instance/one_way.vrp"]:
            done = self.run_program("solve", instance, "--iterations", 200)
            self.assertEqual(self.check(instance, self.file(done.stdout))["cost"], self.solve(instance)["cost"])
            self.assertNotIn("\r", done.stderr)

    def test_a_pipe_is_read(self):
        done = self.run_program("solve", "/dev/stdin", "--iterations", 1, "--json", input=VILLAGES.read_text())
        self.assertEqual(json.loads(done.stdout)["instance"], "villages")

    def test_rounding(self):
        instance = self.file(Routing([(0, 0), (2, 2)], [0, 1], 1).text())
        for rounding, cost in {"nearest": 6, "none": 2 * math.sqrt(8), "tenths": 5.6, "up": 6, "down": 4}.items():
            answer = self.solve(instance, "--rounding", rounding)
            self.assertEqual(answer["rounding"], rounding)
            self.assertAlmostEqual(answer["cost"], cost, places=9)

    def test_objective_vehicles_and_capacity(self):
        instance = self.file(FLEET.text())
        for words, expected in [((), (3, 208)), (("--objective", "distance"), (3, 208)), (("--vehicles", 2), (2, 408)),
                                (("--objective", "fleet"), (2, 408)), (("--capacity", 20), (1, 206))]:
            answer = self.solve(instance, *words, iterations=2000)
            self.assertEqual(answer["cost"], expected[1], words)
            self.assertLessEqual(answer["vehicles"], max(expected[0], 2))

    def test_a_table_gives_the_users_ids(self):
        table = SEEDS / "routing_instance/shops.csv"
        stops = self.folder / "stops.csv"
        answer = self.solve(table, "--capacity", 10, "--output", stops)
        names = {"Miller, Sons & Co", "Café Zoë", 'The "Corner"', "D-17"}
        self.assertEqual((answer["problem"], set(sum(answer["route_ids"], []))), ("VRPSPDTW", names))
        self.assertEqual({row["id"] for row in csv.DictReader(stops.read_text("utf-8").splitlines())}, names)
        self.assertEqual(self.check(table, stops, "--capacity", 10)["routes"], answer["routes"])
        self.assertIn("Café Zoë", self.run_program("solve", table, "--capacity", 10, "--iterations", 1).stdout)

    def test_decimal_mark(self):
        table = self.file("x;y\n0;0\n1,250;0")
        self.refused("decimal mark", "solve", table)
        self.assertEqual(self.solve(table, "--decimal-mark", "comma")["cost"], 2.5)
        self.assertEqual(self.solve(table, "--decimal-mark", "point")["cost"], 2500)

    def test_seed_and_threads_fix_the_result(self):
        def routes(seed, threads):
            return self.solve(SAMPLE, "--seed", seed, "--threads", threads, iterations=500)["routes"]

        self.assertEqual(routes(1, 1), self.solve(SAMPLE, iterations=500)["routes"])
        self.assertEqual(routes(2, 3), routes(2, 3))
        self.assertNotEqual(routes(1, 1), routes(2, 1))
        self.assertNotEqual(routes(1, 1), routes(1, 3))

    def test_time_and_target_end_the_search(self):
        endless = 10**15
        self.assertEqual(self.solve(SAMPLE, "--time", 0.05, iterations=endless)["stopped_by"], "time")
        self.assertTrue(self.solve(SAMPLE, "--time", 0)["feasible"])
        cost = self.solve(SAMPLE)["cost"]
        answer = json.loads(self.run_program("solve", SAMPLE, "--json", "--target", cost, "--time", "inf").stdout)
        self.assertEqual(answer["stopped_by"], "target")
        answer = self.solve(SAMPLE, "--target", cost, "--time", 30, iterations=endless)
        self.assertEqual(answer["stopped_by"], "target")
        self.assertLessEqual(answer["cost"], cost)
        answer = self.solve(self.file(FLEET.text()), "--objective", "fleet", "--target", 2, iterations=endless)
        self.assertEqual((answer["stopped_by"], answer["vehicles"]), ("target", 2))

    def test_the_default_limit(self):
        for algorithm, by_time in [("auto", True), ("qcars-grasp", False)]:
            answer = json.loads(self.run_program("solve", COAST, "--json", "--algorithm", algorithm).stdout)
            self.assertEqual(answer["stopped_by"] == "time", by_time)

    def test_trace_and_plot(self):
        trace, plot = self.folder / "trace.csv", self.folder / "plot.svg"
        for instance, dots in [(VILLAGES, 6), (COAST, 4), (SEEDS / "car_renter_instance/islands.car", 0)]:
            answer = self.solve(instance, "--trace", trace, "--plot", plot)
            rows = list(csv.DictReader(trace.read_text().splitlines()))
            self.assertEqual(list(rows[0]), ["seconds", "iterations", "cost", "vehicles"])
            costs = [float(row["cost"]) for row in rows]
            self.assertEqual((costs, costs[-1]), (sorted(costs, reverse=True), answer["cost"]))
            # One more dot ends the cost curve.
            self.assertEqual(len(minidom.parse(str(plot)).getElementsByTagName("circle")), dots + 1)

    def test_progress_shows_on_a_terminal(self):
        screen, terminal = pty.openpty()
        with subprocess.Popen([PROGRAM, "solve", SAMPLE, "--time", "60"], stdout=subprocess.DEVNULL,
                              stderr=terminal) as process:
            os.close(terminal)
            shown = b""
            while b"iterations/s" not in shown:
                shown += os.read(screen, 100)
            process.terminate()
        os.close(screen)
        self.assertRegex(shown, rb"\r\d+\.\d s  best \d+")


class Check(ProgramTest):
    def test_each_kind_of_file(self):
        for name in ["villages.sol", "commas.txt", "villages.tour", "stops.csv"]:
            answer = self.check(VILLAGES, SEEDS / "routes" / name, "--plot", self.folder / "plot.svg")
            self.assertEqual(set(answer), ROUTING)
            self.assertEqual((answer["cost"], answer["routes"]), (421, [[1, 2, 3], [6, 5, 4]]))
        self.assertIn("2 routes, distance 421", (self.folder / "plot.svg").read_text())
        self.assertEqual(set(self.check(COAST, SEEDS / "itinerary/coast.sol")), CARS)

    def test_a_wrong_stated_cost_is_a_warning(self):
        self.assertEqual(self.run_program("check", VILLAGES, SOLUTION).stderr, "")
        done = self.run_program("check", VILLAGES, self.file(SOLUTION.read_text().replace("421", "420")))
        self.assertEqual(done.stdout, "Feasible: cost 421, 2 vehicles\n")
        self.assertIn("states a cost of 420", done.stderr)

    def test_the_rounding_that_matches_a_stated_cost_is_named(self):
        instance = self.file(Routing([(0, 0), (2, 2)], [0, 1], 1).text())
        for cost, ending in [(5.657, "--rounding none"), (4, "--rounding down"), (9, "'nearest'")]:
            done = self.run_program("check", instance, self.file(f"Route #1: 1\nCost {cost}", "stated"))
            self.assertTrue(done.stderr.endswith(ending + "\n"), done.stderr)

    def test_a_violation_has_the_digits_that_show_it(self):
        instance = self.file(Routing([(0, 0), (2, 2)], [0, 1], 1, windows=[(0, 99), (0, 2)]).text())
        answer = self.check(instance, self.file("Route #1: 1", "late"), "--rounding", "none", code=1)
        self.assertIn(" at 2.828, ", answer["violations"][0])
        instance = self.file(Routing([(0, 0), (2, 2)], [0, 1.000002], 1).text())
        self.assertIn("load of 1.000002,", self.check(instance, self.folder / "late", code=1)["violations"][0])

    def test_violations_are_named(self):
        wrong = self.file("Route #1: 1 2 3 4\nRoute #2: 4 9 5")
        answer = self.check(VILLAGES, wrong, "--vehicles", 1, code=1)
        self.assertFalse(answer["feasible"])
        text = self.run_program("check", VILLAGES, wrong, "--vehicles", 1, code=1).stdout
        for words in ["capacity", "duration", "customer 9", "4 (id 5) is visited 2 times", "is not visited", "vehicles,"]:
            self.assertIn(words, text)
            self.assertIn(words, " ".join(answer["violations"]))
        violations = self.check(COAST, self.file("Cities: 0 1 2\nCars: 0 1 0"), code=1)["violations"]
        self.assertRegex(" ".join(violations), "car 0 is rented 2 times.*below the quota")


class Usage(ProgramTest):
    def test_help_and_version(self):
        self.assertIn("hillwalk check R101.txt", self.run_program("--help").stdout)
        self.assertIn("--algorithm", self.run_program("solve", "--help").stdout)
        self.assertIn(f"hillwalk {os.environ.get('HILLWALK_VERSION', '')}", self.run_program("--version").stdout)
        self.refused("Usage")

    def test_bad_values(self):
        for flag, value in [("--time", "-1"), ("--time", "nan"), ("--time", "2s"), ("--iterations", "1.5"),
                            ("--seed", "-1"), ("--threads", "0"), ("--vehicles", "-2"), ("--rounding", "half"),
                            ("--objective", "time"), ("--quota", "80"), ("--quota", "0.5"), ("--capacity", "inf"),
                            ("--set", "x"), ("--colour", "red")]:
            self.refused(flag, "solve", VILLAGES, flag, value)
        self.refused("--vehicles", "solve", COAST, "--vehicles", 2)
        self.refused("SOLUTION", "check", VILLAGES)
        self.refused("missing: cannot be read", "solve", self.folder / "missing")
        self.refused("instance:19: a demand is 'x'", "solve", self.file(VILLAGES.read_text().replace("2 10", "2 x")), "--json")

    def test_a_slip_gets_its_remedy(self):
        self.refused("no flag --time-limit; did you mean '--time'?", "solve", VILLAGES, "--time-limit", 1)
        self.refused("no flag --colour. See", "solve", VILLAGES, "--colour", "red")
        self.refused("'hillwalk solve FILE'", VILLAGES)
        self.refused("'more' is one argument too many", "solve", VILLAGES, "more")
        self.refused("--capacity", "solve", SEEDS / "routing_instance/shops.csv")
        instance = self.file(VILLAGES.read_text())
        self.refused("would overwrite the instance", "solve", instance, "--output", instance)

    def test_a_flag_that_may_not_do_what_was_meant_is_a_warning(self):
        def messages(instance, *words):
            return self.run_program("solve", instance, "--iterations", 1, "--json", *words).stderr

        for instance, flag, fitting, misleading in [(VILLAGES, "--plot", "a.svg", "a.png"), (COAST, "--trace", "a.csv", "a.svg"),
                                                    (VILLAGES, "--output", "a.csv", "a.json"), (COAST, "--output", "a.txt", "a.csv")]:
            self.assertEqual(messages(instance, flag, self.folder / fitting), "")
            self.assertIn("whatever its extension", messages(instance, flag, self.folder / misleading))
        self.assertIn("counts vehicles", messages(VILLAGES, "--objective", "fleet", "--target", 1700))
        self.assertEqual(messages(VILLAGES, "--objective", "fleet", "--target", 2), "")

    def test_a_misspelt_algorithm_gets_the_nearest_name(self):
        for typed, meant in [("graps", "grasp"), ("ILS", "ils"), ("adaptive_tabu", "adaptive-tabu"),
                             ("simulated-annealing", "annealing")]:
            self.refused(f"did you mean '{meant}'", "solve", VILLAGES, "--algorithm", typed)
        self.refused("is for QCaRS", "solve", VILLAGES, "--algorithm", "qcars-2p")
        self.refused("did you mean 'tabu'", "list", "taboo")

    def test_set_reaches_every_listed_parameter(self):
        instances = {"CVRP": VILLAGES, "VRPSPD": SEEDS / "routing_instance/bottles.vrpspd",
                     "VRPTW": SEEDS / "routing_instance/mornings.txt", "QCaRS": COAST,
                     "RichVRP": SEEDS / "routing_instance/two_yards.vrp",
                     "WorkdayVRP": self.file("VEHICLES_MAX_STOPS : 3\n" + VILLAGES.read_text(encoding="utf-8"))}
        overview = self.run_program("list").stdout
        names = set(re.findall(r"^(\S+)  \(", overview, re.MULTILINE))
        for block in "\n".join(self.run_program("list", name).stdout for name in sorted(names)).split("\n\n"):
            name, problem = re.match(r"(\S+)  \((\w+)", block).groups()
            words = [instances[problem], "--algorithm", name, "--time", 0.02]
            parameters = re.findall(r"^    (\S+)=(\S+) .*\(from (\S+) (?:to (\S+)|up)\)$", block, re.MULTILINE)
            self.assertEqual(len(parameters), len(block.strip().split("\n")) - 2)
            for parameter, default, low, high in parameters:
                with self.subTest(name=name, parameter=parameter):
                    self.assertIn(f" {parameter}={default}", overview)
                    self.assertTrue(float(low) <= float(default) <= float(high or "inf"))
                    for value in filter(None, [low, high]):
                        self.solve(*words, "--set", f"{parameter}={value}", iterations=3)
                    self.refused(f"{parameter} must be", "solve", *words, "--set", f"{parameter}={float(low) - 1}")
            self.refused("has no parameter 'nothing'", "solve", *words, "--set", "nothing=1")
        self.assertLessEqual(set(ALGORITHMS), names)

    def test_set_changes_the_search(self):
        listed = self.run_program("list", "auto").stdout
        parameter, default = re.search(r"^    (\S+)=(\S+)", listed, re.MULTILINE).groups()
        routes = self.solve(SAMPLE, iterations=1000)["routes"]
        self.assertEqual(self.solve(SAMPLE, "--set", f"{parameter}={default}", iterations=1000)["routes"], routes)
        changed = f"{parameter}={float(default) * 2 or 1}"
        self.assertNotEqual(self.solve(SAMPLE, "--set", changed, iterations=1000)["routes"], routes)

    def test_adaptive_tabu_sees_stagnation_in_a_long_stage(self):
        def routes(weight):
            words = ["--algorithm", "adaptive-tabu", "--set", "stage=50", "--set", "band=1", "--set", f"frequency={weight}"]
            return [self.solve(SAMPLE, *words, "--seed", seed, iterations=2000)["routes"] for seed in (1, 2, 3)]

        self.assertNotEqual(routes(0), routes(5))


if __name__ == "__main__":
    unittest.main()
