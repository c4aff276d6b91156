"""The program on problems with fleets, depots, prizes, reloads and shipments."""

import os
import pty
import unittest

from program import ALGORITHMS, SEEDS, VILLAGES, ProgramTest

YARDS = SEEDS / "routing_instance/two_yards.vrp"
COURIERS = SEEDS / "routing_instance/couriers.txt"
RETURNS = SEEDS / "routing_instance/returns.vrp"
CORDEAU = SEEDS / "routing_instance/yards.txt"
SOLUTION = SEEDS / "routes/two_yards.sol"


class Check(ProgramTest):
    def test_the_json_of_a_fleet(self):
        answer = self.check(YARDS, SOLUTION, "--plot", self.folder / "plot.svg")
        expected = {"problem": "RichVRP", "routes": [[1, 0, 2], [3, 4]], "route_ids": [["3", "1", "4"], ["5", "6"]],
                    "route_vehicles": [0, 3], "cost": 169, "distance": 74, "unserved": [5], "unserved_ids": ["7"]}
        self.assertEqual({key: answer[key] for key in expected}, expected)
        self.assertEqual([list(stop.values()) for stop in answer["schedule"][0]],
                         [["1", 0, 40, 40, 40, [4, 1]], ["3", 1, 50, 50, 52, [0, 0]], ["1", 0, 62, 62, 62, [4, 1]],
                          ["4", 2, 72, 72, 74, [0, 0]], ["1", 0, 84, 84, 84, [0, 0]]])
        self.assertIn("cost 169, 1 unserved", (self.folder / "plot.svg").read_text())

    def test_a_plain_problem_has_the_same_keys(self):
        answer = self.check(VILLAGES, SEEDS / "routes/villages.sol")
        self.assertEqual((answer["distance"], answer["unserved"]), (answer["cost"], []))
        self.assertEqual(answer["route_vehicles"], list(range(answer["vehicles"])))
        self.assertEqual([[stop["customer"] for stop in stops[1:-1]] for stops in answer["schedule"]], answer["routes"])
        legs = [leg for stops in answer["schedule"] for leg in zip(stops, stops[1:])]
        self.assertEqual(sum(to["arrival"] - at["departure"] for at, to in legs), answer["cost"])

    def test_each_kind_of_violation(self):
        early = self.file(YARDS.read_text().replace("3 0\n4 20\n", "3 75\n4 20\n"), "early")
        short = self.file(CORDEAU.read_text().replace("45 8", "38 8"), "short")
        for instance, routes, words in [
                (YARDS, "#1: 2 3, #4: 4 5", "with a load of 8"),
                (YARDS, "#1: 2 0 3, #3: 4 5", "load (kind 1) of 4"),
                (YARDS, "#1: 2 0 3, #2: 5, #4: 4", "barred"),
                (YARDS, "#1: 2 0 3, #4: 4 1 5", "reloads at depot 6 (id 2)"),
                (YARDS, "#1: 2 0 3, #5: 4 5", "no vehicle of the fleet"),
                (YARDS, "#1: 2 0 3, #4: 4, #4: 5", "above its count of 1"),
                (YARDS, "#1: 2 0 3, #4: 4", "customer 4 (id 6) is not visited"),
                (early, "#1: 3 0 2, #4: 4 5", "released at 75"),
                (short, "#1: 1, #3: 3 2", "lasts 38.142"),
                (RETURNS, "#1: 1 2 3", "after the backhaul"),
                (RETURNS, "#1: 1 3, #2: 2", "no delivery"),
                (COURIERS, "1: 2 3 4, 2: 1", "split"),
                (COURIERS, "1: 1 2, 2: 3 4", "before its pickup"),
                (COURIERS, "1: 2 3 1 4", "load of 13")]:
            with self.subTest(words):
                solution = self.file("".join(f"Route {route}\n" for route in routes.split(", ")), "solution")
                self.assertIn(words, " ".join(self.check(instance, solution, code=1)["violations"]))

    def test_a_tour_names_no_vehicles(self):
        answer = self.check(YARDS, self.file("TOUR_SECTION\n1 3 4 2 5 6\n"), code=1)
        self.assertIn("need their vehicles", answer["violations"][0])
        self.assertEqual((answer["cost"], answer["schedule"]), (None, [[], []]))

    def test_a_cost_in_published_units_is_no_fault(self):
        for cost, warns in [("169", False), ("1690", False), ("169000", False), ("1.69", False), ("179", True)]:
            solution = self.file(SOLUTION.read_text().replace("169", cost))
            self.assertEqual("states a cost" in self.run_program("check", YARDS, solution).stderr, warns)


class Solve(ProgramTest):
    def test_each_algorithm_writes_what_check_reads_back(self):
        output = self.folder / "best.sol"
        for instance in YARDS, COURIERS, RETURNS, CORDEAU:
            for algorithm in ALGORITHMS:
                with self.subTest(instance=instance.name, algorithm=algorithm):
                    answer = self.solve(instance, "--algorithm", algorithm, "--output", output, iterations=20)
                    again = self.check(instance, output)
                    for key in "cost", "routes", "route_vehicles", "unserved", "schedule":
                        self.assertEqual(answer[key], again[key])

    def test_the_target_and_the_trace_are_in_cost(self):
        trace = self.folder / "trace.csv"
        for threads in 1, 2:
            answer = self.solve(YARDS, "--target", 169, "--trace", trace, "--threads", threads, iterations=5000)
            self.assertEqual(answer["stopped_by"], "target")
            self.assertLessEqual(answer["cost"], 169)
            self.assertEqual(float(trace.read_text().split()[-1].split(",")[2]), answer["cost"])

    def test_a_warm_start_keeps_its_vehicles_and_a_bad_one_is_repaired(self):
        answer = self.solve(YARDS, "--initial", SOLUTION, iterations=0)
        self.assertEqual((answer["routes"], answer["route_vehicles"]), ([[1, 0, 2], [3, 4]], [0, 3]))
        for instance, text in [(YARDS, "Route #1: 0 4 1 4 99 0 0\nRoute #4: 0 1\nRoute #4: 2\nRoute #9: 3 1 5"),
                               (YARDS, "TOUR_SECTION\n1 3 4 2 5 6\n"), (COURIERS, "Route 1: 1 0 2 3\nRoute 2: 4")]:
            self.assertTrue(self.solve(instance, "--initial", self.file(text))["feasible"])

    def test_only_a_terminal_is_spared_the_unused_vehicles(self):
        words = "solve", YARDS, "--initial", SOLUTION, "--iterations", 0
        self.assertEqual(self.run_program(*words).stdout, SOLUTION.read_text())
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        self.run_program(*words, stdout=terminal)
        os.close(terminal)
        shown = b""
        while not shown.endswith(b"Cost 169\r\n"):
            shown += os.read(screen, 999)
        self.assertEqual(shown.splitlines()[:-1], [b"Route #1: 2 0 3", b"Route #4: 4 5"])

    def test_a_proof_names_the_customer(self):
        barred = self.file(YARDS.read_text().replace("3 4 5 6 7", "3 4 6 7"))
        answer = self.solve(barred, code=1)
        self.assertEqual((answer["stopped_by"], answer["routes"]), ("unsolvable", []))
        self.assertIn("customer 3 (id 5)", answer["violations"][0])

    def test_nobody_is_served_where_no_prize_pays(self):
        text = "EDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 9 0\nPRIZE_SECTION\n2 5\n"
        instance, output = self.file(text), self.folder / "best.sol"
        answer = self.solve(instance, "--output", output)
        self.assertEqual((answer["cost"], answer["routes"], answer["unserved"]), (5, [], [1]))
        self.assertEqual(self.check(instance, output)["cost"], 5)


if __name__ == "__main__":
    unittest.main()
