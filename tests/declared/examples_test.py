"""The example programs, with their answers recomputed by the checks of the benchmark runner."""

import json
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
sys.path.insert(0, str(HERE.parents[1] / "bench"))
from runner.checks import EXAMPLES, Infeasible  # noqa: E402

PROGRAMS = Path(os.environ["HILLWALK_PROGRAMS"])
# Of the tiny files here, by enumeration.
OPTIMA = {"set-cover": 6, "gap": 5, "coloring": 4, "p-median": 9, "job-shop": 6, "flexible-job-shop": 5, "project": 5,
          "flow-shop": 41, "setup-flow-shop": 34, "distributed-flow-shop": 20}
ALGORITHMS = ["auto", "grasp", "vns", "ils", "tabu", "annealing", "grasp-pr", "adaptive-tabu"]


def run(name, file, *flags):
    return subprocess.run([PROGRAMS / name, file, "--json", *flags], capture_output=True, text=True, check=False)


def run_on_text(name, text):
    with tempfile.NamedTemporaryFile("w", suffix=".txt") as file:
        file.write(text)
        file.flush()
        return run(name, file.name, "--iterations", "20")


class Examples(unittest.TestCase):
    def test_every_algorithm_reaches_the_optimum_of_a_tiny_file(self):
        for name, optimum in OPTIMA.items():
            for algorithm in ALGORITHMS:
                with self.subTest(name=name, algorithm=algorithm):
                    file = HERE / f"{name}.txt"
                    answer = json.loads(run(name, file, "--algorithm", algorithm, "--iterations", "30").stdout)
                    self.assertEqual((answer["cost"], EXAMPLES[name][1](file, answer["solution"])), (optimum, optimum))

    def test_the_checks_refuse_an_answer_that_breaks_a_rule(self):
        wrong = {"set-cover": [1, 0, 0, 0, 1], "gap": [0, 0, 0], "p-median": [1, 1], "coloring": [0, 1, 0, 1, 0, 2], "job-shop": [0, 0, 0, 1],
                 "flexible-job-shop": [[0, 0], [0, 3], [0, 4]], "project": [0, 0, 0, 0, 4],
                 "flow-shop": [0, 1, 2, 3, 3], "distributed-flow-shop": [[0], [1], [2, 3, 4]]}
        for name, solution in wrong.items():
            with self.subTest(name=name), self.assertRaises(Infeasible):
                EXAMPLES[name][1](HERE / f"{name}.txt", solution)

    def test_a_bad_file_gets_its_line_and_the_cause(self):
        for name, text, cause in [("set-cover", "1 2\n1 1\n1 3\n", ":3: a column is '3'"),
                                  ("set-cover", "1 900000000\n1", "too short"),
                                  ("gap", "1 2\n1 1\n1 1\n", "ends where a capacity"),
                                  ("coloring", "p edge 2 1\ne 2 2\n", ":2: vertex 2 is its own neighbor"),
                                  ("p-median", "3 1 1\n1 2 5\n", "no path leads from vertex 1 to vertex 3"),
                                  ("p-median", "2 1 3\n1 2 5\n", ":1: the number of medians is '3'"),
                                  ("coloring", "c nothing\n", "header"),
                                  ("flexible-job-shop", "1 2\n2\n1 0\n0 0\n", 'task "job 0, operation 1" cannot run'),
                                  ("project", "2 0\n1 1 2\n1 1 1\n", 'cycle: task "1" waits for task "2"'),
                                  ("project", "1 1\n2\n1 3 0\n", 'task "1" cannot run: it needs 3'),
                                  ("flow-shop", "2 2\n1 2\n3\n", "ends where a duration"),
                                  ("flow-shop", "1 3\n1000000000 1000000000 1000000000\n", "add up to more than"),
                                  ("setup-flow-shop", "2 1\n1\n2\n", "too short for the set-up times"),
                                  ("distributed-flow-shop", "1 1 0\n5\n", ":1: the number of factories is '0'"),
                                  ("job-shop", "1 1\n1 5\n", ":2: a machine is '1'")]:
            with self.subTest(name=name, text=text):
                done = run_on_text(name, text)
                self.assertEqual(done.returncode, 2)
                self.assertIn(cause, done.stderr)

    def test_an_empty_problem_costs_nothing_and_an_impossible_one_says_so(self):
        for name, text in {"set-cover": "0 0", "gap": "1 0 5", "p-median": "0 0 0", "coloring": "p edge 0 0", "job-shop": "0 0",
                           "flexible-job-shop": "0 0", "project": "0 0", "flow-shop": "0 1", "setup-flow-shop": "0 1",
                           "distributed-flow-shop": "0 1 2"}.items():
            with self.subTest(name=name):
                self.assertEqual(json.loads(run_on_text(name, text).stdout)["cost"], 0)
        done = run_on_text("gap", "1 1\n1\n9\n5\n")
        self.assertEqual((done.returncode, json.loads(done.stdout)["feasible"]), (1, False))


if __name__ == "__main__":
    unittest.main()
