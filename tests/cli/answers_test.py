"""Every algorithm on every problem, and on the instances that break solvers, judged without the program."""

import itertools
import random
import unittest

from program import ALGORITHMS, COAST, ProgramTest, Routing


def planted(with_pickups, with_windows, seed=1):
    """Four routes of five customers that leave the vehicles 2% of slack, so that four is a tight fleet."""
    draw = random.Random(seed)
    points = [(50, 50)] + [(int(draw.random() * 100), int(draw.random() * 100)) for _ in range(20)]
    demands = [0]
    for _ in range(4):
        loads = [10 + int(draw.random() * 12) for _ in range(4)]
        demands += [*loads, 98 - sum(loads)]
    problem = Routing(points, demands, 100, [demand * 3 // 4 for demand in demands] if with_pickups else None)
    if with_windows:
        problem.windows = [(0, 1000)]
        for first in range(1, 21, 5):
            stops = [0, *range(first, first + 5)]
            arrivals = itertools.accumulate(map(problem.distance, stops, stops[1:]))
            problem.windows += [(max(arrival - 120, 0), arrival + 120) for arrival in arrivals]
    return problem


class Answers(ProgramTest):
    def solved(self, problem, *words, iterations=30):
        answer = self.solve(self.file(problem.text()), *words, iterations=iterations)
        self.assertEqual(answer["cost"], problem.cost(answer["routes"]))
        return answer

    def each_algorithm(self, problem, cost):
        for algorithm in ALGORITHMS:
            with self.subTest(algorithm):
                self.assertEqual(self.solved(problem, "--algorithm", algorithm)["cost"], cost)

    def test_every_algorithm_on_every_routing_problem(self):
        for pickups, windows, algorithm in itertools.product([False, True], [False, True], ALGORITHMS):
            problem = planted(pickups, windows)
            with self.subTest(algorithm, pickups=pickups, windows=windows):
                first, again = (self.solved(problem, "--algorithm", algorithm) for _ in range(2))
                self.assertEqual(first["routes"], again["routes"])
                self.solved(problem, "--algorithm", algorithm, "--threads", 2, "--objective", "fleet")
                self.assertEqual(self.solved(problem, "--algorithm", algorithm, "--vehicles", 4)["vehicles"], 4)

    def test_every_algorithm_on_the_car_renter(self):
        for algorithm, threads in itertools.product(ALGORITHMS, [1, 2]):
            with self.subTest(algorithm):
                answer = self.solve(COAST, "--algorithm", algorithm, "--threads", threads, "--output",
                                    self.folder / "tour", iterations=30)
                self.assertEqual(self.check(COAST, self.folder / "tour")["cost"], answer["cost"])

    def test_no_customers(self):
        self.each_algorithm(Routing([(0, 0)], [0], 10), 0)

    def test_one_customer(self):
        self.each_algorithm(Routing([(0, 0), (3, 4)], [0, 10], 10), 10)

    def test_zero_capacity_with_zero_demands(self):
        self.each_algorithm(Routing([(0, 0), (30, 0), (30, 40)], [0, 0, 0], 0), 120)

    def test_all_customers_at_one_spot(self):
        self.each_algorithm(Routing([(0, 0)] + [(3, 4)] * 12, [0] + [1] * 12, 4), 30)
        self.each_algorithm(Routing([(3, 4)] * 13, [0] + [1] * 12, 4), 0)

    def test_fractional_demands_are_not_truncated(self):
        self.each_algorithm(Routing([(0, 0), (3, 4), (3, 4)], [0, 0.75, 0.75], 1.25), 20)

    def test_huge_arcs_and_windows_in_epoch_seconds(self):
        far = 2_000_000_000
        self.each_algorithm(Routing([(0, 0), (far, 0), (-far, 0), (far, 1)], [0, far, far, far], 2 * far), 4 * far + 1)
        problem = planted(False, True)
        problem.windows = [(start + 1_790_000_000, end + 1_790_000_000) for start, end in problem.windows]
        for algorithm in ALGORITHMS:
            with self.subTest(algorithm):
                self.solved(problem, "--algorithm", algorithm, "--vehicles", 4)

    def test_a_tour_avoids_its_forbidden_arcs(self):
        rows = [[1.25 if to == (at + 3) % 7 else 2_000_000_000 for to in range(7)] for at in range(7)]
        text = "TYPE: ATSP\nDIMENSION: 7\nEDGE_WEIGHT_SECTION\n" + "\n".join(" ".join(map(str, row)) for row in rows)
        answer = self.solve(self.file(text))
        self.assertEqual((answer["cost"], answer["routes"]), (8.75, [[3, 6, 2, 5, 1, 4]]))

    def test_no_solution_can_exist(self):
        points = [(0, 0), (3, 4), (6, 8)]
        for problem, words, cause in [
                (Routing(points, [0, 4, 11], 10), [], "customer 2 (id 3) has a demand of 11"),
                (Routing(points, [0, 7, 4], 10), ["--vehicles", 1], "the total demand of 11"),
                (Routing(points, [0, 1, 1], 10, windows=[(0, 99), (0, 4), (0, 99)]), [], "customer 1 (id 2) cannot be reached")]:
            done = self.run_program("solve", self.file(problem.text()), "--time", 1000, *words, code=1)
            self.assertIn(cause, done.stderr)
            self.assertEqual(done.stdout, "")
            answer = self.solve(self.file(problem.text()), *words, code=1)
            self.assertEqual((answer["feasible"], answer["cost"], answer["routes"]), (False, None, []))

    def test_an_infeasible_answer_is_never_shown_as_feasible(self):
        # Five loads of 4 pass every bound for two vehicles of 10, and do not fit.
        instance = self.file(Routing([(stop, 0) for stop in range(6)], [0] + [4] * 5, 10).text())
        output = self.file("earlier work", "output")
        for algorithm in ALGORITHMS:
            with self.subTest(algorithm):
                words = ["--vehicles", 2, "--algorithm", algorithm, "--output", output]
                answer = self.solve(instance, *words, code=1, iterations=5)
                self.assertFalse(answer["feasible"])
                self.assertTrue(answer["violations"])
        self.assertEqual(self.run_program("solve", instance, "--iterations", 5, *words, code=1).stdout, "")
        self.assertEqual(output.read_text(), "earlier work")


if __name__ == "__main__":
    unittest.main()
