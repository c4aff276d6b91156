"""A seed and an iteration limit fix the solution, whatever built the program. HILLWALK_OTHER names another build:

    cmake --preset clang && cmake --build build/clang
    HILLWALK_OTHER=build/clang/bin/hillwalk python3 -B tests/cli/portability_test.py
"""

import itertools
import json
import os
import subprocess
import unittest

from answers_test import planted
from generated import car_renter
from program import ALGORITHMS, SAMPLE, ProgramTest, skip_without

OTHER = os.environ.get("HILLWALK_OTHER")


class Portability(ProgramTest):
    def test_both_builds_give_the_same_solution(self):
        texts = [planted(*kind).text() for kind in [(True, False), (False, True), (True, True)]] + [car_renter()]
        instances = [SAMPLE] + [self.file(text, f"instance-{number}") for number, text in enumerate(texts)]
        for instance, algorithm in itertools.product(instances, ALGORITHMS):
            with self.subTest(algorithm, instance=instance.name):
                words = ["--algorithm", algorithm, "--seed", "7"]
                iterations = 1000 if algorithm in ("auto", "annealing") else 15
                ours = self.solve(instance, *words, iterations=iterations)
                other = subprocess.check_output([OTHER, "solve", instance, "--json", "--iterations", str(iterations), *words])
                self.assertEqual(json.loads(other) | {"seconds": 0}, ours | {"seconds": 0})


if __name__ == "__main__":
    skip_without("HILLWALK_OTHER", "another build of the program")
    unittest.main()
