"""The parameters that release 1.1 added to the program's algorithms."""

import json
import os
import subprocess
import unittest
from pathlib import Path

INSTANCE = Path(__file__).resolve().parents[1] / "1.0/files/corner_solomon.txt"
CONSTRUCTION = "idle=10 detour-weight=1 delay-weight=0 leg-credit=1 depot-bonus=2 urgent-seeds=0 calibrate=0"
ALGORITHMS = [("grasp", "kicks=0 most-kicks=0"), ("grasp-pr", "kicks=2 paths=2 most-kicks=4"), ("ils", "strongest=2"),
              ("vns", "removed=2 temperature=1"), ("tabu", "return-after=0"),
              ("adaptive-tabu", "return-after=5 temperature=1 removed=2"),
              *((name, CONSTRUCTION) for name in ["pf", "hta", "htsa", "htsa-mf", "htsa-2x"])]


class Settings(unittest.TestCase):
    def test_each_is_taken(self):
        for name, settings in ALGORITHMS:
            with self.subTest(name):
                words = [word for setting in settings.split() for word in ("--set", setting)]
                done = subprocess.run([os.environ["HILLWALK"], "solve", INSTANCE, "--json", "--iterations", "20",
                                       "--algorithm", name, *words], capture_output=True, timeout=120, check=True)
                self.assertTrue(json.loads(done.stdout)["feasible"])


if __name__ == "__main__":
    unittest.main()
