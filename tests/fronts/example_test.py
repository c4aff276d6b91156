"""The two-tours program against brute force."""

import os
import random
import subprocess
import sys
import tempfile
import unittest
from itertools import permutations
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "bench"))
from fronts import checked_front, leg_lengths, lengths_of  # noqa: E402

PROGRAM = Path(os.environ["HILLWALK_PROGRAMS"], "two-tours")


class TwoTours(unittest.TestCase):
    def map_of(self, cities, seed):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        draw = random.Random(seed).randrange
        file = Path(folder.name, "map.tsp")
        file.write_text(f"TYPE: TSP\nDIMENSION: {cities}\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n" +
                        "".join(f"{city + 1} {draw(1000)} {draw(1000)}\n" for city in range(cities)) + "EOF\n")
        return file

    def test_it_finds_the_whole_front(self):
        for cities in (2, 3, 8):
            files = [self.map_of(cities, 1), self.map_of(cities, 2)]
            maps = [leg_lengths(file) for file in files]
            whole = []
            for costs in sorted(lengths_of([0, *rest], maps) for rest in permutations(range(1, cities))):
                if not whole or costs[1] < whole[-1][1]:
                    whole.append(costs)
            for algorithm in ("auto", "pareto-search"):
                with self.subTest(cities=cities, algorithm=algorithm):
                    self.assertEqual(checked_front(PROGRAM, files, "--algorithm", algorithm, "--iterations", 1000), whole)
            ends = checked_front(PROGRAM, files, "--algorithm", "weighted-sums", "--iterations", 30)
            self.assertEqual((ends[0][0], ends[-1][1]), (whole[0][0], whole[-1][1]))

    def test_files_of_two_sizes_are_refused(self):
        done = subprocess.run([PROGRAM, self.map_of(4, 1), self.map_of(5, 1)], capture_output=True, text=True, check=False)
        self.assertEqual(done.returncode, 2)
        self.assertIn("has 4 cities", done.stderr)


if __name__ == "__main__":
    unittest.main()
